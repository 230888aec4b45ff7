// Remainders taken from the low end, for an odd divisor d: x divided by a power of B modulo d.
#pragma once

#include "arith/workspace.h"
#include "limb/limbs.h"

namespace mpngcd {

// Leaves x / B^(xn - d.n + 1) mod d in the lowest d.n limbs of x. xn >= d.n; d's top limb is
// nonzero.
void hensel_remainder(Workspace& workspace, Limb* x, Size xn, Number d);

}  // namespace mpngcd
