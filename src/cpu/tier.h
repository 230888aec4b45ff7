// A tier: one table of kernels, and the sizes at which each method takes over.
#pragma once

#include <span>

#include "cpu/features.h"
#include "kernels/kernels.h"

namespace mpngcd {

// A threshold that no operand reaches.
inline constexpr Size kNever = Size{1} << (kLimbBits - 4);

// Sizes are in limbs. Each is the first size for the named method, and any value from 1 gives
// right answers. The tuner measures them.
//
// Files from earlier tuners must still compile: never remove or reorder a field, and give each new
// one a default that suits any tier.
struct Parameters {
  Size hardware_division;  // 1 if Euclid's steps divide, 0 if they shift and subtract.
  Size division_gap;       // Bits by which single limbs differ before dividing beats binary steps.
  Size fold_1;             // gcd_1 folds eight limbs a step, not one.
  Size digit_sweep;        // Binary rounds run on 52-bit digits.
  Size lehmer;             // gcd and Jacobi use Euclid's quotients, not binary steps.
  Size lehmer_gcdext;      // The same for gcdext.
  Size half_gcd;           // Euclid's algorithm recurses.
  Size half_gcd_leaf;      // The smallest matrix worth a recursive call.
  Size digit_product;      // The basecase product runs on 52-bit digits.
  Size karatsuba;          // This and the next go by the shorter factor.
  Size transform_product;  // A product uses the transform.
  Size transform_matrix;   // A matrix with entries this long is applied with the transform.
  Size barrett;            // A divisor this long gets a reciprocal, if the quotient is long too.
  Size hensel_block;       // A remainder from the low end takes blocks, not limbs.
  Size barrett_over_hensel = kNever;  // Has no effect.
  Size split_division = 24;           // A divisor this long takes the quotient in halves, or IFMA.
  Size vector_lehmer = 8;  // Lehmer's steps with this many limbs to remove run on doubles.

  // Whether a mod b should come before binary steps. Never if a <= b.
  bool worth_dividing(Limb a, Limb b) const {
    return division_gap < kLimbBits && a >> division_gap > b;
  }
};

struct Tier {
  const char* name;
  FeatureSet needs;
  Kernels kernels;
  Parameters parameters;
  // Where a name repeats, what MPNGCD_CPU calls this variant.
  const char* variant = nullptr;
};

// Every tier of this build, worst first. A name repeats where a tier has variants.
std::span<const Tier> all_tiers();

// The best tier that a CPU can run, with the given name unless that is null. Null if there is none.
// A variant's name gets that variant, even on a CPU that it does not suit.
const Tier* best_tier(FeatureSet features, const char* name = nullptr);

// Whether this is the variant of its name that a CPU with every feature gets. Exactly one is.
inline bool is_best_variant(const Tier& tier) {
  return best_tier(~FeatureSet{0}, tier.name)->needs == tier.needs;
}

}  // namespace mpngcd
