// Euclid's algorithm stopped part-way, for the copy of GMP that the operands belong to.
#pragma once

#include "mpz/gmp_calls.h"

namespace mpngcd::mpz {

void partial_gcdext(mpz_ptr r0, mpz_ptr r1, mpz_ptr t0, mpz_ptr t1, mpz_srcptr a, mpz_srcptr b,
                    mpz_srcptr bound, const GmpCalls& gmp);

bool reconstruct(mpq_ptr r, mpz_srcptr a, mpz_srcptr m, mpz_srcptr n_max, mpz_srcptr d_max,
                 const GmpCalls& gmp);

}  // namespace mpngcd::mpz
