// Lehmer's algorithm on double limbs, and the division that takes over when it cannot move.
#include "arith/divide.h"
#include "gcd/digit_copy.h"
#include "gcd/hgcd2.h"
#include "gcd/reduce.h"
#include "kernels/float_mode.h"
#include "kernels/high_words.h"
#include "support/diagnostics.h"

namespace mpngcd {
namespace {

int spare_bits(const Pair& x) { return leading_zeros(x.a[x.n - 1] | x.b[x.n - 1]); }

// One step on the top two limbs' worth of bits. The rest is as for lehmer_matrix.
int step_on_heads(const Tier& tier, Pair& operands, Limb floor, int most, Record& record) {
  const Size n = operands.n;
  const int shift = spare_bits(operands);
  const auto head = [n, shift](const Limb* x) {
    const Limb second = n > 1 ? x[n - 2] : 0;
    return TwoLimbs{funnel_left(x[n - 1], second, shift),
                    funnel_left(second, n > 2 ? x[n - 3] : 0, shift)};
  };
  const TwoLimbs a = head(operands.a);
  const TwoLimbs b = head(operands.b);
  if (a.high == b.high || std::min(a.high, b.high) < floor) return 0;
  // Where the sweep is most of the cost, the rule's last bit or two are worth their price.
  constexpr Size kLongSweep = 48;
  Matrix1 m;
  const int divisions = n >= kLongSweep && floor == 2
                            ? hgcd2(tier.parameters, a, b, m, record.jacobi)
                            : lehmer_matrix(tier.parameters, a, b, floor, most, m, record.jacobi);
  if (divisions == 0) return 0;
  MPNGCD_ASSERT(determinant(m) == 1);
  tier.kernels.sweeps.inverse(&m, operands.a, operands.b, operands.a, operands.b, n);
  record.add_matrix(tier.kernels.sweeps, m);
  operands.trim();
  return divisions;
}

int full_step(const Tier& tier, Pair& operands, Size floor, Record& record) {
  MPNGCD_ASSERT(operands.n > floor);
  const Limb least_head = operands.n - 1 > floor ? 1 : Limb{1} << spare_bits(operands);
  return step_on_heads(tier, operands, least_head + 1, kAllDivisions, record);
}

// Whether the top limb's worth of bits agree, as they do before a long quotient. n >= 2.
bool nearly_equal(const Pair& x) {
  const HighWords high = high_words(x, top_bits(x));
  return high.a == high.b;
}

// For a few steps on long operands, without a floor: IFMA's digits are quicker to reach than
// doubles. Returns the count of divisions.
Size digit_steps([[maybe_unused]] Workspace& workspace, [[maybe_unused]] Pair& operands,
                 [[maybe_unused]] Size size, [[maybe_unused]] Record& record) {
  Size divisions = 0;
#if __SIZEOF_LONG__ == 8
  // So many divisions seldom reach the floor, which keeps the columns within a digit's base.
  constexpr int kDivisions = 20;
  constexpr int kSpare = kLimbBits - kDigitBits;
  constexpr Limb kFloor = (Limb{2} << kSpare) + 1;
  const Sweeps& sweeps = workspace.kernels().digits->sweeps;
  DigitCopy digits(workspace, operands, record);
  for (Pair& pair = digits.operands(); pair.n > std::max<Size>(digits_for(size), 3); pair.trim()) {
    const int shift = spare_bits(pair);
    const auto head = [n = pair.n, shift](const Limb* x) {
      const Limb second = x[n - 2] << kSpare | x[n - 3] >> (kDigitBits - kSpare);
      const Limb third = x[n - 3] << 2 * kSpare | x[n - 4] >> (kDigitBits - 2 * kSpare);
      return TwoLimbs{funnel_left(x[n - 1], second, shift), funnel_left(second, third, shift)};
    };
    Matrix1 m;
    const int made = lehmer_matrix(workspace.parameters(), head(pair.a), head(pair.b), kFloor,
                                   kDivisions, m, record.jacobi);
    if (made == 0) break;
    divisions += made;
    sweeps.inverse(&m, pair.a, pair.b, pair.a, pair.b, pair.n);
    digits.record().add_matrix(sweeps, m);
  }
  digits.write_back();
#endif
  return divisions;
}

// The tier's own kernel for many steps. Returns its count of divisions.
Size vector_steps(Workspace& workspace, Pair& operands, Goal goal, Record& record) {
  Size row_size = 0;
  for (const Pair& row : record.rows) row_size = std::max(row_size, row.n);
  const Size longest_row = std::min(record.capacity, row_size + operands.n - goal.floor + 1);
  const Size row_count = std::ssize(record.rows);
  const Scratch scratch(
      workspace, double_digits_room(operands.n) + row_count * double_digits_room(longest_row));
  LehmerTask task = {
      .operands = &operands,
      .size = goal.size,
      .floor = goal.floor,
      .rows = record.rows.data(),
      .row_count = row_count,
      .longest_row = longest_row,
      .automaton = record.jacobi != nullptr ? record.jacobi->automaton() : StepAutomaton{},
      .divides = workspace.parameters().hardware_division != 0,
      .scratch = scratch.limbs(),
      .divisions = 0,
  };
  workspace.kernels().lehmer(task);
  if (record.jacobi != nullptr) record.jacobi->resume(task.automaton);
  return task.divisions;
}

}  // namespace

Size lehmer_steps(Workspace& workspace, Pair& operands, Goal goal, Record& record) {
  const Tier& tier = workspace.tier();
  Size divisions = 0;
  const Parameters& parameters = tier.parameters;
  const bool has_digits = tier.kernels.digits != nullptr && goal.floor == 0;
  // Converting the operands costs a sweep or two, and the converted steps stop at any large
  // quotient. So plain steps first show that much work remains, and more of them each time that the
  // others stop early.
  Size patience = has_digits && (operands.n - goal.size) / 2 < parameters.vector_lehmer ? 1 : 2;
  for (Size waited = 0; operands.n > goal.size;) {
    const Size before = operands.n;
    const Size left = before - goal.size;
    const bool on_digits = has_digits && before / 2 >= parameters.digit_sweep && left > 1 &&
                           left / 2 < parameters.vector_lehmer;
    const bool on_doubles = tier.kernels.lehmer != nullptr && left >= parameters.vector_lehmer &&
                            waited >= patience && mode_suits_doubles();
    if (waited >= patience && (on_digits || on_doubles) && !nearly_equal(operands)) {
      divisions += on_digits ? digit_steps(workspace, operands, goal.size, record)
                             : vector_steps(workspace, operands, goal, record);
      constexpr Size kLimbsToRepay = 4;
      patience = before - operands.n >= kLimbsToRepay ? 1 : 2 * patience;
      waited = 0;
    } else {
      const int made = full_step(tier, operands, goal.floor, record);
      if (made == 0) break;
      divisions += made;
      ++waited;
    }
  }
  return divisions;
}

Size lehmer_step(Workspace& workspace, Pair& operands, int divisions, Record& record) {
  return step_on_heads(workspace.tier(), operands, 2, divisions, record);
}

bool lehmer_step_above(Workspace& workspace, Pair& operands, Number bound, Record& record) {
  const Size n = operands.n;
  const int shift = spare_bits(operands);
  const auto limb = [&](Size i) { return i >= 0 && i < bound.n ? bound.limbs[i] : 0; };
  const Limb floor = std::min(funnel_left(limb(n - 1), limb(n - 2), shift), kLimbMax - 2) + 2;
  return step_on_heads(workspace.tier(), operands, floor, kAllDivisions, record) > 0;
}

bool subtraction_step(Workspace& workspace, Pair& operands, Record& record) {
  const Size n = size_below_agreement(operands.a, operands.b, operands.n);
  const bool from_a = !is_less(operands.a, operands.b, n);
  Limb* x = from_a ? operands.a : operands.b;
  if (n > 0) workspace.kernels().sub_n(x, x, from_a ? operands.b : operands.a, n);
  if (n < operands.n) {
    // The top limb is read next, and a load cannot follow memset's wide stores quickly.
    clear(x + n, operands.n - 1 - n);
    x[operands.n - 1] = 0;
  } else {
    operands.trim();
  }
  constexpr Limb kOne = 1;
  record.add_quotient(workspace, from_a, {&kOne, 1});
  return n > 0;
}

bool division_step(Workspace& workspace, Pair& operands, Size floor, Record& record) {
  const Size n = operands.n;
  if (floor == 0 && operands.a[n - 1] == operands.b[n - 1]) {
    subtraction_step(workspace, operands, record);
    return true;
  }
  const bool from_a = !is_less(operands.a, operands.b, n);
  Limb* x = from_a ? operands.a : operands.b;
  const Limb* divisor = from_a ? operands.b : operands.a;
  const Number y = {divisor, size_below_zeros(divisor, n)};
  if (y.n <= floor) return false;

  // The floor is set aside while x is divided.
  const Limb set_aside = Limb{floor > 0};
  decrement(x + floor, n - floor, set_aside);
  const bool fits = floor == 0 || !is_less(x, y.limbs, n);
  if (fits && !record.needs_quotient(y.limbs[0])) {
    const Limb before = x[0];
    remainder(workspace, x, n, y);
    // An odd y is its own inverse modulo 4, which gives the quotient's low bits.
    record.add_to_jacobi(from_a, (before - x[0]) * y.limbs[0]);
  } else if (fits) {
    const Scratch quotient(workspace, n - y.n + 1);
    divide(workspace, quotient.limbs(), x, n, y);
    record.add_quotient(workspace, from_a, normalized(quotient.limbs(), n - y.n + 1));
  }
  if (y.n < n && fits) {
    x[y.n] = 0;
    operands.n = y.n + 1;
  }
  increment(x + floor, operands.n - floor, set_aside);
  operands.trim();
  return fits;
}

}  // namespace mpngcd
