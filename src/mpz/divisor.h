// Whether one number divides another, found from the low end (Jebelean, 1993).
//
// For an odd d there is one q below B^k with q d = x modulo B^k. With k long enough for x / d, that
// is the quotient if there is any, so d divides x exactly when the upper limbs of q d agree too.
#pragma once

#include "mpz/natural.h"

namespace mpngcd::mpz {

class Divisor {
 public:
  explicit Divisor(const GmpCalls& gmp) : rest_(gmp) {}

  // The test is quadratic. Beyond this, the division with which a gcd starts is quicker.
  static bool is_quick(Size xn, Size dn) {
    constexpr Size kLongest = 48;
    return std::min(dn, xn - dn) <= kLongest;
  }

  // d > 0 must stay as it is for as long as it is the divisor.
  void set(Number d);

  // x > 0.
  bool divides(Number x) {
    if (x.n < d_.n + zero_limbs() || trailing_zeros(x.limbs) < twos_) return false;
    return test_(*this, {x.limbs + zero_limbs(), x.n - zero_limbs()});
  }

 private:
  static constexpr Size kMostInRegisters = 8;

  Size zero_limbs() const { return static_cast<Size>(twos_ / kLimbBits); }

  // Whether d_ divides x, which is no shorter and no less even.
  using Test = bool(Divisor& self, Number x);
  template <Size kLimbs>
  static bool in_registers(Divisor& self, Number x);
  static Test in_memory;

  BitCount twos_ = 0;
  Number d_ = kOne;   // The divisor without its zero limbs, and if it is short, its odd part.
  Limb inverse_ = 1;  // Of the odd part, modulo B.
  Test* test_ = nullptr;
  Limb odd_[kMostInRegisters];
  Natural rest_;
};

}  // namespace mpngcd::mpz
