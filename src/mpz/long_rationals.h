// Henrici's formulas, which take gcds of the operands' parts and not of the larger result: Knuth,
// The Art of Computer Programming, 4.5.1. They are followed to the letter, as GMP follows them, so
// fractions that are not in lowest terms or have a zero denominator get GMP's results too.
#pragma once

#include "mpz/integer.h"

namespace mpngcd::mpz {

// The parts have any size from 0.
struct Fraction {
  Number numerator, denominator;
  bool negative;
};

// The operands' parts may lie anywhere in r.
void add(mpq_ptr r, const Fraction& first, const Fraction& second, const GmpCalls& gmp);
void multiply(mpq_ptr r, const Fraction& x, const Fraction& y, const GmpCalls& gmp);
void square(mpq_ptr r, const Fraction& x, const GmpCalls& gmp);
// Puts r, which is x, in lowest terms.
void reduce(mpq_ptr r, const Fraction& x, const GmpCalls& gmp);

}  // namespace mpngcd::mpz
