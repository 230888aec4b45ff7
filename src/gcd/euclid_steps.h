// Euclid's steps in registers, of which hgcd2 and lehmer_matrix are both made.
//
// A quotient of 1, which is two in five, is folded into the step before it by conditional moves, so
// it costs two cycles, no branch and no division. A long run of them needs no division at all.
#pragma once

#include "cpu/tier.h"
#include "gcd/jacobi_state.h"
#include "kernels/small_quotient.h"

namespace mpngcd {

inline constexpr Limb kHalfBase = Limb{1} << kHalfLimbBits;

// Each divides single limbs, and double limbs of which the divisor's high limb is at least 2.
struct HardwareDivider {
  static Division<Limb> divide(Limb x, Limb y) { return divide_2_by_1(0, x, y); }

  // The quotient of the top bits is below B / 2, and so at most 1 too large.
  static Division<DoubleLimb> divide(DoubleLimb x, DoubleLimb y) {
    const int shift = leading_zeros(high(y));
    const Limb estimate =
        divide_2_by_1(funnel_left(0, high(x), shift), funnel_left(high(x), low(x), shift),
                      funnel_left(high(y), low(y), shift))
            .quotient;
    const Limb q = estimate - Limb{estimate > 0};
    const DoubleLimb rest = x - q * y;
    return rest < y ? Division<DoubleLimb>{q, rest} : Division<DoubleLimb>{q + 1, rest - y};
  }
};

struct SoftwareDivider {
  static Division<Limb> divide(Limb x, Limb y) { return small_quotient(x, y); }

  static Division<DoubleLimb> divide(DoubleLimb x, DoubleLimb y) {
    Limb quotient = 0;
    for (int bit = leading_zeros(y) - leading_zeros(x | y); bit >= 0; --bit) {
      const bool fits = x >> bit >= y;
      x -= y << bit & (DoubleLimb{0} - DoubleLimb{fits});
      quotient = 2 * quotient + Limb{fits};
    }
    return {quotient, x};
  }
};

struct NoJacobi {
  void subtract(Limb /*q*/) {}
  void swap_if(Limb /*mask*/) {}
  void euclid_step(Limb /*q*/, Limb /*twice*/) {}
};

// Returns use(divider, state), with this tier's divider and a state that is `jacobi` or nothing.
template <class Use>
[[gnu::always_inline]] inline int with_divider(const Parameters& parameters, JacobiState* jacobi,
                                               Use use) {
  const auto with = [&](auto& state) {
    return parameters.hardware_division != 0 ? use(HardwareDivider{}, state)
                                             : use(SoftwareDivider{}, state);
  };
  NoJacobi none;
  return jacobi != nullptr ? with(*jacobi) : with(none);
}

// The record of steps on (x, y), which are the operands a and b in either order. A column of its
// matrix takes kWords words: one will do if the entries fit half a limb.
template <class Jacobi, int kWords>
class Steps {
 public:
  explicit Steps(Jacobi jacobi) : jacobi_(jacobi) {
    x_column_[0] = 1;
    y_column_[kWords - 1] = kWords == 1 ? kHalfBase : 1;
  }

  // x -= q y.
  [[gnu::always_inline]] void subtract(Limb q) {
    for (int row = 0; row < kWords; ++row) y_column_[row] += q * x_column_[row];
    jacobi_.subtract(q);
  }

  [[gnu::always_inline]] void swap_if(Limb mask) {
    for (int row = 0; row < kWords; ++row) {
      const Limb change = (x_column_[row] ^ y_column_[row]) & mask;
      x_column_[row] ^= change;
      y_column_[row] ^= change;
    }
    x_is_b_ ^= mask;
    jacobi_.swap_if(mask);
  }

  // (x, y) -> (y, x - q y), and if the mask is set the same again with a quotient of 1.
  [[gnu::always_inline]] void euclid_step(Limb q, Limb twice) {
    for (int row = 0; row < kWords; ++row) {
      const Limb once = y_column_[row] + q * x_column_[row];
      const Limb added = x_column_[row] & twice;
      y_column_[row] = x_column_[row] - added + (once & twice);
      x_column_[row] = once + added;
    }
    x_is_b_ ^= ~twice;
    jacobi_.euclid_step(q, twice);
  }

  // Makes x stand for a and y for b, and returns the matrix.
  [[gnu::always_inline]] Matrix1 in_terms_of_a_and_b() {
    swap_if(x_is_b_);
    const Limb x = x_column_[0];
    const Limb y = y_column_[0];
    if constexpr (kWords == 1) {
      return {{{x % kHalfBase, y % kHalfBase}, {x / kHalfBase, y / kHalfBase}}};
    } else {
      return {{{x, y}, {x_column_[1], y_column_[1]}}};
    }
  }

  [[gnu::always_inline]] void finish(Matrix1& m, Jacobi& jacobi) {
    m = in_terms_of_a_and_b();
    jacobi = jacobi_;
  }

 private:
  Limb x_column_[kWords] = {};
  Limb y_column_[kWords] = {};
  Limb x_is_b_ = 0;
  Jacobi jacobi_;
};

// The division that ends a run of steps, which is not recorded.
struct LastDivision {
  Limb divisor, quotient, remainder;

  // The multiple of the divisor that can be taken without going below the floor.
  Limb quotient_above(Limb floor) const { return quotient - Limb{remainder < floor}; }
};

// Steps on single limbs x >= y while the remainders stay at `floor` or above. Each division is
// counted off `divisions`, and the one that makes it 0 is the last.
template <class Divider, class Steps>
[[gnu::always_inline]] inline LastDivision single_steps(Steps& steps, Limb x, Limb y, Limb floor,
                                                        int& divisions) {
  if (is_nearly_golden(x, y)) [[unlikely]] {
    while (two_ones_fit(x, y, floor)) {
      x -= y;
      y -= x;
      steps.euclid_step(1, kLimbMax);
    }
    if (const Limb r = x - y; r < y && y - r < floor) return {y, 1, r};
  }
  for (;;) {
    const auto [q, r] = Divider::divide(x, y);
    const Limb half = y / 2;
    const Limb next_y = select_below(half, r, y - r, r);
    x = select_below(half, r, r, y);
    if (--divisions == 0 || next_y < floor) return {y, q, r};
    y = next_y;
    steps.euclid_step(q, mask_if(half < r));
  }
}

}  // namespace mpngcd
