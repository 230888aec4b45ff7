// The extended gcd of integers, and inverses.
#include <utility>

#include "mpz/arithmetic.h"
#include "mpz/first_use.h"
#include "mpz/layer.h"

namespace mpngcd::mpz {
namespace {

// gcd = a s + b t, with GMP's choice of s and t. None of them is in an operand's limbs.
struct Bezout {
  Number gcd;
  Signed s, t;
};

// `room` is one limb.
Signed signed_limb(Limb* room, SignedLimb value) {
  *room = static_cast<Limb>(std::abs(value));
  return {{room, Size{value != 0}}, value < 0};
}

// With a = q b + r and gcd = r s + b u, t is u - q s, whose terms have one sign.
[[gnu::always_inline]] inline Bezout with_limb(Temporaries& temporaries, Number a, Limb b,
                                               bool wants_t) {
  const GmpCalls& gmp = temporaries.gmp();
  Limb* limbs = temporaries.take(2 + (wants_t ? std::int64_t{a.n} : 0));
  Limb* q = limbs + 2;
  const Limb r = b == 1    ? 0
                 : wants_t ? gmp.mpn_divrem_1(q, 0, a.limbs, a.n, b)
                           : gmp.mpn_mod_1(a.limbs, a.n, b);
  limbs[0] = b;
  Bezout result = {{limbs, 1}, {kZero}, {kOne}};
  if (r == 0) return result;

  SignedLimb s = 0;
  SignedLimb u = 0;
  limbs[0] = mpngcd_gcdext_1(&s, &u, r, b);
  result.s = signed_limb(limbs + 1, s);
  if (wants_t) {
    gmp.mpn_mul_1(q, q, a.n, limbs[1]);
    increment(q, a.n, static_cast<Limb>(std::abs(u)));
    result.t = {normalized(q, a.n), s > 0};
  }
  return result;
}

// a.n >= b.n > 0. t is found only if it is wanted.
[[gnu::always_inline]] inline Bezout bezout(Temporaries& temporaries, Number a, Number b,
                                            bool wants_t) {
  if (b.n == 1) return with_limb(temporaries, a, b.limbs[0], wants_t);
  Limb* u = temporaries.take(a.n + 3 * std::int64_t{b.n});
  Limb* v = u + a.n;
  Limb* g = v + b.n;
  Limb* s = g + b.n;
  copy(u, a.limbs, a.n);
  copy(v, b.limbs, b.n);
  Size sn = 0;
  const Size gn = mpngcd_gcdext(g, s, &sn, u, a.n, v, b.n);
  Bezout result = {{g, gn}, {{s, std::abs(sn)}, sn < 0}, {kOne}};
  if (wants_t && sn != 0) {
    // The product may be a itself, but not once the gcd is taken from it.
    const Signed taken = {product(temporaries, result.s.magnitude, a), sn > 0};
    const Signed rest = sum(temporaries, {result.gcd}, taken);
    result.t = {exact_quotient(temporaries, rest.magnitude, b), rest.negative};
  }
  return result;
}

// In these, a is at least as long as b, and any result may be null. They are kept out of line so
// that the short cases do not pay for the frames of the long ones.

[[gnu::noinline]] void gcdext_with_zero(mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr a,
                                        const GmpCalls& gmp) {
  const Limb cofactor = Limb{size(a) > 0};
  const bool negative = is_negative(a);
  if (g != nullptr) assign(g, {magnitude(a)}, gmp);
  if (t != nullptr) set_size(t, 0);
  if (s != nullptr) assign_limb(s, cofactor, negative, gmp);
}

[[gnu::noinline]] void gcdext_of_limbs(mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr a, mpz_srcptr b,
                                       const GmpCalls& gmp) {
  SignedLimb of_a = 0;
  SignedLimb of_b = 0;
  const Limb gcd = mpngcd_gcdext_1(&of_a, &of_b, a->_mp_d[0], b->_mp_d[0]);
  const bool s_negative = (of_a < 0) != is_negative(a);
  const bool t_negative = (of_b < 0) != is_negative(b);
  if (t != nullptr) assign_limb(t, static_cast<Limb>(std::abs(of_b)), t_negative, gmp);
  if (s != nullptr) assign_limb(s, static_cast<Limb>(std::abs(of_a)), s_negative, gmp);
  if (g != nullptr) assign_limb(g, gcd, false, gmp);
}

[[gnu::noinline]] void long_gcdext(mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr a, mpz_srcptr b,
                                   const GmpCalls& gmp) {
  note_use();
  Temporaries temporaries = MPNGCD_TEMPORARIES(gmp, std::int64_t{size(a)} + size(b));
  const Bezout result = bezout(temporaries, magnitude(a), magnitude(b), t != nullptr);
  const bool s_negative = result.s.negative != is_negative(a);
  if (t != nullptr) assign(t, {result.t.magnitude, result.t.negative != is_negative(b)}, gmp);
  if (s != nullptr) assign(s, {result.s.magnitude, s_negative}, gmp);
  if (g != nullptr) assign(g, {result.gcd}, gmp);
}

// In these, a and m are nonzero.

[[gnu::noinline]] int invert_limb(mpz_ptr r, mpz_srcptr a, Limb m, const GmpCalls& gmp) {
  SignedLimb s = 0;
  SignedLimb unused = 0;
  if (mpngcd_gcdext_1(&s, &unused, a->_mp_d[0], m) != 1) return 0;
  if (is_negative(a)) s = -s;
  assign_limb(r, static_cast<Limb>(s) + (m & mask_if(s < 0)), false, gmp);
  return 1;
}

[[gnu::noinline]] int long_invert(mpz_ptr r, mpz_srcptr a, mpz_srcptr m, const GmpCalls& gmp) {
  note_use();
  Temporaries temporaries = MPNGCD_TEMPORARIES(gmp, std::int64_t{size(a)} + size(m));
  const Size n = size(m);
  mpz_ptr spare = lies_in(magnitude(m), r) ? nullptr : r;
  Signed inverse;
  if (n == 1 || size(a) <= n / 2) {
    // The cofactor of the longer operand is the one that is cheap to keep track of.
    const bool a_is_longer = n == 1;
    const Bezout result = bezout(temporaries, magnitude(a_is_longer ? a : m),
                                 magnitude(a_is_longer ? m : a), !a_is_longer);
    if (!is_one(result.gcd)) return 0;
    inverse = a_is_longer ? result.s : result.t;
  } else {
    Limb* limbs = temporaries.take(n, spare);
    if (mpngcd_invert(limbs, a->_mp_d, size(a), m->_mp_d, n) == 0) return 0;
    inverse = {normalized(limbs, n)};
  }
  if (inverse.negative != is_negative(a) && inverse.magnitude.n > 0)
    inverse = sum(temporaries, {magnitude(m)}, {inverse.magnitude, true}, spare);
  assign(r, {inverse.magnitude}, gmp);
  return 1;
}

}  // namespace

void nontrivial::mpz_gcdext(mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr a, mpz_srcptr b,
                            const GmpCalls& gmp) {
  if (size(a) < size(b)) {
    std::swap(a, b);
    std::swap(s, t);
  }
  if (size(b) == 0) return gcdext_with_zero(g, s, t, a, gmp);
  if (size(a) == 1) return gcdext_of_limbs(g, s, t, a, b, gmp);
  long_gcdext(g, s, t, a, b, gmp);
}

int nontrivial::mpz_invert(mpz_ptr r, mpz_srcptr a, mpz_srcptr m, const GmpCalls& gmp) {
  if (size(a) == 0 || size(m) == 0) {
    // The gcd is the other operand. GMP calls a zero modulus undefined, and in fact inverts the
    // units.
    if (!is_unit(size(a) == 0 ? m : a)) return 0;
    assign_limb(r, Limb{size(a) != 0}, is_negative(a), gmp);
    return 1;
  }
  if (size(a) == 1 && size(m) == 1) return invert_limb(r, a, m->_mp_d[0], gmp);
  return long_invert(r, a, m, gmp);
}

}  // namespace mpngcd::mpz
