// The transform's Field for vectors without a wide integer product: doubles that hold exact
// integers. Narrow is |x| <= 1.01p and wide is |x| <= 2.02p, with p < 2^50. Every value is an
// integer below 2^52, so sums are exact.
//
// Beyond what the transform needs, the Lanes have:
//   Doubles: a Vec seen as doubles        small_product(x, y), of integers below 2^32
//   subtract_product(z, x, y): z - x y, rounded once
//   add_product(z, x, y) likewise, or round(x), to the nearest integer, where that is cheaper
#pragma once

#include "kernels/float_mode.h"
#include "kernels/transform_primes.h"
#include "support/diagnostics.h"

namespace mpngcd {

template <class TierLanes>
class DoubleField {
 public:
  using Lanes = TierLanes;
  using Vec = typename Lanes::Vec;
  using Scope = InexactScope;
  static constexpr bool kOnDoubles = true;
  static constexpr TransformPrimes kPrimes = kVectorPrimes;
  static constexpr int kRadixBits = 0;

  struct Factor {
    Vec value;   // |value| <= 0.51p
    Vec helper;  // value / p, with a relative error of at most 2^-52.
  };

  // The volatile read keeps the division inside the Scope.
  explicit DoubleField(const Modulus& modulus)
      : p_(all(static_cast<double>(static_cast<const volatile Limb&>(modulus.p)))),
        reciprocal_(1.0 / p_),
        excess_(Lanes::broadcast(kPower - modulus.p)) {}

  Vec residue(Vec limbs) const {
    const Vec top = Lanes::small_product(limbs >> kPrimes.bits, excess_);
    return Vec(Doubles(((limbs & (kPower - 1)) + top) | Vec(integer_scale())) - integer_scale());
  }
  Vec to_integer(Vec x) const {
    const auto centred = Doubles(narrow(x));
    const Doubles positive = centred < 0 ? centred + p_ : centred;
    return Vec(positive + integer_scale()) ^ Vec(integer_scale());
  }
  Vec narrow(Vec x) const {
    MPNGCD_ASSERT(is_within(x, kWide));
    return Vec(Lanes::subtract_product(Doubles(x), rounded_product(Doubles(x), reciprocal_), p_));
  }
  static Vec add(Vec x, Vec y) { return Vec(Doubles(x) + Doubles(y)); }
  static Vec subtract(Vec x, Vec y) { return Vec(Doubles(x) - Doubles(y)); }

  Factor factor(Vec x) const {
    const Vec value = narrow(x);
    return {value, Vec(Doubles(value) * reciprocal_)};
  }

  // |x w / p| < 1.04p, so the quotient is off by at most 5/8 + 1.04p 2^-52 < 0.89, and the result
  // is at most 0.89p. `upper` is within 2^48 of x w, so upper - q p is an integer below 2^51, and
  // both fused operations are exact.
  Vec multiply(Vec x, const Factor& w) const {
    MPNGCD_ASSERT(is_within(x, kWide) && is_within(w.value, 0.51));
    const Doubles upper = Doubles(x) * Doubles(w.value);
    const Doubles error = Lanes::subtract_product(upper, Doubles(x), Doubles(w.value));
    const Doubles quotient = rounded_product(Doubles(x), Doubles(w.helper));
    return Vec(Lanes::subtract_product(upper, quotient, p_) - error);
  }

 private:
  using Doubles = typename Lanes::Doubles;
  static constexpr Limb kPower = Limb{1} << kPrimes.bits;
  static_assert(kPrimes.bits <= 50 && kPower - kPrimes.moduli[kPrimeCount - 1] < Limb{1} << 28);

  static Doubles all(double x) { return Doubles(Lanes::broadcast(__builtin_bit_cast(Limb, x))); }

  static constexpr double kWide = 2.02;
  bool is_within(Vec x, double multiple_of_p) const {
    for (Size k = 0; k < Lanes::kCount; ++k) {
      if (!(__builtin_fabs(Doubles(x)[k]) <= multiple_of_p * p_[k])) return false;
    }
    return true;
  }

  // From here to twice this, a double's mantissa is an integer.
  static Doubles integer_scale() { return all(0x1p52); }

  // An integer within 1/2 of x y or of the double nearest to it: within 5/8, for |x y| < 2^51.
  static Doubles rounded_product(Doubles x, Doubles y) {
    if constexpr (requires { Lanes::round(x); }) {
      return Lanes::round(x * y);
    } else {
      const Doubles offset = all(0x1.8p52);
      return Lanes::add_product(offset, x, y) - offset;
    }
  }

  Doubles p_, reciprocal_;
  Vec excess_;
};

}  // namespace mpngcd
