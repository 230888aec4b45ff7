#pragma once

#include "engine/record.h"

namespace mpngcd {

// Euclid's algorithm for as long as it may prove quicker than binary steps, which it always is from
// `binary_below` limbs. Returns whether it went all the way: the operands have at most `size` >= 1
// limbs, or one is zero.
bool opening(Workspace& workspace, Pair& operands, Size size, Size binary_below, Record& record);

// Enough of Euclid's steps to finish operands whose cofactors have a limb or two, stopping at
// `size` limbs. Returns false if it finds an operand zero.
bool first_few_steps(Workspace& workspace, Pair& operands, Size size, Record& record);

}  // namespace mpngcd
