#include "mpz/divisor.h"

#include <array>
#include <utility>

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
#pragma GCC unroll 16
    for (Size j = 1; j < kLimbs; ++j) {
      const TwoLimbs sum = TwoLimbs::product(q, d[j]) + TwoLimbs{0, owed[j]} + TwoLimbs{0, carry};
      owed[j - 1] = sum.low;
      carry = sum.high;
    }
    owed[kLimbs - 1] = carry;
  }
  Limb difference = owed[kLimbs - 1];
#pragma GCC unroll 16
  for (Size j = 0; j < kLimbs - 1; ++j) difference |= owed[j] ^ top[j];
  return difference == 0;
}

void Divisor::set(Number d) {
  twos_ = trailing_zeros(d.limbs);
  d_ = without_zero_limbs(d);
  if (d_.n > kMostInRegisters) {
    test_ = [](Divisor& self, Number x) {
      return mpngcd_divisible(x.limbs, x.n, self.d_.limbs, self.d_.n) != 0;
    };
    return;
  }

  const auto [limbs, n] = d_;
  for (Size i = 0; i < n; ++i)
    odd_[i] = funnel_right(i + 1 < n ? limbs[i + 1] : 0, limbs[i], trailing_zeros(limbs[0]));
  inverse_ = inverse_mod_base(odd_[0]);
  d_ = without_top_zero(odd_, d_.n);
  static constexpr auto kBySize = []<Size... kIndex>(std::integer_sequence<Size, kIndex...>) {
    return std::array{in_registers<kIndex + 1>...};
  }
  (std::make_integer_sequence<Size, kMostInRegisters>());
  MPNGCD_ASSERT(d_.n >= 1);
  test_ = kBySize.begin()[d_.n - 1];
}

}  // namespace mpngcd::mpz
