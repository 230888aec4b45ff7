// Modular inversion in constant time. docs/constant_time.md says what that means here.
#pragma once

#include "secure/word.h"

namespace mpngcd::secure {

// The contract is that of mpngcd_sec_invert, and this checks its arguments.
int invert(Limb* r, Limb* a, const Limb* m, Size n, Limb bits, Limb* scratch);

// In limbs. It is GMP's figure, since either library's may size the scratch for the other's
// routine.
constexpr Size invert_scratch(Size n) { return 4 * n; }

}  // namespace mpngcd::secure
