// Comparisons of the functions on arrays and of continued fractions with plain loops. Each returns
// a description of the first mismatch, or nothing. The tests and the fuzzer share them.
#pragma once

#include "mpz/variables.h"

namespace mpngcd::test {

// The result is a new variable or an entry, and some entries are views of its limbs.
std::string check_gcd_and_lcm(const std::vector<Integer>& entries, Random& random);

// The bounds are either both null or both given. The modulus may be a part of a result.
std::string check_reconstruct_many(const std::vector<Integer>& residues, const Limbs& m,
                                   const Limbs* n_max, const Limbs* d_max, Random& random);

// Ours, for b > 0.
std::vector<Integer> terms_of(const Integer& a, const Limbs& b);
// To the end, and stopped at any term.
std::string check_continued_fraction(const Integer& a, const Limbs& b, Random& random);

// b and d_max are positive. The result may be the fraction, or overlap it and the bound.
std::string check_approximate(const Integer& a, const Limbs& b, const Limbs& d_max, Random& random);

}  // namespace mpngcd::test
