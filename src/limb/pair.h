#pragma once

#include "limb/limbs.h"

namespace mpngcd {

// Two numbers of n digits each: the operands of a gcd, or a row of its matrix. The digits above n
// hold nothing of use.
struct Pair {
  Limb* a;
  Limb* b;
  Size n;

  // Drops top digits that are zero in both. The numbers are not both zero.
  void trim() {
    while ((a[n - 1] | b[n - 1]) == 0) --n;
  }

  // The length of the larger, for a trimmed pair of limbs.
  BitCount bits() const { return BitCount{n} * kLimbBits - leading_zeros(a[n - 1] | b[n - 1]); }
};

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
