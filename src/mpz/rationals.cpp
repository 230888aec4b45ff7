// The mpq functions: their short cuts, and the choice of a width to work in.
//
// GMP's arithmetic damages memory on a negative denominator. Here its sign goes to the numerator.
#include <utility>

#include "mpz/first_use.h"
#include "mpz/layer.h"
#include "mpz/long_rationals.h"
#include "mpz/word_rationals.h"

namespace mpngcd::mpz {
namespace {

// An operand, which may have been negated or turned over.
struct Operand {
  mpz_srcptr numerator, denominator;
  bool negated = false;

  explicit Operand(mpq_srcptr x, bool negate = false)
      : numerator(mpq_numref(x)), denominator(mpq_denref(x)), negated(negate) {}
  Operand(mpz_srcptr top, mpz_srcptr bottom) : numerator(top), denominator(bottom) {}

  bool negative() const { return ((numerator->_mp_size ^ denominator->_mp_size) < 0) != negated; }
  // Below k, for a power of two k, exactly if both parts have from 1 to k limbs.
  unsigned width() const {
    return static_cast<unsigned>((size(numerator) - 1) | (size(denominator) - 1));
  }
  bool is_canonical_zero() const { return size(numerator) == 0 && is_unit(denominator); }

  Fraction whole() const { return {magnitude(numerator), magnitude(denominator), negative()}; }
  template <class Word>
  WordFraction<Word> in() const {
    return {word_of<Word>(numerator), word_of<Word>(denominator), negative()};
  }
};

// Calls formula(fractions...) on the narrowest kind of fraction that holds all the operands.
template <class Formula, class... Operands>
[[gnu::always_inline]] inline void in_narrowest(Formula formula, Operands... operands) {
  const unsigned width = (operands.width() | ...);
  if (width == 0) {
    formula(operands.template in<Limb>()...);
  } else if (width == 1) {
    formula(operands.template in<DoubleLimb>()...);
  } else {
    formula(operands.whole()...);
  }
}

// Sets r to x, unless its numerator would overwrite x's denominator.
bool copies_operand(mpq_ptr r, Operand x, const GmpCalls& gmp) {
  if (lies_in(magnitude(x.denominator), mpq_numref(r))) return false;
  assign(mpq_numref(r), {magnitude(x.numerator), x.negative()}, gmp);
  assign(mpq_denref(r), {magnitude(x.denominator)}, gmp);
  return true;
}

// Has GMP raise its own error.
[[gnu::cold, gnu::noinline]] void divide_by_zero(const GmpCalls& gmp) {
  __mpz_struct zero = {};
  gmp.mpz_divexact_ui(&zero, &zero, 0);
}

// These are kept out of line so that the short cuts need not save registers for them.

[[gnu::noinline]] void add_or_subtract(mpq_ptr r, mpq_srcptr first, mpq_srcptr second,
                                       bool subtract, const GmpCalls& gmp) {
  note_use();
  const Operand x(first);
  const Operand y(second, subtract);
  if (y.is_canonical_zero() && copies_operand(r, x, gmp)) return;
  if (x.is_canonical_zero() && copies_operand(r, y, gmp)) return;
  in_narrowest([&](const auto& a, const auto& b) { add(r, a, b, gmp); }, x, y);
}

// r = x top / bottom.
[[gnu::noinline]] void scale(mpq_ptr r, mpq_srcptr x, mpz_srcptr top, mpz_srcptr bottom,
                             const GmpCalls& gmp) {
  note_use();
  in_narrowest([&](const auto& a, const auto& b) { multiply(r, a, b, gmp); }, Operand(x),
               Operand(top, bottom));
}

// GMP takes the sign of y from the result's denominator, so a zero there loses it.
[[gnu::cold, gnu::noinline]] void divide_infinity(mpq_ptr r, mpq_srcptr x, mpq_srcptr y,
                                                  const GmpCalls& gmp) {
  __mpz_struct positive = *mpq_numref(y);
  set_size(&positive, size(&positive));
  scale(r, x, mpq_denref(y), &positive, gmp);
}

[[gnu::noinline]] void square(mpq_ptr r, mpq_srcptr x, const GmpCalls& gmp) {
  in_narrowest([&](const auto& a) { square(r, a, gmp); }, Operand(x));
}

[[gnu::noinline]] void put_in_lowest_terms(mpq_ptr x, const GmpCalls& gmp) {
  note_use();
  if ((is_unit(mpq_denref(x)) || is_unit(mpq_numref(x))) && !is_negative(mpq_denref(x))) return;
  in_narrowest([&](const auto& a) { reduce(x, a, gmp); }, Operand(x));
}

}  // namespace

void nontrivial::mpq_canonicalize(mpq_ptr x, const GmpCalls& gmp) {
  if (size(mpq_denref(x)) == 0) return divide_by_zero(gmp);
  if (size(mpq_numref(x)) == 0) return assign_zero(x, gmp);
  put_in_lowest_terms(x, gmp);
}

void nontrivial::mpq_add(mpq_ptr r, mpq_srcptr x, mpq_srcptr y, const GmpCalls& gmp) {
  add_or_subtract(r, x, y, false, gmp);
}

void nontrivial::mpq_sub(mpq_ptr r, mpq_srcptr x, mpq_srcptr y, const GmpCalls& gmp) {
  add_or_subtract(r, x, y, true, gmp);
}

void nontrivial::mpq_mul(mpq_ptr r, mpq_srcptr x, mpq_srcptr y, const GmpCalls& gmp) {
  if (x == y) return square(r, x, gmp);
  scale(r, x, mpq_numref(y), mpq_denref(y), gmp);
}

void nontrivial::mpq_div(mpq_ptr r, mpq_srcptr x, mpq_srcptr y, const GmpCalls& gmp) {
  if (size(mpq_numref(y)) == 0) return divide_by_zero(gmp);
  if (r == y) {
    if (r == x) {
      assign_limb(mpq_numref(r), 1, false, gmp);
      return assign_limb(mpq_denref(r), 1, false, gmp);
    }
    // Each part of the result then replaces one of its own factors, as in GMP.
    std::swap(*mpq_numref(r), *mpq_denref(r));
    return mpz::mpq_mul(r, x, r, gmp);
  }
  if (size(mpq_denref(x)) == 0) return divide_infinity(r, x, y, gmp);
  scale(r, x, mpq_denref(y), mpq_numref(y), gmp);
}

}  // namespace mpngcd::mpz
