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
inline HighWords high_words(const Pair& x, int top) {
  const auto word = [&](const Limb* y) {
    return funnel_left(y[x.n - 1], y[x.n - 2], kLimbBits - top);
  };
  return {word(x.a), word(x.b)};
}

}  // namespace mpngcd
