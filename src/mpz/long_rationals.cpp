#include "mpz/long_rationals.h"

#include "mpz/arithmetic.h"
#include "mpz/common_factor.h"

namespace mpngcd::mpz {

void add(mpq_ptr r, const Fraction& first, const Fraction& second, const GmpCalls& gmp) {
  // The new denominator costs least if x's is the shorter.
  const bool in_order = first.denominator.n <= second.denominator.n;
  const Fraction& x = in_order ? first : second;
  const Fraction& y = in_order ? second : first;
  Temporaries temporaries(gmp);
  const CommonFactor common(temporaries, x.denominator, y.denominator);
  const Number x_own = common.rest_of_a();
  const Number y_own = common.rest_of_b();
  const Signed left = {product(temporaries, x.numerator, y_own), x.negative};
  const Signed right = {product(temporaries, y.numerator, x_own), y.negative};
  const Signed total = sum(temporaries, left, right, mpq_numref(r));

  const CommonFactor cancelled(temporaries, total.magnitude, common.gcd());
  if (is_one(cancelled.gcd())) {
    assign(mpq_numref(r), total, gmp);
    assign_product(temporaries, mpq_denref(r), x_own, y.denominator, false);
    return;
  }
  const Number x_rest = product(temporaries, x_own, cancelled.rest_of_b());
  assign(mpq_numref(r), {cancelled.rest_of_a(), total.negative}, gmp);
  assign_product(temporaries, mpq_denref(r), x_rest, y_own, false);
}

void multiply(mpq_ptr r, const Fraction& x, const Fraction& y, const GmpCalls& gmp) {
  Temporaries temporaries(gmp);
  const auto [g, h] = two_gcds_if_short(x.numerator, y.denominator, y.numerator, x.denominator);
  const CommonFactor first(temporaries, x.numerator, y.denominator, g);
  const CommonFactor second(temporaries, y.numerator, x.denominator, h);
  // These come first, because a gcd may be in the limbs of a numerator.
  const Number b = second.rest_of_b();
  const Number d = first.rest_of_b();
  assign_product(temporaries, mpq_numref(r), first.rest_of_a(), second.rest_of_a(),
                 x.negative != y.negative);
  assign_product(temporaries, mpq_denref(r), b, d, false);
}

void square(mpq_ptr r, const Fraction& x, const GmpCalls& gmp) {
  Temporaries temporaries(gmp);
  assign_product(temporaries, mpq_numref(r), x.numerator, x.numerator, false);
  assign_product(temporaries, mpq_denref(r), x.denominator, x.denominator, false);
}

void reduce(mpq_ptr r, const Fraction& x, const GmpCalls& gmp) {
  Temporaries temporaries(gmp);
  const CommonFactor common(temporaries, x.numerator, x.denominator);
  const Number denominator = common.rest_of_b();
  assign(mpq_numref(r), {common.rest_of_a(), x.negative}, gmp);
  assign(mpq_denref(r), {denominator}, gmp);
}

}  // namespace mpngcd::mpz
