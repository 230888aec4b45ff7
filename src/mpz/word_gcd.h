// Gcds in which an operand is a Word. Small ones need no steps, and no call into the core.
#pragma once

#include <array>

#include "arith/hensel_1.h"
#include "gcd/tiny.h"
#include "mpz/word.h"

namespace mpngcd::mpz {

// As hensel_remainder_1, for x.n >= 1 and an odd d.
[[gnu::always_inline]] inline Limb remainder_from_low_end(Number x, Limb d) {
  constexpr Size kFoldThreshold = 10;
  if (x.n >= kFoldThreshold) return d == 1 ? 0 : hensel_remainder_1(x, d, kFoldThreshold);
  const ExactDivisor<Limb> divisor(d);
  Limb borrow = 0;
  for (Size i = 0; i < x.n; ++i) divisor.eliminate(x.limbs[i], borrow);
  return borrow;
}

// x.n >= 1 and y != 0.
[[gnu::always_inline]] inline Limb gcd(Number x, Limb y) {
  if (y >= kSmall) return mpngcd_gcd_1(x.limbs, x.n, y);
  if (y == 1) return 1;
  const Limb odd = y >> trailing_zeros(y);
  return small_gcd(remainder_from_low_end(x, odd), odd) << trailing_zeros(x.limbs[0] | y);
}

// From here on the operands are nonzero.

[[gnu::always_inline]] inline Limb gcd(Limb a, Limb b) {
  if ((a | b) < kTiny) return kTinyTable.gcd[a][b];
  const Limb smaller = select_below(a, b, a, b);
  const Limb larger = a ^ b ^ smaller;
  return gcd({&larger, 1}, smaller);
}

inline DoubleLimb gcd(DoubleLimb a, DoubleLimb b) {
  if (high(a | b) == 0) return gcd(low(a), low(b));
  if (high(a) == 0 || high(b) == 0) {
    if (high(b) != 0) std::swap(a, b);
    const Limb limbs[] = {low(a), high(a)};
    return gcd({limbs, 2}, low(b));
  }
  const int twos = trailing_zeros(a | b);
  a >>= trailing_zeros(a);
  b >>= trailing_zeros(b);
  const mpngcd_double_limb_t odd = mpngcd_gcd_22(high(a), low(a), high(b), low(b));
  return join(odd.d1, odd.d0) << twos;
}

// gcd(a, b) and gcd(c, d).
[[gnu::always_inline]] inline std::array<Limb, 2> two_gcds(Limb a, Limb b, Limb c, Limb d) {
  if ((a | b | c | d) < kTiny) return {kTinyTable.gcd[a][b], kTinyTable.gcd[c][d]};
  if ((a | b | c | d) < kSmall || std::min({a, b, c, d}) < kTiny) return {gcd(a, b), gcd(c, d)};
  const mpngcd_double_limb_t both = mpngcd_gcd_pair(a, b, c, d);
  return {both.d0, both.d1};
}

inline std::array<DoubleLimb, 2> two_gcds(DoubleLimb a, DoubleLimb b, DoubleLimb c, DoubleLimb d) {
  return {gcd(a, b), gcd(c, d)};
}

}  // namespace mpngcd::mpz
