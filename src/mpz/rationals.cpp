// Henrici's formulas, which take gcds of the operands' parts and not of the larger result: Knuth,
// The Art of Computer Programming, 4.5.1.
#include <algorithm>

#include "mpz/integer.h"
#include "mpz/layer.h"

namespace mpngcd::mpz {
namespace {

struct Gcd : Temporary {
  Gcd(mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) : Temporary(gcd_size(a, b), gmp) {
    set_gcd(this, a, b, gmp);
  }
};

// x / divisor, which may be x itself.
class Quotient {
 public:
  Quotient(mpz_srcptr x, const Gcd& divisor, const GmpCalls& gmp)
      : room_(is_unit(&divisor) ? 0 : size(x), gmp), value_(over(x, &divisor, &room_, gmp)) {}
  mpz_srcptr get() const { return value_; }

 private:
  Temporary room_;
  mpz_srcptr value_;
};

// Has GMP raise its own error.
void require_nonzero(mpz_srcptr divisor, const GmpCalls& gmp) {
  Temporary unused(0, gmp);
  if (size(divisor) == 0) gmp.mpz_divexact_ui(&unused, divisor, 0);
}

void make_denominator_positive(mpq_ptr x) {
  if (!is_negative(mpq_denref(x))) return;
  mpq_numref(x)->_mp_size = -mpq_numref(x)->_mp_size;
  mpq_denref(x)->_mp_size = -mpq_denref(x)->_mp_size;
}

void combine(mpq_ptr r, mpq_srcptr x, mpq_srcptr y, decltype(GmpCalls::mpz_add) operation,
             const GmpCalls& gmp) {
  const Gcd common(mpq_denref(x), mpq_denref(y), gmp);
  const Quotient x_own(mpq_denref(x), common, gmp);
  const Quotient y_own(mpq_denref(y), common, gmp);
  const Size right_size = size(mpq_numref(y)) + size(x_own.get());
  Temporary left(std::max(size(mpq_numref(x)) + size(y_own.get()), right_size) + 1, gmp);
  Temporary right(right_size, gmp);
  gmp.mpz_mul(&left, mpq_numref(x), y_own.get());
  gmp.mpz_mul(&right, mpq_numref(y), x_own.get());
  if (is_unit(&common)) {
    operation(mpq_numref(r), &left, &right);
    gmp.mpz_mul(mpq_denref(r), mpq_denref(x), mpq_denref(y));
    return;
  }

  operation(&left, &left, &right);
  const Gcd cancelled(&left, &common, gmp);
  if (over(&left, &cancelled, mpq_numref(r), gmp) == &left) gmp.mpz_set(mpq_numref(r), &left);
  // Dividing the shorter denominator again costs less.
  const bool x_is_shorter = size(mpq_denref(x)) < size(mpq_denref(y));
  const Quotient rest(mpq_denref(x_is_shorter ? x : y), cancelled, gmp);
  gmp.mpz_mul(mpq_denref(r), rest.get(), (x_is_shorter ? y_own : x_own).get());
}

// r = x a / b. r's numerator is written before b is last read.
void scale(mpq_ptr r, mpq_srcptr x, mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  const Gcd first(mpq_numref(x), b, gmp);
  const Gcd second(a, mpq_denref(x), gmp);
  gmp.mpz_mul(mpq_numref(r), Quotient(mpq_numref(x), first, gmp).get(),
              Quotient(a, second, gmp).get());
  gmp.mpz_mul(mpq_denref(r), Quotient(b, first, gmp).get(),
              Quotient(mpq_denref(x), second, gmp).get());
}

}  // namespace

void mpq_canonicalize(mpq_ptr x, const GmpCalls& gmp) {
  require_nonzero(mpq_denref(x), gmp);
  const Gcd common(mpq_numref(x), mpq_denref(x), gmp);
  over(mpq_numref(x), &common, mpq_numref(x), gmp);
  over(mpq_denref(x), &common, mpq_denref(x), gmp);
  make_denominator_positive(x);
}

void mpq_add(mpq_ptr r, mpq_srcptr x, mpq_srcptr y, const GmpCalls& gmp) {
  combine(r, x, y, gmp.mpz_add, gmp);
}

void mpq_sub(mpq_ptr r, mpq_srcptr x, mpq_srcptr y, const GmpCalls& gmp) {
  combine(r, x, y, gmp.mpz_sub, gmp);
}

void mpq_mul(mpq_ptr r, mpq_srcptr x, mpq_srcptr y, const GmpCalls& gmp) {
  if (x == y) {
    gmp.mpz_mul(mpq_numref(r), mpq_numref(x), mpq_numref(x));
    gmp.mpz_mul(mpq_denref(r), mpq_denref(x), mpq_denref(x));
  } else {
    scale(r, x, mpq_numref(y), mpq_denref(y), gmp);
  }
}

void mpq_div(mpq_ptr r, mpq_srcptr x, mpq_srcptr y, const GmpCalls& gmp) {
  require_nonzero(mpq_numref(y), gmp);
  Temporary saved(r == y ? size(mpq_numref(y)) : 0, gmp);
  if (r == y) gmp.mpz_set(&saved, mpq_numref(y));
  scale(r, x, mpq_denref(y), r == y ? &saved : mpq_numref(y), gmp);
  make_denominator_positive(r);
}

}  // namespace mpngcd::mpz
