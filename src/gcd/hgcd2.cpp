#include "gcd/hgcd2.h"

#include "gcd/euclid_steps.h"

namespace mpngcd {
namespace {

template <class Divider, class Jacobi>
class Hgcd2 {
 public:
  [[gnu::noinline]] static int run(TwoLimbs a, TwoLimbs b, Matrix1& m, Jacobi& jacobi) {
    Hgcd2 state(a, b, jacobi);
    state.order();
    const TwoLimbs difference = state.x_ - state.y_;
    if (difference.high < 2 || state.y_.high < 2 || a.high == b.high) return 0;
    state.x_ = difference;
    state.steps_.subtract(1);
    state.order();
    if (state.y_.high >= kSingleFloor) state.rough_steps(a, b);
    if (state.double_steps()) state.last_steps();
    state.steps_.finish(m, jacobi);
    return 1 - state.divisions_;
  }

 private:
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

  // Steps on the high limbs alone, which spares each a multiplication. The low limbs can move a
  // remainder by less than a quarter of the floor. So all stay well above zero, which makes the
  // steps Euclid's own, and clear of the rule's special cases. Only the final order may be wrong.
  [[gnu::always_inline]] void rough_steps(TwoLimbs a, TwoLimbs b) {
    single_steps<Divider>(steps_, x_.high, y_.high, kSingleFloor, divisions_);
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

  [[gnu::always_inline]] void last_steps() {
    const LastDivision last = single_steps<Divider>(
        steps_, funnel_left(x_.high, x_.low, kHalfLimbBits),
        funnel_left(y_.high, y_.low, kHalfLimbBits), kSingleFloor, divisions_);
    steps_.subtract(last.quotient_above(kSingleFloor));
  }

  TwoLimbs x_, y_;
  Steps<Jacobi, 2> steps_;
  int divisions_ = 0;  // Counts down, so it ends no run.
};

}  // namespace

int hgcd2(const Parameters& parameters, TwoLimbs a, TwoLimbs b, Matrix1& m, JacobiState* jacobi) {
  return with_divider(parameters, jacobi,
                      [&]<class Divider, class Jacobi>(Divider /*divider*/, Jacobi& state) {
                        return Hgcd2<Divider, Jacobi>::run(a, b, m, state);
                      });
}

}  // namespace mpngcd
