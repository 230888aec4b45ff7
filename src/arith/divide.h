// Division with remainder. The divisor's top limb is nonzero, and xn >= d.n.
#pragma once

#include "arith/workspace.h"
#include "limb/limbs.h"

namespace mpngcd {

// Writes the xn - d.n + 1 limbs of x / d to q, and leaves x mod d in the lowest d.n limbs of x.
// The limbs above them are left with nothing of use.
void divide(Workspace& workspace, Limb* q, Limb* x, Size xn, Number d);

// The same without the quotient, and faster when x is much longer than d.
void remainder(Workspace& workspace, Limb* x, Size xn, Number d);

}  // namespace mpngcd
