// Jacobi symbols (a|b) for odd b, negated if bit 0 of `negative` is set.
#pragma once

#include "arith/workspace.h"
#include "limb/pair.h"

namespace mpngcd {

int jacobi_1(const Tier& tier, Limb a, Limb b, Limb negative);
int jacobi_2(const Tier& tier, DoubleLimb a, DoubleLimb b, Limb negative);
// Destroys the operands.
int jacobi(Workspace& workspace, Pair& operands, Limb negative);

}  // namespace mpngcd
