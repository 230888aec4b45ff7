// Lehmer's algorithm with its two halves running at once, written once over a tier's doubles.
//
// The divisions that find a matrix wait for each other and leave the CPU nearly idle. A sweep waits
// for nothing, but is too long for the CPU to look past. So the sweep of each round is dealt out
// between the divisions of the next, whose first words come from the heads of the old operands.
//
// A round is two runs of steps on words, which are within about 1 of the operands in some unit, and
// below 1.1 * 2^59. A run keeps them at 2^32 or above. So the rows of its matrix sum to less than
// 2^28.2, and its results are within 2^29 of the truth. The operands therefore stay positive, which
// makes the steps Euclid's own. The second run also keeps them above 2^-50 of their sum before the
// round. So the rows of the round's matrix sum to less than 2^50, as the sweep needs.
#pragma once

#include "kernels/double_digits.h"
#include "kernels/euclid_run.h"
#include "kernels/float_mode.h"

namespace mpngcd {

// What follows the quotients.
enum class Following { kNothing, kAutomaton, kList };

template <class Doubles, bool kDivides, Following kFollowing>
class LehmerRounds {
  using Digits = DoubleDigits<Doubles>;
  static constexpr int kWordBits = 59;
  static constexpr int kMatrixBits = kDoubleDigitBits - 1;
  // So many steps seldom reach the least word, and the end of the run is then predicted.
  static constexpr int kFirstRun = 9;
  static constexpr int kNoLimit = kWordBits;
  static constexpr Limb kLargestWord = (Limb{11} << kWordBits) / 10;
  static constexpr SignedLimb kLargestRunSum = 308'000'000;  // Just below 2^28.2.
  static constexpr Limb kRunError = Limb{1} << 29;

 public:
  // pairs[0] is the operands, which are (x, y), and the rows follow.
  LehmerRounds(const LehmerTask& task, Digits* pairs)
      : task_(task),
        pairs_(pairs),
        end_(pairs + 1 + task.row_count),
        state_(task.automaton.state),
        listed_(task.listed) {}

  // Returns whether x and y have changed places.
  [[gnu::always_inline]] bool run(LehmerTask& results) {
    BitCount unit = task_.operands->bits() - kWordBits;
    Heads heads = heads_at(unit);
    Words words = {heads.x.word, heads.y.word};
    bool exchanged = false;
    while (unit + kWordBits > task_.size * kLimbBits) {
      if (kFollowing == Following::kList && task_.list_end - listed_ < kRoundQuotients) break;
      const Limb sum = words.x + words.y;
      const SignedMatrix first = steps(words, least_word(unit, 0), kFirstRun);
      heads = heads_at(unit);
      if (first.is_identity()) break;
      int drop = spare_bits(words);
      words = heads.words(first, drop);
      const SignedMatrix second =
          steps(words, least_word(unit - drop, sum >> (kMatrixBits - drop)), kNoLimit);
      const SignedMatrix m = second.after(first);
      drop += spare_bits(words);
      words = heads.words(m, drop);
      unit -= drop;
      exchanged ^= m.exchanges();
      finish_sweep();
      start_sweep(m);
    }
    finish_sweep();
    if (exchanged && kFollowing == Following::kAutomaton) step(0, 0);
    results.listed = listed_;
    results.automaton.state = state_;
    results.divisions = divisions_;
    return exchanged;
  }

  // As the observer of its runs.
  [[gnu::always_inline]] void step(Limb q, Limb twice) {
    if constexpr (kFollowing == Following::kAutomaton) {
      state_ = task_.automaton.next[4 * twice + q % 4][state_];
    } else if constexpr (kFollowing == Following::kList) {
      MPNGCD_ASSERT(task_.list_end - listed_ >= 2);
      listed_[0] = q;
      listed_[1] = 1;
      listed_ += 1 + twice;
    }
  }
  [[gnu::always_inline]] void meanwhile() { sweep_.advance(share_); }

 private:
  // A word, and two limbs of what is below it.
  struct Head {
    Limb word, second, third;
  };

  // A head in a lower unit: the nearest whole number modulo B, and the difference times B.
  struct Split {
    Limb whole, fraction;

    Split(const Head& head, int drop) : fraction(funnel_left(head.second, head.third, drop)) {
      whole = funnel_left(head.word, head.second, drop) + (fraction >> (kLimbBits - 1));
    }

    Limb times(SignedLimb u) const {
#ifdef __x86_64__  // GCC makes three products of a signed wide one.
      SignedLimb lower = u;
      Limb upper = 0;
      asm("imul %2" : "+a"(lower), "=d"(upper) : "r"(fraction) : "cc");
#else
      const auto upper =
          static_cast<Limb>(__int128_t{u} * static_cast<SignedLimb>(fraction) >> kLimbBits);
#endif
      return static_cast<Limb>(u) * whole + upper;
    }
  };

  struct Heads {
    Head x, y;

    // The words of m (x, y), in a unit `drop` bits lower. The bits above them cancel. Two high
    // halves are rounded down, and adding 1 centres that error. The heads are good to 2^-125 of
    // their unit, so with m and `drop` of 51 bits or fewer their own error is negligible.
    [[gnu::always_inline]] Words words(const SignedMatrix& m, int drop) const {
      const Split of_x(x, drop);
      const Split of_y(y, drop);
      return {of_x.times(m.xx) + of_y.times(m.xy) + 1, of_x.times(m.yx) + of_y.times(m.yy) + 1};
    }
  };

  static int spare_bits(Words words) {
    const int spare = leading_zeros(words.x | words.y) - (kLimbBits - kWordBits);
    return spare > 0 ? spare : 0;
  }

  // The operands are below 2^(unit + kWordBits + 1).
  [[gnu::always_inline]] Heads heads_at(BitCount unit) {
    const auto top_bit = static_cast<Limb>(unit + kWordBits);
    const auto top = static_cast<Size>(top_bit / kDoubleDigitBits);
    const auto shift = static_cast<int>(top_bit % kDoubleDigitBits);
    sweep_.reach(*pairs_, top - 4);
    pairs_->shrink(top + 1);
    const auto head = [&](int k) {
      // Five digits with their carries done, as four limbs in which the top digit is at bit
      // 128 + kWordBits. The digits below them are worth 2 units of the lowest.
      SignedLimb carry = 0;
      Limb d[5];
      for (int i = 0; i < 5; ++i) {
        carry = (carry >> kDoubleDigitBits) + static_cast<SignedLimb>(pairs_->get(top - 4 + i)[k]);
        d[i] = static_cast<Limb>(carry) & ((Limb{1} << kDoubleDigitBits) - 1);
      }
      const Limb limbs[] = {d[0] >> 17 | d[1] << 34, d[1] >> 30 | d[2] << 21,
                            d[2] >> 43 | d[3] << 8 | d[4] << 59, static_cast<Limb>(carry >> 5)};
      return Head{funnel_right(limbs[3], limbs[2], shift), funnel_right(limbs[2], limbs[1], shift),
                  funnel_right(limbs[1], limbs[0], shift)};
    };
    return {head(0), head(1)};
  }

  // The least word that a run may leave, given the least that the size of the matrix allows.
  [[gnu::always_inline]] Limb least_word(BitCount unit, Limb for_matrix) const {
    const BitCount bit = task_.floor.limbs * kLimbBits - unit;
    const Limb for_floor = Limb{1} << (bit < 0 ? 0 : bit > kWordBits ? kWordBits + 1 : bit);
    const Limb least = for_floor + for_matrix + kRunError;
    return least < Limb{1} << 32 ? Limb{1} << 32 : least;
  }

  [[gnu::always_inline]] void start_sweep(const SignedMatrix& m) {
    Size doubles = 0;
    for (const Digits* pair = pairs_; pair != end_; ++pair) doubles += 2 * pair->size();
    // A round has about 20 divisions, and what is left over runs beside the work between rounds.
    constexpr Limb kShares = 24;
    share_ = Digits::whole_blocks(static_cast<Size>(static_cast<Limb>(doubles) / kShares + 1));
    sweep_.start(m, pairs_, end_);
  }

  [[gnu::always_inline]] void finish_sweep() {
    sweep_.finish();
    for (Digits* row = pairs_ + 1; row != end_; ++row) row->grow();
  }

  // At most `most` divisions.
  [[gnu::always_inline]] SignedMatrix steps(Words& words, Limb least, int most) {
    MPNGCD_ASSERT(words.x < kLargestWord && words.y < kLargestWord);
    Run run = {words};
    if (words.y >= least) {
      divisions_ += most;
      euclid_run<kDivides, kWordBits + 1>(run, least, most, *this);
      divisions_ -= most;
    }
    words = run.words;
    const SignedMatrix m = run.matrix();
    MPNGCD_ASSERT(m.largest_row_sum() < kLargestRunSum);
    return m;
  }

  PausableSweep<Doubles> sweep_;
  const LehmerTask& task_;
  Digits* pairs_;
  Digits* end_;
  Size share_ = 0;  // Doubles to sweep with each division.
  Limb state_;
  Limb* listed_;
  Size divisions_ = 0;
};

template <class Doubles>
class LehmerAlgorithm {
  using Digits = DoubleDigits<Doubles>;

  template <bool kDivides, Following kFollowing>
  [[gnu::noinline, gnu::flatten]] static bool rounds(LehmerTask& task, Digits* pairs) {
    return LehmerRounds<Doubles, kDivides, kFollowing>(task, pairs).run(task);
  }

  template <bool kDivides>
  static bool followed_rounds(LehmerTask& task, Digits* pairs) {
    if (task.automaton.next != nullptr) return rounds<kDivides, Following::kAutomaton>(task, pairs);
    if (task.listed != nullptr) return rounds<kDivides, Following::kList>(task, pairs);
    return rounds<kDivides, Following::kNothing>(task, pairs);
  }

 public:
  // A row (p, q) is kept as (q, -p), which then changes just as the operands do.
  [[gnu::flatten]] static void run(LehmerTask& task) {
    const InexactScope scope;
    Pair& operands = *task.operands;
    Digits pairs[3] = {{task.scratch, operands.n, operands, 1}};
    double* memory = task.scratch + double_digits_room(operands.n);
    for (Size k = 0; k < task.row_count; ++k, memory += double_digits_room(task.longest_row)) {
      const Pair& row = task.rows[k];
      pairs[k + 1] = {memory, task.longest_row, {row.b, row.a, row.n}, -1};
    }

    const bool exchanged =
        task.divides ? followed_rounds<true>(task, pairs) : followed_rounds<false>(task, pairs);

    const auto write = [&](const Digits& from, Limb* first, Limb* second, Size most, double sign) {
      return exchanged ? from.to_limbs(second, first, most, sign, 1)
                       : from.to_limbs(first, second, most, 1, sign);
    };
    operands.n = write(pairs[0], operands.a, operands.b, operands.n, 1);
    operands.trim();
    for (Size k = 0; k < task.row_count; ++k) {
      Pair& row = task.rows[k];
      row.n = write(pairs[k + 1], row.b, row.a, task.longest_row, -1);
      row.trim();
    }
  }
};

}  // namespace mpngcd
