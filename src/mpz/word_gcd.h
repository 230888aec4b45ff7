// Gcds in which an operand is a Word. Small ones need no steps, and no call into the core.
#pragma once

#include <array>
#include <utility>

#include "arith/hensel_1.h"
#include "gcd/tiny.h"
#include "mpz/word.h"

namespace mpngcd::mpz {

// From this size, remainders by a limb take eight limbs at a step.
inline constexpr Size kFoldThreshold = 10;

// As hensel_remainder_1, for x.n >= 1 and an odd d.
[[gnu::always_inline]] inline Limb remainder_from_low_end(Number x, Limb d) {
  if (x.n >= kFoldThreshold) return d == 1 ? 0 : hensel_remainder_1(x, d, kFoldThreshold);
  const ExactDivisor<Limb> divisor(d);
  Limb borrow = 0;
  for (Size i = 0; i < x.n; ++i) divisor.eliminate(x.limbs[i], borrow);
  return borrow;
}

// For x <= odd.
[[gnu::always_inline]] inline Limb gcd_of_remainder(Limb x, Limb odd) {
  if (odd < kSmall) return small_gcd(x, odd);
  return x == 0 ? odd : mpngcd_gcd_11(odd, x >> trailing_zeros(x));
}

// x.n >= 1 and y != 0.
[[gnu::always_inline]] inline Limb gcd(Number x, Limb y) {
  if (y == 1) return 1;
  if (y >= kSmall && (x.n == 1 || x.n >= kFoldThreshold)) return mpngcd_gcd_1(x.limbs, x.n, y);
  const Limb odd = y >> trailing_zeros(y);
  return gcd_of_remainder(remainder_from_low_end(x, odd), odd) << trailing_zeros(x.limbs[0] | y);
}

// From here on the operands are nonzero.

[[gnu::always_inline]] inline Limb gcd(Limb a, Limb b) {
  if ((a | b) < kTiny) return kTinyTable.gcd[a][b];
  if (a == b) return a;
  const Limb smaller = select_below(a, b, a, b);
  const Limb larger = a ^ b ^ smaller;
  // Beyond this gap in bits the core decides whether to divide first, as it knows the CPU's
  // divider. Within it, the choice costs more than a division could save.
  constexpr int kNarrowGap = 12;
  if (smaller < kSmall || larger >> kNarrowGap > smaller) return gcd({&larger, 1}, smaller);
  return mpngcd_gcd_11(a >> trailing_zeros(a), b >> trailing_zeros(b)) << trailing_zeros(a | b);
}

inline DoubleLimb gcd(DoubleLimb a, DoubleLimb b) {
  if (high(a | b) == 0) return gcd(low(a), low(b));
  if (a == b) return a;
  const int twos = trailing_zeros(a | b);
  // The zeros may be most of an operand, as in a power of two.
  a >>= trailing_zeros(a);
  b >>= trailing_zeros(b);
  if (high(a) == 0 || high(b) == 0) {
    if (high(b) != 0) std::swap(a, b);
    const Limb limbs[] = {low(a), high(a)};
    return DoubleLimb{gcd(without_top_zero(limbs, 2), low(b))} << twos;
  }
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

// The same for numbers of any size from 0, if both come down to gcds of limbs that need steps.
// Otherwise it returns zeros.
[[gnu::always_inline]] inline std::array<Limb, 2> two_gcds_if_short(Number a, Number b, Number c,
                                                                    Number d) {
  if (a.n < b.n) std::swap(a, b);
  if (c.n < d.n) std::swap(c, d);
  if (b.n != 1 || d.n != 1 || std::min(b.limbs[0], d.limbs[0]) < kSmall) return {};
  const Limb b_odd = b.limbs[0] >> trailing_zeros(b.limbs[0]);
  const Limb d_odd = d.limbs[0] >> trailing_zeros(d.limbs[0]);
  const auto shortened = [](Number x, Limb odd) {
    return x.n == 1 ? x.limbs[0] : remainder_from_low_end(x, odd);
  };
  const mpngcd_double_limb_t odd =
      mpngcd_gcd_pair(shortened(a, b_odd), b_odd, shortened(c, d_odd), d_odd);
  return {odd.d0 << trailing_zeros(a.limbs[0] | b.limbs[0]),
          odd.d1 << trailing_zeros(c.limbs[0] | d.limbs[0])};
}

inline std::array<DoubleLimb, 2> two_gcds(DoubleLimb a, DoubleLimb b, DoubleLimb c, DoubleLimb d) {
  const Limb limbs[] = {low(a), high(a), low(b), high(b), low(c), high(c), low(d), high(d)};
  const auto number = [&](Size k) { return without_top_zero(limbs + 2 * k, 2); };
  const auto [g, h] = two_gcds_if_short(number(0), number(1), number(2), number(3));
  if (g != 0) return {g, h};
  return {gcd(a, b), gcd(c, d)};
}

}  // namespace mpngcd::mpz
