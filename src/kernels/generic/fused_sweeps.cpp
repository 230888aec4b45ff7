// Both results of a sweep in one pass. A difference u x - v y is formed as u x + v ~y + v - v B^n,
// so that only additions remain. Since u + v <= B, a limb's two products and the carry fit in two
// limbs.
#include "kernels/generic/generic.h"

namespace mpngcd::generic {
namespace {

// Returns the low limb of u x + v y + carry, and leaves the high one in `carry`.
inline Limb combine(Limb u, Limb x, Limb v, Limb y, Limb& carry) {
  const TwoLimbs sum = TwoLimbs::product(u, x) + TwoLimbs::product(v, y) + TwoLimbs{0, carry};
  carry = sum.high;
  return sum.low;
}

template <bool kInverse, bool kWide>
void sweep(const Matrix1* matrix, Limb* r, Limb* s, const Limb* a, const Limb* b, Size n) {
  constexpr Limb kFlip = mask_if(kInverse);
  const auto& u = matrix->u;
  const Limb a_in_r = u[kInverse][kInverse];
  const Limb b_in_r = u[!kInverse][kInverse];
  const Limb b_in_s = u[!kInverse][!kInverse];
  const Limb a_in_s = u[kInverse][!kInverse];
  Limb r_carry = b_in_r & kFlip;
  Limb s_carry = a_in_s & kFlip;
#pragma GCC unroll 2
  for (Size i = 0; i < n; ++i) {
    const Limb x = a[i];
    const Limb y = b[i];
    r[i] = combine(a_in_r, x, b_in_r, y ^ kFlip, r_carry);
    s[i] = combine(b_in_s, y, a_in_s, x ^ kFlip, s_carry);
  }
  if constexpr (kWide) {
    r[n] = r_carry - (b_in_r & kFlip);
    s[n] = s_carry - (a_in_s & kFlip);
  }
}

}  // namespace

void sweep_inverse(const Matrix1* m, Limb* r, Limb* s, const Limb* a, const Limb* b, Size n) {
  sweep<true, false>(m, r, s, a, b, n);
}

void sweep_inverse_wide(const Matrix1* m, Limb* r, Limb* s, const Limb* a, const Limb* b, Size n) {
  sweep<true, true>(m, r, s, a, b, n);
}

void sweep_forward(const Matrix1* m, Limb* r, Limb* s, const Limb* a, const Limb* b, Size n) {
  sweep<false, true>(m, r, s, a, b, n);
}

}  // namespace mpngcd::generic
