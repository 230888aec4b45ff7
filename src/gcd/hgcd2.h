// Euclid's algorithm on the top two limbs of the operands.
#pragma once

#include "cpu/tier.h"
#include "gcd/jacobi_state.h"
#include "limb/limb.h"

namespace mpngcd {

// On success (a; b) = m (a'; b') with determinant 1, and each row of m sums to at most
// max(a, b) / 2B. The same steps on any numbers of which a and b are the top bits leave both above
// B, in the units of a and b. `jacobi`, unless null, is moved along.
//
// The result is GMP's, bit for bit; docs/algorithms.md gives the rule.
//
// Returns 0 if no step is possible, and otherwise one more than the count of divisions it made.
int hgcd2(const Parameters& parameters, TwoLimbs a, TwoLimbs b, Matrix1& m, JacobiState* jacobi);

// As many divisions as two limbs allow.
inline constexpr int kAllDivisions = kLimbBits;

// The same, but faster since its last steps need not be GMP's. It stops after about `divisions` >=
// 1 of them. Numbers of which a and b are the top bits stay above (floor - 1) B, for a floor >= 2.
int lehmer_matrix(const Parameters& parameters, TwoLimbs a, TwoLimbs b, Limb floor, int divisions,
                  Matrix1& m, JacobiState* jacobi);

}  // namespace mpngcd
