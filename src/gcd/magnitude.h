// What the top bits of numbers tell about their products.
#pragma once

#include "limb/limbs.h"

namespace mpngcd {

// A nonzero number is at least `top` 2^(bits - kLimbBits), and below that with top + 1.
struct Magnitude {
  BitCount bits;
  Limb top;

  explicit Magnitude(Number x) {
    const int shift = leading_zeros(x.limbs[x.n - 1]);
    bits = BitCount{x.n} * kLimbBits - shift;
    top = funnel_left(x.limbs[x.n - 1], x.n > 1 ? x.limbs[x.n - 2] : 0, shift);
  }
};

enum class Verdict { kYes, kNo, kTooClose };

// Whether 2 x y < m, by the top limbs.
[[gnu::always_inline]] inline Verdict twice_product_seems_less(Number x, Number y, Number m) {
  if (x.n == 0 || y.n == 0) return Verdict::kYes;
  const Magnitude of_x(x);
  const Magnitude of_y(y);
  const Magnitude of_m(m);
  // In units of 2^(of_x.bits + of_y.bits + 4 - kLimbBits), 2 x y is in [ours, ours + 2).
  const BitCount shift = of_x.bits + of_y.bits + 4 - of_m.bits;
  if (shift < 0 || shift >= kLimbBits) return shift < 0 ? Verdict::kYes : Verdict::kNo;
  const Limb ours = high(wide_product(of_x.top, of_y.top)) >> 3;
  const Limb theirs = of_m.top >> shift;
  return ours > theirs ? Verdict::kNo : ours + 2 <= theirs ? Verdict::kYes : Verdict::kTooClose;
}

}  // namespace mpngcd
