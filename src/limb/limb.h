// Limbs, and arithmetic on one or two of them. B stands for 2^kLimbBits throughout the library.
#pragma once

#include <cstdint>

#include "mpngcd.h"

namespace mpngcd {

using Limb = mpngcd_limb_t;
using SignedLimb = mpngcd_signed_limb_t;
using Size = mpngcd_size_t;
// A count of bits, which can exceed a 32-bit Size.
using BitCount = std::int64_t;

#if __SIZEOF_LONG__ == 8
using DoubleLimb = __uint128_t;
#else
using DoubleLimb = std::uint64_t;
#endif

inline constexpr int kLimbBits = 8 * sizeof(Limb);
inline constexpr int kHalfLimbBits = kLimbBits / 2;
inline constexpr Limb kLimbMax = ~Limb{0};

// A 2x2 matrix of single limbs, indexed [row][column].
using Matrix1 = hgcd_matrix1;

// Modulo B.
constexpr Limb determinant(const Matrix1& m) {
  return m.u[0][0] * m.u[1][1] - m.u[0][1] * m.u[1][0];
}

constexpr Limb low(DoubleLimb x) { return static_cast<Limb>(x); }
constexpr Limb high(DoubleLimb x) { return static_cast<Limb>(x >> kLimbBits); }
constexpr DoubleLimb join(Limb high, Limb low) { return DoubleLimb{high} << kLimbBits | low; }
constexpr DoubleLimb wide_product(Limb a, Limb b) { return DoubleLimb{a} * b; }

// The zero counts need x != 0.
constexpr int leading_zeros(Limb x) { return __builtin_clzl(x); }
constexpr int trailing_zeros(Limb x) { return __builtin_ctzl(x); }
constexpr int leading_zeros(DoubleLimb x) {
  return high(x) != 0 ? leading_zeros(high(x)) : kLimbBits + leading_zeros(low(x));
}
constexpr int trailing_zeros(DoubleLimb x) {
  return low(x) != 0 ? trailing_zeros(low(x)) : kLimbBits + trailing_zeros(high(x));
}

// The top limb of (upper, lower) << shift, for 0 <= shift < kLimbBits.
inline Limb funnel_left(Limb upper, Limb lower, int shift) {
#if defined(__x86_64__) || defined(__i386__)
  asm("shld %%cl, %1, %0" : "+r"(upper) : "r"(lower), "c"(shift) : "cc");
  return upper;
#else
  return upper << shift | lower >> 1 >> (kLimbBits - 1 - shift);
#endif
}

// The bottom limb of (upper, lower) >> shift, for 0 <= shift < kLimbBits.
inline Limb funnel_right(Limb upper, Limb lower, int shift) {
#if defined(__x86_64__) || defined(__i386__)
  asm("shrd %%cl, %1, %0" : "+r"(lower) : "r"(upper), "c"(shift) : "cc");
  return lower;
#else
  return lower >> shift | upper << 1 << (kLimbBits - 1 - shift);
#endif
}

constexpr Limb mask_if(bool condition) { return Limb{0} - Limb{condition}; }

// x < y ? if_below : otherwise, never as a branch: callers pass comparisons that are coin flips,
// and compilers turn a plain conditional into a jump whenever they think it cheaper.
inline Limb select_below(Limb x, Limb y, Limb if_below, Limb otherwise) {
#ifdef __x86_64__
  asm("cmp %2, %1; cmovb %3, %0" : "+r"(otherwise) : "r"(x), "r"(y), "r"(if_below) : "cc");
  return otherwise;
#elif defined(__aarch64__)
  Limb chosen = 0;
  asm("cmp %1, %2; csel %0, %3, %4, lo"
      : "=r"(chosen)
      : "r"(x), "r"(y), "r"(if_below), "r"(otherwise)
      : "cc");
  return chosen;
#else
  return otherwise ^ ((otherwise ^ if_below) & mask_if(x < y));
#endif
}

// Two limbs, kept apart: GCC passes a DoubleLimb through the stack, on the critical path.
struct TwoLimbs {
  Limb high, low;

  static TwoLimbs of(DoubleLimb x) { return {mpngcd::high(x), mpngcd::low(x)}; }
  static TwoLimbs product(Limb a, Limb b) { return of(wide_product(a, b)); }
  DoubleLimb joined() const { return join(high, low); }
  bool operator==(const TwoLimbs&) const = default;
  // Arithmetic is modulo B^2.
  TwoLimbs times(Limb factor) const {
    const TwoLimbs of_low = product(low, factor);
    return {high * factor + of_low.high, of_low.low};
  }
  TwoLimbs operator+(const TwoLimbs& y) const {
#ifdef __x86_64__  // Compilers reorder the portable form into a chain twice as long.
    TwoLimbs r = *this;
    asm("add %3, %1; adc %2, %0" : "+r"(r.high), "+&r"(r.low) : "r"(y.high), "r"(y.low) : "cc");
    return r;
#elif defined(__aarch64__)
    TwoLimbs r = {};
    asm("adds %1, %3, %5; adc %0, %x2, %x4"
        : "=r"(r.high), "=&r"(r.low)
        : "rZ"(high), "r"(low), "rZ"(y.high), "r"(y.low)
        : "cc");
    return r;
#else
    return {high + y.high + Limb{low + y.low < low}, low + y.low};
#endif
  }
  TwoLimbs operator-(const TwoLimbs& y) const {
#ifdef __x86_64__
    TwoLimbs r = *this;
    asm("sub %3, %1; sbb %2, %0" : "+r"(r.high), "+&r"(r.low) : "r"(y.high), "r"(y.low) : "cc");
    return r;
#elif defined(__aarch64__)
    TwoLimbs r = {};
    asm("subs %1, %3, %5; sbc %0, %x2, %x4"
        : "=r"(r.high), "=&r"(r.low)
        : "rZ"(high), "r"(low), "rZ"(y.high), "r"(y.low)
        : "cc");
    return r;
#else
    return {high - y.high - Limb{low < y.low}, low - y.low};
#endif
  }
};

template <class Word>
struct Division {
  Limb quotient;
  Word remainder;
};

// Divides upper 2^kHalfLimbBits + half by d > upper, whose top bit is set. The quotient by d's top
// half is at most 2 too large (Knuth, 4.3.1). It is at most 2^kHalfLimbBits + 1, so `owed` fits.
inline Division<Limb> divide_for_half_limb(Limb upper, Limb half, Limb d) {
  const Limb d_top = d >> kHalfLimbBits;
  const Limb guess = upper / d_top;
  const Limb owed = guess * (d & kLimbMax >> kHalfLimbBits);
  const Limb held = upper % d_top << kHalfLimbBits | half;
  const Limb once = mask_if(held < owed);
  const Limb twice = once & mask_if(owed - held > d);
  return {guess + once + twice, held - owed + (d & once) + (d & twice)};
}

// Divides (upper, lower) by d > upper.
inline Division<Limb> divide_2_by_1(Limb upper, Limb lower, Limb d) {
#if defined(__x86_64__) || defined(__i386__)
  asm("div %2" : "+a"(lower), "+d"(upper) : "r"(d) : "cc");
  return {lower, upper};
#else  // Other CPUs divide only single limbs.
  if (upper == 0) return {lower / d, lower % d};
  const int shift = leading_zeros(d);
  const Limb rest = lower << shift;
  const Division<Limb> first =
      divide_for_half_limb(funnel_left(upper, lower, shift), rest >> kHalfLimbBits, d << shift);
  const Division<Limb> second =
      divide_for_half_limb(first.remainder, rest & kLimbMax >> kHalfLimbBits, d << shift);
  return {first.quotient << kHalfLimbBits | second.quotient, second.remainder >> shift};
#endif
}

// 1/d modulo B, for odd d. This is Newton's iteration with the error squared beside it, so that
// the two products of a round do not wait for each other (Dumas, 2014).
constexpr Limb inverse_mod_base(Limb d) {
  Limb inverse = 3 * d ^ 2;
  Limb error = 1 - d * inverse;
  for (int correct_bits = 5; correct_bits < kLimbBits; correct_bits *= 2) {
    inverse *= 1 + error;
    error *= error;
  }
  return inverse;
}

}  // namespace mpngcd
