// GMP's integer and rational functions that spend their time in a gcd, with its results and its
// aliasing rules. They save the work that GMP does around a gcd, and they reach a libgmp that binds
// its own calls, where replacing mpn_gcd and its family changes nothing.
#pragma once

#include "mpz/gmp_calls.h"
#include "mpz/integer.h"

// Applies a macro to each: the result type, the name, the parameters, and the same as arguments.
#define MPNGCD_MPZ_LAYER(X)                                                           \
  X(void, mpz_gcd, (mpz_ptr g, mpz_srcptr a, mpz_srcptr b), (g, a, b))                \
  X(unsigned long, mpz_gcd_ui, (mpz_ptr g, mpz_srcptr a, unsigned long b), (g, a, b)) \
  X(void, mpz_lcm, (mpz_ptr r, mpz_srcptr a, mpz_srcptr b), (r, a, b))                \
  X(void, mpz_gcdext, (mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr a, mpz_srcptr b),  \
    (g, s, t, a, b))                                                                  \
  X(int, mpz_invert, (mpz_ptr r, mpz_srcptr a, mpz_srcptr m), (r, a, m))              \
  X(int, mpz_jacobi, (mpz_srcptr a, mpz_srcptr b), (a, b))                            \
  X(void, mpq_canonicalize, (mpq_ptr x), (x))                                         \
  X(void, mpq_add, (mpq_ptr r, mpq_srcptr x, mpq_srcptr y), (r, x, y))                \
  X(void, mpq_sub, (mpq_ptr r, mpq_srcptr x, mpq_srcptr y), (r, x, y))                \
  X(void, mpq_mul, (mpq_ptr r, mpq_srcptr x, mpq_srcptr y), (r, x, y))                \
  X(void, mpq_div, (mpq_ptr r, mpq_srcptr x, mpq_srcptr y), (r, x, y))

// Takes the parentheses off the parameters or the arguments, so that more can follow.
#define MPNGCD_BARE(...) __VA_ARGS__

namespace mpngcd::mpz {

// Each function takes, last, the copy of GMP that the operands belong to. The layer keeps nothing
// of it.

// What is left of each after the cases below.
namespace nontrivial {
#define MPNGCD_DECLARE(Result, name, parameters, arguments) \
  Result name(MPNGCD_BARE parameters, const GmpCalls& gmp);
MPNGCD_MPZ_LAYER(MPNGCD_DECLARE)
#undef MPNGCD_DECLARE
}  // namespace nontrivial

using nontrivial::mpq_add, nontrivial::mpq_sub, nontrivial::mpq_canonicalize;
using nontrivial::mpz_gcd, nontrivial::mpz_gcdext, nontrivial::mpz_invert;

// GMP answers these cases in a few instructions, so one more jump would show. They are inline.

inline unsigned long mpz_gcd_ui(mpz_ptr g, mpz_srcptr a, unsigned long b, const GmpCalls& gmp) {
  if (size(a) != 0 || (g != nullptr && g->_mp_alloc == 0))
    return nontrivial::mpz_gcd_ui(g, a, b, gmp);
  if (g != nullptr) assign_limb(g, b, false, gmp);
  return b;
}

inline void mpz_lcm(mpz_ptr r, mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  if (size(a) == 0 || size(b) == 0) return set_size(r, 0);
  nontrivial::mpz_lcm(r, a, b, gmp);
}

// Kronecker's symbol, as in GMP.
inline int mpz_jacobi(mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  if (size(b) == 0) return static_cast<int>(is_unit(a));
  if (size(a) == 0) return static_cast<int>(is_unit(b));
  if (((a->_mp_d[0] | b->_mp_d[0]) & 1) == 0) return 0;
  return nontrivial::mpz_jacobi(a, b, gmp);
}

inline void mpq_mul(mpq_ptr r, mpq_srcptr x, mpq_srcptr y, const GmpCalls& gmp) {
  if (x != y && (size(mpq_numref(x)) == 0 || size(mpq_numref(y)) == 0)) return assign_zero(r, gmp);
  nontrivial::mpq_mul(r, x, y, gmp);
}

inline void mpq_div(mpq_ptr r, mpq_srcptr x, mpq_srcptr y, const GmpCalls& gmp) {
  if (size(mpq_numref(x)) == 0 && size(mpq_numref(y)) != 0 && r != y) return assign_zero(r, gmp);
  nontrivial::mpq_div(r, x, y, gmp);
}

}  // namespace mpngcd::mpz
