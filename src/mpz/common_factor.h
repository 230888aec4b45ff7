#pragma once

#include <algorithm>

#include "mpz/arithmetic.h"
#include "mpz/word_gcd.h"

namespace mpngcd::mpz {

inline Number gcd_alone(Temporaries& temporaries, Number a, Number b) {
  Limb* g = temporaries.take(std::min(a.n, b.n));
  return {g, mpngcd_gcd_any(g, a.limbs, a.n, b.limbs, b.n)};
}

// If so, gmp.find_factors would only call gcd_alone, and short operands would feel that detour.
inline bool is_plain_gcd(const GmpCalls& gmp, Number a, Number b) {
  return gmp.find_factors == find_factors && std::min(a.n, b.n) < kShortestWithRests;
}

// The gcd of two numbers of any size from 0, and what is left of each without it. Rational
// arithmetic wants those cofactors more than the gcd, and they can come without a division.
// It takes temporary limbs at most five times.
class CommonFactor {
 public:
  // `known` is the gcd, or 0.
  [[gnu::always_inline]] CommonFactor(Temporaries& temporaries, Number a, Number b,
                                      Rests wanted = Rests::kBoth, Limb known = 0)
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
      rest_of_a_ = rest_of_b_ = kOne;
    } else if (is_plain_gcd(temporaries.gmp(), a, b)) {
      gcd_ = gcd_alone(temporaries, a, b);
    } else {
      const Factors found = temporaries.gmp().find_factors(temporaries, a, b, wanted);
      gcd_ = found.gcd;
      rest_of_a_ = found.rest_of_a;
      rest_of_b_ = found.rest_of_b;
    }
  }

  Number gcd() const { return gcd_; }
  // Each may be the operand itself. It may also cost a division, so ask once at most.
  Number rest_of_a() const { return rest_of_a_.n > 0 ? rest_of_a_ : rest_of(a_); }
  Number rest_of_b() const { return rest_of_b_.n > 0 ? rest_of_b_ : rest_of(b_); }

 private:
  Number rest_of(Number x) const {
    return is_one(gcd_) ? x : exact_quotient(temporaries_, x, gcd_);
  }

  Temporaries& temporaries_;
  Number a_, b_;
  Number gcd_ = kOne;
  Number rest_of_a_ = {}, rest_of_b_ = {};  // Of size 0 until they are known.
};

}  // namespace mpngcd::mpz
