#pragma once

#include "arith/workspace.h"
#include "limb/limbs.h"

namespace mpngcd {

// Whether d divides x. Both are normalised and nonzero.
bool divides(Workspace& workspace, Number d, Number x);

}  // namespace mpngcd
