#pragma once

#include "engine/goal.h"
#include "engine/record.h"

namespace mpngcd {

// Euclid's algorithm by the fastest means for the size, until the goal is met or no step is left:
// without a floor, that means an operand is zero. Returns whether it took any step.
bool reduce(Workspace& workspace, Pair& operands, Goal goal, Record& record);

// Whether that is half-gcd, for operands of n limbs and no floor. Lehmer's steps are dearer with a
// row, since their sweeps then do not get shorter.
inline bool repays_half_gcd(const Parameters& parameters, Size n, const Record& record) {
  return (record.rows.empty() ? n : (n + record.rows.back().n) / 2 * 3) >= parameters.half_gcd;
}

}  // namespace mpngcd
