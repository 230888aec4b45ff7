#pragma once

#include <algorithm>

#include "mpz/arithmetic.h"
#include "mpz/word_gcd.h"

namespace mpngcd::mpz {

// `spare` is as for Temporaries::take.
inline Number gcd_alone(Temporaries& temporaries, Number a, Number b, mpz_ptr spare = nullptr) {
  Limb* g = temporaries.take(std::min(a.n, b.n), spare);
  return {g, mpngcd_gcd_any(g, a.limbs, a.n, b.limbs, b.n)};
}

// gmp.find_factors, without that detour where it would only call gcd_alone.
[[gnu::always_inline]] inline Factors factors(Temporaries& temporaries, Number a, Number b,
                                              Rests wanted, mpz_ptr spare = nullptr) {
  FactorFinder* const finder = temporaries.gmp().find_factors;
  if (finder != find_factors ||
      (wanted != Rests::kNone && std::min(a.n, b.n) >= kShortestWithRests))
    return finder(temporaries, a, b, wanted);
  return {gcd_alone(temporaries, a, b, spare), {}, {}};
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
    } else if (a.limbs[0] == b.limbs[0] && are_equal(a, b)) {
      gcd_ = a;
      rest_of_a_ = rest_of_b_ = kOne;
    } else {
      const Factors found = factors(temporaries, a, b, wanted);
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
