#pragma once

#include <algorithm>

#include "mpz/arithmetic.h"
#include "mpz/word_gcd.h"

namespace mpngcd::mpz {

// The gcd of two numbers of any size from 0, and what is left of each without it. Rational
// arithmetic wants those cofactors more than the gcd, and they can come without a division.
// It takes temporary limbs at most three times.
class CommonFactor {
 public:
  // `known` is the gcd, or 0.
  [[gnu::always_inline]] CommonFactor(Temporaries& temporaries, Number a, Number b, Limb known = 0)
      : temporaries_(temporaries), a_(a), b_(b) {
    if (is_one(a) || is_one(b)) return;
    if (a.n == 0 || b.n == 0) {
      gcd_ = a.n == 0 ? b : a;
    } else if (a.n == 1 || b.n == 1) {
      Limb* g = temporaries.take(1);
      g[0] = known != 0   ? known
             : a.n == b.n ? mpz::gcd(a.limbs[0], b.limbs[0])
             : b.n == 1   ? mpz::gcd(a, b.limbs[0])
                          : mpz::gcd(b, a.limbs[0]);
      gcd_ = {g, 1};
    } else if (a.limbs[0] == b.limbs[0] &&
               std::equal(a.limbs, a.limbs + a.n, b.limbs, b.limbs + b.n)) {
      gcd_ = a;
      a_ = b_ = kOne;
      return;
    } else if (!is_worth_a_matrix(std::max(a.n, b.n), std::min(a.n, b.n))) {
      Limb* g = temporaries.take(std::min(a.n, b.n));
      gcd_ = {g, mpngcd_gcd_any(g, a.limbs, a.n, b.limbs, b.n)};
    } else {
      Limb* x = temporaries.take(std::int64_t{a.n} + b.n + std::min(a.n, b.n));
      Limb* y = x + a.n;
      Limb* g = y + b.n;
      Size xn = 0;
      Size yn = 0;
      gcd_ = {g, mpngcd_gcd_cofactors(g, x, &xn, y, &yn, a.limbs, a.n, b.limbs, b.n)};
      if (xn > 0) {
        a_ = {x, xn};
        b_ = {y, yn};
        return;
      }
    }
    must_divide_ = !is_one(gcd_);
  }

  Number gcd() const { return gcd_; }
  // Each may be the operand itself. It may also cost a division, so ask once at most.
  Number rest_of_a() const { return rest_of(a_); }
  Number rest_of_b() const { return rest_of(b_); }

 private:
  // Whether to have the core keep Euclid's matrix, in case it ends with the cofactors. That pays
  // only if it can save a long division. Between operands of nearly one size it would hold short
  // cofactors, which the lowest limbs give sooner; and a far longer operand is reduced faster
  // without its quotient.
  static bool is_worth_a_matrix(Size longer, Size shorter) {
    constexpr Size kShortest = 128;
    return shorter >= kShortest && longer - shorter > 2 && longer / 4 <= shorter;
  }

  Number rest_of(Number x) const {
    return must_divide_ ? exact_quotient(temporaries_, x, gcd_) : x;
  }

  Temporaries& temporaries_;
  Number a_, b_;
  Number gcd_ = kOne;
  bool must_divide_ = false;
};

}  // namespace mpngcd::mpz
