// Division steps (Bernstein and Yang, "Fast constant-time gcd computation and modular inversion",
// 2019), in the form that starts from delta = 1/2. With f odd, a step takes (delta, f, g) to
//
//     (1 - delta, g, (g - f) / 2)   if g is odd and delta > 0: a swap;
//     (1 + delta, f, (g + f) / 2)   if g is odd otherwise;
//     (1 + delta, f, g / 2)         if g is even.
//
// It keeps the gcd, and max(|f|, |g|) does not grow. Once g is 0, f stays at the gcd or its
// negative. The low k bits of f and g decide k steps. Those are a matrix T with T (f, g) = 2^k (f',
// g'). By induction on k, its entries lie in (-2^k, 2^k], and the magnitudes in a row sum to at
// most 2^k.
#pragma once

#include "secure/word.h"

namespace mpngcd::secure {

// A run is the steps whose matrix fits in a word beside the bits that decide them. A round is the
// runs whose matrix is applied to whole numbers at once.
inline constexpr int kRunSteps = kLimbBits == 64 ? 20 : 7;
inline constexpr int kSpareBits = 4;
inline constexpr int kRoundSteps = kLimbBits - kSpareBits;
inline constexpr int kRoundRuns = kRoundSteps / kRunSteps;
static_assert(kRoundRuns * kRunSteps == kRoundSteps);

// How many runs take g to 0 from any 0 <= f, g <= 2^bits.
//
// floor((45907 bits + 30179) / 19929) steps do: github.com/sipa/safegcd-bounds, genproofhd.md,
// finds convex hulls, one for each delta, that any step maps into 0.7402 times one another. The
// smaller bounds that are often quoted need g <= f, which callers do not promise. This evaluates
// the formula in runs and in fixed point, and rounds everything up.
constexpr Limb runs_needed(Limb bits) {
  constexpr DoubleLimb kDenominator = DoubleLimb{19929} * kRunSteps;
  constexpr DoubleLimb kSlope = (DoubleLimb{45907} << kLimbBits) / kDenominator + 1;
  constexpr DoubleLimb kOffset = (DoubleLimb{30179} << kLimbBits) / kDenominator + 1;
  return static_cast<Limb>((kSlope * bits + kOffset) >> kLimbBits) + 1;
}

struct Row {
  SignedLimb of_f, of_g;

  // Modulo B.
  Limb times(Limb f, Limb g) const { return as_unsigned(of_f) * f + as_unsigned(of_g) * g; }
};

struct Transition {
  Row f, g;
};

class Divsteps {
 public:
  // Takes 1 to kRoundRuns runs from f and g, which are given modulo B. Fewer than kRoundRuns are
  // scaled up, so that always T (f, g) = 2^kRoundSteps (f', g'), within the bounds of a whole
  // round.
  [[gnu::always_inline]] Transition round(Limb f, Limb g, int runs) {
    const SignedLimb scale = SignedLimb{1} << (kRoundRuns - runs) * kRunSteps;
    Transition all = {{scale, 0}, {0, scale}};
    for (; runs > 0; --runs) {
      const Transition t = run(f, g);
      const Limb next_f = t.f.times(f, g) >> kRunSteps;
      g = t.g.times(f, g) >> kRunSteps;
      f = next_f;
      all = {product(t.f, all), product(t.g, all)};
    }
    return all;
  }

 private:
  // A run works on words x + 2^kFieldBits u + 2^(2 kFieldBits) v, where x starts as the low bits of
  // f or g, and (u, v) as 2^kRunSteps times its row of the identity. Steps are linear, and u and v
  // stay whole to the end, when they are a row of T. All along, |x| < 2^kRunSteps.
  static constexpr int kFieldBits = kRunSteps + 1;
  static constexpr Limb kScale = Limb{1} << kRunSteps;
  static_assert(2 * kFieldBits + kRunSteps <= kLimbBits - 2);

  static Row unpack(Limb word) {
    // This makes both lower fields nonnegative, so that they borrow nothing.
    const Limb raised = word + kScale + ((kScale - 1) << kFieldBits);
    return {as_signed((raised >> kFieldBits & (2 * kScale - 1)) - (kScale - 1)),
            as_signed(raised) >> 2 * kFieldBits};
  }

  static Row product(Row row, const Transition& t) {
    return {row.of_f * t.f.of_f + row.of_g * t.g.of_f, row.of_f * t.f.of_g + row.of_g * t.g.of_g};
  }

  [[gnu::always_inline]] Transition run(Limb f, Limb g) {
    Limb half_f = ((f & (kScale - 1)) + (kScale << kFieldBits)) >> 1;
    g = (g & (kScale - 1)) + (kScale << 2 * kFieldBits);
#pragma GCC unroll 20
    for (int k = 0; k < kRunSteps; ++k) step(half_f, g);
    return {unpack(2 * half_f + 1), unpack(g)};
  }

  // With halves rounded down, an odd g becomes half_g + 1 + half_f, or half_g + 1 + ~half_f in a
  // swap. Halving first leaves three dependent instructions to a step.
  void step(Limb& half_f, Limb& g) {
    Limb addend = half_f ^ sign_mask(zeta_);
#ifdef __x86_64__
    const Limb may_swap = zeta_ >> (kLimbBits - 1);
    const Limb swapped_zeta = 0 - zeta_ - 2;
    Limb half_g = g;
    --zeta_;
    asm("sar %[half_g]\n\t"
        "cmovnc %[zero], %[addend]\n\t"
        "adc %[half_g], %[addend]\n\t"
        "test %[g], %[may_swap]\n\t"
        "cmovnz %[swapped_zeta], %[zeta]\n\t"
        "cmovnz %[half_g], %[half_f]"
        :
        [half_g] "+&r"(half_g), [addend] "+&r"(addend), [zeta] "+&r"(zeta_), [half_f] "+&r"(half_f)
        :
        [g] "r"(g), [may_swap] "r"(may_swap), [swapped_zeta] "r"(swapped_zeta), [zero] "r"(Limb{0})
        : "cc");
    g = addend;
#else
    const Limb odd = odd_mask(g);
    const Limb swap = odd & sign_mask(zeta_);
    const Limb half_g = shift_down_signed(g, 1);
    g = half_g - odd + (addend & odd);
    half_f ^= (half_f ^ half_g) & swap;
    zeta_ = (zeta_ ^ swap) - 1;
#endif
  }

  Limb zeta_ = ~Limb{0};  // -delta - 1/2, which is negative exactly when delta > 0.
};

}  // namespace mpngcd::secure
