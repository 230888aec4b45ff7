// The loop of binary rounds on limbs, for tiers that supply one round or none.
#pragma once

#include <algorithm>

#include "kernels/high_words.h"
#include "support/diagnostics.h"

namespace mpngcd::generic {

template <BinaryRoundKernel* kRound, bool kJacobi>
Obstacle binary_rounds(BinaryRounds* task) {
  constexpr Limb kBits = kLimbBits;
  constexpr Limb kMostError = kLimbBits;
  auto& [a, b, n] = task->operands;
  Limb top = task->top;
  BinaryRound round;
  round.sign_flips = task->sign_flips;
  round.swapped = 0;
  task->offset = 0;
  task->twos = 0;
  const auto tail = [task](const Limb* x) {
    const auto offset = static_cast<int>(task->offset);
    return TwoLimbs{funnel_right(x[2], x[1], offset), funnel_right(x[1], x[0], offset)};
  };

  for (;;) {
    a[n] = b[n] = 0;  // The tails of short operands reach this far.
    const TwoLimbs a_tail = tail(a);
    const TwoLimbs b_tail = tail(b);
    if constexpr (kJacobi) {
      // A swap costs a sign if both are 3 mod 4.
      task->sign_flips = round.sign_flips ^= (a_tail.low & b_tail.low) >> 1 & round.swapped;
    }
    if (n <= task->size + Size{top <= task->offset}) return Obstacle::kNone;

    const HighWords high = high_words(task->operands, top);
    if (high.differ_in_size()) return Obstacle::kSizesDiffer;
    round.a_next = a_tail.high;
    round.b_next = b_tail.high;
    kRound(&round, a_tail.low, b_tail.low, high.a, high.b);
    if (round.shift == 0) return Obstacle::kOperandsAgree;

    MPNGCD_ASSERT(determinant(round.matrix) ==
                  (round.shift < kLimbBits ? Limb{1} << round.shift : 0));
    const auto dropped = static_cast<Size>((task->offset + round.shift) / kBits);
    task->offset = (task->offset + round.shift) % kBits;
    task->sweeps->inverse_wide(&round.matrix, a - dropped, b - dropped, a, b, n);
    if constexpr (!kJacobi) {
      task->twos += static_cast<BitCount>(round.shift);
      if (task->row != nullptr) task->sweeps->extend(*task->row, round.matrix);
    }

    // The round knows the new size, so the next one need not search the sweep's results for it.
    // They are the new operands times 2^shift, and at most a limb longer than the old ones.
    const int shrink = std::max(leading_zeros(round.high_bits / 2 + kMostError) - 1, 0);
    const SignedLimb growth =
        std::min<SignedLimb>(static_cast<SignedLimb>(round.shift) - shrink, kBits);
    const Limb raised = top - 1 + kBits + static_cast<Limb>(growth);
    n += static_cast<Size>(raised / kBits) - 1 - dropped;
    top = raised % kBits + 1;
  }
}

template <BinaryRoundKernel* kPlain, BinaryRoundKernel* kJacobi>
inline constexpr BinaryRoundsKernels kRoundsOf = {binary_rounds<kPlain, false>,
                                                  binary_rounds<kJacobi, true>};

}  // namespace mpngcd::generic
