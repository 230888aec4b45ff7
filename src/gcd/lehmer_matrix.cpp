// Runs of Euclid's steps on the high limbs alone, with the double limbs brought up to date and
// shifted up between them. A run keeps its words above half a limb. So its entries are below that,
// and the low limbs move a result by less.
//
// A mispredicted exit costs more than two divisions. So only the last run goes on to its floor, and
// the others are counted.
#include <algorithm>

#include "gcd/euclid_steps.h"
#include "gcd/hgcd2.h"

namespace mpngcd {
namespace {

template <class Divider, class Jacobi>
class Runs {
 public:
  [[gnu::noinline]] static int find(TwoLimbs a, TwoLimbs b, Limb floor, int most, Matrix1& m,
                                    Jacobi& jacobi) {
    // So many divisions seldom use up a word. Two of the shorter runs leave one word's worth.
    constexpr int kLongRun = kLimbBits / 6;
    constexpr int kShortRun = kLimbBits / 9;
    const bool to_floor = most > 2 * kLongRun + kShortRun / 2;
    const int length = to_floor
                           ? kShortRun
                           : std::min(most > kLongRun + kShortRun / 2 ? most / 2 : most, kLongRun);
    Runs runs(a, b, floor, jacobi);
    if (!runs.run(length)) return 0;
    m = runs.last_;
    if (runs.divisions_ + kShortRun / 2 < most && runs.next_run(length, m) && to_floor) {
      runs.next_run(kAllDivisions, m);
    }
    jacobi = runs.jacobi_;
    return runs.divisions_ + 1;
  }

 private:
  Runs(TwoLimbs a, TwoLimbs b, Limb floor, Jacobi jacobi)
      : a_(a), b_(b), floor_(floor), jacobi_(jacobi) {}

  // Returns whether there was any step.
  [[gnu::always_inline]] bool run(int most) {
    const Limb x = select_below(a_.high, b_.high, b_.high, a_.high);
    const Limb y = select_below(a_.high, b_.high, a_.high, b_.high);
    const Limb floor = floor_ + kHalfBase;
    if (floor < floor_ || y < floor || x - y < floor) return false;

    Steps<Jacobi, 1> steps(jacobi_);
    steps.swap_if(mask_if(a_.high < b_.high));
    int left = most;
    const LastDivision last = single_steps<Divider>(steps, x, y, floor, left);
    steps.subtract(last.quotient_above(floor));
    steps.finish(last_, jacobi_);
    divisions_ += most - left;
    blocked_ = last.remainder < floor;
    high_bound_ = last.divisor + select_below(last.remainder, floor, last.remainder, 0) + kHalfBase;
    return true;
  }

  // The shift comes from the words, and so need not wait for the products.
  [[gnu::always_inline]] bool next_run(int most, Matrix1& m) {
    const int shift = leading_zeros(high_bound_);
    if (blocked_ && shift < kHalfLimbBits / 2) return false;
    const auto shifted = [shift](TwoLimbs x) {
      return TwoLimbs{funnel_left(x.high, x.low, shift), x.low << shift};
    };
    const TwoLimbs a = shifted(a_);
    const TwoLimbs b = shifted(b_);
    const auto& v = last_.u;
    a_ = a.times(v[1][1]) - b.times(v[0][1]);
    b_ = b.times(v[0][0]) - a.times(v[1][0]);
    floor_ <<= shift;
    if (!run(most)) return false;
    for (auto& row : m.u) {
      const Limb first = row[0] * v[0][0] + row[1] * v[1][0];
      row[1] = row[0] * v[0][1] + row[1] * v[1][1];
      row[0] = first;
    }
    return true;
  }

  TwoLimbs a_, b_;  // As they were before the last run.
  Limb floor_;      // For their high limbs.
  Jacobi jacobi_;
  Matrix1 last_ = {};
  Limb high_bound_ = 0;   // The last run leaves no high limb above this.
  bool blocked_ = false;  // It ended on a remainder that was too small.
  int divisions_ = 0;
};

}  // namespace

int lehmer_matrix(const Parameters& parameters, TwoLimbs a, TwoLimbs b, Limb floor, int divisions,
                  Matrix1& m, JacobiState* jacobi) {
  const int made = with_divider(
      parameters, jacobi, [&]<class Divider, class Jacobi>(Divider /*divider*/, Jacobi& state) {
        return Runs<Divider, Jacobi>::find(a, b, floor, divisions, m, state);
      });
  // Single words cannot see past a quotient of half a limb.
  return made == 0 && floor == 2 ? hgcd2(parameters, a, b, m, jacobi) : made;
}

}  // namespace mpngcd
