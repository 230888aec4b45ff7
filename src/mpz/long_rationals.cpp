#include "mpz/long_rationals.h"

#include "mpz/arithmetic.h"
#include "mpz/common_factor.h"

namespace mpngcd::mpz {

namespace {

std::int64_t limbs_in(const Fraction& x) { return std::int64_t{x.numerator.n} + x.denominator.n; }

// The formulas write r's numerator once they have read the numerators, and then its denominator. So
// they fail on a view of r's numerator, other than a numerator that starts there.
bool is_at_risk(const Fraction& x, mpq_srcptr r) {
  mpz_srcptr first = mpq_numref(r);
  const bool is_inside = x.numerator.limbs != first->_mp_d && lies_in(x.numerator, first);
  return is_inside || lies_in(x.denominator, first);
}

using Formula = void(mpq_ptr r, const Fraction& x, const Fraction& y, const GmpCalls& gmp);

[[gnu::cold, gnu::noinline]] void on_copies(Formula* formula, mpq_ptr r, Fraction x, Fraction y,
                                            const GmpCalls& gmp) {
  Temporaries temporaries(gmp);
  for (Number* part : {&x.numerator, &x.denominator, &y.numerator, &y.denominator}) {
    Limb* limbs = temporaries.take(std::int64_t{part->n} + 1);
    copy(limbs, part->limbs, part->n);
    part->limbs = limbs;
  }
  formula(r, x, y, gmp);
}

}  // namespace

void add(mpq_ptr r, const Fraction& first, const Fraction& second, const GmpCalls& gmp) {
  if (is_at_risk(first, r) || is_at_risk(second, r)) return on_copies(add, r, first, second, gmp);
  // The new denominator costs least if x's is the shorter.
  const bool in_order = first.denominator.n <= second.denominator.n;
  const Fraction& x = in_order ? first : second;
  const Fraction& y = in_order ? second : first;
  Temporaries temporaries = MPNGCD_TEMPORARIES(gmp, limbs_in(x) + limbs_in(y));
  const CommonFactor common(temporaries, x.denominator, y.denominator);
  const Number x_own = common.rest_of_a();
  const Number y_own = common.rest_of_b();
  const Signed total = sum(temporaries, Term(x.numerator, y_own, x.negative),
                           Term(y.numerator, x_own, y.negative), mpq_numref(r));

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
  if (is_at_risk(x, r) || is_at_risk(y, r)) return on_copies(multiply, r, x, y, gmp);
  Temporaries temporaries = MPNGCD_TEMPORARIES(gmp, limbs_in(x) + limbs_in(y));
  const auto [g, h] = two_gcds_if_short(x.numerator, y.denominator, y.numerator, x.denominator);
  const CommonFactor first(temporaries, x.numerator, y.denominator, Rests::kBoth, g);
  const CommonFactor second(temporaries, y.numerator, x.denominator, Rests::kBoth, h);
  // These come first, because a gcd may be in the limbs of a numerator.
  const Number b = second.rest_of_b();
  const Number d = first.rest_of_b();
  assign_product(temporaries, mpq_numref(r), first.rest_of_a(), second.rest_of_a(),
                 x.negative != y.negative);
  assign_product(temporaries, mpq_denref(r), b, d, false);
}

void square(mpq_ptr r, const Fraction& x, const GmpCalls& gmp) {
  if (is_at_risk(x, r)) {
    return on_copies(
        [](mpq_ptr to, auto& copy, auto& /*same*/, auto& calls) { square(to, copy, calls); }, r, x,
        x, gmp);
  }
  Temporaries temporaries = MPNGCD_TEMPORARIES(gmp, limbs_in(x));
  assign_product(temporaries, mpq_numref(r), x.numerator, x.numerator, false);
  assign_product(temporaries, mpq_denref(r), x.denominator, x.denominator, false);
}

void reduce(mpq_ptr r, const Fraction& x, const GmpCalls& gmp) {
  Temporaries temporaries = MPNGCD_TEMPORARIES(gmp, limbs_in(x));
  const CommonFactor common(temporaries, x.numerator, x.denominator);
  const Number denominator = common.rest_of_b();
  assign(mpq_numref(r), {common.rest_of_a(), x.negative}, gmp);
  assign(mpq_denref(r), {denominator}, gmp);
}

}  // namespace mpngcd::mpz
