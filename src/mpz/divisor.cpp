#include "mpz/divisor.h"

#include "support/diagnostics.h"

namespace mpngcd::mpz {

// `owed` is the part of q d above the limbs that have been matched.
template <Size kLimbs>
bool Divisor::in_registers(Divisor& self, Number x) {
  const Limb* d = self.odd_;
  const Limb* const top = x.limbs + x.n - (kLimbs - 1);
  Limb owed[kLimbs] = {};
  for (const Limb* next = x.limbs; next != top; ++next) {
    const Limb q = (*next - owed[0]) * self.inverse_;
    Limb carry = high(wide_product(q, d[0])) + Limb{*next < owed[0]};
#pragma GCC unroll 8
    for (Size j = 1; j < kLimbs; ++j) {
      const TwoLimbs sum = TwoLimbs::product(q, d[j]) + TwoLimbs{0, owed[j]} + TwoLimbs{0, carry};
      owed[j - 1] = sum.low;
      carry = sum.high;
    }
    owed[kLimbs - 1] = carry;
  }
  Limb difference = owed[kLimbs - 1];
#pragma GCC unroll 8
  for (Size j = 0; j < kLimbs - 1; ++j) difference |= owed[j] ^ top[j];
  return difference == 0;
}

// Takes q d from a copy of x. A borrow out of the top shows that q d is the larger.
bool Divisor::in_memory(Divisor& self, Number x) {
  const auto [d, n] = self.d_;
  const int shift = trailing_zeros(d[0]);
  Limb* rest = self.rest_.reserve(x.n);
  copy(rest, x.limbs, x.n);
  for (Size left = x.n; left >= n; --left, ++rest) {
    const Limb q = funnel_right(rest[1], rest[0], shift) * self.inverse_;
    if (q != 0 && decrement(rest + n, left - n, mpngcd_submul_1(rest, d, n, q)) != 0) return false;
  }
  Limb difference = 0;
  for (Size j = 0; j < n - 1; ++j) difference |= rest[j];
  return difference == 0;
}

void Divisor::set(Number d) {
  twos_ = trailing_zeros(d.limbs);
  d_ = without_zero_limbs(d);
  const auto shifted = [limbs = d_.limbs, n = d_.n](Size i) {
    return funnel_right(i + 1 < n ? limbs[i + 1] : 0, limbs[i], trailing_zeros(limbs[0]));
  };
  inverse_ = inverse_mod_base(shifted(0));
  test_ = in_memory;
  if (d_.n > kMostInRegisters) return;

  for (Size i = 0; i < d_.n; ++i) odd_[i] = shifted(i);
  d_ = without_top_zero(odd_, d_.n);
  static constexpr Test* kBySize[kMostInRegisters] = {
      in_registers<1>, in_registers<2>, in_registers<3>, in_registers<4>,
      in_registers<5>, in_registers<6>, in_registers<7>, in_registers<8>};
  MPNGCD_ASSERT(d_.n >= 1);
  test_ = kBySize[d_.n - 1];
}

}  // namespace mpngcd::mpz
