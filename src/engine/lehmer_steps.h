#pragma once

#include "engine/goal.h"
#include "engine/record.h"

namespace mpngcd {

// Lehmer's steps, until the goal is met or the heads allow none. Returns about how many divisions
// they made, and 0 only if there was no step.
Size lehmer_steps(Workspace& workspace, Pair& operands, Goal goal, Record& record);

}  // namespace mpngcd
