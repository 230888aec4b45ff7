#include "engine/lehmer_steps.h"

#include "engine/digit_copy.h"
#include "engine/lehmer_step.h"
#include "kernels/float_mode.h"

namespace mpngcd {
namespace {

enum class Format { kLimbs, kDigits, kDoubles };

// Sweeps are quickest on doubles, but IFMA's digits are quicker to reach, and so suit a few steps.
bool repays_digits(const Tier& tier, Size n, Goal goal) {
  return tier.kernels.digits != nullptr && !goal.floor.exists() &&
         n / 2 >= tier.parameters.digit_sweep && n - goal.size > 1 &&
         (n - goal.size) / 2 < tier.parameters.vector_lehmer;
}

Format best_format(const Tier& tier, Size n, Goal goal, const Record& record) {
  if (record.is_abandoned()) return Format::kLimbs;  // Which takes no step then.
  if (record.quotients == nullptr && repays_digits(tier, n, goal)) return Format::kDigits;
  const bool repays_doubles =
      tier.kernels.lehmer != nullptr && n - goal.size >= tier.parameters.vector_lehmer;
  return repays_doubles && mode_suits_doubles() ? Format::kDoubles : Format::kLimbs;
}

// Each of these two returns its count of divisions.

Size steps_on_digits([[maybe_unused]] Workspace& workspace, [[maybe_unused]] Pair& operands,
                     [[maybe_unused]] Goal goal, [[maybe_unused]] Record& record) {
  Size divisions = 0;
#if __SIZEOF_LONG__ == 8
  DigitCopy digits(workspace, operands, record);
  while (digits.operands().n > std::max<Size>(digits_for(goal.size), 3)) {
    const int made = lehmer_step(workspace, digits, record.jacobi);
    if (made == 0) break;
    divisions += made;
  }
  digits.write_back();
#endif
  return divisions;
}

Size steps_on_doubles(Workspace& workspace, Pair& operands, Goal goal, Record& record) {
  Size row_size = 0;
  for (const Pair& row : record.rows) row_size = std::max(row_size, row.n);
  const Size longest_row = std::min(record.capacity, row_size + operands.n - goal.floor.limbs + 1);
  const Size row_count = std::ssize(record.rows);
  const Scratch scratch(
      workspace, double_digits_room(operands.n) + row_count * double_digits_room(longest_row));
  // A limb gives 37 quotients on average, so converting takes a small share of the time.
  const Size list_room =
      record.quotients != nullptr ? std::min<Size>(8 * operands.n, 2048) + 2 * kRoundQuotients : 0;
  const Scratch list(workspace, list_room);
  LehmerTask task = {
      .operands = &operands,
      .size = goal.size,
      .floor = goal.floor,
      .rows = record.rows.data(),
      .row_count = row_count,
      .longest_row = longest_row,
      .automaton = record.jacobi != nullptr ? record.jacobi->automaton() : StepAutomaton{},
      .divides = workspace.parameters().hardware_division != 0,
      .scratch = scratch.as<double>(),
      .divisions = 0,
      .listed = list_room > 0 ? list.limbs() : nullptr,
      .list_end = list.limbs() + list_room,
  };
  workspace.kernels().lehmer(task);
  if (record.jacobi != nullptr) record.jacobi->resume(task.automaton);
  if (list_room > 0 && normalized_size(list.limbs(), task.listed - list.limbs()) > 0)
    record.quotients->add(list.limbs(), task.listed);
  return task.divisions;
}

// As they are before a long quotient.
bool heads_agree(const Pair& x) {
  return beside_heads({x.a, x.n}, x) == beside_heads({x.b, x.n}, x);
}

}  // namespace

// Converting the operands costs a sweep or two, and the converted steps stop at any long quotient.
// So steps on limbs first show that much work remains, and twice as many each time that it did not.
Size lehmer_steps(Workspace& workspace, Pair& operands, Goal goal, Record& record) {
  constexpr Size kLimbsToRepay = 4;
  Size divisions = 0;
  Size patience = repays_digits(workspace.tier(), operands.n, goal) ? 1 : 2;
  for (Size waited = 0; operands.n > goal.size;) {
    const Size before = operands.n;
    const Format format =
        waited < patience ? Format::kLimbs : best_format(workspace.tier(), before, goal, record);
    if (format == Format::kLimbs || heads_agree(operands)) {
      const int made = lehmer_step(workspace, operands, limits_above(goal.floor, operands), record);
      if (made == 0) break;
      divisions += made;
      ++waited;
    } else {
      const auto steps = format == Format::kDigits ? steps_on_digits : steps_on_doubles;
      divisions += steps(workspace, operands, goal, record);
      patience = before - operands.n >= kLimbsToRepay ? 1 : 2 * patience;
      waited = 0;
    }
  }
  return divisions;
}

}  // namespace mpngcd
