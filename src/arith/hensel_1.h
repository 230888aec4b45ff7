// Remainders from the low end, as in hensel.h, by a single odd limb d.
#pragma once

#include "limb/limbs.h"

namespace mpngcd {

// (upper, lower) / B modulo d, for upper <= d. The result is below d if upper is. `inverse` is 1/d
// modulo B.
inline Limb divide_by_base(Limb upper, Limb lower, Limb d, Limb inverse) {
  const Limb taken = high(wide_product(lower * inverse, d));
  return select_below(upper, taken, upper + d, upper) - taken;
}

// Returns a value in [0, d] that is congruent to -x / B^k for some k. x.n >= 1. From
// `fold_threshold` limbs it takes eight at a step.
Limb hensel_remainder_1(Number x, Limb d, Size fold_threshold);

}  // namespace mpngcd
