// Checks of the routines that stop Euclid's algorithm part-way, in the manner of checks.h.
#pragma once

#include <optional>

#include "harness/checks.h"
#include "reference/euclid.h"

namespace mpngcd::test {

// Empty for the default.
using Bound = std::optional<Limbs>;

// The inputs of these three may have high zero limbs. The outputs lie over them now and then.
// a >= b.
Mismatch check_partial_gcdext(const Operands& x, const Limbs& bound, const EuclidState& expected,
                              Random& random);
// The residue a modulo b.
Mismatch check_reconstruct(const Operands& x, const Bound& n_max, const Bound& d_max,
                           const std::optional<SignedFraction>& expected, Random& random);
// On n >= 1 limbs of each operand. The matrix starts as `start`.
Mismatch check_hgcd(const Operands& x, Size n, const Matrix1& start = {{{1, 0}, {0, 1}}});

// All three, on any operands. Bounds are at one of their remainders and cofactors, and either side.
Mismatch check_stopping(const Operands& any, Random& random);

}  // namespace mpngcd::test
