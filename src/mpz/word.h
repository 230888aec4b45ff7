// Arithmetic in registers on a Word, which is a Limb or a DoubleLimb. W stands for 2 to its width.
#pragma once

#include <algorithm>
#include <array>

#include "arith/hensel_1.h"
#include "gcd/tiny.h"
#include "mpz/integer.h"

namespace mpngcd::mpz {

template <class Word>
inline constexpr Size kLimbsIn = sizeof(Word) / sizeof(Limb);

// ---- Products ----

template <class Word>
struct Wide {
  Word high, low;
};

inline Wide<Limb> full_product(Limb a, Limb b) {
  const DoubleLimb product = wide_product(a, b);
  return {high(product), low(product)};
}

inline Wide<DoubleLimb> full_product(DoubleLimb a, DoubleLimb b) {
  const DoubleLimb bottom = wide_product(low(a), low(b));
  const DoubleLimb first = wide_product(high(a), low(b)) + high(bottom);
  const DoubleLimb second = wide_product(low(a), high(b)) + low(first);
  return {wide_product(high(a), high(b)) + high(first) + high(second),
          join(low(second), low(bottom))};
}

// ---- To and from an mpz_t ----

// The magnitude of x, which is nonzero and fits.
template <class Word>
Word word_of(mpz_srcptr x) {
  if constexpr (kLimbsIn<Word> == 1) {
    return x->_mp_d[0];
  } else {
    return join(x->_mp_d[size(x) - 1] & mask_if(size(x) > 1), x->_mp_d[0]);
  }
}

// Sets x to a nonzero value, whose least significant word comes first. The size is as good as
// random, so nothing branches on it: limbs above the top one are written to its place, before it.
template <class Word, size_t kWords>
[[gnu::always_inline]] inline void assign_words(mpz_ptr x, const Word (&words)[kWords],
                                                bool negative, const GmpCalls& gmp) {
  constexpr Size kLimbs = Size{kWords} * kLimbsIn<Word>;
  const auto limb = [&](Size i) {
    return static_cast<Limb>(words[i / kLimbsIn<Word>] >> (i % kLimbsIn<Word> * kLimbBits));
  };
  Limb top = 0;
#pragma GCC unroll 8
  for (Size i = 1; i < kLimbs; ++i) top = select_below(0, limb(i), static_cast<Limb>(i), top);
  Limb* limbs = reserve(x, static_cast<Size>(top) + 1, gmp);
#pragma GCC unroll 8
  for (Size i = kLimbs - 1; i >= 0; --i) limbs[std::min(static_cast<Limb>(i), top)] = limb(i);
  set_size(x, static_cast<Size>(top) + 1, negative);
}

// Both factors are nonzero.
template <class Word>
[[gnu::always_inline]] inline void assign_product(mpz_ptr x, Word a, Word b, bool negative,
                                                  const GmpCalls& gmp) {
  const Wide<Word> product = full_product(a, b);
  assign_words(x, {product.low, product.high}, negative, gmp);
}

// ---- Exact division ----

// Of 1, 3, 5... modulo B. The odd part of a gcd is nearly always among them.
inline constexpr auto kSmallInverses = [] {
  std::array<Limb, 128> inverses = {};
  for (Limb k = 0; k < inverses.size(); ++k) inverses[k] = inverse_mod_base(2 * k + 1);
  return inverses;
}();

// Divides from the low end, by the inverse of the divisor's odd part (Jebelean, 1993). That takes
// no division instruction, which many CPUs are slow at, and no test for a divisor of 1.
template <class Word>
class ExactDivisor {
 public:
  // The divisor is nonzero.
  explicit ExactDivisor(Word divisor)
      : twos_(trailing_zeros(divisor)), odd_(divisor >> twos_), inverse_(inverse_of(odd_)) {}

  Word odd_part() const { return odd_; }

  // x is a multiple of the divisor.
  Word quotient(Word x) const { return (x >> twos_) * inverse_; }

  // The next word of a longer quotient, from that of the dividend and the one above it. `borrow`
  // starts at 0.
  Word next_quotient(Word upper, Word lower, Word& borrow) const {
    constexpr int kBits = 8 * sizeof(Word);
    return eliminate(lower >> twos_ | upper << 1 << (kBits - 1 - twos_), borrow);
  }

  // Returns the q with q odd_part() = x - borrow modulo W, and leaves in `borrow` what the next
  // word then owes, which is at most odd_part().
  Word eliminate(Word x, Word& borrow) const {
    const Word q = (x - borrow) * inverse_;
    borrow = Word{x < borrow} + full_product(q, odd_).high;
    return q;
  }

 private:
  static Word inverse_of(Word odd) {
    const auto bottom = static_cast<Limb>(odd);
    const Word inverse =
        bottom / 2 < kSmallInverses.size() ? kSmallInverses[bottom / 2] : inverse_mod_base(bottom);
    return kLimbsIn<Word> == 1 ? inverse : inverse * (2 - odd * inverse);
  }

  int twos_;
  Word odd_;
  Word inverse_;
};

// ---- Gcds ----

// As hensel_remainder_1, for x.n >= 1 and an odd d.
inline Limb remainder_from_low_end(Number x, Limb d) {
  constexpr Size kFoldThreshold = 8;
  if (x.n >= kFoldThreshold) return d == 1 ? 0 : hensel_remainder_1(x, d, kFoldThreshold);
  const ExactDivisor<Limb> divisor(d);
  Limb borrow = 0;
  for (Size i = 0; i < x.n; ++i) divisor.eliminate(x.limbs[i], borrow);
  return borrow;
}

// x.n >= 1 and y != 0. A tiny y, as small integers and their ratios have, needs no steps at all.
inline Limb gcd(Number x, Limb y) {
  if (y >= kTiny) return mpngcd_gcd_1(x.limbs, x.n, y);
  const Limb odd = y >> trailing_zeros(y);
  return Limb{kTinyTable.gcd[remainder_from_low_end(x, odd)][odd]}
         << trailing_zeros(x.limbs[0] | y);
}

// Both are nonzero.
inline Limb gcd(Limb a, Limb b) {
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

// gcd(a, b) and gcd(c, d), for nonzero operands.
template <class Word>
std::array<Word, 2> two_gcds(Word a, Word b, Word c, Word d) {
  if constexpr (kLimbsIn<Word> == 1) {
    if ((a | b | c | d) < kTiny) return {kTinyTable.gcd[a][b], kTinyTable.gcd[c][d]};
  }
  if (b == 1) return {1, d == 1 ? 1 : gcd(c, d)};
  if (d == 1) return {gcd(a, b), 1};
  if constexpr (kLimbsIn<Word> == 1) {
    if (std::min({a, b, c, d}) >= kTiny) {
      const mpngcd_double_limb_t both = mpngcd_gcd_pair(a, b, c, d);
      return {both.d0, both.d1};
    }
  }
  return {gcd(a, b), gcd(c, d)};
}

}  // namespace mpngcd::mpz
