// A Field for TransformAlgorithm on integer lanes, with Montgomery's multiplication.
//
// With R = 2^kRadixBits > 4p, narrow is [0, 2p) and wide is [0, 4p). IntegerLanes supplies
// add_low_product and add_high_product, which split a product of two values below R at R.
#pragma once

#include "kernels/transform_primes.h"

namespace mpngcd {

template <class IntegerLanes, const TransformPrimes& kFieldPrimes>
class MontgomeryField {
 public:
  using Lanes = IntegerLanes;
  using Vec = typename Lanes::Vec;
  static constexpr bool kOnDoubles = false;
  static constexpr TransformPrimes kPrimes = kFieldPrimes;
  static constexpr int kRadixBits = Lanes::kProductBits;
  static_assert(kPrimes.bits + 2 <= kRadixBits);

  struct Scope {};
  struct Factor {
    Vec value;   // In [0, p).
    Vec helper;  // value / p modulo R.
  };

  explicit MontgomeryField(const Modulus& modulus)
      : p_(Lanes::broadcast(modulus.p)),
        twice_p_(p_ + p_),
        inverse_(Lanes::broadcast(modulus.inverse)) {}

  Vec residue(Vec limbs) const {
    constexpr Limb kPower = Limb{1} << kPrimes.bits;
    return Lanes::add_low_product(limbs & (kPower - 1), limbs >> kPrimes.bits, kPower - p_);
  }
  Vec to_integer(Vec x) const { return Lanes::min(x, x - p_); }
  Vec narrow(Vec x) const { return Lanes::min(x, x - twice_p_); }
  Vec add(Vec x, Vec y) const { return x + y; }
  Vec subtract(Vec x, Vec y) const { return x + twice_p_ - y; }

  Factor factor(Vec x) const {
    const Vec value = to_integer(narrow(x));
    return {value, Lanes::add_low_product(Vec{}, value, inverse_)};
  }

  // x w and m p agree modulo R, and both are below R p, so their high parts differ by less than p.
  Vec multiply(Vec x, const Factor& w) const {
    const Vec m = Lanes::add_low_product(Vec{}, x, w.helper);
    return Lanes::add_high_product(p_, x, w.value) - Lanes::add_high_product(Vec{}, m, p_);
  }

 private:
  Vec p_, twice_p_, inverse_;
};

}  // namespace mpngcd
