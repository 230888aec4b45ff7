// The binary algorithm on many limbs, a round of steps to each sweep. The idea is from Pornin,
// "Optimized Binary GCD for Modular Inversion" (2020).
//
// A round counts zeros on the operands' low words, which are exact, and compares their high words,
// which are not. A high word starts a little below the truth, and each step adds at most 1 to
// that error. No step is taken that leaves a high word near that size, so every comparison is right
// and the operands stay positive.
#include "engine/binary_steps.h"

#include <algorithm>

#include "engine/digit_copy.h"
#include "engine/division_step.h"
#include "engine/lehmer_steps.h"
#include "kernels/high_words.h"
#include "support/diagnostics.h"

namespace mpngcd {
namespace {

struct Outcome {
  Obstacle obstacle;
  int offset;
};

// The operands are left untrimmed.
template <class Word>
[[gnu::always_inline]] inline Outcome run_rounds(const BinaryRoundsKernelsOn<Word>& kernels,
                                                 const SweepsOn<Word>& sweeps,
                                                 PairOf<Word>& operands,
                                                 std::span<PairOf<Word>> rows, Size size,
                                                 Record& record) {
  MPNGCD_ASSERT(rows.size() + (record.jacobi != nullptr) <= 1);
  BinaryRoundsOn<Word> task = {
      .operands = operands,
      .top = static_cast<Limb>(operands.top_bits()),
      .size = size,
      .row = rows.empty() ? nullptr : rows.data(),
      .sweeps = &sweeps,
      .sign_flips = record.jacobi != nullptr ? record.jacobi->negative_over_b() : 0,
      .offset = 0,
      .twos = 0};
  const Obstacle obstacle = (record.jacobi != nullptr ? kernels.jacobi : kernels.plain)(&task);
  const auto offset = static_cast<int>(task.offset);
  operands.n = task.operands.n;
  record.twos += task.twos;
  if (record.jacobi != nullptr) {
    const auto low = [offset](const Word* x) {
      return funnel_right(static_cast<Limb>(x[1]), static_cast<Limb>(x[0]), offset);
    };
    *record.jacobi = {low(operands.a), low(operands.b), false, task.sign_flips};
  }
  return {obstacle, offset};
}

// Each of these takes odd operands of more than `size` limbs, until they have no more or meet an
// obstacle.

Obstacle rounds_in_place(Workspace& workspace, Pair& operands, Size size, Record& record) {
  const Kernels& kernels = workspace.kernels();
  const Outcome outcome =
      run_rounds(kernels.binary_rounds, kernels.sweeps, operands, record.rows, size, record);
  operands.trim();
  return outcome.obstacle;
}

// For kernels that need room around the operands, which the caller's limbs do not have.
Obstacle rounds_on_copy(Workspace& workspace, Pair& operands, Size size, Record& record) {
  const Size room = kMostDropped + operands.n + 2;
  const Scratch scratch(workspace, 2 * room);
  Limb* memory = scratch.limbs() + kMostDropped;
  Pair padded = {memory, memory + room, operands.n};
  for (Size i = 0; i < padded.n; ++i) {
    padded.a[i] = operands.a[i];
    padded.b[i] = operands.b[i];
  }
  const Kernels& kernels = workspace.kernels();
  const Outcome outcome =
      run_rounds(kernels.binary_rounds, kernels.sweeps, padded, record.rows, size, record);

  operands.n = std::min(outcome.obstacle == Obstacle::kNone ? size : operands.n, padded.n);
  for (Size i = 0; i < operands.n; ++i) {
    operands.a[i] = funnel_right(padded.a[i + 1], padded.a[i], outcome.offset);
    operands.b[i] = funnel_right(padded.b[i + 1], padded.b[i], outcome.offset);
  }
  operands.trim();
  return outcome.obstacle;
}

#if __SIZEOF_LONG__ == 8
Obstacle rounds_on_digits(Workspace& workspace, Pair& operands, Size size, Record& record) {
  const DigitKernels& kernels = *workspace.kernels().digits;
  DigitCopy digits(workspace, operands, record);
  const Outcome outcome = run_rounds(kernels.binary_rounds, kernels.sweeps, digits.operands(),
                                     digits.rows(), size * kLimbBits / kDigitBits, record);
  digits.operands().trim();
  digits.write_back();
  return outcome.obstacle;
}
#endif

Obstacle rounds(Workspace& workspace, Pair& operands, Size size, Record& record) {
  // Structured operands meet an obstacle at once, time after time, and should not pay for a copy.
  if (high_words(operands, operands.top_bits()).differ_in_size()) return Obstacle::kSizesDiffer;
  if (operands.a[0] == operands.b[0]) return Obstacle::kOperandsAgree;

#if __SIZEOF_LONG__ == 8
  const Size last = std::max(size, kLeastRoundsSize);
  if (workspace.kernels().digits != nullptr && operands.n >= workspace.parameters().digit_sweep &&
      operands.n > last) {
    const Obstacle obstacle = rounds_on_digits(workspace, operands, last, record);
    if (obstacle != Obstacle::kNone || operands.n <= size) return obstacle;
  }
#endif
  return workspace.kernels().binary_rounds.in_place
             ? rounds_in_place(workspace, operands, size, record)
             : rounds_on_copy(workspace, operands, size, record);
}

// Returns false if an operand is zero.
bool make_odd(Pair& operands, Record& record) {
  if ((operands.a[0] & operands.b[0] & 1) != 0) return true;
  const bool from_a = operands.a[0] % 2 == 0;
  Limb* even = from_a ? operands.a : operands.b;
  const Size n = normalized_size(even, operands.n);
  if (n == 0) return false;
  const BitCount zeros = trailing_zeros(even);
  shift_right(even, n, zeros);
  operands.trim();
  record.add_zeros(operands, from_a, zeros);
  return true;
}

}  // namespace

void binary_steps(Workspace& workspace, Pair& operands, Size size, Record& record) {
  // An obstacle costs several sweeps, and may be passed for a single bit. If obstacles keep coming
  // before the rounds have repaid that, Lehmer's steps take over, for twice as long each time.
  constexpr Size kLimbsToRepay = 4;
  Size detour = 0;
  while (operands.n > size && make_odd(operands, record) && operands.n > size) {
    const Size before = operands.n;
    const Obstacle obstacle = rounds(workspace, operands, size, record);
    if (operands.n <= size) return;
    if (obstacle == Obstacle::kOperandsAgree) {
      subtraction_step(workspace, operands, record);
    } else {
      division_step(workspace, operands, kNoFloor, record);
    }
    detour = before - operands.n >= kLimbsToRepay ? 0 : std::min(2 * detour + 1, operands.n);
    if (detour > 1) {
      lehmer_steps(workspace, operands, {std::max(size, operands.n - detour / 2)}, record);
    }
  }
}

}  // namespace mpngcd
