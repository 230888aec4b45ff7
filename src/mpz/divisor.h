// Whether one number divides each of many. A long one is left to the core, and a short one is
// tested in registers, from the low end (Jebelean, 1993).
//
// For an odd d there is one q below B^k with q d = x modulo B^k. With k long enough for x / d, that
// is the quotient if there is any, so d divides x exactly when the upper limbs of q d agree too.
#pragma once

#include "mpz/integer.h"

namespace mpngcd::mpz {

class Divisor {
 public:
  // d > 0 must stay as it is for as long as it is the divisor.
  void set(Number d);

  // x > 0.
  bool divides(Number x) {
    if (x.n < d_.n + zero_limbs() || trailing_zeros(x.limbs) < twos_) return false;
    return test_(*this, {x.limbs + zero_limbs(), x.n - zero_limbs()});
  }

 private:
  static constexpr Size kMostInRegisters = 16;

  Size zero_limbs() const { return static_cast<Size>(twos_ / kLimbBits); }

  // Whether d_ divides x, which is no shorter and no less even.
  using Test = bool(Divisor& self, Number x);
  template <Size kLimbs>
  static bool in_registers(Divisor& self, Number x);

  BitCount twos_ = 0;
  Number d_ = kOne;   // The divisor without its zero limbs, and if it is short, its odd part.
  Limb inverse_ = 1;  // Of the odd part, modulo B.
  Test* test_ = nullptr;
  Limb odd_[kMostInRegisters];
};

}  // namespace mpngcd::mpz
