// Single steps of Euclid's algorithm on the whole operands, for when their heads tell nothing.
#pragma once

#include "engine/record.h"

namespace mpngcd {

// Takes from the larger operand the largest multiple of the smaller that the floor allows. Returns
// whether there was one.
bool division_step(Workspace& workspace, Pair& operands, Floor floor, Record& record);

// Takes b from a, or a from b, in their lowest n limbs alone. It leaves them untrimmed.
inline void subtract_operand(const Kernels& kernels, const Pair& operands, Size n, bool from_a,
                             Record& record) {
  Limb* x = from_a ? operands.a : operands.b;
  if (n > 0) kernels.sub_n(x, x, from_a ? operands.b : operands.a, n);
  record.add_subtraction(kernels, from_a);
}

// Takes the smaller operand from the larger. It is quick if they agree in many top limbs.
// Returns whether they differed.
bool subtraction_step(Workspace& workspace, Pair& operands, Record& record);

}  // namespace mpngcd
