#pragma once

#include "engine/record.h"

namespace mpngcd {

// Binary steps, or Euclid's where those are slow, until the operands have at most `size` >= 1 limbs
// or one is zero. One of them is odd, before and after.
void binary_steps(Workspace& workspace, Pair& operands, Size size, Record& record);

}  // namespace mpngcd
