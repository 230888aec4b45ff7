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

// The same on single limbs, which it keeps at `floor` >= 2^(kHalfLimbBits + 1) or above. The same
// steps on any numbers of which a and b are the top bits leave both above half of that.
int hgcd1(const Parameters& parameters, Limb a, Limb b, Limb floor, Matrix1& m,
          JacobiState* jacobi);

}  // namespace mpngcd
