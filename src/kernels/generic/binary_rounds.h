// The loop of binary rounds on limbs, for tiers that supply one round or none.
//
// The sweeps do not shift. They drop whole limbs of the zeros that the steps have made at the
// operands' low end, and any others stay there as an offset.
#pragma once

#include <algorithm>

#include "kernels/high_words.h"
#include "support/diagnostics.h"

namespace mpngcd::generic {

// Whether the round's high words agree with what its matrix makes of those that it was given. The
// larger is at least half of high_bits. The bits beneath the words are worth less than 1.
inline bool is_within_error(const BinaryRound& round, HighWords before) {
  const auto& u = round.matrix.u;
  const DoubleLimb a = wide_product(u[1][1], before.a) - wide_product(u[0][1], before.b);
  const DoubleLimb b = wide_product(u[0][0], before.b) - wide_product(u[1][0], before.a);
  const DoubleLimb larger = std::max(a, b) >> round.shift;
  return std::min(a, b) >> round.shift > 0 &&
         larger + 1 < DoubleLimb{round.high_bits} + kHighWordError &&
         larger + kHighWordError > round.high_bits / 2;
}

template <BinaryRoundKernel* kRound, bool kJacobi>
Obstacle binary_rounds(BinaryRoundsOn<Limb>* task) {
  constexpr Limb kBits = kLimbBits;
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
    MPNGCD_ASSERT((a[n - 1] | b[n - 1]) >> (top - 1) <= 1);
    a[n] = b[n] = 0;  // The tails of short operands reach this far.
    const TwoLimbs a_tail = tail(a);
    const TwoLimbs b_tail = tail(b);
    if constexpr (kJacobi) {
      // A swap costs a sign if both are 3 mod 4.
      task->sign_flips = round.sign_flips ^= (a_tail.low & b_tail.low) >> 1 & round.swapped;
    }
    if (n <= task->size + Size{top <= task->offset}) return Obstacle::kNone;

    const HighWords high = high_words(task->operands, static_cast<int>(top));
    if (high.differ_in_size()) return Obstacle::kSizesDiffer;
    round.a_next = a_tail.high;
    round.b_next = b_tail.high;
    kRound(&round, a_tail.low, b_tail.low, high.a, high.b);
    if (round.shift == 0) return Obstacle::kOperandsAgree;

    MPNGCD_ASSERT(determinant(round.matrix) ==
                  (round.shift < kLimbBits ? Limb{1} << round.shift : 0));
    MPNGCD_ASSERT(suits_sweeps<Limb>(round.matrix));
    MPNGCD_ASSERT(is_within_error(round, high));
    const auto dropped = static_cast<Size>((task->offset + round.shift) / kBits);
    task->offset = (task->offset + round.shift) % kBits;
    task->sweeps->inverse_wide(&round.matrix, a - dropped, b - dropped, a, b, n);
    if constexpr (!kJacobi) {
      task->twos += static_cast<BitCount>(round.shift);
      if (task->row != nullptr) task->sweeps->extend(*task->row, round.matrix);
    }

    // The round knows the new size, so the next one need not search the sweep's results for it.
    // They are the new operands times 2^shift, and at most a limb longer than the old ones.
    const int shrink = std::max(leading_zeros(round.high_bits / 2 + kHighWordError) - 1, 0);
    const SignedLimb growth =
        std::min<SignedLimb>(static_cast<SignedLimb>(round.shift) - shrink, kBits);
    const Limb raised = top - 1 + kBits + static_cast<Limb>(growth);
    n += static_cast<Size>(raised / kBits) - 1 - dropped;
    top = raised % kBits + 1;
  }
}

template <BinaryRoundKernel* kPlain, BinaryRoundKernel* kJacobi>
inline constexpr BinaryRoundsKernelsOn<Limb> kRoundsOf = {binary_rounds<kPlain, false>,
                                                          binary_rounds<kJacobi, true>};

}  // namespace mpngcd::generic
