// Arithmetic on secret words. B stands for 2^kLimbBits. This repeats a little of limb/limb.h, whose
// other functions branch and divide, so that nothing in this directory can call those by mistake.
#pragma once

#include <cstdint>

#include "mpngcd.h"

namespace mpngcd::secure {

using Limb = mpngcd_limb_t;
using SignedLimb = mpngcd_signed_limb_t;
using Size = mpngcd_size_t;

#if __SIZEOF_LONG__ == 8
using DoubleLimb = __uint128_t;
using SignedDoubleLimb = __int128_t;
#else
using DoubleLimb = std::uint64_t;
using SignedDoubleLimb = std::int64_t;
#endif

inline constexpr int kLimbBits = 8 * sizeof(Limb);
inline constexpr Limb kTopBit = Limb{1} << (kLimbBits - 1);

constexpr SignedLimb as_signed(Limb x) { return static_cast<SignedLimb>(x); }
constexpr Limb as_unsigned(SignedLimb x) { return static_cast<Limb>(x); }
constexpr Limb shift_down_signed(Limb x, int bits) { return as_unsigned(as_signed(x) >> bits); }

// All ones if the top bit of x is set, and otherwise zero. Every mask is made here, and hidden from
// the optimiser, which could turn the use of one into a branch if it knew that it has two values.
inline Limb sign_mask(Limb x) {
  Limb mask = shift_down_signed(x, kLimbBits - 1);
  asm("" : "+r"(mask));
  return mask;
}

inline Limb odd_mask(Limb x) { return sign_mask(x << (kLimbBits - 1)); }
inline Limb nonzero_mask(Limb x) { return sign_mask(x | (0 - x)); }

// -1 / m modulo B, for odd m, by Newton's iteration.
inline Limb negated_inverse(Limb m) {
  Limb inverse = 3 * m ^ 2;
  for (int correct_bits = 5; correct_bits < kLimbBits; correct_bits *= 2)
    inverse *= 2 - m * inverse;
  return 0 - inverse;
}

// A sum of signed products, modulo B^2.
#ifdef __x86_64__  // GCC keeps such sums of its own on the stack.
class WideSum {
 public:
  WideSum(SignedLimb a, const SignedLimb& b) {
    asm("imulq %3" : "=a"(low_), "=d"(high_) : "0"(a), "m"(b) : "cc");
  }
  void add_product(SignedLimb a, const SignedLimb& b) {
    asm("imulq %3; add %%rax, %0; adc %%rdx, %1"
        : "+r"(low_), "+r"(high_), "+a"(a)
        : "m"(b)
        : "rdx", "cc");
  }
  void add(Limb x) { asm("add %2, %0; adc $0, %1" : "+r"(low_), "+r"(high_) : "r"(x) : "cc"); }
  Limb low() const { return low_; }
  Limb high() const { return high_; }

 private:
  Limb low_ = 0, high_ = 0;
};
#else
class WideSum {
 public:
  WideSum(SignedLimb a, SignedLimb b) { add_product(a, b); }
  void add_product(SignedLimb a, SignedLimb b) {
    sum_ += static_cast<DoubleLimb>(SignedDoubleLimb{a} * b);
  }
  void add(Limb x) { sum_ += x; }
  Limb low() const { return static_cast<Limb>(sum_); }
  Limb high() const { return static_cast<Limb>(sum_ >> kLimbBits); }

 private:
  DoubleLimb sum_ = 0;
};
#endif

}  // namespace mpngcd::secure
