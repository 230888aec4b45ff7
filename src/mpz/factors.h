// The gcd of two long numbers, and what is left of each without it.
#pragma once

#include "limb/limbs.h"

namespace mpngcd::mpz {

class Temporaries;

// The rests are a / gcd and b / gcd, or of size 0 if they did not come with the gcd.
struct Factors {
  Number gcd, rest_of_a, rest_of_b;
};

// Which rests the caller is going to need, unless the gcd is 1.
enum class Rests { kNone, kOfB, kBoth };

// For normalised numbers of two limbs or more. The results lie in the temporaries, of which it
// takes some at most three times.
using FactorFinder = Factors(Temporaries& temporaries, Number a, Number b, Rests wanted);

// By the core. The rests come only if they are cheaper than a division.
FactorFinder find_factors;
// For a shorter operand they never are.
inline constexpr Size kShortestWithRests = 128;

}  // namespace mpngcd::mpz
