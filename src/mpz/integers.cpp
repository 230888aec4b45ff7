// The gcd and the lcm of integers.
#include <algorithm>
#include <utility>

#include "mpz/common_factor.h"
#include "mpz/first_use.h"
#include "mpz/layer.h"

namespace mpngcd::mpz {
namespace {

// These are kept out of line so that the trivial cases need no frame. In each, b is nonzero
// and, unless it is a Limb, no longer than a.

// g may be null.
[[gnu::noinline]] Limb gcd_with_limb(mpz_ptr g, mpz_srcptr a, Limb b, const GmpCalls& gmp) {
  note_use();
  const Limb result = size(a) == 1 ? gcd(a->_mp_d[0], b) : size(a) == 0 ? b : gcd(magnitude(a), b);
  if (g != nullptr) assign_limb(g, result, false, gmp);
  return result;
}

[[gnu::noinline]] void long_gcd(mpz_ptr g, mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  Temporaries temporaries = MPNGCD_TEMPORARIES(gmp, size(b));
  assign(g, {factors(temporaries, magnitude(a), magnitude(b), Rests::kNone, g).gcd}, gmp);
}

// A single quotient does not repay the inverse of a large divisor.
Limb lone_quotient(Limb x, Limb d) {
  return d < kSmall ? ExactDivisor<Limb>(d).quotient(x) : x / d;
}
DoubleLimb lone_quotient(DoubleLimb x, DoubleLimb d) {
  return ExactDivisor<DoubleLimb>(d).quotient(x);
}

template <class Word>
[[gnu::noinline]] void word_lcm(mpz_ptr r, mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  note_use();
  const Word x = word_of<Word>(a);
  const Word y = word_of<Word>(b);
  const Word g = gcd(x, y);
  // Among small numbers this test would be a toss-up.
  if (g >= kSmall && g == std::min(x, y)) return assign_words(r, {std::max(x, y)}, false, gmp);
  assign_product(r, x, lone_quotient(y, g), false, gmp);
}

// GMP makes room for the carry too.
[[gnu::noinline]] void lcm_with_limb(mpz_ptr r, mpz_srcptr a, Limb b, const GmpCalls& gmp) {
  note_use();
  const Size n = size(a);
  const Limb g = gcd(magnitude(a), b);
  if (g >= kSmall && g == b) return assign(r, {magnitude(a)}, gmp);
  const Limb factor = lone_quotient(b, g);
  const bool in_place = a->_mp_d == r->_mp_d;
  Limb* limbs = reserve(r, n + 1, gmp);
  limbs[n] = gmp.mpn_mul_1(limbs, in_place ? limbs : a->_mp_d, n, factor);
  set_size(r, without_top_zero(limbs, n + 1).n);
}

[[gnu::noinline]] void long_lcm(mpz_ptr r, mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  note_use();
  Temporaries temporaries = MPNGCD_TEMPORARIES(gmp, std::int64_t{size(a)} + size(b));
  const CommonFactor common(temporaries, magnitude(a), magnitude(b), Rests::kOfB);
  assign_product(temporaries, r, magnitude(a), common.rest_of_b(), false);
}

// g may be null. Returns |a| if that fits a limb, and otherwise 0.
[[gnu::noinline]] Limb gcd_with_zero(mpz_ptr g, mpz_srcptr a, const GmpCalls& gmp) {
  if (g != nullptr) assign(g, {magnitude(a)}, gmp);
  return size(a) == 1 ? a->_mp_d[0] : 0;
}

}  // namespace

void nontrivial::mpz_gcd(mpz_ptr g, mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  if (size(a) < size(b)) std::swap(a, b);
  if (size(b) == 1) {
    gcd_with_limb(g, a, b->_mp_d[0], gmp);
  } else if (size(b) == 0) {
    gcd_with_zero(g, a, gmp);
  } else {
    long_gcd(g, a, b, gmp);
  }
}

unsigned long nontrivial::mpz_gcd_ui(mpz_ptr g, mpz_srcptr a, unsigned long b,
                                     const GmpCalls& gmp) {
  if (b == 0) return gcd_with_zero(g, a, gmp);
  return gcd_with_limb(g, a, b, gmp);
}

void nontrivial::mpz_lcm(mpz_ptr r, mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  if (size(a) < size(b)) std::swap(a, b);
  if (size(a) == 1) {
    word_lcm<Limb>(r, a, b, gmp);
  } else if (size(b) == 1) {
    lcm_with_limb(r, a, b->_mp_d[0], gmp);
  } else if (size(a) == 2) {
    word_lcm<DoubleLimb>(r, a, b, gmp);
  } else {
    long_lcm(r, a, b, gmp);
  }
}

}  // namespace mpngcd::mpz
