#include "reference/euclid.h"

#include <gmp.h>

#include <utility>

#include "reference/oracle.h"

namespace mpngcd::test {

void EuclidState::step() {
  QuotientAndRemainder division = divided(r0, r1);
  r0 = std::exchange(r1, std::move(division.remainder));
  t0 = std::exchange(t1, sum(t0, product(division.quotient, t1)));
  t1_negative = !t1_negative;
}

void EuclidState::run_to(const Limbs& bound) {
  while (less(bound, r1)) step();
}

std::optional<SignedFraction> EuclidState::fraction(const Limbs& d_max) const {
  if (less(d_max, t1) || reference_gcd(r1, t1) != Limbs{1}) return std::nullopt;
  return SignedFraction{r1, t1, t1_negative && !r1.empty()};
}

EuclidState reference_partial_gcdext(const Limbs& a, const Limbs& b, const Limbs& bound) {
  EuclidState state = {a, b};
  state.run_to(bound);
  return state;
}

Limbs default_bound(const Limbs& m) {
  const Limbs half = divided(distance(m, {1}), {2}).quotient;
  if (half.empty()) return {};
  Limbs root((half.size() + 1) / 2);
  static auto* const square_root = gmp().find<decltype(mpn_sqrtrem)>("__gmpn_sqrtrem");
  square_root(root.data(), nullptr, half.data(), std::ssize(half));
  return root;
}

std::optional<SignedFraction> reference_reconstruct(const Limbs& a, const Limbs& m,
                                                    const Limbs& n_max, const Limbs& d_max) {
  return reference_partial_gcdext(m, divided(a, m).remainder, n_max).fraction(d_max);
}

std::optional<Limbs> residue_of(const SignedFraction& x, const Limbs& m) {
  const Cofactor inverse = reference_gcdext(x.denominator, m);
  if (inverse.gcd != Limbs{1}) return std::nullopt;
  const Limbs residue = divided(product(x.numerator, inverse.magnitude), m).remainder;
  return inverse.negative != x.negative && !residue.empty() ? distance(m, residue) : residue;
}

}  // namespace mpngcd::test
