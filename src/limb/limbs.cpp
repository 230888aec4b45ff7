#include "limb/limbs.h"

namespace mpngcd {
namespace {

// One more than the highest index below n at which `limb` is nonzero.
template <class LimbAt>
Size size_of(Size n, LimbAt limb) {
  while (n >= 4 && (limb(n - 1) | limb(n - 2) | limb(n - 3) | limb(n - 4)) == 0) n -= 4;
  while (n > 0 && limb(n - 1) == 0) --n;
  return n;
}

}  // namespace

Size size_below_zeros(const Limb* x, Size n) {
  return size_of(n, [x](Size i) { return x[i]; });
}

Size size_below_agreement(const Limb* a, const Limb* b, Size n) {
  return size_of(n, [a, b](Size i) { return a[i] ^ b[i]; });
}

void shift_right(Limb* x, Size n, BitCount bits) {
  const auto whole = static_cast<Size>(bits / kLimbBits);
  const auto shift = static_cast<int>(bits % kLimbBits);
  const Limb* from = x + whole;
  const Size kept = n - whole;
  for (Size i = 0; i + 1 < kept; ++i) x[i] = funnel_right(from[i + 1], from[i], shift);
  x[kept - 1] = from[kept - 1] >> shift;
  if (whole > 0) clear(x + kept, whole);
}

Size shift_left(Limb* x, Size n, BitCount bits) {
  if (bits == 0) return n;
  const auto whole = static_cast<Size>(bits / kLimbBits);
  const auto shift = static_cast<int>(bits % kLimbBits);
  Limb* to = x + whole;
  const Limb spill = funnel_left(0, x[n - 1], shift);
  if (spill != 0) to[n] = spill;
  for (Size i = n - 1; i > 0; --i) to[i] = funnel_left(x[i], x[i - 1], shift);
  to[0] = x[0] << shift;
  if (whole > 0) clear(x, whole);
  return whole + n + Size{spill != 0};
}

}  // namespace mpngcd
