#pragma once

#include "engine/goal.h"
#include "engine/record.h"

namespace mpngcd {

// Reduces the top `window` limbs to the goal, with a matrix of their own, and then applies that to
// the rest of the operands and to the record. Unless the window is the whole, the goal's floor is
// above half of it. Returns whether there was any step.
bool half_gcd(Workspace& workspace, Pair& operands, Size window, Goal goal, Record& record);

}  // namespace mpngcd
