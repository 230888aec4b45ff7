// Three limbs divided by two, which is how long division finds each limb of a quotient. In both
// classes the top bit of d is set, and divide(upper, lowest) needs upper < d.
#pragma once

#include "limb/limb.h"

namespace mpngcd {

// A hardware division for each quotient, and nothing to set up.
class DirectDivider {
 public:
  explicit DirectDivider(TwoLimbs d) : d_(d) {}
  TwoLimbs divisor() const { return d_; }

  // The quotient by d's high limb is at most 2 too large (Knuth, 4.3.1).
  Division<TwoLimbs> divide(TwoLimbs upper, Limb lowest) const {
    if (upper.high == d_.high) [[unlikely]] {
      // B d exceeds the dividend by less than B^2 <= 2d.
      const TwoLimbs excess = TwoLimbs{d_.low, 0} - TwoLimbs{upper.low, lowest};
      return corrected(0, excess, kLimbMax);
    }
    const auto [guess, rest] = divide_2_by_1(upper.high, upper.low, d_.high);
    const TwoLimbs owed = TwoLimbs::product(guess, d_.low);
    const TwoLimbs held = {rest, lowest};
    return corrected(guess, owed - held, mask_if(held.joined() < owed.joined()));
  }

 private:
  // guess d - dividend is `excess` modulo B^2, and the mask tells whether it is positive.
  Division<TwoLimbs> corrected(Limb guess, TwoLimbs excess, Limb once) const {
    const Limb twice = once & mask_if(excess.joined() > d_.joined());
    const auto d_if = [this](Limb mask) { return TwoLimbs{d_.high & mask, d_.low & mask}; };
    return {guess + once + twice, d_if(once) + d_if(twice) - excess};
  }

  TwoLimbs d_;
};

// One division to set up, and then only products: Möller and Granlund, "Improved division by
// invariant integers" (2011).
class ReciprocalDivider {
 public:
  // The reciprocal is floor((B^3 - 1) / d) - B.
  explicit ReciprocalDivider(TwoLimbs d)
      : d_(d), reciprocal_(DirectDivider(d).divide({~d.high, ~d.low}, kLimbMax).quotient) {}
  TwoLimbs divisor() const { return d_; }

  Division<TwoLimbs> divide(TwoLimbs upper, Limb lowest) const {
    const auto [guess, fraction] = TwoLimbs::product(reciprocal_, upper.high) + upper;
    TwoLimbs rest = TwoLimbs{upper.low, lowest} - d_ - d_.times(guess);
    const Limb q = select_below(rest.high, fraction, guess + 1, guess);
    const Limb given_back = mask_if(rest.high >= fraction);
    rest = rest + TwoLimbs{d_.high & given_back, d_.low & given_back};
    if (rest.high >= d_.high) [[unlikely]] {
      if (rest.joined() >= d_.joined()) return {q + 1, rest - d_};
    }
    return {q, rest};
  }

 private:
  TwoLimbs d_;
  Limb reciprocal_;
};

}  // namespace mpngcd
