// The binary algorithm on many limbs, a round of steps to each sweep. The idea is from Pornin,
// "Optimized Binary GCD for Modular Inversion" (2020).
//
// A round counts zeros on the operands' low words, which are exact, and compares their high words,
// which are not. A high word starts a little below the truth, and each step adds at most 1 to
// that error. No step is taken that leaves a high word near that size, so every comparison is right
// and the operands stay positive.
//
// The sweeps do not shift. The operands keep the zeros that the steps have made at their low end,
// less than a digit of them, as an offset.
#include "gcd/radix.h"
#include "gcd/reduce.h"
#include "support/diagnostics.h"

namespace mpngcd {
namespace {

// Why the rounds ended.
enum class Obstacle { kNone, kSizesDiffer, kOperandsAgree };

struct HighWords {
  Limb a, b;

  bool differ_in_size() const { return std::min(a, b) >> (kLimbBits - kRunBits + 2) == 0; }
};

// From the top two digits, of which the first has `top` >= 1 bits. They are too small by less than
// 2^(kLimbBits - Radix::kBits).
template <class Radix>
HighWords high_words(const Limb* a, const Limb* b, Size n, Limb top) {
  const auto word = [&](const Limb* x) {
    return funnel_left(x[n - 1], x[n - 2] << (kLimbBits - Radix::kBits),
                       static_cast<int>(kLimbBits - top));
  };
  return {word(a), word(b)};
}

Limb top_bits(const Pair& x) {
  return static_cast<Limb>(kLimbBits - leading_zeros(x.a[x.n - 1] | x.b[x.n - 1]));
}

// Operands that are odd numbers times 2^offset. Each array has kMostDropped digits of room below it
// and two above the size it started with.
struct OffsetPair : Pair {
  int offset = 0;
};

// Stops at `size` digits, not counting the offset, if nothing is in the way. It may leave the top
// digits zero.
template <class Radix, bool kJacobi>
[[gnu::always_inline]] inline Obstacle run_rounds(const Kernels& kernels, OffsetPair& operands,
                                                  Size size, Record& record) {
  constexpr Limb kBits = Radix::kBits;
  constexpr Limb kMostError = (Limb{1} << (kLimbBits - kBits)) + kLimbBits - 1;
  BinaryRoundKernel* kernel = kJacobi ? kernels.binary_round_jacobi : kernels.binary_round;
  const Sweeps& sweeps = Radix::sweeps(kernels);
  Limb* const a = operands.a;
  Limb* const b = operands.b;
  BinaryRound round;
  // The floor keeps the columns below a digit's base, and the high words well above their error.
  round.last_floor = Limb{1} << std::max<Limb>(kLimbBits + 1 - kBits, 7);
  round.sign_flips = kJacobi ? record.jacobi->negative_over_b() : 0;
  round.swapped = 0;

  // The operands are below 2^top in their top digits, and the larger is not much below.
  Size n = operands.n;
  Limb top = top_bits(operands);
  Limb offset = 0;
  Obstacle obstacle = Obstacle::kNone;
  for (;;) {
    if (n < 3) a[n] = b[n] = a[2] = b[2] = 0;  // The tails reach this far.
    const TwoLimbs a_tail = Radix::tail(a, static_cast<int>(offset));
    const TwoLimbs b_tail = Radix::tail(b, static_cast<int>(offset));
    if constexpr (kJacobi) {
      round.sign_flips ^= (a_tail.low & b_tail.low) >> 1 & round.swapped;
      *record.jacobi = {a_tail.low, b_tail.low, false, round.sign_flips};
    }
    if (n <= size + Size{top <= offset}) break;

    const HighWords high = high_words<Radix>(a, b, n, top);
    if (high.differ_in_size()) {
      obstacle = Obstacle::kSizesDiffer;
      break;
    }
    round.a_next = a_tail.high;
    round.b_next = b_tail.high;
    kernel(&round, a_tail.low, b_tail.low, high.a, high.b);
    if (round.shift == 0) {
      obstacle = Obstacle::kOperandsAgree;
      break;
    }

    MPNGCD_ASSERT(determinant(round.matrix) ==
                  (round.shift < kLimbBits ? Limb{1} << round.shift : 0));
    offset += round.shift;
    const auto dropped = static_cast<Size>(offset / kBits);
    offset %= kBits;
    sweeps.inverse_wide(&round.matrix, a - dropped, b - dropped, a, b, n);
    if constexpr (!kJacobi) {
      record.add_matrix(sweeps, round.matrix);
      record.twos += static_cast<BitCount>(round.shift);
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
  operands.n = n;
  operands.offset = static_cast<int>(offset);
  return obstacle;
}

template <class Radix>
[[gnu::always_inline]] inline Obstacle run_rounds(const Kernels& kernels, OffsetPair& operands,
                                                  Size size, Record& record) {
  return record.jacobi != nullptr ? run_rounds<Radix, true>(kernels, operands, size, record)
                                  : run_rounds<Radix, false>(kernels, operands, size, record);
}

// The caller's limbs have no room to spare, so the rounds work on a copy.
Obstacle rounds(LimbRadix /*radix*/, Workspace& workspace, Pair& operands, Size size,
                Record& record) {
  // Structured operands meet an obstacle at once, time after time, and should not pay for the copy.
  if (high_words<LimbRadix>(operands.a, operands.b, operands.n, top_bits(operands))
          .differ_in_size()) {
    return Obstacle::kSizesDiffer;
  }
  if (operands.a[0] == operands.b[0]) return Obstacle::kOperandsAgree;

  const Size room = kMostDropped + operands.n + 2;
  const Scratch scratch(workspace, 2 * room);
  Limb* memory = scratch.limbs() + kMostDropped;
  OffsetPair padded = {{memory, memory + room, operands.n}};
  for (Size i = 0; i < operands.n; ++i) {
    padded.a[i] = operands.a[i];
    padded.b[i] = operands.b[i];
  }
  const Obstacle obstacle = run_rounds<LimbRadix>(workspace.kernels(), padded, size, record);

  padded.a[padded.n] = padded.b[padded.n] = 0;
  operands.n = std::min(obstacle == Obstacle::kNone ? size : operands.n, padded.n);
  for (Size i = 0; i < operands.n; ++i) {
    operands.a[i] = funnel_right(padded.a[i + 1], padded.a[i], padded.offset);
    operands.b[i] = funnel_right(padded.b[i + 1], padded.b[i], padded.offset);
  }
  operands.trim();
  return obstacle;
}

#if __SIZEOF_LONG__ == 8
Obstacle rounds(DigitRadix /*radix*/, Workspace& workspace, Pair& operands, Size size,
                Record& record) {
  OffsetPair pair = {operands};
  const Obstacle obstacle = run_rounds<DigitRadix>(workspace.kernels(), pair, size, record);
  if (pair.offset > 0) {
    const Limb scale = Limb{1} << (kDigitBits - pair.offset);
    const Matrix1 m = {{{scale, 0}, {0, scale}}};
    DigitRadix::sweeps(workspace.kernels())
        .inverse_wide(&m, pair.a - 1, pair.b - 1, pair.a, pair.b, pair.n);
  }
  operands.n = pair.n;
  operands.trim();
  return obstacle;
}
#endif

void subtract_smaller(Workspace& workspace, Pair& operands, const Record& record) {
  const bool from_a = !is_less(operands.a, operands.b, operands.n);
  Limb* larger = from_a ? operands.a : operands.b;
  workspace.kernels().sub_n(larger, larger, from_a ? operands.b : operands.a, operands.n);
  operands.trim();
  constexpr Limb kOne = 1;
  record.add_quotient(workspace, from_a, {&kOne, 1});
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
  while (operands.n > size && make_odd(operands, record)) {
    Obstacle obstacle = Obstacle::kNone;
    in_best_radix(workspace, operands, size, record,
                  [&](auto radix, Pair& pair, Size digits, Record& notes) {
                    obstacle = rounds(radix, workspace, pair, digits, notes);
                    return obstacle == Obstacle::kNone;
                  });
    if (operands.n <= size) return;
    if (obstacle == Obstacle::kOperandsAgree) {
      subtract_smaller(workspace, operands, record);
    } else {
      division_step(workspace, operands, 0, record);
    }
  }
}

}  // namespace mpngcd
