// All the arithmetic is the core's. GMP's own may take far more of the stack than we promise, and
// so would Temporaries beside the core's deepest calls.
#include "mpz/partial.h"

#include <algorithm>

#include "mpz/result.h"
#include "support/diagnostics.h"

namespace mpngcd::mpz {

void partial_gcdext(mpz_ptr r0, mpz_ptr r1, mpz_ptr t0, mpz_ptr t1, mpz_srcptr a, mpz_srcptr b,
                    mpz_srcptr bound, const GmpCalls& gmp) {
  if ((a->_mp_size | b->_mp_size | bound->_mp_size) < 0) {
    fail("partial_gcdext", "an operand or the bound is negative");
  }
  if (const Number y = magnitude(b);
      !is_less(magnitude(bound), y) && !is_less(magnitude(a), y) && !lies_in(y, r0)) {
    assign(r0, {magnitude(a)}, gmp);  // There is no step to take.
    assign(r1, {y}, gmp);
    if (t0 != nullptr) set_size(t0, 0);
    if (t1 != nullptr) assign_limb(t1, 1, false, gmp);
    return;
  }
  constexpr Limb kZeroLimb = 0;
  const auto [first, n] = size(a) > 0 ? magnitude(a) : Number{&kZeroLimb, 1};
  Result out[] = {{r0, n, gmp}, {r1, n, gmp}, {t0, n, gmp}, {t1, n, gmp}};
  const int sign =
      mpngcd_partial_gcdext(out[0].limbs(), out[1].limbs(), out[2].limbs(), out[3].limbs(), first,
                            n, b->_mp_d, size(b), bound->_mp_d, size(bound));
  out[0].keep(n, false);
  out[1].keep(n, false);
  out[2].keep(n, sign > 0);
  out[3].keep(n, sign < 0);
}

bool reconstruct(mpq_ptr r, mpz_srcptr a, mpz_srcptr m, mpz_srcptr n_max, mpz_srcptr d_max,
                 const GmpCalls& gmp) {
  if (is_negative(m)) fail("reconstruct", "the modulus is negative");
  const auto limit = [](mpz_srcptr x) {
    if (x == nullptr) return Number{nullptr, 0};
    if (is_negative(x)) fail("reconstruct", "a bound is negative");
    return size(x) > 0 ? magnitude(x) : kZero;
  };
  const auto room = [m](Number most) {
    return most.limbs != nullptr ? std::min(most.n, size(m)) : (size(m) + 1) / 2;
  };
  const Number n_limit = limit(n_max);
  const Number d_limit = limit(d_max);
  Result n(mpq_numref(r), room(n_limit), gmp);
  Result d(mpq_denref(r), room(d_limit), gmp);
  Size nn = 0;
  const Size dn = mpngcd_reconstruct(n.limbs(), &nn, d.limbs(), a->_mp_d, size(a), m->_mp_d,
                                     size(m), n_limit.limbs, n_limit.n, d_limit.limbs, d_limit.n);
  if (dn == 0) return false;
  n.keep(std::abs(nn), (nn < 0) != is_negative(a));
  d.keep(dn, false);
  return true;
}

}  // namespace mpngcd::mpz
