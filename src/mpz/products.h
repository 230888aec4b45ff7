// Products and exact quotients, by whichever is quickest: straight-line code,
// GMP or the core.
#pragma once

#include "limb/limbs.h"
#include "mpz/gmp_calls.h"

namespace mpngcd::mpz {

// r = a b, in a.n + b.n limbs that overlap neither factor. a.n >= b.n >= 1.
void multiply(Limb* r, Number a, Number b, const GmpCalls& gmp);

// Writes the x.n - d.n + 1 limbs of x / d, which is exact, on the same terms.
void divide_exactly(Limb* q, Number x, Number d, const GmpCalls& gmp);

}  // namespace mpngcd::mpz
