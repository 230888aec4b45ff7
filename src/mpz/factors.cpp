#include "mpz/factors.h"

#include <algorithm>

#include "mpz/common_factor.h"

namespace mpngcd::mpz {
namespace {

// Whether to have the core keep Euclid's matrix, in case it ends with the cofactors. That pays
// only if it can save a long division. Between operands of nearly one size it would hold short
// cofactors, which the lowest limbs give sooner; and a far longer operand is reduced faster
// without its quotient.
bool is_worth_a_matrix(Size longer, Size shorter) {
  return shorter >= kShortestWithRests && longer - shorter > 2 && longer / 4 <= shorter;
}

}  // namespace

Factors find_factors(Temporaries& temporaries, Number a, Number b, Rests wanted) {
  const Size shorter = std::min(a.n, b.n);
  if (wanted == Rests::kNone || !is_worth_a_matrix(std::max(a.n, b.n), shorter)) {
    return {gcd_alone(temporaries, a, b), {}, {}};
  }
  Limb* x = temporaries.take(std::int64_t{a.n} + b.n + shorter);
  Limb* y = x + a.n;
  Limb* g = y + b.n;
  Size xn = 0;
  Size yn = 0;
  const Size gn = mpngcd_gcd_cofactors(g, x, &xn, y, &yn, a.limbs, a.n, b.limbs, b.n);
  return {{g, gn}, {x, xn}, {y, yn}};
}

}  // namespace mpngcd::mpz
