#pragma once

#include "arith/workspace.h"
#include "limb/limbs.h"

namespace mpngcd {

// r = a b, in a.n + b.n limbs that overlap neither factor. Both sizes are at least 1.
void multiply(Workspace& workspace, Limb* r, Number a, Number b);

}  // namespace mpngcd
