// What the kernels on 52-bit digits share. Only files compiled for AVX-512 may include this.
//
// Sums of products are gathered by column, and each column's carry moves up one place. A column
// that overflows again is rare on random data; then scalar code finishes the carries.
#pragma once

#include "kernels/avx512/lanes.h"

namespace mpngcd::avx512 {

using Vec = Lanes::Vec;
using SignedVec = SignedLimb __attribute__((vector_size(64)));
inline constexpr Size kLanes = Lanes::kCount;
inline constexpr Limb kDigitMask = (Limb{1} << kDigitBits) - 1;

// As in DigitKernels.
void from_limbs(Digit* digits, const Limb* x, Size n);
void to_limbs(Limb* x, Size n, const Digit* digits, Size digit_count);
void divide(const DigitDivision& task);

// For a load that is used twice and may straddle two cache lines: the compiler would repeat it.
[[gnu::always_inline]] inline Vec loaded_once(const Digit* from) {
  Vec x = Lanes::load(from);
  asm("" : "+v"(x));
  return x;
}

// A vector of signed column sums.
struct Columns {
  Vec digits{}, carries{};

  Columns() = default;
  explicit Columns(Vec sums)
      : digits(sums & kDigitMask), carries(Vec(SignedVec(sums) >> kDigitBits)) {}

  Vec carried_from(const Columns& below) const {
    return digits + Lanes::window<kLanes - 1>(below.carries, carries);
  }
};

[[gnu::always_inline]] inline bool overflows(Vec digits) {
  return Lanes::any(digits, Lanes::broadcast(~kDigitMask));
}

// Brings signed digits into range, dropping the carry out of the last.
void finish_carries(Digit* digits, Size n);

}  // namespace mpngcd::avx512
