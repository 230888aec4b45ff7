#include <algorithm>
#include <utility>

#include "arith/hensel_1.h"
#include "kernels/generic/binary_step.h"
#include "mpz/integer.h"
#include "mpz/layer.h"

namespace mpngcd::mpz {
namespace {

// g = gcd(a, b) and the cofactor s of a, for size(a) >= size(b). Both have room for the results.
void cofactor_of_longer(mpz_ptr g, mpz_ptr s, mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  constexpr Limb kOne = 1;
  if (size(b) == 0) {
    assign(g, magnitude(a), false, gmp);
    assign(s, {&kOne, Size{size(a) > 0}}, is_negative(a), gmp);
    return;
  }
  Temporary copies(size(a) + size(b), gmp);
  Limb* u = copies._mp_d;
  Limb* v = u + size(a);
  copy(u, a->_mp_d, size(a));
  copy(v, b->_mp_d, size(b));
  Size sn = 0;
  set_size(g, mpngcd_gcdext(g->_mp_d, s->_mp_d, &sn, u, size(a), v, size(b)));
  set_size(s, sn, is_negative(a));
}

// The limbs of a number that has lost its whole zero limbs, which are a square.
Number without_zero_limbs(Number x) {
  while (x.limbs[0] == 0) x = {x.limbs + 1, x.n - 1};
  return x;
}

// (a|b) for a single odd limb b, negated if bit 0 of `negative` is set.
int jacobi_over_limb(Number a, Limb b, Limb negative) {
  constexpr Size kFoldThreshold = 8;
  Limb rest = a.limbs[0];
  if (a.n > 1) {
    rest = hensel_remainder_1(a, b, kFoldThreshold);
    negative ^= b >> 1;
  }
  return mpngcd_jacobi_base(rest, b, static_cast<int>(negative & 1) << 1);
}

// The same for a != 0 and the odd part of b, which is b / 2^zeros and ends in the limb b_low.
int jacobi_of_magnitudes(Number a, Number b, int zeros, Limb b_low, Limb negative,
                         const GmpCalls& gmp) {
  if (b.n == 1) return jacobi_over_limb(a, b_low, negative);
  if (a.n == 1) {
    // By reciprocity. The zeros of b go along to the numerator, and are paid for there.
    const int twos = trailing_zeros(a.limbs[0]);
    const Limb odd = a.limbs[0] >> twos;
    negative ^= generic::jacobi_flip(0, odd, 0, zeros) ^ generic::jacobi_flip(0, b_low, 0, twos);
    return jacobi_over_limb(b, odd, negative ^ (odd & b_low) >> 1);
  }
  const Size n = std::max(a.n, b.n);
  Temporary copies(2 * n, gmp);
  Limb* x = copies._mp_d;
  Limb* y = x + n;
  copy_padded(x, n, a);
  copy_padded(y, n, b);
  if (zeros > 0) gmp.mpn_rshift(y, y, b.n, static_cast<unsigned>(zeros));
  const auto sign = static_cast<unsigned>(negative & 1);
  return n == 2 ? mpngcd_jacobi_2(x, y, sign) : mpngcd_jacobi_n(x, y, n, sign);
}

}  // namespace

void mpz_gcd(mpz_ptr g, mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) { set_gcd(g, a, b, gmp); }

unsigned long mpz_gcd_ui(mpz_ptr g, mpz_srcptr a, unsigned long b, const GmpCalls& gmp) {
  if (b == 0) {
    const Limb fitting = size(a) == 1 ? a->_mp_d[0] : 0;
    if (g != nullptr) assign(g, magnitude(a), false, gmp);
    return fitting;
  }
  const Limb result = size(a) == 0 ? b : mpngcd_gcd_1(a->_mp_d, size(a), b);
  assign_limb(g, result, false, gmp);
  return result;
}

void mpz_lcm(mpz_ptr r, mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  if (size(a) < size(b)) std::swap(a, b);
  if (size(b) == 0) {
    set_size(r, 0);
    return;
  }
  if (size(b) == 1) {
    const Size n = size(a);
    const Limb factor = b->_mp_d[0] / mpngcd_gcd_1(a->_mp_d, n, b->_mp_d[0]);
    Limb* limbs = reserve(r, n + 1, gmp);
    limbs[n] = gmp.mpn_mul_1(limbs, a->_mp_d, n, factor);
    set_size(r, n + Size{limbs[n] != 0});
    return;
  }
  Temporary g(size(b), gmp);
  Temporary rest(size(b), gmp);
  set_gcd(&g, a, b, gmp);
  gmp.mpz_mul(r, a, over(b, &g, &rest, gmp));
  set_size(r, size(r));
}

void mpz_gcdext(mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  if (size(a) < size(b)) {
    std::swap(a, b);
    std::swap(s, t);
  }
  if (size(a) == 1 && size(b) == 1) {
    SignedLimb of_a = 0;
    SignedLimb of_b = 0;
    const Limb gcd = mpngcd_gcdext_1(&of_a, &of_b, a->_mp_d[0], b->_mp_d[0]);
    const bool s_negative = (of_a < 0) != is_negative(a);
    const bool t_negative = (of_b < 0) != is_negative(b);
    assign_limb(t, static_cast<Limb>(std::abs(of_b)), t_negative, gmp);
    assign_limb(s, static_cast<Limb>(std::abs(of_a)), s_negative, gmp);
    assign_limb(g, gcd, false, gmp);
    return;
  }
  Temporary gcd(gcd_size(a, b), gmp);
  Temporary cofactor(size(b) + 1, gmp);
  cofactor_of_longer(&gcd, &cofactor, a, b, gmp);
  if (t != nullptr && size(b) == 0) {
    set_size(t, 0);
  } else if (t != nullptr) {
    Temporary rest(size(a) + size(b) + 2, gmp);
    gmp.mpz_mul(&rest, &cofactor, a);
    gmp.mpz_sub(&rest, &gcd, &rest);
    gmp.mpz_divexact(t, &rest, b);
  }
  if (s != nullptr) assign(s, magnitude(&cofactor), is_negative(&cofactor), gmp);
  if (g != nullptr) assign(g, magnitude(&gcd), false, gmp);
}

int mpz_invert(mpz_ptr r, mpz_srcptr a, mpz_srcptr m, const GmpCalls& gmp) {
  // GMP calls a zero modulus undefined, and in fact inverts the units.
  if (size(m) == 0) {
    if (is_unit(a)) gmp.mpz_set(r, a);
    return static_cast<int>(is_unit(a));
  }
  if (size(a) == 1 && size(m) == 1) {
    SignedLimb s = 0;
    SignedLimb unused = 0;
    if (mpngcd_gcdext_1(&s, &unused, a->_mp_d[0], m->_mp_d[0]) != 1) return 0;
    if (is_negative(a)) s = -s;
    assign_limb(r, static_cast<Limb>(s) + (m->_mp_d[0] & mask_if(s < 0)), false, gmp);
    return 1;
  }
  Temporary inverse(size(m) + 1, gmp);
  if (mpngcd_invert(inverse._mp_d, a->_mp_d, size(a), m->_mp_d, size(m)) == 0) return 0;
  const Number value = normalized(inverse._mp_d, size(m));
  if (is_negative(a) && value.n > 0) {
    set_size(&inverse, value.n, is_negative(m));
    gmp.mpz_sub(r, m, &inverse);
    set_size(r, size(r));
  } else {
    assign(r, value, false, gmp);
  }
  return 1;
}

// Kronecker's symbol, as in GMP.
int mpz_jacobi(mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  if (size(b) == 0) return static_cast<int>(is_unit(a));
  if (size(a) == 0) return static_cast<int>(is_unit(b));
  if (((a->_mp_d[0] | b->_mp_d[0]) & 1) == 0) return 0;

  const Number denominator = without_zero_limbs(magnitude(b));
  const int zeros = trailing_zeros(denominator.limbs[0]);
  const Limb odd_low =
      funnel_right(denominator.n > 1 ? denominator.limbs[1] : 0, denominator.limbs[0], zeros);
  Limb negative = generic::jacobi_flip(0, a->_mp_d[0], 0, zeros);
  if (is_negative(a)) negative ^= Limb{is_negative(b)} ^ odd_low >> 1;
  return jacobi_of_magnitudes(magnitude(a), denominator, zeros, odd_low, negative, gmp);
}

}  // namespace mpngcd::mpz
