// The two forms that operands take between sweeps: plain limbs, and 52-bit digits for IFMA.
#pragma once

#include <algorithm>

#include "kernels/kernels.h"

namespace mpngcd {

struct LimbRadix {
  static constexpr int kBits = kLimbBits;
  static const Sweeps& sweeps(const Kernels& kernels) { return kernels.sweeps; }
  static const BinaryRoundsKernels& rounds(const Kernels& kernels) { return kernels.binary_rounds; }
  // At least two bits from bit `offset` < kBits on.
  static Limb low_bits(const Limb* x, int offset) { return funnel_right(x[1], x[0], offset); }
};

#if __SIZEOF_LONG__ == 8
struct DigitRadix {
  static constexpr int kBits = kDigitBits;
  static constexpr int kSpare = kLimbBits - kBits;
  static const Sweeps& sweeps(const Kernels& kernels) { return kernels.digits->sweeps; }
  static const BinaryRoundsKernels& rounds(const Kernels& kernels) {
    return kernels.digits->binary_rounds;
  }
  // The top two limbs' worth of x 2^shift, for n >= 4.
  static TwoLimbs head(const Limb* x, Size n, int shift) {
    const Limb second = x[n - 2] << kSpare | x[n - 3] >> (kBits - kSpare);
    const Limb third = x[n - 3] << 2 * kSpare | x[n - 4] >> (kBits - 2 * kSpare);
    return {funnel_left(x[n - 1], second, shift), funnel_left(second, third, shift)};
  }
  static Limb low_bits(const Limb* x, int offset) { return (x[0] | x[1] << kBits) >> offset; }
};
#endif

struct HighWords {
  Limb a, b;

  bool differ_in_size() const { return std::min(a, b) >> (kLimbBits - kRunBits + 2) == 0; }
};

// From the top two limbs, of which the first has `top` >= 1 bits.
inline HighWords high_words(const Pair& x, Limb top) {
  const auto word = [&](const Limb* y) {
    return funnel_left(y[x.n - 1], y[x.n - 2], static_cast<int>(kLimbBits - top));
  };
  return {word(x.a), word(x.b)};
}

// The bits in the larger of the top digits, for a trimmed pair.
inline Limb top_bits(const Pair& x) {
  return static_cast<Limb>(kLimbBits - leading_zeros(x.a[x.n - 1] | x.b[x.n - 1]));
}

}  // namespace mpngcd
