// A quotient of 1, which is two in five, is folded into the step before it by conditional moves, so
// it costs two cycles, no branch and no division. A long run of them needs no division at all.
#include "gcd/hgcd2.h"

#include "kernels/small_quotient.h"

namespace mpngcd {
namespace {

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

// The record of steps on (x, y), which are the operands a and b in either order.
template <class Jacobi>
class Steps {
 public:
  explicit Steps(Jacobi jacobi) : jacobi_(jacobi) {}

  // x -= q y.
  void subtract(Limb q) {
    for (int row = 0; row < 2; ++row) y_column_[row] += q * x_column_[row];
    jacobi_.subtract(q);
  }

  void swap_if(Limb mask) {
    for (int row = 0; row < 2; ++row) {
      const Limb change = (x_column_[row] ^ y_column_[row]) & mask;
      x_column_[row] ^= change;
      y_column_[row] ^= change;
    }
    x_is_b_ ^= mask;
    jacobi_.swap_if(mask);
  }

  // (x, y) -> (y, x - q y), and if the mask is set the same again with a quotient of 1.
  void euclid_step(Limb q, Limb twice) {
    for (int row = 0; row < 2; ++row) {
      const Limb once = y_column_[row] + q * x_column_[row];
      const Limb added = x_column_[row] & twice;
      y_column_[row] = x_column_[row] - added + (once & twice);
      x_column_[row] = once + added;
    }
    x_is_b_ ^= ~twice;
    jacobi_.euclid_step(q, twice);
  }

  // Makes x stand for a and y for b, and returns the matrix.
  Matrix1 in_terms_of_a_and_b() {
    swap_if(x_is_b_);
    return {{{x_column_[0], y_column_[0]}, {x_column_[1], y_column_[1]}}};
  }

  void finish(Matrix1& m, Jacobi& jacobi) {
    m = in_terms_of_a_and_b();
    jacobi = jacobi_;
  }

 private:
  Limb x_column_[2] = {1, 0};
  Limb y_column_[2] = {0, 1};
  Limb x_is_b_ = 0;
  Jacobi jacobi_;
};

template <class Divider, class Jacobi>
class Hgcd2 {
 public:
  [[gnu::noinline]] static int run(TwoLimbs a, TwoLimbs b, Limb rough_floor, Matrix1& m,
                                   Jacobi& jacobi) {
    Hgcd2 state(a, b, jacobi);
    state.order();
    const TwoLimbs difference = state.x_ - state.y_;
    if (difference.high < 2 || state.y_.high < 2 || a.high == b.high) return 0;
    state.x_ = difference;
    state.steps_.subtract(1);
    state.order();
    if (state.y_.high >= rough_floor) state.rough_steps(a, b, rough_floor);
    if (state.double_steps()) {
      state.last_steps(funnel_left(state.x_.high, state.x_.low, kHalfLimbBits),
                       funnel_left(state.y_.high, state.y_.low, kHalfLimbBits), 2 * kHalfBase);
    }
    state.steps_.finish(m, jacobi);
    return state.divisions_ + 1;
  }

  [[gnu::noinline]] static int run(Limb a, Limb b, Limb floor, Matrix1& m, Jacobi& jacobi) {
    Hgcd2 state({a, 0}, {b, 0}, jacobi);
    state.order();
    const Limb x = state.x_.high;
    const Limb y = state.y_.high;
    if (y < floor || x - y < floor) return 0;
    state.last_steps(x, y, floor);
    state.steps_.finish(m, jacobi);
    return state.divisions_ + 1;
  }

 private:
  static constexpr Limb kHalfBase = Limb{1} << kHalfLimbBits;
  static constexpr DoubleLimb kFloor = join(2, 0);

  Hgcd2(TwoLimbs a, TwoLimbs b, Jacobi jacobi) : x_(a), y_(b), steps_(jacobi) {}

  // Makes x the one with the larger high limb. If those are equal, the rule stops anyway.
  [[gnu::always_inline]] void order() {
    const TwoLimbs x = x_;
    const TwoLimbs y = y_;
    x_ = {select_below(x.high, y.high, y.high, x.high), select_below(x.high, y.high, y.low, x.low)};
    y_ = {select_below(x.high, y.high, x.high, y.high), x.low ^ y.low ^ x_.low};
    steps_.swap_if(mask_if(x.high < y.high));
  }

  // Steps on single limbs while the remainders stay at `floor` or above. Returns the division of
  // the last x by the last y, which is not recorded.
  [[gnu::always_inline]] Division<Limb> single_steps(Limb x, Limb y, Limb floor) {
    if (is_nearly_golden(x, y)) [[unlikely]] {
      while (two_ones_fit(x, y, floor)) {
        x -= y;
        y -= x;
        steps_.euclid_step(1, kLimbMax);
      }
    }
    for (;; ++divisions_) {
      const auto [q, r] = Divider::divide(x, y);
      const Limb half = y / 2;
      const Limb next_y = select_below(half, r, y - r, r);
      if (next_y < floor) return {q, r};
      x = select_below(half, r, r, y);
      y = next_y;
      steps_.euclid_step(q, mask_if(half < r));
    }
  }

  // Steps on the high limbs alone, which spares each a multiplication. The low limbs can move a
  // remainder by less than a quarter of the floor. So all stay well above zero, which makes the
  // steps Euclid's own, and clear of the rule's special cases. Only the final order may be wrong.
  [[gnu::always_inline]] void rough_steps(TwoLimbs a, TwoLimbs b, Limb floor) {
    single_steps(x_.high, y_.high, floor);
    const Matrix1 m = steps_.in_terms_of_a_and_b();
    x_ = a.times(m.u[1][1]) - b.times(m.u[0][1]);
    y_ = b.times(m.u[0][0]) - a.times(m.u[1][0]);
    order();
  }

  // Follows the rule to the letter. Returns whether to go on in single limbs.
  [[gnu::always_inline]] bool double_steps() {
    while (x_.high != y_.high) {
      if (x_.high < kHalfBase) return true;
      // The quotient of the high limbs is never too small. If it leaves a remainder at the floor or
      // above, then it is exact and no special case applies.
      auto [q, rest] = Divider::divide(x_.high, y_.high);
      const TwoLimbs owed = TwoLimbs::product(q, y_.low);
      TwoLimbs r = TwoLimbs{rest, x_.low} - owed;
      if (rest <= owed.high + 2) [[unlikely]] {
        if ((x_ - y_).high == y_.high) {
          steps_.subtract(1);
          break;
        }
        const Division<DoubleLimb> exact = Divider::divide(x_.joined() - kFloor, y_.joined());
        q = exact.quotient;
        r = TwoLimbs::of(exact.remainder + kFloor);
        if (r.joined() >= y_.joined()) {
          steps_.subtract(q);
          break;
        }
      }
      x_ = y_;
      y_ = r;
      steps_.euclid_step(q, 0);
    }
    return false;
  }

  // Every step on single limbs that leaves both at the floor or above.
  [[gnu::always_inline]] void last_steps(Limb x, Limb y, Limb floor) {
    const auto [q, r] = single_steps(x, y, floor);
    // Either r is below the floor and one y goes back, or y - r is and no further step fits.
    steps_.subtract(q - Limb{r < floor});
  }

  TwoLimbs x_, y_;
  Steps<Jacobi> steps_;
  int divisions_ = 0;
};

// Calls the instance for this divider and this record.
template <class Word>
[[gnu::always_inline]] inline int run(const Parameters& parameters, Word a, Word b, Limb floor,
                                      Matrix1& m, JacobiState* jacobi) {
  const auto with = [&]<class Jacobi>(Jacobi& state) {
    return parameters.hardware_division != 0
               ? Hgcd2<HardwareDivider, Jacobi>::run(a, b, floor, m, state)
               : Hgcd2<SoftwareDivider, Jacobi>::run(a, b, floor, m, state);
  };
  NoJacobi none;
  return jacobi != nullptr ? with(*jacobi) : with(none);
}

}  // namespace

int hgcd2(const Parameters& parameters, TwoLimbs a, TwoLimbs b, Matrix1& m, JacobiState* jacobi) {
  return run(parameters, a, b, Limb{2} << kHalfLimbBits, m, jacobi);
}

int hgcd1(const Parameters& parameters, Limb a, Limb b, Limb floor, Matrix1& m,
          JacobiState* jacobi) {
  return run(parameters, a, b, floor, m, jacobi);
}

}  // namespace mpngcd
