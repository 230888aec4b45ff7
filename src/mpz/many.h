// The functions of mpngcd_mpz.h on arrays, for the copy of GMP that the entries belong to.
#pragma once

#include <span>

#include "mpz/gmp_calls.h"

namespace mpngcd::mpz {

using Entries = std::span<const __mpz_struct>;

void gcd_many(mpz_ptr g, Entries entries, const GmpCalls& gmp);

void lcm_many(mpz_ptr r, Entries x, const GmpCalls& gmp);

size_t reconstruct_many(mpq_ptr r, Entries a, mpz_srcptr m, mpz_srcptr n_max, mpz_srcptr d_max,
                        const GmpCalls& gmp);

}  // namespace mpngcd::mpz
