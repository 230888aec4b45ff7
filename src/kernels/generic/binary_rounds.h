// The loop of binary rounds, for tiers that supply one round or none, and the model for the others.
#pragma once

#include <algorithm>

#include "kernels/radix.h"
#include "support/diagnostics.h"

namespace mpngcd::generic {

template <BinaryRoundKernel* kRound, bool kJacobi, class Radix>
Obstacle binary_rounds(BinaryRounds* task) {
  constexpr Limb kBits = Radix::kBits;
  constexpr Limb kMostError = (Limb{1} << (kLimbBits - kBits)) + kLimbBits - 1;
  auto& [a, b, n] = task->operands;
  Limb top = task->top;
  BinaryRound round;
  // The floor keeps the columns below a digit's base, and the high words well above their error.
  round.last_floor = Limb{1} << std::max<Limb>(kLimbBits + 1 - kBits, 7);
  round.sign_flips = task->sign_flips;
  round.swapped = 0;
  task->offset = 0;
  task->twos = 0;

  for (;;) {
    if constexpr (kBits == kLimbBits)
      a[n] = b[n] = 0;  // The tails of short operands reach this far.
    const TwoLimbs a_tail = Radix::tail(a, static_cast<int>(task->offset));
    const TwoLimbs b_tail = Radix::tail(b, static_cast<int>(task->offset));
    if constexpr (kJacobi) {
      // A swap costs a sign if both are 3 mod 4.
      task->sign_flips = round.sign_flips ^= (a_tail.low & b_tail.low) >> 1 & round.swapped;
    }
    if (n <= task->size + Size{top <= task->offset}) return Obstacle::kNone;

    const HighWords high = high_words<Radix>(task->operands, top);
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
    // They are the new operands times 2^shift, and at most a digit longer than the old ones.
    const int shrink = std::max(leading_zeros(round.high_bits / 2 + kMostError) - 1, 0);
    const SignedLimb growth =
        std::min<SignedLimb>(static_cast<SignedLimb>(round.shift) - shrink, kBits);
    const Limb raised = top - 1 + kBits + static_cast<Limb>(growth);
    n += static_cast<Size>(raised / kBits) - 1 - dropped;
    top = raised % kBits + 1;
  }
}

template <BinaryRoundKernel* kPlain, BinaryRoundKernel* kJacobi, class Radix = LimbRadix>
inline constexpr BinaryRoundsKernels kRoundsOf = {binary_rounds<kPlain, false, Radix>,
                                                  binary_rounds<kJacobi, true, Radix>};

}  // namespace mpngcd::generic
