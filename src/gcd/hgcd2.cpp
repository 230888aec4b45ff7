// A quotient of 1, which is two in five, is folded into the step before it by conditional moves, so
// it costs two cycles, no branch and no division. A long run of them needs no division at all.
#include "gcd/hgcd2.h"

#include <algorithm>
#include <type_traits>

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
  [[gnu::noinline]] static int by_the_rule(TwoLimbs a, TwoLimbs b, Matrix1& m, Jacobi& jacobi) {
    Hgcd2 state(a, b, jacobi);
    state.order();
    const TwoLimbs difference = state.x_ - state.y_;
    if (difference.high < 2 || state.y_.high < 2 || a.high == b.high) return 0;
    state.x_ = difference;
    state.steps_.subtract(1);
    state.order();
    if (state.y_.high >= kSingleFloor) state.rough_steps(a, b);
    if (state.double_steps()) {
      state.last_steps(funnel_left(state.x_.high, state.x_.low, kHalfLimbBits),
                       funnel_left(state.y_.high, state.y_.low, kHalfLimbBits), kSingleFloor,
                       kAllDivisions);
    }
    state.steps_.finish(m, jacobi);
    return state.divisions_ + 1;
  }

  // Runs of steps on one word of each, with fresh words between them. A mispredicted exit costs
  // more than two divisions, so only the last run goes to its floor, and the others are counted.
  [[gnu::noinline]] static int by_runs(TwoLimbs a, TwoLimbs b, Limb floor, int divisions,
                                       Matrix1& m, Jacobi& jacobi) {
    // This many divisions seldom use up a word. Two of the shorter runs leave one word's worth.
    constexpr int kLongRun = kLimbBits / 6;
    constexpr int kShortRun = kLimbBits / 9;
    Hgcd2 state(a, b, jacobi);
    const int first = divisions <= kLongRun       ? divisions
                      : divisions <= 2 * kLongRun ? divisions / 2
                                                  : kShortRun;
    // Single words cannot see a quotient of half a limb.
    if (!state.run_on_words(floor, first)) return floor == 2 ? by_the_rule(a, b, m, jacobi) : 0;
    if (divisions > first) {
      state.refresh(a, b);
      if (state.run_on_words(floor, first) && divisions > 2 * kLongRun) {
        state.refresh(a, b);
        state.run_on_words(floor, kAllDivisions);
      }
    }
    state.steps_.finish(m, jacobi);
    return state.divisions_ + 1;
  }

 private:
  static constexpr Limb kHalfBase = Limb{1} << kHalfLimbBits;
  static constexpr Limb kSingleFloor = 2 * kHalfBase;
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

  // Makes x and y what the steps so far leave of a and b.
  [[gnu::always_inline]] void refresh(TwoLimbs a, TwoLimbs b) {
    const Matrix1 m = steps_.in_terms_of_a_and_b();
    x_ = a.times(m.u[1][1]) - b.times(m.u[0][1]);
    y_ = b.times(m.u[0][0]) - a.times(m.u[1][0]);
  }

  // Steps on single limbs while the remainders stay at `floor` or above. Returns the division of
  // the last x by the last y, the `most`th at the latest, which is not recorded.
  [[gnu::always_inline]] Division<Limb> single_steps(Limb x, Limb y, Limb floor, int most) {
    if (is_nearly_golden(x, y)) [[unlikely]] {
      while (two_ones_fit(x, y, floor)) {
        x -= y;
        y -= x;
        steps_.euclid_step(1, kLimbMax);
      }
    }
    for (const int last = divisions_ + most - 1;; ++divisions_) {
      const auto [q, r] = Divider::divide(x, y);
      const Limb half = y / 2;
      const Limb next_y = select_below(half, r, y - r, r);
      if (next_y < floor || divisions_ == last) return {q, r};
      x = select_below(half, r, r, y);
      y = next_y;
      steps_.euclid_step(q, mask_if(half < r));
    }
  }

  // Steps on the high limbs alone, which spares each a multiplication. The low limbs can move a
  // remainder by less than a quarter of the floor. So all stay well above zero, which makes the
  // steps Euclid's own, and clear of the rule's special cases. Only the final order may be wrong.
  [[gnu::always_inline]] void rough_steps(TwoLimbs a, TwoLimbs b) {
    single_steps(x_.high, y_.high, kSingleFloor, kAllDivisions);
    refresh(a, b);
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

  // Steps on single limbs that leave both at the floor or above, by at most `most` divisions.
  [[gnu::always_inline]] void last_steps(Limb x, Limb y, Limb floor, int most) {
    const auto [q, r] = single_steps(x, y, floor, most);
    // If r is below the floor, one y goes back.
    steps_.subtract(q - Limb{r < floor});
  }

  // The same on the top words of x and y, for a floor of their high limbs. Words that stay above
  // half a limb keep the entries below that, and the bits beneath them move a result by less.
  // Returns whether there was any step.
  [[gnu::always_inline]] bool run_on_words(Limb high_floor, int most) {
    if (std::min(x_.high, y_.high) < high_floor) return false;
    const int shift = leading_zeros(x_.high | y_.high);
    const Limb floor = std::min(high_floor << shift, kLimbMax - kHalfBase) + kHalfBase;
    x_ = {funnel_left(x_.high, x_.low, shift), 0};
    y_ = {funnel_left(y_.high, y_.low, shift), 0};
    order();
    if (y_.high < floor || x_.high - y_.high < floor) return false;
    last_steps(x_.high, y_.high, floor, most);
    ++divisions_;
    return true;
  }

  TwoLimbs x_, y_;
  Steps<Jacobi> steps_;
  int divisions_ = 0;
};

// Calls use(instance, state) with the type of Hgcd2 for this divider and this record.
template <class Use>
[[gnu::always_inline]] inline int with_instance(const Parameters& parameters, JacobiState* jacobi,
                                                Use use) {
  const auto with = [&]<class Jacobi>(Jacobi& state) {
    return parameters.hardware_division != 0
               ? use(std::type_identity<Hgcd2<HardwareDivider, Jacobi>>{}, state)
               : use(std::type_identity<Hgcd2<SoftwareDivider, Jacobi>>{}, state);
  };
  NoJacobi none;
  return jacobi != nullptr ? with(*jacobi) : with(none);
}

}  // namespace

int hgcd2(const Parameters& parameters, TwoLimbs a, TwoLimbs b, Matrix1& m) {
  return with_instance(parameters, nullptr, [&](auto instance, auto& state) {
    return decltype(instance)::type::by_the_rule(a, b, m, state);
  });
}

int lehmer_matrix(const Parameters& parameters, TwoLimbs a, TwoLimbs b, Limb floor, int divisions,
                  Matrix1& m, JacobiState* jacobi) {
  return with_instance(parameters, jacobi, [&](auto instance, auto& state) {
    return decltype(instance)::type::by_runs(a, b, floor, divisions, m, state);
  });
}

}  // namespace mpngcd
