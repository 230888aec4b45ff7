// The functions of mpngcd_mpz.h that expand a fraction.
#pragma once

#include "mpz/gmp_calls.h"

namespace mpngcd::mpz {

using TakeTerm = int(void* context, mpz_srcptr term);

bool continued_fraction(mpq_srcptr x, TakeTerm* take, void* context);

void approximate(mpq_ptr r, mpq_srcptr x, mpz_srcptr d_max, const GmpCalls& gmp);

}  // namespace mpngcd::mpz
