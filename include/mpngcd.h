/* mpngcd: GMP's gcd routines, with the same answers, faster.
 *
 * Numbers are arrays of limbs, least significant first; B is 2 to the limb width. For every input
 * that GMP accepts, each routine that has a GMP namesake returns what GMP 6.2 and 6.3 return, and
 * is exported under GMP's symbol too. Input outside GMP's contract gets the right answer where one
 * exists and fits; otherwise the routine prints one line on standard error and aborts.
 *
 * Every routine is thread-safe and, in an optimised build, uses at most 32 KiB of stack.
 * ONLY mpngcd_sec_invert IS CONSTANT-TIME: pass secrets to nothing else.
 *
 * SPDX-License-Identifier: MIT
 */
#ifndef MPNGCD_H
#define MPNGCD_H

#define MPNGCD_VERSION "0.3.0"

/* x32 and MIPS n32 give GMP limbs wider than a long, and gmp.h tells of any other such build. */
#if (defined(__x86_64__) && !defined(__LP64__)) || (defined(_ABIN32) && _MIPS_SIM == _ABIN32) || \
    defined(_LONG_LONG_LIMB) || defined(__GMP_SHORT_LIMB)
#error "mpngcd needs an ABI in which GMP's limb is an unsigned long"
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The same types as GMP's mp_limb_t, mp_limb_signed_t and mp_size_t. */
typedef unsigned long mpngcd_limb_t;
typedef long mpngcd_signed_limb_t;
typedef long mpngcd_size_t;

/* The number d0 + d1 B. */
typedef struct {
  mpngcd_limb_t d0, d1;
} mpngcd_double_limb_t;

#ifndef __GMP_IMPL_H__ /* GMP's private header has its own definitions. */
struct hgcd_matrix1 {
  mpngcd_limb_t u[2][2];
};

/* Each entry has room for `alloc` limbs, which are zero from limb n on. */
struct hgcd_matrix {
  mpngcd_size_t alloc, n;
  mpngcd_limb_t* p[2][2];
};
#endif

/* ---- Greatest common divisors ---- */

/* Writes gcd(x, y) to gp and returns its size. xn >= yn > 0, y's top limb is nonzero and one
 * operand is odd. Destroys x and y. gp has room for yn limbs and may be xp or yp. */
mpngcd_size_t mpngcd_gcd(mpngcd_limb_t* gp, mpngcd_limb_t* xp, mpngcd_size_t xn, mpngcd_limb_t* yp,
                         mpngcd_size_t yn);

/* Writes gcd(a, b) to gp and returns its size, which is 0 for gcd(0, 0). The operands have any
 * size from 0, order and parity, and may have high zero limbs. Only the result's own limbs are
 * written: at most min(an, bn) if neither operand is zero. gp may overlap the operands. */
mpngcd_size_t mpngcd_gcd_any(mpngcd_limb_t* gp, const mpngcd_limb_t* ap, mpngcd_size_t an,
                             const mpngcd_limb_t* bp, mpngcd_size_t bn);

/* mpngcd_gcd_any, which also writes a / g to xp and b / g to yp, with their sizes, if they come
 * free: when g is nearly the whole of a long operand. Otherwise it sets both sizes to 0, and the
 * caller divides. xp has room for an limbs and yp for bn; they may overlap the operands. */
mpngcd_size_t mpngcd_gcd_cofactors(mpngcd_limb_t* gp, mpngcd_limb_t* xp, mpngcd_size_t* xn,
                                   mpngcd_limb_t* yp, mpngcd_size_t* yn, const mpngcd_limb_t* ap,
                                   mpngcd_size_t an, const mpngcd_limb_t* bp, mpngcd_size_t bn);

/* Returns gcd(x, y). Both are nonzero; xn > 0. */
mpngcd_limb_t mpngcd_gcd_1(const mpngcd_limb_t* xp, mpngcd_size_t xn, mpngcd_limb_t y);

/* Returns gcd(a, b). Both are odd. */
mpngcd_limb_t mpngcd_gcd_11(mpngcd_limb_t a, mpngcd_limb_t b);

/* Returns gcd(a1 B + a0, b1 B + b0). Both are odd. */
mpngcd_double_limb_t mpngcd_gcd_22(mpngcd_limb_t a1, mpngcd_limb_t a0, mpngcd_limb_t b1,
                                   mpngcd_limb_t b0);

/* Returns gcd(a, b) in d0 and gcd(c, d) in d1, sooner than two calls. Any values, zero included. */
mpngcd_double_limb_t mpngcd_gcd_pair(mpngcd_limb_t a, mpngcd_limb_t b, mpngcd_limb_t c,
                                     mpngcd_limb_t d);

/* Sets g[i] = gcd(a[i], b[i]) for i < count. Any values, zero included. g may be a or b. */
void mpngcd_gcd_batch(mpngcd_limb_t* g, const mpngcd_limb_t* a, const mpngcd_limb_t* b,
                      mpngcd_size_t count);

/* ---- Cofactors and inverses ---- */

/* Writes G = gcd(U, V) to gp, returning its size, and to sp the S with G = U S + V T for which
 * S = 1 or |S| < V / 2G; S = 0 exactly when V divides U. *sn gets S's size, negated if S < 0.
 * un >= vn > 0 and V's top limb is nonzero. Destroys U and V. gp and sp have room for vn limbs. */
mpngcd_size_t mpngcd_gcdext(mpngcd_limb_t* gp, mpngcd_limb_t* sp, mpngcd_size_t* sn,
                            mpngcd_limb_t* up, mpngcd_size_t un, mpngcd_limb_t* vp,
                            mpngcd_size_t vn);

/* Returns gcd(a, b) = a s + b t, with the cofactors of Euclid's algorithm. Both are nonzero. */
mpngcd_limb_t mpngcd_gcdext_1(mpngcd_signed_limb_t* s, mpngcd_signed_limb_t* t, mpngcd_limb_t a,
                              mpngcd_limb_t b);

/* If a has an inverse modulo m, writes it to all mn limbs of rp, in [0, m), and returns 1.
 * Otherwise, and for m = 0, returns 0 and leaves rp alone. The operands have any size from 0 and
 * may have high zero limbs. rp may overlap them. Not constant-time. */
int mpngcd_invert(mpngcd_limb_t* rp, const mpngcd_limb_t* ap, mpngcd_size_t an,
                  const mpngcd_limb_t* mp, mpngcd_size_t mn);

/* If A has an inverse modulo the odd M, writes it to rp, in [0, M), and returns 1. Otherwise
 * returns 0, with rp undefined. All three have n > 0 limbs, and A may exceed M. nbcnt is at least
 * the bit lengths of A and M together; 2 n times the limb width always does. tp has room for
 * mpngcd_sec_invert_itch(n) limbs. Nothing overlaps. Destroys A, and leaves secrets there and in
 * tp.
 *
 * Constant-time: for odd M, branches and addresses depend on n and nbcnt alone. That is checked
 * with Valgrind and qemu on x86 and AArch64 (docs/constant_time.md), but no outside audit has been
 * made. */
int mpngcd_sec_invert(mpngcd_limb_t* rp, mpngcd_limb_t* ap, const mpngcd_limb_t* mp,
                      mpngcd_size_t n, unsigned long nbcnt, mpngcd_limb_t* tp);

/* Returns 4 n, as GMP's does. */
mpngcd_size_t mpngcd_sec_invert_itch(mpngcd_size_t n);

/* ---- Euclid's algorithm, stopped part-way. mpngcd_mpz.h has the first two on GMP's types. ---- */

/* For a >= b, starts from (r0, r1, t0, t1) = (a, b, 0, 1), and while r1 > bound takes
 * q = floor(r0 / r1), (r0, r1) = (r1, r0 - q r1) and (t0, t1) = (t1, t0 - q t1). Writes r0, r1,
 * |t0| and |t1| to all an > 0 limbs of each output, and returns the sign of t1, 1 or -1; t0 has the
 * other or is 0. b and the bound have any size from 0, and all three may have high zero limbs. The
 * outputs may overlap them, and t0p and t1p may be null. */
int mpngcd_partial_gcdext(mpngcd_limb_t* r0p, mpngcd_limb_t* r1p, mpngcd_limb_t* t0p,
                          mpngcd_limb_t* t1p, const mpngcd_limb_t* ap, mpngcd_size_t an,
                          const mpngcd_limb_t* bp, mpngcd_size_t bn, const mpngcd_limb_t* boundp,
                          mpngcd_size_t boundn);

/* Finds the n / d in lowest terms with n = a d modulo m, |n| <= n_max and 0 < d <= d_max. Writes
 * |n| to np, its size to *nn, negated if n < 0, and d to dp, and returns d's size. If there is
 * none, returns 0 and writes nothing. m > 0 and 2 n_max d_max < m; a null bound means floor(sqrt((m
 * - 1) / 2)). The inputs have any size from 0 and may have high zero limbs. Only the results' own
 * limbs are written, at most mn each, and they may overlap the inputs. */
mpngcd_size_t mpngcd_reconstruct(mpngcd_limb_t* np, mpngcd_size_t* nn, mpngcd_limb_t* dp,
                                 const mpngcd_limb_t* ap, mpngcd_size_t an, const mpngcd_limb_t* mp,
                                 mpngcd_size_t mn, const mpngcd_limb_t* n_maxp,
                                 mpngcd_size_t n_maxn, const mpngcd_limb_t* d_maxp,
                                 mpngcd_size_t d_maxn);

/* Half-gcd. Takes the smaller of a and b, n > 0 limbs each, from the larger for as long as both
 * stay at B^(n / 2 + 1) or above, so that (a; b) = M (a'; b'). Returns the size of the larger,
 * above which the limbs hold nothing of use, or 0 if no step is possible. M starts as the identity,
 * with n = 1 and alloc >= (n + 1) / 2 + 1. tp is GMP's scratch, which is not used and may be null.
 */
mpngcd_size_t mpngcd_hgcd(mpngcd_limb_t* ap, mpngcd_limb_t* bp, mpngcd_size_t n,
                          struct hgcd_matrix* m, mpngcd_limb_t* tp);

/* ---- Continued fractions of a / b, which mpngcd_mpz.h has on GMP's types. b > 0, and a has |an|
 * limbs and the sign of an. The inputs may have high zero limbs. ---- */

/* Calls `take` with the terms in order, count >= 1 at a time, each of n limbs with no high zero.
 * The first comes alone, as the magnitude of floor(a / b). The last is above 1 unless it is the
 * first. Returns 0 as soon as `take` does, and otherwise 1. a and b are not read after the first
 * call. `take` may call any routine, or leave by longjmp, which leaks this call's scratch. */
int mpngcd_continued_fraction(const mpngcd_limb_t* ap, mpngcd_size_t an, const mpngcd_limb_t* bp,
                              mpngcd_size_t bn,
                              int (*take)(void* context, const mpngcd_limb_t* terms,
                                          mpngcd_size_t count, mpngcd_size_t n),
                              void* context);

/* Finds the n / d nearest to a / b with 0 < d <= d_max; of two, that with the smaller d, or else
 * the lower. It is a / b itself if b <= d_max, and otherwise in lowest terms. Writes |n| <= |a| to
 * np, its size to *nn, negated if n < 0, and d <= b to dp, and returns d's size. Only the results'
 * own limbs are written, and they may overlap the inputs. */
mpngcd_size_t mpngcd_approximate(mpngcd_limb_t* np, mpngcd_size_t* nn, mpngcd_limb_t* dp,
                                 const mpngcd_limb_t* ap, mpngcd_size_t an, const mpngcd_limb_t* bp,
                                 mpngcd_size_t bn, const mpngcd_limb_t* d_maxp,
                                 mpngcd_size_t d_maxn);

/* ---- Jacobi symbols (a|b), for odd b ---- */

/* One limb each. The result is negated if bit 1 of `bit` is set. */
int mpngcd_jacobi_base(mpngcd_limb_t a, mpngcd_limb_t b, int bit);

/* Two limbs each. The result is negated if bit 0 of `bit` is set. */
int mpngcd_jacobi_2(const mpngcd_limb_t* ap, const mpngcd_limb_t* bp, unsigned bit);

/* n > 0 limbs each, both destroyed. The result is negated if bit 0 of `bits` is set. */
int mpngcd_jacobi_n(mpngcd_limb_t* ap, mpngcd_limb_t* bp, mpngcd_size_t n, unsigned bits);

/* ---- The parts of Lehmer's algorithm ---- */

/* Runs Euclid's algorithm on a = ah B + al and b = bh B + bl while both stay above about 2B, so
 * that (a; b) = M (a'; b'), and returns 1. Returns 0, leaving M alone, if no step is possible. */
int mpngcd_hgcd2(mpngcd_limb_t ah, mpngcd_limb_t al, mpngcd_limb_t bh, mpngcd_limb_t bl,
                 struct hgcd_matrix1* m);

/* Sets r = u11 a - u01 b and b = u00 b - u10 a, n > 0 limbs each. Returns n - 1 if both top limbs
 * are then zero, else n. rp may be ap. */
mpngcd_size_t mpngcd_matrix22_mul1_inverse_vector(const struct hgcd_matrix1* m, mpngcd_limb_t* rp,
                                                  const mpngcd_limb_t* ap, mpngcd_limb_t* bp,
                                                  mpngcd_size_t n);

/* Sets r = u00 a + u10 b and b = u01 a + u11 b, reading n > 0 limbs and writing n + 1. Returns
 * n + 1 if either top limb is nonzero, else n. rp may be ap. */
mpngcd_size_t mpngcd_hgcd_mul_matrix1_vector(const struct hgcd_matrix1* m, mpngcd_limb_t* rp,
                                             const mpngcd_limb_t* ap, mpngcd_limb_t* bp,
                                             mpngcd_size_t n);

/* Sets r = a v, n > 0 limbs, and returns the limb carried out. rp <= ap if they overlap. */
mpngcd_limb_t mpngcd_mul_1(mpngcd_limb_t* rp, const mpngcd_limb_t* ap, mpngcd_size_t n,
                           mpngcd_limb_t v);

/* Sets r = r - a v, n > 0 limbs, and returns the limb borrowed. rp may be ap. */
mpngcd_limb_t mpngcd_submul_1(mpngcd_limb_t* rp, const mpngcd_limb_t* ap, mpngcd_size_t n,
                              mpngcd_limb_t v);

/* ---- Products and quotients. Long ones are faster than GMP's on avx2 and avx512. ---- */

/* Writes a b to the an + bn limbs of rp, which overlap neither. an > 0 and bn > 0. */
void mpngcd_mul(mpngcd_limb_t* rp, const mpngcd_limb_t* ap, mpngcd_size_t an,
                const mpngcd_limb_t* bp, mpngcd_size_t bn);

/* Writes x / d to the xn - dn + 1 limbs of qp, which overlap neither. xn >= dn > 0, and d's top
 * limb is nonzero. If d does not divide x, the limbs hold nothing of use. */
void mpngcd_divexact(mpngcd_limb_t* qp, const mpngcd_limb_t* xp, mpngcd_size_t xn,
                     const mpngcd_limb_t* dp, mpngcd_size_t dn);

/* Leaves x mod d in the lowest dn limbs of x, and nothing of use above them. xn >= dn > 0, d's top
 * limb is nonzero, and the two do not overlap. */
void mpngcd_mod(mpngcd_limb_t* xp, mpngcd_size_t xn, const mpngcd_limb_t* dp, mpngcd_size_t dn);

/* Returns whether x is a multiple of d. They have any size from 0, and may have high zero limbs. */
int mpngcd_divisible(const mpngcd_limb_t* xp, mpngcd_size_t xn, const mpngcd_limb_t* dp,
                     mpngcd_size_t dn);

/* ---- The library itself ---- */

/* The version of the library in use, such as "0.3.0". */
const char* mpngcd_version(void);

/* The name of the tier in use, such as "avx2". MPNGCD_CPU in the environment forces one. */
const char* mpngcd_tier(void);

/* ---- GMP's names. The macros are spelt as in gmp.h, so either header may come first. ---- */

#ifndef __MPN
#define __MPN(x) __gmpn_##x
#endif

#ifndef mpn_gcd
#define mpn_gcd __MPN(gcd)
mpngcd_size_t mpn_gcd(mpngcd_limb_t* gp, mpngcd_limb_t* xp, mpngcd_size_t xn, mpngcd_limb_t* yp,
                      mpngcd_size_t yn);
#endif

#ifndef mpn_gcd_1
#define mpn_gcd_1 __MPN(gcd_1)
mpngcd_limb_t mpn_gcd_1(const mpngcd_limb_t* xp, mpngcd_size_t xn, mpngcd_limb_t y);
#endif

#ifndef mpn_gcdext
#define mpn_gcdext __MPN(gcdext)
mpngcd_size_t mpn_gcdext(mpngcd_limb_t* gp, mpngcd_limb_t* sp, mpngcd_size_t* sn, mpngcd_limb_t* up,
                         mpngcd_size_t un, mpngcd_limb_t* vp, mpngcd_size_t vn);
#endif

#ifndef mpn_hgcd
#define mpn_hgcd __MPN(hgcd)
mpngcd_size_t mpn_hgcd(mpngcd_limb_t* ap, mpngcd_limb_t* bp, mpngcd_size_t n, struct hgcd_matrix* m,
                       mpngcd_limb_t* tp);
#endif

#ifndef mpn_hgcd2
#define mpn_hgcd2 __MPN(hgcd2)
int mpn_hgcd2(mpngcd_limb_t ah, mpngcd_limb_t al, mpngcd_limb_t bh, mpngcd_limb_t bl,
              struct hgcd_matrix1* m);
#endif

#ifdef __cplusplus
}
#endif

#endif
