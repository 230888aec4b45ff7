#include "kernels/generic/binary_step.h"
#include "kernels/generic/generic.h"

namespace mpngcd::generic {
namespace {

// A step shrinks the operands by 1.4 bits on average, so most runs end on these counts and not on
// their least word. A counted exit is predicted; the other kind costs as much as eight steps.
constexpr int kFirstSteps = kLimbBits / 4;
constexpr int kSecondSteps = kLimbBits / 4 + 2;

struct Words {
  Limb a_low, b_low, a_high, b_high;
  Limb sign_flips;
};

// (a; b) = m (a'; b'), with a determinant of +-2^shift.
struct Run {
  Matrix1 m;
  int shift;
  Limb negative;  // A mask.

  // The low word of (u x - v y) / determinant.
  Limb low_word(TwoLimbs x, Limb u, TwoLimbs y, Limb v) const {
    const TwoLimbs difference = x.times(u) - y.times(v);
    return (funnel_right(difference.high, difference.low, shift) ^ negative) - negative;
  }
};

// The high words stay above their start over 2^kRunBits, and each z divides their product by 2^z.
// So the entries fit half a limb, and the z sum to less than 2 kRunBits, which leaves the low words
// the three exact bits that the Jacobi symbol needs.
Run run_steps(Words& w, Limb least, int steps) {
  Limb first = 1;
  Limb second = Limb{1} << kHalfLimbBits;
  for (; steps > 0 && w.a_low != w.b_low; --steps) {
    const int zeros = trailing_zeros(w.a_low - w.b_low);
    const Limb swapped = mask_if(w.a_high < w.b_high);
    const auto distance = [&](Limb a, Limb b) { return (((a - b) ^ swapped) - swapped) >> zeros; };
    const auto pick = [&](Limb if_swapped, Limb otherwise) {
      return otherwise ^ ((otherwise ^ if_swapped) & swapped);
    };
    if (distance(w.a_high, w.b_high) < least) break;
    w = {distance(w.a_low, w.b_low), pick(w.a_low, w.b_low), distance(w.a_high, w.b_high),
         pick(w.a_high, w.b_high), w.sign_flips ^ jacobi_flip(w.a_low, w.b_low, swapped, zeros)};
    const Limb of_larger = pick(second, first);
    second += first;
    first = of_larger << zeros;
  }
  constexpr Limb kHalf = kLimbMax >> kHalfLimbBits;
  const Matrix1 m = {
      {{first & kHalf, second & kHalf}, {first >> kHalfLimbBits, second >> kHalfLimbBits}}};
  return {m, trailing_zeros(determinant(m)), mask_if(static_cast<SignedLimb>(determinant(m)) < 0)};
}

// Returns the sign flips.
Limb two_runs(BinaryRound& round, Words w) {
  const TwoLimbs a = {round.a_next, w.a_low};
  const TwoLimbs b = {round.b_next, w.b_low};
  const Run first = run_steps(w, Limb{1} << (kLimbBits - kRunBits), kFirstSteps);
  const auto& u = first.m.u;
  w.a_low = first.low_word(a, u[1][1], b, u[0][1]);
  w.b_low = first.low_word(b, u[0][0], a, u[1][0]);
  const Limb least = ((w.a_high | w.b_high) >> kRunBits | (kLeastHighWord - 1)) + 1;
  const Run second = run_steps(w, least, kSecondSteps);

  const auto& v = second.m.u;
  round.shift = static_cast<Limb>(first.shift) + static_cast<Limb>(second.shift);
  round.high_bits = w.a_high | w.b_high;
  round.swapped = (first.negative ^ second.negative) & 1;
  for (Limb row = 0; row < 2; ++row) {
    for (Limb column = 0; column < 2; ++column) {
      round.matrix.u[row][column ^ round.swapped] =
          u[row][0] * v[0][column] + u[row][1] * v[1][column];
    }
  }
  return w.sign_flips & 1;
}

}  // namespace

Limb gcd_11(Limb a, Limb b) {
  while (a != b) binary_step(a, b);
  return a;
}

void binary_round(BinaryRound* round, Limb a_low, Limb b_low, Limb a_high, Limb b_high) {
  two_runs(*round, {a_low, b_low, a_high, b_high, 0});
}

void binary_round_jacobi(BinaryRound* round, Limb a_low, Limb b_low, Limb a_high, Limb b_high) {
  round->sign_flips ^= two_runs(*round, {a_low, b_low, a_high, b_high, 0});
}

}  // namespace mpngcd::generic
