// The top bits of operands, which choose the next steps.
#pragma once

#include <algorithm>

#include "kernels/kernels.h"

namespace mpngcd {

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
