#include "limb/limbs.h"

namespace mpngcd {
namespace {

// Of many limbs it is nearly always all but the lowest few that vanish, and memcmp checks those
// best.
constexpr Size kFewLimbs = 3;
constexpr Size kManyLimbs = 12;

bool agree(const Limb* a, const Limb* b, Size n) {
  return std::memcmp(a, b, static_cast<size_t>(n) * sizeof(Limb)) == 0;
}

// Where there are vectors, two plain shifts of one beat a double shift of each limb.
using TwoLanes [[gnu::vector_size(2 * sizeof(Limb))]] = Limb;
#if defined(__SSE2__) || defined(__ARM_NEON)
constexpr bool kHasVectors = true;
#else
constexpr bool kHasVectors = false;
#endif

// Writes two limbs of x >> bits from three, for 0 < bits < kLimbBits. They may overlap.
void shift_two(Limb* to, const Limb* x, int bits) {
  TwoLanes lower;
  TwoLanes upper;
  std::memcpy(&lower, x, sizeof lower);
  std::memcpy(&upper, x + 1, sizeof upper);
  const TwoLanes shifted = lower >> bits | upper << (kLimbBits - bits);
  std::memcpy(to, &shifted, sizeof shifted);
}

bool repays_vectors(Size n, int bits) { return kHasVectors && n >= kManyLimbs && bits > 0; }

}  // namespace

Size size_below_zeros(const Limb* x, Size n) {
  if (n >= kManyLimbs && (x[n - 1] | x[kFewLimbs]) == 0 &&
      agree(x + kFewLimbs, x + kFewLimbs + 1, n - kFewLimbs - 1)) {
    n = kFewLimbs;
  }
  return normalized_size(x, n);
}

Size size_below_agreement(const Limb* a, const Limb* b, Size n) {
  if (n >= kManyLimbs && a[kFewLimbs] == b[kFewLimbs] &&
      agree(a + kFewLimbs, b + kFewLimbs, n - kFewLimbs)) {
    n = kFewLimbs;
  }
  while (n > 0 && a[n - 1] == b[n - 1]) --n;
  return n;
}

void shift_right(Limb* to, Number x, int bits) {
  Size i = 0;
  if (repays_vectors(x.n, bits)) {
    for (; i + 2 < x.n; i += 2) shift_two(to + i, x.limbs + i, bits);
  }
  for (; i + 1 < x.n; ++i) to[i] = funnel_right(x.limbs[i + 1], x.limbs[i], bits);
  to[x.n - 1] = x.limbs[x.n - 1] >> bits;
}

void shift_right(Limb* x, Size n, BitCount bits) {
  const auto whole = static_cast<Size>(bits / kLimbBits);
  const Size kept = n - whole;
  shift_right(x, {x + whole, kept}, static_cast<int>(bits % kLimbBits));
  if (whole > 0) clear(x + kept, whole);
}

Size shift_left(Limb* x, Size n, BitCount bits) {
  if (bits == 0) return n;
  const auto whole = static_cast<Size>(bits / kLimbBits);
  const auto shift = static_cast<int>(bits % kLimbBits);
  Limb* to = x + whole;
  if (shift == 0) {
    copy(to, x, n);
    clear(x, whole);
    return whole + n;
  }
  const Limb spill = funnel_left(0, x[n - 1], shift);
  if (spill != 0) to[n] = spill;
  Size i = n - 1;
  if (repays_vectors(n, shift)) {
    for (; i > 1; i -= 2) shift_two(to + i - 1, x + i - 2, kLimbBits - shift);
  }
  for (; i > 0; --i) to[i] = funnel_left(x[i], x[i - 1], shift);
  to[0] = x[0] << shift;
  if (whole > 0) clear(x, whole);
  return whole + n + Size{spill != 0};
}

}  // namespace mpngcd
