#include "kernels/generic/generic.h"

namespace mpngcd::generic {

// The old carry goes in last, to keep its chain short.

Limb mul_1(Limb* r, const Limb* a, Size n, Limb v) {
  Limb carry = 0;
#pragma GCC unroll 2
  for (Size i = 0; i < n; ++i) {
    const TwoLimbs sum = TwoLimbs::product(a[i], v) + TwoLimbs{0, carry};
    r[i] = sum.low;
    carry = sum.high;
  }
  return carry;
}

Limb addmul_1(Limb* r, const Limb* a, Size n, Limb v) {
  Limb carry = 0;
#pragma GCC unroll 2
  for (Size i = 0; i < n; ++i) {
    const TwoLimbs sum = TwoLimbs::product(a[i], v) + TwoLimbs{0, r[i]} + TwoLimbs{0, carry};
    r[i] = sum.low;
    carry = sum.high;
  }
  return carry;
}

// r - t is ~(~r + t).
Limb submul_1(Limb* r, const Limb* a, Size n, Limb v) {
  Limb borrow = 0;
#pragma GCC unroll 2
  for (Size i = 0; i < n; ++i) {
    const TwoLimbs sum = TwoLimbs::product(a[i], v) + TwoLimbs{0, ~r[i]} + TwoLimbs{0, borrow};
    r[i] = ~sum.low;
    borrow = sum.high;
  }
  return borrow;
}

Limb add_n(Limb* r, const Limb* a, const Limb* b, Size n) {
  Limb carry = 0;
#pragma GCC unroll 2
  for (Size i = 0; i < n; ++i) {
    const TwoLimbs sum = TwoLimbs{0, a[i]} + TwoLimbs{0, b[i]} + TwoLimbs{0, carry};
    r[i] = sum.low;
    carry = sum.high;
  }
  return carry;
}

Limb sub_n(Limb* r, const Limb* a, const Limb* b, Size n) {
  Limb borrow = 0;
#pragma GCC unroll 2
  for (Size i = 0; i < n; ++i) {
    const TwoLimbs sum = TwoLimbs{0, ~a[i]} + TwoLimbs{0, b[i]} + TwoLimbs{0, borrow};
    r[i] = ~sum.low;
    borrow = sum.high;
  }
  return borrow;
}

}  // namespace mpngcd::generic
