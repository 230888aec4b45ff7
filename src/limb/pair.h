// Pairs of numbers, and the formats that they come in:
//
//   Pair           limbs, as callers have them
//   DigitPair      52-bit digits, one to a limb, for IFMA
//   DoubleDigits   signed 51-bit digits in doubles (kernels/double_digits.h)
#pragma once

#include <type_traits>

#include "limb/limbs.h"

namespace mpngcd {

enum class Digit : Limb {};
inline constexpr int kDigitBits = 52;

// A Word is a Limb or a Digit.
template <class Word>
inline constexpr int kBitsIn = std::is_same_v<Word, Digit> ? kDigitBits : kLimbBits;

// Two numbers of n words each: the operands of a gcd, or a row of its matrix. The words above n
// hold nothing of use.
template <class Word>
struct PairOf {
  Word* a;
  Word* b;
  Size n;

  // Drops top words that are zero in both. The numbers are not both zero.
  [[gnu::always_inline]] void trim() {
    while (tops() == 0) --n;
  }

  // These are for a trimmed pair: the length of the larger top word, and of the larger number.
  [[gnu::always_inline]] int top_bits() const { return kLimbBits - leading_zeros(tops()); }
  [[gnu::always_inline]] BitCount bits() const {
    return BitCount{n - 1} * kBitsIn<Word> + top_bits();
  }

  [[gnu::always_inline]] Limb tops() const {
    return static_cast<Limb>(a[n - 1]) | static_cast<Limb>(b[n - 1]);
  }
};

using Pair = PairOf<Limb>;
using DigitPair = PairOf<Digit>;

// The least value that a step may leave in an operand, which is B^limbs.
struct Floor {
  constexpr explicit Floor(Size count) : limbs(count) {}
  constexpr bool exists() const { return limbs > 0; }

  Size limbs;
};

// An operand may become zero.
inline constexpr Floor kNoFloor(0);

// Divides both numbers by the largest power of two that they share, and returns its exponent.
inline BitCount strip_common_zeros(Pair& pair) {
  if ((pair.a[0] | pair.b[0]) % 2 != 0) return 0;
  Size i = 0;
  while ((pair.a[i] | pair.b[i]) == 0) ++i;
  const BitCount zeros = BitCount{i} * kLimbBits + trailing_zeros(pair.a[i] | pair.b[i]);
  shift_right(pair.a, pair.n, zeros);
  shift_right(pair.b, pair.n, zeros);
  pair.trim();
  return zeros;
}

}  // namespace mpngcd
