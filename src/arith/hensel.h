// Remainders taken from the low end, for an odd divisor d. They are x divided by a power of B
// modulo d, which serves a gcd as well as x mod d and needs no normalising and no corrections.
#pragma once

#include "arith/workspace.h"
#include "limb/limbs.h"

namespace mpngcd {

// Leaves x / B^(xn - d.n + 1) mod d in the lowest d.n limbs of x. xn >= d.n; d's top limb is
// nonzero.
void hensel_remainder(Workspace& workspace, Limb* x, Size xn, Number d);

// The same for whichever power of B is fastest, which may be 1.
void any_remainder(Workspace& workspace, Limb* x, Size xn, Number d);

}  // namespace mpngcd
