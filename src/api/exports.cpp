// Every exported function: its checks, then a call into the algorithms.
//
// They share one object file on purpose. A static link that pulls in one symbol then gets them all,
// and cannot go on to pull in a member of libgmp.a that defines another a second time.
#pragma GCC visibility push(default)
#include "mpngcd.h"
#pragma GCC visibility pop

#include "api/gcd_11_result.h"
#include "arith/divide.h"
#include "arith/divides.h"
#include "arith/exact_quotient.h"
#include "arith/multiply.h"
#include "cpu/dispatch.h"
#include "engine/lehmer_matrix.h"
#include "gcd/approximate.h"
#include "gcd/continued_fraction.h"
#include "gcd/gcd.h"
#include "gcd/gcdext.h"
#include "gcd/gcdext_1.h"
#include "gcd/hgcd.h"
#include "gcd/jacobi.h"
#include "gcd/partial.h"
#include "gcd/reconstruct.h"
#include "kernels/generic/sweeps.h"
#include "secure/invert.h"
#include "support/diagnostics.h"

using namespace mpngcd;

// The workspace of a call on operands of these sizes.
#define MPNGCD_WORKSPACE(an, bn) \
  Workspace(active_tier(), MPNGCD_ON_STACK(Workspace::stack_bytes(an, bn)))

namespace {

void require(bool condition, const char* routine, const char* cause) {
  if (!condition) [[unlikely]] {
    fail(routine, cause);
  }
}

constexpr char kSizeBelowOne[] = "a size is below 1";
constexpr char kNegativeSize[] = "a size is negative";
constexpr char kEvenDenominator[] = "the denominator is even";
constexpr char kNoRoom[] = "the second operand is zero, and the first is too long to be the result";

// Writes x, normalised, and returns its size.
Size give(Limb* to, Number x) {
  copy_padded(to, x.n, x);
  return x.n;
}

[[gnu::noinline]] DoubleLimb gcd_with_even_operand(DoubleLimb a, DoubleLimb b) {
  return gcd_of_double_limbs(active_tier(), a, b);
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

Size mpngcd_gcd(Limb* gp, Limb* xp, Size xn, Limb* yp, Size yn) {
  require(xn >= 1 && yn >= 1, "gcd", kSizeBelowOne);
  const Tier& tier = active_tier();
  const Number x = normalized(xp, xn);
  const Number y = normalized(yp, yn);
  if (x.n == 0) return give(gp, y);
  if (y.n == 0) {
    require(x.n <= yn, "gcd", kNoRoom);
    return give(gp, x);
  }
  if (x.n == y.n && x.n <= 2) return gcd_of_short(tier, gp, x, y);
  Workspace workspace = MPNGCD_WORKSPACE(x.n, y.n);
  return gcd(workspace, gp, xp, x.n, yp, y.n);
}

Size mpngcd_gcd_any(Limb* gp, const Limb* ap, Size an, const Limb* bp, Size bn) {
  require(an >= 0 && bn >= 0, "gcd_any", kNegativeSize);
  const Tier& tier = active_tier();
  Number a = normalized(ap, an);
  Number b = normalized(bp, bn);
  if (a.n < b.n) std::swap(a, b);
  if (b.n == 0) return give(gp, a);
  if (b.n == 1) {
    gp[0] = gcd_1(tier, a, b.limbs[0]);
    return 1;
  }
  if (a.n == 2) return gcd_of_short(tier, gp, a, b);
  Workspace workspace = MPNGCD_WORKSPACE(a.n, b.n);
  return gcd_of_copies(workspace, gp, a, b);
}

Size mpngcd_gcd_cofactors(Limb* gp, Limb* xp, Size* xn, Limb* yp, Size* yn, const Limb* ap, Size an,
                          const Limb* bp, Size bn) {
  require(an >= 0 && bn >= 0, "gcd_cofactors", kNegativeSize);
  const Number a = normalized(ap, an);
  const Number b = normalized(bp, bn);
  *xn = *yn = 0;
  if (std::min(a.n, b.n) <= 2) return mpngcd_gcd_any(gp, ap, a.n, bp, b.n);
  Workspace workspace = MPNGCD_WORKSPACE(a.n, b.n);
  const Scratch memory(workspace, gcd_with_cofactors_memory(std::max(a.n, b.n)));
  Number cofactors[2] = {};
  const Size gn = gcd_with_cofactors(workspace, memory.limbs(), gp, cofactors, a, b);
  *xn = give(xp, cofactors[0]);
  *yn = give(yp, cofactors[1]);
  return gn;
}

Limb mpngcd_gcd_1(const Limb* xp, Size xn, Limb y) {
  require(xn >= 1, "gcd_1", kSizeBelowOne);
  const Tier& tier = active_tier();
  if (xn == 1) return gcd_of_limbs(tier, xp[0], y);
  if (y == 0) [[unlikely]] {
    require(normalized_size(xp, xn) <= 1, "gcd_1", kNoRoom);
    return xp[0];
  }
  return gcd_1(tier, {xp, xn}, y);
}

Gcd11Result gcd_11_entry(Limb a, Limb b) asm("mpngcd_gcd_11");
Gcd11Result gcd_11_entry(Limb a, Limb b) {
  const Tier& tier = active_tier();
  return (a & b & 1) != 0 ? tier.kernels.gcd_11(a, b) : low(gcd_with_even_operand(a, b));
}

mpngcd_double_limb_t mpngcd_gcd_22(Limb a1, Limb a0, Limb b1, Limb b0) {
  if ((a0 & b0 & 1) != 0) return active_tier().kernels.gcd_22(a1, a0, b1, b0);
  const DoubleLimb g = gcd_with_even_operand(join(a1, a0), join(b1, b0));
  return {low(g), high(g)};
}

void mpngcd_gcd_batch(Limb* g, const Limb* a, const Limb* b, Size count) {
  require(count >= 0, "gcd_batch", kNegativeSize);
  const Tier& tier = active_tier();
  // A kernel takes as long over one pair as over a whole group of lanes.
  constexpr Size kFewestForKernel = 8;
  if (count >= kFewestForKernel) {
    tier.kernels.gcd_batch(g, a, b, count);
  } else {
    for (Size i = 0; i < count; ++i) g[i] = gcd_of_limbs(tier, a[i], b[i]);
  }
}

Size mpngcd_gcdext(Limb* gp, Limb* sp, Size* sn, Limb* up, Size un, Limb* vp, Size vn) {
  require(un >= 1 && vn >= 1, "gcdext", kSizeBelowOne);
  Workspace workspace = MPNGCD_WORKSPACE(un, vn);
  const Number v = normalized(vp, vn);
  if (v.n == 0) [[unlikely]] {
    const Number u = normalized(up, un);
    require(u.n <= vn, "gcdext", kNoRoom);
    give(gp, u);
    constexpr Limb kOne = 1;
    *sn = give(sp, {&kOne, Size{u.n > 0}});
    return u.n;
  }
  const Scratch widened(workspace, un < v.n ? v.n : 0);
  if (un < v.n) [[unlikely]] {
    copy_padded(widened.limbs(), v.n, {up, un});
    up = widened.limbs();
    un = v.n;
  }
  const Scratch memory(workspace, gcdext_memory(v.n));
  const Bezout result = gcdext(workspace, memory.limbs(), up, un, vp, v.n);
  give(gp, result.gcd);
  *sn = give(sp, result.cofactor) * (result.negative ? -1 : 1);
  return result.gcd.n;
}

Limb mpngcd_gcdext_1(SignedLimb* s, SignedLimb* t, Limb a, Limb b) {
  const Parameters& parameters = active_tier().parameters;
  if (a == 0 || b == 0) [[unlikely]] {
    *s = SignedLimb{a != 0};
    *t = SignedLimb{b != 0};
    return a | b;
  }
  const LimbBezout result = gcdext_1(parameters, a, b);
  *s = static_cast<SignedLimb>(result.s);
  *t = static_cast<SignedLimb>(result.t);
  return result.gcd;
}

int mpngcd_invert(Limb* rp, const Limb* ap, Size an, const Limb* mp, Size mn) {
  require(an >= 0 && mn >= 0, "invert", kNegativeSize);
  Workspace workspace = MPNGCD_WORKSPACE(an, mn);
  return static_cast<int>(invert(workspace, rp, mn, normalized(ap, an), normalized(mp, mn)));
}

int mpngcd_sec_invert(Limb* rp, Limb* ap, const Limb* mp, Size n, unsigned long nbcnt, Limb* tp) {
  return secure::invert(rp, ap, mp, n, nbcnt, tp);
}

Size mpngcd_sec_invert_itch(Size n) { return secure::invert_scratch(n); }

int mpngcd_partial_gcdext(Limb* r0p, Limb* r1p, Limb* t0p, Limb* t1p, const Limb* ap, Size an,
                          const Limb* bp, Size bn, const Limb* boundp, Size boundn) {
  require(an >= 1, "partial_gcdext", kSizeBelowOne);
  require(bn >= 0 && boundn >= 0, "partial_gcdext", kNegativeSize);
  const Number a = normalized(ap, an);
  const Number b = normalized(bp, bn);
  require(!is_less(a, b), "partial_gcdext", "the first operand is less than the second");
  Workspace workspace = MPNGCD_WORKSPACE(a.n, a.n);
  PartialGcd euclid(workspace, {ap, std::max<Size>(a.n, 1)}, b);
  euclid.run_to(normalized(boundp, boundn));
  copy_padded(r0p, an, euclid.r0());
  copy_padded(r1p, an, euclid.r1());
  if (t0p != nullptr) copy_padded(t0p, an, euclid.t0());
  if (t1p != nullptr) copy_padded(t1p, an, euclid.t1());
  return euclid.t1_is_negative() ? -1 : 1;
}

Size mpngcd_reconstruct(Limb* np, Size* nn, Limb* dp, const Limb* ap, Size an, const Limb* mp,
                        Size mn, const Limb* n_maxp, Size n_maxn, const Limb* d_maxp, Size d_maxn) {
  require(an >= 0 && mn >= 0 && n_maxn >= 0 && d_maxn >= 0, "reconstruct", kNegativeSize);
  const auto limit = [](const Limb* x, Size n) {
    return x != nullptr ? normalized(x, n) : Limit{};
  };
  const Reconstruction problem = {normalized(mp, mn), limit(n_maxp, n_maxn), limit(d_maxp, d_maxn)};
  require(problem.m.n > 0, "reconstruct", "the modulus is zero");
  const FractionSizes sizes = reconstruct(active_tier(), np, dp, normalized(ap, an), problem);
  require(!sizes.ambiguous, "reconstruct",
          "twice the product of the bounds is not below the modulus");
  if (sizes.denominator > 0) *nn = sizes.negative ? -sizes.numerator : sizes.numerator;
  return sizes.denominator;
}

int mpngcd_continued_fraction(const Limb* ap, Size an, const Limb* bp, Size bn,
                              int (*take)(void*, const Limb*, Size, Size), void* context) {
  require(bn >= 0, "continued_fraction", kNegativeSize);
  require(take != nullptr, "continued_fraction", "the function that takes the terms is null");
  const Number a = normalized(ap, an < 0 ? -an : an);
  const Number b = normalized(bp, bn);
  require(b.n > 0, "continued_fraction", "the denominator is zero");
  Workspace workspace = MPNGCD_WORKSPACE(a.n, b.n);
  return static_cast<int>(continued_fraction(workspace, a, b, an < 0, {take, context}));
}

Size mpngcd_approximate(Limb* np, Size* nn, Limb* dp, const Limb* ap, Size an, const Limb* bp,
                        Size bn, const Limb* d_maxp, Size d_maxn) {
  require(bn >= 0 && d_maxn >= 0, "approximate", kNegativeSize);
  const Number a = normalized(ap, an < 0 ? -an : an);
  const Number b = normalized(bp, bn);
  const Number d_max = normalized(d_maxp, d_maxn);
  require(b.n > 0, "approximate", "the denominator is zero");
  require(d_max.n > 0, "approximate", "the bound is below 1");
  Workspace workspace = MPNGCD_WORKSPACE(a.n, b.n);
  const FractionSizes sizes = approximate(workspace, np, dp, a, b, an < 0, d_max);
  *nn = sizes.negative ? -sizes.numerator : sizes.numerator;
  return sizes.denominator;
}

Size mpngcd_hgcd(Limb* ap, Limb* bp, Size n, hgcd_matrix* m, Limb* /*tp*/) {
  require(n >= 1 && m->n >= 1, "hgcd", kSizeBelowOne);
  if (!reaches_hgcd_floor(ap, n) || !reaches_hgcd_floor(bp, n)) return 0;
  const auto& [first, second] = m->p;
  const bool is_identity =
      m->n == 1 && *first[0] == 1 && *first[1] == 0 && *second[0] == 0 && *second[1] == 1;
  // Up to some size, GMP multiplies any other matrix by that of the steps.
  const Size room = hgcd_entry_room(n) + (is_identity ? 0 : m->n + 1);
  require(m->alloc >= room, "hgcd", "the matrix has too little room");
  for (const auto& [u, v] : m->p) {
    require(is_identity || normalized_size(u, m->n) > 0 || normalized_size(v, m->n) > 0, "hgcd",
            "a row of the matrix is zero");
  }
  Workspace workspace = MPNGCD_WORKSPACE(n, n);
  return hgcd(workspace, {ap, bp, n}, *m, room);
}

int mpngcd_jacobi_base(Limb a, Limb b, int bit) {
  require(b % 2 != 0, "jacobi_base", kEvenDenominator);
  return jacobi_1(active_tier(), a, b, static_cast<Limb>(bit) >> 1);
}

int mpngcd_jacobi_2(const Limb* ap, const Limb* bp, unsigned bit) {
  require(bp[0] % 2 != 0, "jacobi_2", kEvenDenominator);
  return jacobi_2(active_tier(), join(ap[1], ap[0]), join(bp[1], bp[0]), bit);
}

int mpngcd_jacobi_n(Limb* ap, Limb* bp, Size n, unsigned bits) {
  require(n >= 1, "jacobi_n", kSizeBelowOne);
  require(bp[0] % 2 != 0, "jacobi_n", kEvenDenominator);
  if (n == 2) return jacobi_2(active_tier(), join(ap[1], ap[0]), join(bp[1], bp[0]), bits);
  Workspace workspace = MPNGCD_WORKSPACE(n, n);
  Pair operands = {ap, bp, n};
  return jacobi(workspace, operands, bits);
}

int mpngcd_hgcd2(Limb ah, Limb al, Limb bh, Limb bl, Matrix1* m) {
  return static_cast<int>(
      lehmer_matrix(active_tier().parameters, {ah, al}, {bh, bl}, kHgcd2Limits, *m, nullptr) != 0);
}

Size mpngcd_matrix22_mul1_inverse_vector(const Matrix1* m, Limb* rp, const Limb* ap, Limb* bp,
                                         Size n) {
  require(n >= 1, "matrix22_mul1_inverse_vector", kSizeBelowOne);
  generic::sweeps_for(active_tier().kernels, *m).inverse(m, rp, bp, ap, bp, n);
  return n - Size{(rp[n - 1] | bp[n - 1]) == 0};
}

Size mpngcd_hgcd_mul_matrix1_vector(const Matrix1* m, Limb* rp, const Limb* ap, Limb* bp, Size n) {
  require(n >= 1, "hgcd_mul_matrix1_vector", kSizeBelowOne);
  generic::sweeps_for(active_tier().kernels, *m).forward(m, rp, bp, ap, bp, n);
  return n + Size{(rp[n] | bp[n]) != 0};
}

Limb mpngcd_mul_1(Limb* rp, const Limb* ap, Size n, Limb v) {
  require(n >= 1, "mul_1", kSizeBelowOne);
  return active_tier().kernels.mul_1(rp, ap, n, v);
}

Limb mpngcd_submul_1(Limb* rp, const Limb* ap, Size n, Limb v) {
  require(n >= 1, "submul_1", kSizeBelowOne);
  return active_tier().kernels.submul_1(rp, ap, n, v);
}

void mpngcd_mul(Limb* rp, const Limb* ap, Size an, const Limb* bp, Size bn) {
  require(an >= 1 && bn >= 1, "mul", kSizeBelowOne);
  Workspace workspace = MPNGCD_WORKSPACE(an / 2, bn / 2);  // It copies neither operand.
  multiply(workspace, rp, {ap, an}, {bp, bn});
}

void mpngcd_divexact(Limb* qp, const Limb* xp, Size xn, const Limb* dp, Size dn) {
  require(dn >= 1, "divexact", kSizeBelowOne);
  require(xn >= dn, "divexact", "the dividend is shorter than the divisor");
  require(dp[dn - 1] != 0, "divexact", "the divisor's top limb is zero");
  Workspace workspace = MPNGCD_WORKSPACE(xn, dn);
  exact_quotient(workspace, qp, {xp, xn}, {dp, dn});
}

void mpngcd_mod(Limb* xp, Size xn, const Limb* dp, Size dn) {
  require(dn >= 1, "mod", kSizeBelowOne);
  require(xn >= dn, "mod", "the dividend is shorter than the divisor");
  require(dp[dn - 1] != 0, "mod", "the divisor's top limb is zero");
  Workspace workspace = MPNGCD_WORKSPACE(xn, dn);
  remainder(workspace, xp, xn, {dp, dn});
}

int mpngcd_divisible(const Limb* xp, Size xn, const Limb* dp, Size dn) {
  require(xn >= 0 && dn >= 0, "divisible", kNegativeSize);
  const Number x = normalized(xp, xn);
  const Number d = normalized(dp, dn);
  if (x.n == 0 || d.n == 0) return static_cast<int>(x.n == 0);
  Workspace workspace = MPNGCD_WORKSPACE(x.n, d.n);
  return static_cast<int>(divides(workspace, d, x));
}

const char* mpngcd_version() { return MPNGCD_VERSION; }

const char* mpngcd_tier() { return active_tier().name; }

// Weak, because a member of libgmp.a may define one of these beside something else that a program
// needs. GMP's then stands in that link. The dynamic loader takes no notice of weakness.
#define MPNGCD_GMP_NAME(name) \
  [[gnu::weak, gnu::alias("mpngcd_" #name)]] decltype(mpngcd_##name) __gmpn_##name
MPNGCD_GMP_NAME(gcd);
MPNGCD_GMP_NAME(gcd_1);
[[gnu::weak, gnu::alias("mpngcd_gcd_11")]] decltype(gcd_11_entry) __gmpn_gcd_11;
MPNGCD_GMP_NAME(gcd_22);
MPNGCD_GMP_NAME(gcdext);
MPNGCD_GMP_NAME(gcdext_1);
MPNGCD_GMP_NAME(jacobi_base);
MPNGCD_GMP_NAME(jacobi_2);
MPNGCD_GMP_NAME(jacobi_n);
MPNGCD_GMP_NAME(hgcd);
MPNGCD_GMP_NAME(hgcd2);
MPNGCD_GMP_NAME(matrix22_mul1_inverse_vector);
MPNGCD_GMP_NAME(hgcd_mul_matrix1_vector);
// libgmp.a has these two in one member, so a link that took either from there would get both.
MPNGCD_GMP_NAME(sec_invert);
MPNGCD_GMP_NAME(sec_invert_itch);

}  // extern "C"
#pragma GCC visibility pop
