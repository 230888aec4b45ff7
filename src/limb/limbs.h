// Linear-time operations on arrays of limbs that no tier needs to speed up.
#pragma once

#include <cstring>

#include "limb/limb.h"

namespace mpngcd {

// A read-only number.
struct Number {
  const Limb* limbs;
  Size n;
};

inline Size normalized_size(const Limb* x, Size n) {
  while (n > 0 && x[n - 1] == 0) --n;
  return n;
}

inline Number normalized(const Limb* x, Size n) { return {x, normalized_size(x, n)}; }
inline Number normalized(Number x) { return normalized(x.limbs, x.n); }

// For x > 0. Powers of two have little else.
[[gnu::noinline]] inline Size count_zero_limbs(Number x) {
  Size i = 0;
  while (i + 4 < x.n && (x.limbs[i] | x.limbs[i + 1] | x.limbs[i + 2] | x.limbs[i + 3]) == 0)
    i += 4;
  while (i + 1 < x.n && x.limbs[i] == 0) ++i;
  return i;
}

// x > 0 over the largest power of B that divides it.
inline Number without_zero_limbs(Number x) {
  if (x.limbs[0] != 0) [[likely]]
    return x;
  const Size zeros = count_zero_limbs(x);
  return {x.limbs + zeros, x.n - zeros};
}

// The arrays may overlap.
inline void copy(Limb* to, const Limb* from, Size n) {
  std::memmove(to, from, static_cast<size_t>(n) * sizeof(Limb));
}

inline void clear(Limb* x, Size n) { std::memset(x, 0, static_cast<size_t>(n) * sizeof(Limb)); }

// Writes `from` as exactly n >= from.n limbs.
inline void copy_padded(Limb* to, Size n, Number from) {
  if (from.n > 0) copy(to, from.limbs, from.n);
  if (n > from.n) clear(to + from.n, n - from.n);
}

inline bool is_less(const Limb* a, const Limb* b, Size n) {
  while (n > 0 && a[n - 1] == b[n - 1]) --n;
  return n > 0 && a[n - 1] < b[n - 1];
}

// Both are normalised, or they have one size.
inline bool is_less(Number a, Number b) {
  return a.n != b.n ? a.n < b.n : is_less(a.limbs, b.limbs, a.n);
}

// x += carry, n >= 0 limbs. Returns what is carried out.
inline Limb increment(Limb* x, Size n, Limb carry) {
  for (Size i = 0; i < n && carry != 0; ++i) {
    x[i] += carry;
    carry = Limb{x[i] < carry};
  }
  return carry;
}

// x -= borrow, n >= 0 limbs. Returns what is borrowed.
inline Limb decrement(Limb* x, Size n, Limb borrow) {
  for (Size i = 0; i < n && borrow != 0; ++i) {
    const Limb before = x[i];
    x[i] -= borrow;
    borrow = Limb{before < borrow};
  }
  return borrow;
}

// x = -x modulo B^n.
inline void negate(Limb* x, Size n) {
  for (Size i = 0; i < n; ++i) x[i] = ~x[i];
  increment(x, n, 1);
}

// x is nonzero.
inline BitCount trailing_zeros(const Limb* x) {
  Size i = 0;
  while (x[i] == 0) ++i;
  return BitCount{i} * kLimbBits + trailing_zeros(x[i]);
}

// The size of x without its high zero limbs, and of a and b without the high limbs that they
// share. These are for where there may be many.
Size size_below_zeros(const Limb* x, Size n);
Size size_below_agreement(const Limb* a, const Limb* b, Size n);

// Writes the x.n >= 1 limbs of x >> bits, for bits < kLimbBits. `to` may be x or below it.
void shift_right(Limb* to, Number x, int bits);

// x >>= bits, for bits < n kLimbBits. All n limbs are written.
void shift_right(Limb* x, Size n, BitCount bits);

// x <<= bits, for a normalised x > 0. Returns the new size, and writes no limb beyond it.
Size shift_left(Limb* x, Size n, BitCount bits);

}  // namespace mpngcd
