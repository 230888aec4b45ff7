// A number that lasts through a loop over many entries, and changes its size as it goes.
//
// All its long arithmetic is the core's, since GMP's may take far more of the stack than
// mpngcd_mpz.h promises.
#pragma once

#include "mpz/integer.h"

namespace mpngcd::mpz {

// It starts as 0, on the stack, and moves to GMP's heap when it gets long. No operand of a method
// may lie in the number itself, unless that says so.
class Natural {
 public:
  explicit Natural(const GmpCalls& gmp) : gmp_(gmp) {}
  ~Natural() {
    if (heap_._mp_alloc > 0) gmp_.mpz_clear(&heap_);
  }
  Natural(const Natural&) = delete;
  Natural& operator=(const Natural&) = delete;

  Number value() const { return {limbs_, n_}; }
  Size size() const { return n_; }

  // Room for n limbs, which keeps the value.
  Limb* reserve(Size n) {
    if (n > room_) [[unlikely]] {
      grow(n);
    }
    return limbs_;
  }

  void set(Number x) {
    copy_padded(reserve(x.n), x.n, x);
    n_ = x.n;
  }
  void set_product(Number a, Number b);
  // d divides x > 0.
  void set_exact_quotient(Number x, Number d);
  // Not both are zero. If neither is, either may be this number.
  void set_gcd(Number a, Number b);

  // The operands of these are nonzero.
  void multiply_by(Limb factor) {
    Limb* x = reserve(n_ + 1);
    x[n_] = gmp_.mpn_mul_1(x, x, n_, factor);
    n_ += Size{x[n_] != 0};
  }
  void reduce_modulo(Number m);
  // Becomes m less itself, which is below m.
  void negate_modulo(Number m);
  // Becomes its lcm with x. Returns whether that changed it. It is not zero.
  bool become_multiple_of(Number x);

 private:
  static constexpr Size kShortRoom = 16;

  void grow(Size n);

  const GmpCalls& gmp_;
  Limb* limbs_ = short_;
  Size n_ = 0;
  Size room_ = kShortRoom;
  __mpz_struct heap_ = {};
  Limb short_[kShortRoom];
};

}  // namespace mpngcd::mpz
