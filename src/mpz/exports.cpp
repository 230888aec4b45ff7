// libmpngcd_mpz: the layer under GMP's names, and mpngcd_mpz.h, for the GMP that it is linked to.
#pragma GCC visibility push(default)
#include "mpngcd_mpz.h"
#pragma GCC visibility pop

#include "mpz/fractions.h"
#include "mpz/layer.h"
#include "mpz/many.h"
#include "mpz/partial.h"

#define MPNGCD_ADDRESS(name) name,
constexpr mpngcd::mpz::GmpCalls kLinkedGmp = {MPNGCD_GMP_CALLS(MPNGCD_ADDRESS)};

#define MPNGCD_EXPORT(Result, name, parameters, arguments)           \
  extern "C" [[gnu::visibility("default")]] Result name parameters { \
    return mpngcd::mpz::name(MPNGCD_BARE arguments, kLinkedGmp);     \
  }
MPNGCD_MPZ_LAYER(MPNGCD_EXPORT)

void mpngcd_mpz_partial_gcdext(mpz_ptr r0, mpz_ptr r1, mpz_ptr t0, mpz_ptr t1, mpz_srcptr a,
                               mpz_srcptr b, mpz_srcptr bound) {
  mpngcd::mpz::partial_gcdext(r0, r1, t0, t1, a, b, bound, kLinkedGmp);
}

int mpngcd_mpq_reconstruct(mpq_ptr r, mpz_srcptr a, mpz_srcptr m, mpz_srcptr n_max,
                           mpz_srcptr d_max) {
  return static_cast<int>(mpngcd::mpz::reconstruct(r, a, m, n_max, d_max, kLinkedGmp));
}

size_t mpngcd_mpq_reconstruct_many(mpq_ptr r, mpz_srcptr a, size_t count, mpz_srcptr m,
                                   mpz_srcptr n_max, mpz_srcptr d_max) {
  return mpngcd::mpz::reconstruct_many(r, {a, count}, m, n_max, d_max, kLinkedGmp);
}

void mpngcd_mpz_gcd_many(mpz_ptr g, mpz_srcptr x, size_t count) {
  mpngcd::mpz::gcd_many(g, {x, count}, kLinkedGmp);
}

void mpngcd_mpz_lcm_many(mpz_ptr r, mpz_srcptr x, size_t count) {
  mpngcd::mpz::lcm_many(r, {x, count}, kLinkedGmp);
}

int mpngcd_mpq_continued_fraction(mpq_srcptr x, int (*take)(void* context, mpz_srcptr term),
                                  void* context) {
  return static_cast<int>(mpngcd::mpz::continued_fraction(x, take, context));
}

void mpngcd_mpq_approximate(mpq_ptr r, mpq_srcptr x, mpz_srcptr d_max) {
  mpngcd::mpz::approximate(r, x, d_max, kLinkedGmp);
}
