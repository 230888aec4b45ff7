// The binary algorithm on many limbs, a round of steps to each sweep. The idea is from Pornin,
// "Optimized Binary GCD for Modular Inversion" (2020).
//
// A round counts zeros on the operands' low words, which are exact, and compares their high words,
// which are not. A high word starts a little below the truth, and each step adds at most 1 to
// that error. No step is taken that leaves a high word near that size, so every comparison is right
// and the operands stay positive.
//
// The sweeps do not shift. They drop whole digits of the zeros that the steps have made at the
// operands' low end, and any others stay there as an offset.
#include <algorithm>

#include "gcd/digit_copy.h"
#include "gcd/reduce.h"
#include "kernels/high_words.h"
#include "support/diagnostics.h"

namespace mpngcd {
namespace {

struct Outcome {
  Obstacle obstacle;
  Size n;
  int offset;
};

[[gnu::always_inline]] inline Outcome run_rounds(const BinaryRoundsKernels& rounds,
                                                 const Sweeps* sweeps, const Pair& operands,
                                                 Size size, Record& record) {
  MPNGCD_ASSERT(record.rows.size() + (record.jacobi != nullptr) <= 1);
  BinaryRounds task = {
      .operands = operands,
      .top = top_bits(operands),
      .size = size,
      .row = record.rows.empty() ? nullptr : record.rows.data(),
      .sweeps = sweeps,
      .sign_flips = record.jacobi != nullptr ? record.jacobi->negative_over_b() : 0,
      .offset = 0,
      .twos = 0};
  const Obstacle obstacle = (record.jacobi != nullptr ? rounds.jacobi : rounds.plain)(&task);
  const auto offset = static_cast<int>(task.offset);
  record.twos += task.twos;
  if (record.jacobi != nullptr) {
    const auto low = [offset](const Limb* x) { return funnel_right(x[1], x[0], offset); };
    *record.jacobi = {low(operands.a), low(operands.b), false, task.sign_flips};
  }
  return {obstacle, task.operands.n, offset};
}

Obstacle rounds_in_place(const BinaryRoundsKernels& rounds, Pair& operands, Size size,
                         Record& record) {
  const Outcome outcome = run_rounds(rounds, nullptr, operands, size, record);
  operands.n = outcome.n;
  operands.trim();
  return outcome.obstacle;
}

// For kernels that need room around the operands, which the caller's limbs do not have.
Obstacle rounds_on_copy(Workspace& workspace, Pair& operands, Size size, Record& record) {
  const Size room = kMostDropped + operands.n + 2;
  const Scratch scratch(workspace, 2 * room);
  Limb* memory = scratch.limbs() + kMostDropped;
  const Pair padded = {memory, memory + room, operands.n};
  for (Size i = 0; i < padded.n; ++i) {
    padded.a[i] = operands.a[i];
    padded.b[i] = operands.b[i];
  }
  const Kernels& kernels = workspace.kernels();
  const Outcome outcome = run_rounds(kernels.binary_rounds, &kernels.sweeps, padded, size, record);

  operands.n = std::min(outcome.obstacle == Obstacle::kNone ? size : operands.n, outcome.n);
  for (Size i = 0; i < operands.n; ++i) {
    operands.a[i] = funnel_right(padded.a[i + 1], padded.a[i], outcome.offset);
    operands.b[i] = funnel_right(padded.b[i + 1], padded.b[i], outcome.offset);
  }
  operands.trim();
  return outcome.obstacle;
}

#if __SIZEOF_LONG__ == 8
Obstacle rounds_on_digits(Workspace& workspace, Pair& operands, Size size, Record& record) {
  DigitCopy digits(workspace, operands, record);
  const Obstacle obstacle =
      rounds_in_place(workspace.kernels().digits->binary_rounds, digits.operands(),
                      size * kLimbBits / kDigitBits, digits.record());
  digits.write_back();
  return obstacle;
}
#endif

// Rounds on odd operands of more than `size` limbs, until they have no more or meet an obstacle.
Obstacle rounds(Workspace& workspace, Pair& operands, Size size, Record& record) {
  // Structured operands meet an obstacle at once, time after time, and should not pay for a copy.
  if (high_words(operands, top_bits(operands)).differ_in_size()) return Obstacle::kSizesDiffer;
  if (operands.a[0] == operands.b[0]) return Obstacle::kOperandsAgree;

#if __SIZEOF_LONG__ == 8
  const Size least = std::max(size, kLeastRoundsSize);
  if (operands.n >= workspace.parameters().digit_sweep && operands.n > least &&
      workspace.kernels().digits != nullptr) {
    const Obstacle obstacle = rounds_on_digits(workspace, operands, least, record);
    if (obstacle != Obstacle::kNone || operands.n <= size) return obstacle;
  }
#endif
  return workspace.kernels().binary_rounds.in_place
             ? rounds_in_place(workspace.kernels().binary_rounds, operands, size, record)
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

void reduce_binary(Workspace& workspace, Pair& operands, Size size, Record& record) {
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
      division_step(workspace, operands, 0, record);
    }
    detour = before - operands.n >= kLimbsToRepay ? 0 : std::min(2 * detour + 1, operands.n);
    if (detour > 1) {
      lehmer_steps(workspace, operands, {std::max(size, operands.n - detour / 2)}, record);
    }
  }
}

}  // namespace mpngcd
