// Euclid's algorithm on the heads of the operands: their top two limbs' worth of bits.
#pragma once

#include "cpu/tier.h"
#include "engine/jacobi_state.h"
#include "engine/step_list.h"

namespace mpngcd {

// As many divisions as two limbs allow.
inline constexpr int kAllDivisions = kLimbBits;

// How far the steps may go.
struct HeadLimits {
  // No head's high limb goes below this. Under 2, the steps need not be valid for the operands.
  Limb least = 2;
  // They stop after about so many, at least 1.
  int divisions = kAllDivisions;
  // They stop at a quotient too long for the high limbs, if they have moved. The engine would only
  // divide the whole operands next.
  bool stop_at_long_quotient = true;
};

// With these the steps are GMP's, bit for bit. docs/algorithms.md gives its rule.
inline constexpr HeadLimits kHgcd2Limits = {.stop_at_long_quotient = false};

// On success (a; b) = m (a'; b') with determinant 1, and each row of m sums to at most
// max(a, b) / (least B). The same steps on any numbers of which a and b are the top bits leave both
// above (least - 1) B, in the units of a and b. `jacobi`, unless null, is moved along.
//
// Returns 0 if no step is possible, and otherwise one more than the count of divisions it made.
int lehmer_matrix(const Parameters& parameters, TwoLimbs a, TwoLimbs b, HeadLimits limits,
                  Matrix1& m, JacobiState* jacobi);
// The same, with the steps added to a list.
int lehmer_matrix(const Parameters& parameters, TwoLimbs a, TwoLimbs b, HeadLimits limits,
                  Matrix1& m, StepList& steps);

}  // namespace mpngcd
