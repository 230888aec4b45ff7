// The functions of GMP that the mpz layer builds on. They go through a table because the same code
// serves a library that links GMP and preloads that must find it at run time.
#pragma once

#include <gmp.h>

#include "mpz/factors.h"

// Every libgmp exports these, though gmp.h does not declare them.
extern "C" {
// mpz_divexact for a positive divisor, with short cuts for the small ones that gcds usually are.
void __gmpz_divexact_gcd(mpz_ptr quotient, mpz_srcptr x, mpz_srcptr divisor);
// Writes xn - dn + 1 limbs of x / d, which is exact.
void __gmpn_divexact(mp_ptr quotient, mp_srcptr x, mp_size_t xn, mp_srcptr d, mp_size_t dn);
}

// Applies a macro to each. The names are macros of gmp.h, so the fields get GMP's symbol names.
// mpz_init2, mpz_clear and mpz_set are for the tools that make variables for the layer.
#define MPNGCD_GMP_CALLS(X)  \
  X(mp_get_memory_functions) \
  X(mpz_init2)               \
  X(mpz_clear)               \
  X(_mpz_realloc)            \
  X(mpz_set)                 \
  X(mpz_divexact_ui)         \
  X(__gmpz_divexact_gcd)     \
  X(__gmpn_divexact)         \
  X(mpn_add_n)               \
  X(mpn_sub_n)               \
  X(mpn_mul)                 \
  X(mpn_sqr)                 \
  X(mpn_mul_1)               \
  X(mpn_addmul_1)            \
  X(mpn_submul_1)            \
  X(mpn_divrem_1)            \
  X(mpn_mod_1)               \
  X(mpn_rshift)

namespace mpngcd::mpz {

struct GmpCalls {
#define MPNGCD_FIELD(name) decltype(::name)* name;
  MPNGCD_GMP_CALLS(MPNGCD_FIELD)
#undef MPNGCD_FIELD
  // A module may put one with a memory in its place.
  FactorFinder* find_factors = mpz::find_factors;
};

}  // namespace mpngcd::mpz
