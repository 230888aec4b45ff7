// One step of Lehmer's algorithm: a matrix from the operands' heads, and a sweep to apply it.
#pragma once

#include "engine/lehmer_matrix.h"
#include "engine/record.h"

namespace mpngcd {

// Returns what lehmer_matrix did, which is 0 if there was no step.
int lehmer_step(Workspace& workspace, Pair& operands, HeadLimits limits, Record& record);

#if __SIZEOF_LONG__ == 8
class DigitCopy;
// The same on four digits or more, without a floor.
int lehmer_step(Workspace& workspace, DigitCopy& digits, JacobiState* jacobi);
#endif

// The bits of x that lie beside the high limbs of the operands' heads. x is no larger than both.
inline Limb beside_heads(Number x, const Pair& operands) {
  const auto limb = [&](Size i) { return i >= 0 && i < x.n ? x.limbs[i] : 0; };
  return funnel_left(limb(operands.n - 1), limb(operands.n - 2), kLimbBits - operands.top_bits());
}

// These limits keep the operands above a bound, or at a floor or above, as they are now.
inline HeadLimits limits_above(Number bound, const Pair& operands) {
  return {std::min(beside_heads(bound, operands), kLimbMax - 2) + 2};
}
inline HeadLimits limits_above(Floor floor, const Pair& operands) {
  if (operands.n - 1 > floor.limbs) return {};
  return {(Limb{1} << (kLimbBits - operands.top_bits())) + 1};
}

}  // namespace mpngcd
