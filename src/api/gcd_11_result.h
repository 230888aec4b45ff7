#pragma once

#include "limb/limb.h"

namespace mpngcd {

// GMP's x86-64 gcd_22 ends by jumping to gcd_11, and hands back rdx as its own high limb. So there
// the symbol is defined as returning two limbs, the second of them zero.
#ifdef __x86_64__
using Gcd11Result = DoubleLimb;
#else
using Gcd11Result = Limb;
#endif

}  // namespace mpngcd
