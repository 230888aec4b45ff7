// Arithmetic in registers on a Word, which is a Limb or a DoubleLimb. W stands for 2 to its width.
#pragma once

#include <algorithm>

#include "mpz/integer.h"
#include "mpz/small.h"

namespace mpngcd::mpz {

template <class Word>
// NOLINTNEXTLINE(bugprone-sizeof-expression)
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
    const Word inverse = bottom < kSmall ? small_inverse(bottom) : inverse_mod_base(bottom);
    return kLimbsIn<Word> == 1 ? inverse : inverse * (2 - odd * inverse);
  }

  int twos_;
  Word odd_;
  Word inverse_;
};

}  // namespace mpngcd::mpz
