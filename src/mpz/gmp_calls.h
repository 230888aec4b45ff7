// The functions of GMP that the mpz layer builds on. They go through a table because the same code
// serves a library that links GMP and preloads that must find it at run time.
#pragma once

#include <gmp.h>

// Every libgmp exports this, though gmp.h does not declare it. It is mpz_divexact for a positive
// divisor, with short cuts for the small ones that gcds usually are.
extern "C" void __gmpz_divexact_gcd(mpz_ptr quotient, mpz_srcptr x, mpz_srcptr divisor);

// Applies a macro to each. The names are macros of gmp.h, so the fields get GMP's symbol names.
#define MPNGCD_GMP_CALLS(X) \
  X(mpz_init2)              \
  X(mpz_clear)              \
  X(_mpz_realloc)           \
  X(mpz_set)                \
  X(mpz_add)                \
  X(mpz_sub)                \
  X(mpz_mul)                \
  X(mpz_divexact)           \
  X(mpz_divexact_ui)        \
  X(__gmpz_divexact_gcd)    \
  X(mpn_mul_1)              \
  X(mpn_rshift)

namespace mpngcd::mpz {

struct GmpCalls {
#define MPNGCD_FIELD(name) decltype(::name)* name;
  MPNGCD_GMP_CALLS(MPNGCD_FIELD)
#undef MPNGCD_FIELD
};

}  // namespace mpngcd::mpz
