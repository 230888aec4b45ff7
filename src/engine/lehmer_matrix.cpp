// The steps come in three parts: a run on the high limbs alone, a step or two on both limbs, and a
// run on the limb that is then left.
#include "engine/lehmer_matrix.h"

#include "kernels/euclid_run.h"

namespace mpngcd {
namespace {

constexpr Limb kHalfBase = Limb{1} << kHalfLimbBits;

// y's high limb is at least 2.
template <bool kHardware>
Division<DoubleLimb> divide_heads(DoubleLimb x, DoubleLimb y) {
  if constexpr (kHardware) {
    // The quotient of the top bits is below B / 2, and so at most 1 too large.
    const int shift = leading_zeros(high(y));
    const Limb estimate =
        divide_2_by_1(funnel_left(0, high(x), shift), funnel_left(high(x), low(x), shift),
                      funnel_left(high(y), low(y), shift))
            .quotient;
    const Limb q = estimate - Limb{estimate > 0};
    const DoubleLimb rest = x - q * y;
    return rest < y ? Division<DoubleLimb>{q, rest} : Division<DoubleLimb>{q + 1, rest - y};
  } else {
    Limb quotient = 0;
    for (int bit = leading_zeros(y) - leading_zeros(x | y); bit >= 0; --bit) {
      const bool fits = x >> bit >= y;
      x -= y << bit & (DoubleLimb{0} - DoubleLimb{fits});
      quotient = 2 * quotient + Limb{fits};
    }
    return {quotient, x};
  }
}

// A Follower hears of each step. It is this, a JacobiState or a StepList.
struct NoFollower {
  void subtract(Limb /*q*/) {}
  void swap_if(Limb /*mask*/) {}
  void euclid_step(Limb /*q*/, Limb /*twice*/) {}
};

// u x + v y, modulo B^2.
TwoLimbs combination(SignedLimb u, TwoLimbs x, SignedLimb v, TwoLimbs y) {
  const TwoLimbs unsigned_sum = x.times(static_cast<Limb>(u)) + y.times(static_cast<Limb>(v));
  return {unsigned_sum.high - (x.low & mask_if(u < 0)) - (y.low & mask_if(v < 0)),
          unsigned_sum.low};
}

// The steps are on (x, y), which is a signed matrix times (a, b).
template <bool kHardware, class Follower>
class Finder {
 public:
  [[gnu::noinline]] static int find(TwoLimbs a, TwoLimbs b, HeadLimits limits, Matrix1& m,
                                    Follower& follower) {
    Finder finder(a, b, limits, follower);
    if (!finder.can_move()) return 0;
    if (finder.run_on_high_limbs(a, b, limits.stop_at_long_quotient) &&
        finder.steps_on_both_limbs())
      finder.last_run();
    m = finder.inverse();
    follower = finder.follower_;
    return 1 + limits.divisions - finder.divisions_;
  }

  // As the observer of its runs.
  [[gnu::always_inline]] void step(Limb q, Limb twice) { follower_.euclid_step(q, twice); }
  void meanwhile() {}

 private:
  Finder(TwoLimbs a, TwoLimbs b, HeadLimits limits, Follower follower)
      : x_(a), y_(b), follower_(follower), least_(limits.least), divisions_(limits.divisions) {
    order();
  }

  // These two leave the heads to their callers.
  [[gnu::always_inline]] void swap_if(Limb mask) {
    const SignedLimb first = (m_.xx ^ m_.yx) & static_cast<SignedLimb>(mask);
    const SignedLimb second = (m_.xy ^ m_.yy) & static_cast<SignedLimb>(mask);
    m_ = {m_.xx ^ first, m_.xy ^ second, m_.yx ^ first, m_.yy ^ second};
    follower_.swap_if(mask);
  }
  [[gnu::always_inline]] void subtract(Limb q) {
    m_.xx -= static_cast<SignedLimb>(q) * m_.yx;
    m_.xy -= static_cast<SignedLimb>(q) * m_.yy;
    follower_.subtract(q);
  }

  // Makes x the one with the larger high limb. If those are equal, the rule stops anyway.
  [[gnu::always_inline]] void order() {
    const TwoLimbs x = x_;
    const TwoLimbs y = y_;
    x_ = {select_below(x.high, y.high, y.high, x.high), select_below(x.high, y.high, y.low, x.low)};
    y_ = {select_below(x.high, y.high, x.high, y.high), x.low ^ y.low ^ x_.low};
    swap_if(mask_if(x.high < y.high));
  }

  // If so, least_ is at most B / 2.
  [[gnu::always_inline]] bool can_move() const {
    return x_.high != y_.high && y_.high >= least_ && (x_ - y_).high >= least_;
  }

  [[gnu::always_inline]] Matrix1 inverse() {
    swap_if(mask_if(m_.exchanges()));
    const auto limb = [](SignedLimb entry) { return static_cast<Limb>(entry); };
    return {{{limb(m_.yy), limb(-m_.xy)}, {limb(-m_.yx), limb(m_.xx)}}};
  }

  // This part and the next return whether to go on.
  //
  // The entries stay below a quarter of the margin, so the low limbs move a remainder by less than
  // that. The steps are therefore Euclid's own, and clear of the rule's special cases. Only the
  // final order may be wrong.
  [[gnu::always_inline]] bool run_on_high_limbs(TwoLimbs a, TwoLimbs b, bool may_stop) {
    constexpr Limb kMargin = 2 * kHalfBase;
    constexpr int kFewDivisions = 3;  // So few do not repay the other two parts.
    const Limb least = least_ + kMargin;
    if (y_.high >= least && x_.high - y_.high >= least) [[likely]] {
      const auto packed = [](SignedLimb u, SignedLimb v) {
        return static_cast<Limb>(u) + static_cast<Limb>(v) * kHalfBase;
      };
      Run run = {{x_.high, y_.high}, {packed(m_.xx, m_.xy), packed(m_.yx, m_.yy)}};
      const Limb left_over = euclid_run<kHardware>(run, least, divisions_, *this);
      m_ = run.matrix();
      const bool ended_early = run.words.y >> (kLimbBits * 3 / 4) != 0;
      if (divisions_ <= kFewDivisions || least_ > kMargin || (may_stop && ended_early)) {
        subtract(left_over);
        return false;
      }
      if (run.words.x != x_.high) [[likely]] {
        x_ = combination(m_.xx, a, m_.xy, b);
        y_ = combination(m_.yx, a, m_.yy, b);
        order();
        return true;
      }
    }
    x_ = x_ - y_;
    subtract(1);
    order();
    return true;
  }

  // Follows the rule to the letter.
  [[gnu::always_inline]] bool steps_on_both_limbs() {
    while (x_.high != y_.high) {
      if (x_.high < kHalfBase) return true;
      // The quotient of the high limbs is never too small. If it leaves enough of a remainder, then
      // it is exact and no special case applies.
      auto [q, rest] = divide_words<kHardware>(x_.high, y_.high);
      const TwoLimbs owed = TwoLimbs::product(q, y_.low);
      TwoLimbs r = TwoLimbs{rest, x_.low} - owed;
      if (rest <= owed.high + least_) [[unlikely]] {
        if ((x_ - y_).high == y_.high) {
          subtract(1);
          break;
        }
        const DoubleLimb kept = join(least_, 0);
        const Division<DoubleLimb> exact = divide_heads<kHardware>(x_.joined() - kept, y_.joined());
        q = exact.quotient;
        r = TwoLimbs::of(exact.remainder + kept);
        if (r.joined() >= y_.joined()) {
          subtract(q);
          break;
        }
      }
      x_ = y_;
      y_ = r;
      const auto multiple = static_cast<SignedLimb>(q);
      m_ = {m_.yx, m_.yy, m_.xx - multiple * m_.yx, m_.xy - multiple * m_.yy};
      step(q, 0);
    }
    return false;
  }

  [[gnu::always_inline]] void last_run() {
    Run run = {
        {funnel_left(x_.high, x_.low, kHalfLimbBits), funnel_left(y_.high, y_.low, kHalfLimbBits)}};
    const Limb left_over = euclid_run<kHardware>(run, least_ << kHalfLimbBits, divisions_, *this);
    m_ = run.matrix().after(m_);
    subtract(left_over);
  }

  TwoLimbs x_, y_;
  SignedMatrix m_ = {1, 0, 0, 1};
  Follower follower_;
  Limb least_;
  int divisions_;  // Those that are left.
};

template <class Follower>
int find(const Parameters& parameters, TwoLimbs a, TwoLimbs b, HeadLimits limits, Matrix1& m,
         Follower& follower) {
  return parameters.hardware_division != 0
             ? Finder<true, Follower>::find(a, b, limits, m, follower)
             : Finder<false, Follower>::find(a, b, limits, m, follower);
}

}  // namespace

int lehmer_matrix(const Parameters& parameters, TwoLimbs a, TwoLimbs b, HeadLimits limits,
                  Matrix1& m, JacobiState* jacobi) {
  NoFollower none;
  return jacobi != nullptr ? find(parameters, a, b, limits, m, *jacobi)
                           : find(parameters, a, b, limits, m, none);
}

int lehmer_matrix(const Parameters& parameters, TwoLimbs a, TwoLimbs b, HeadLimits limits,
                  Matrix1& m, StepList& steps) {
  return find(parameters, a, b, limits, m, steps);
}

}  // namespace mpngcd
