// Pairs of numbers as signed 51-bit digits in doubles, and sweeps over them that can be paused.
//
// A fused multiply-add splits a product exactly into a high and a low part. A sweep moves each high
// part up one digit and carries no further, so digits are only bounded: by 2^52 in magnitude.
// With a matrix whose rows sum to less than 2^50 in magnitude, a new digit is two low parts of at
// most 2^50 and a high part of at most (2^50 - 1) 2^52 / 2^51 + 1, which keeps that bound.
//
// `Doubles` is a tier's vector of doubles, whose lanes take the two numbers in turn:
//   Vec, kCount        repeat(first, second)      load(from), store(to, x)
//   fma(x, y, z)       exchange(x): each lane with its partner
//   raise(lower, upper): upper moved up by a pair of lanes, with the top pair of lower beneath
// It is private to the tier's file, so that the linker cannot share this code between tiers.
#pragma once

#include "kernels/euclid_run.h"
#include "kernels/kernels.h"
#include "limb/pair.h"
#include "support/diagnostics.h"

namespace mpngcd {

inline constexpr double kDoubleBase = Limb{1} << kDoubleDigitBits;

template <class Doubles>
class DoubleDigits {
 public:
  // A sweep takes this many doubles at once.
  static constexpr Size kBlock = 2 * Doubles::kCount;
  static constexpr Size whole_blocks(Size count) { return (count + kBlock - 1) & -kBlock; }

  DoubleDigits() = default;

  // Takes double_digits_room(most) of memory, for numbers that stay below B^most. The second
  // number is multiplied by `sign`.
  DoubleDigits(double* memory, Size most, const Pair& x, double sign)
      : digits_(memory + kVectorLimbs), n_(double_digits_for(x.n)) {
    __builtin_memset(memory, 0, kVectorBytes);
    for (Size i = 0; i < n_; ++i) {
      const auto bit = static_cast<Limb>(i) * kDoubleDigitBits;
      const auto at = static_cast<Size>(bit / kLimbBits);
      const auto shift = static_cast<int>(bit % kLimbBits);
      const auto digit = [&](const Limb* y) {
        const Limb above = at + 1 < x.n ? y[at + 1] : 0;
        const Limb bits = y[at] >> shift | above << 1 << (kLimbBits - 1 - shift);
        return static_cast<double>(static_cast<SignedLimb>(bits & kMask));
      };
      set(i, Two{digit(x.a), sign * digit(x.b)});
    }
    const Size rest = double_digits_room(most) - kVectorLimbs - 2 * n_;
    __builtin_memset(digits_ + 2 * n_, 0, static_cast<Limb>(rest) * sizeof(double));
  }

  // Writes the numbers, times their signs, to x. They are then positive, and below B^most. Returns
  // how many limbs it wrote, of which the top ones may be zero.
  Size to_limbs(Limb* first, Limb* second, Size most, double first_sign, double second_sign) const {
    const Size enough = (n_ * kDoubleDigitBits + 2) / kLimbBits + 1;
    const Size count = enough < most ? enough : most;
    Limb* const to[] = {first, second};
    SignedLimb carry[2] = {};
    Limb partial[2] = {};
    int filled = 0;
    for (Size i = 0, done = 0; done < count; ++i) {
      const Two digits = get(i) * Two{first_sign, second_sign};
      const bool full = filled + kDoubleDigitBits >= kLimbBits;
      for (int k = 0; k < 2; ++k) {
        carry[k] = (carry[k] >> kDoubleDigitBits) + static_cast<SignedLimb>(digits[k]);
        const Limb digit = static_cast<Limb>(carry[k]) & kMask;
        to[k][done] = partial[k] |= digit << filled;
        if (full) partial[k] = digit >> (kLimbBits - filled);
      }
      done += Size{full};
      filled = (filled + kDoubleDigitBits) % kLimbBits;
    }
    return count;
  }

  using Two = double __attribute__((vector_size(16)));

  Size size() const { return n_; }
  double* bottom() const { return digits_; }
  double* top() const { return digits_ + whole_blocks(2 * n_); }

  // Digits from -4 to -1 are zero, as are those from size() up.
  Two get(Size i) const {
    Two x;
    __builtin_memcpy(&x, digits_ + 2 * i, sizeof x);
    return x;
  }

  // Takes in the digit that a sweep adds, and merges it with the one below if the bound allows.
  void grow() {
    const Two merged = get(n_) * kDoubleBase + get(n_ - 1);
    if (__builtin_fabs(merged[0]) > 2 * kDoubleBase ||
        __builtin_fabs(merged[1]) > 2 * kDoubleBase) {
      ++n_;
    } else {
      set(n_, Two{});
      set(n_ - 1, merged);
    }
  }

  // For numbers that are known to fit n >= 1 digits, with at most two nonzero digits above those.
  void shrink(Size n) {
    set(n - 1, (get(n + 1) * kDoubleBase + get(n)) * kDoubleBase + get(n - 1));
    set(n, Two{});
    set(n + 1, Two{});
    n_ = n;
  }

 private:
  static constexpr Limb kMask = (Limb{1} << kDoubleDigitBits) - 1;

  void set(Size i, Two x) { __builtin_memcpy(digits_ + 2 * i, &x, sizeof x); }

  double* digits_ = nullptr;
  Size n_ = 0;
};

// One matrix applied to a list of pairs, each from the top down, a few blocks at a
// time. It writes one digit above each pair, and leaves its size to the caller.
template <class Doubles>
class PausableSweep {
  using Digits = DoubleDigits<Doubles>;
  using Vec = typename Doubles::Vec;

 public:
  // The previous sweep is finished.
  [[gnu::always_inline]] void start(const SignedMatrix& m, const Digits* first, const Digits* end) {
    MPNGCD_ASSERT(m.largest_row_sum() < SignedLimb{1} << (kDoubleDigitBits - 1));
    own_ = Doubles::repeat(static_cast<double>(m.xx), static_cast<double>(m.yy));
    other_ = Doubles::repeat(static_cast<double>(m.xy), static_cast<double>(m.yx));
    next_ = first;
    end_ = end;
    open_next();
  }

  // Reads up to `count` more, in whole blocks, within one pair. Results are written for
  // all but the last vector read.
  [[gnu::always_inline]] void advance(Size count) {
    if (at_ == nullptr) return;
    const double* const stop = at_ - count;
    do {
      for (Size k = 0; k < Digits::kBlock; k += Doubles::kCount) one_vector();
    } while (at_ != stop && at_ != bottom_);
    if (at_ == bottom_) [[unlikely]] {
      write_above(all(kSplit));
      open_next();
    }
  }

  // Goes on until the first pair's results are written from digit i up.
  [[gnu::always_inline]] void reach(const Digits& first, Size i) {
    while (at_ != nullptr && bottom_ == first.bottom() && at_ + Doubles::kCount > bottom_ + 2 * i) {
      advance(Digits::kBlock);
    }
  }

  [[gnu::always_inline]] void finish() {
    while (at_ != nullptr) advance(at_ - bottom_);
  }

 private:
  // Sums within a third of this keep no bit below the base. Scaled down, it is kLift.
  static constexpr double kLift = 0x1.8p52;
  static constexpr double kSplit = kLift * kDoubleBase;

  static Vec all(double x) { return Doubles::repeat(x, x); }

  static bool are_digits(Vec x) {
    for (Size k = 0; k < Doubles::kCount; ++k) {
      if (!(__builtin_fabs(x[k]) <= 2 * kDoubleBase)) return false;
    }
    return true;
  }

  [[gnu::always_inline]] void open_next() {
    if (next_ == end_) {
      at_ = nullptr;
      return;
    }
    at_ = next_->top();
    bottom_ = next_->bottom();
    ++next_;
    low_ = all(-kLift);
    high_ = all(kSplit);
  }

  [[gnu::always_inline]] void write_above(Vec high_below) {
    Doubles::store(at_,
                   Doubles::fma(Doubles::raise(high_below, high_), all(1 / kDoubleBase), low_));
  }

  // Only the two operations that make the high parts round. All else is exact: each result is an
  // integer below 2^53, or a multiple of the base below 2^104.
  [[gnu::always_inline]] void one_vector() {
    const Vec x = Doubles::load(at_ - Doubles::kCount);
    MPNGCD_ASSERT(are_digits(x));
    const Vec y = Doubles::exchange(x);
    const Vec one_high = Doubles::fma(own_, x, all(kSplit));
    const Vec both_highs = Doubles::fma(other_, y, one_high);
    write_above(both_highs);
    low_ = Doubles::fma(own_, x, all(kSplit - kLift) - one_high) +
           Doubles::fma(other_, y, one_high - both_highs);
    high_ = both_highs;
    at_ -= Doubles::kCount;
  }

  Vec own_{}, other_{};
  // Of the vector at at_: its low parts less kLift, and its high parts plus kSplit.
  Vec low_{}, high_{};
  double* at_ = nullptr;  // Null when nothing is left.
  const double* bottom_ = nullptr;
  const Digits *next_ = nullptr, *end_ = nullptr;
};

}  // namespace mpngcd
