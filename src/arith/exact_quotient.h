#pragma once

#include "arith/workspace.h"
#include "limb/limbs.h"

namespace mpngcd {

// Writes the x.n - d.n + 1 >= 1 limbs of x / d, which is exact. d's top limb is nonzero, and q
// overlaps neither.
void exact_quotient(Workspace& workspace, Limb* q, Number x, Number d);

}  // namespace mpngcd
