/* mpngcd: what GMP lacks around the gcd, on GMP's types. Link with libmpngcd_mpz.
 *
 * A broken precondition prints one line on standard error and aborts. Every routine is thread-safe
 * and, in an optimised build, uses at most 32 KiB of stack.
 * NOTHING IN THIS HEADER IS CONSTANT-TIME: do not pass secrets. mpngcd.h has mpngcd_sec_invert.
 *
 * SPDX-License-Identifier: MIT
 */
#ifndef MPNGCD_MPZ_H
#define MPNGCD_MPZ_H

#include <gmp.h>

#include "mpngcd.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Many integers. An array is `count` adjacent mpz_t, and may be null if that is 0. ---- */

/* Sets g to the gcd of the entries, which is 0 if there are none. g may be one of them. */
void mpngcd_mpz_gcd_many(mpz_ptr g, mpz_srcptr x, size_t count);

/* Sets r to the lcm of the entries, which is 1 if there are none. r may be one of them. */
void mpngcd_mpz_lcm_many(mpz_ptr r, mpz_srcptr x, size_t count);

/* ---- Continued fractions. x is canonical, as for GMP's functions. ---- */

/* Calls `take` with each term of x in order. The first is floor(x), the others are positive, and
 * the last is above 1 unless it is the only one. Returns 0 as soon as `take` does, even for the
 * last term, and otherwise 1. A term is read-only, and lasts until `take` returns.
 *
 * `take` may change x and call any routine; its stack comes on top of ours. If it leaves by
 * longjmp, the scratch of this call leaks and nothing else is harmed. */
int mpngcd_mpq_continued_fraction(mpq_srcptr x, int (*take)(void* context, mpz_srcptr term),
                                  void* context);

/* Sets r to the fraction nearest to x whose denominator is at most d_max >= 1. Of two as near, it
 * is the one with the smaller denominator, or else the lower, as with Python's
 * Fraction.limit_denominator. The parts of r may be inputs. */
void mpngcd_mpq_approximate(mpq_ptr r, mpq_srcptr x, mpz_srcptr d_max);

/* ---- Euclid's algorithm, stopped part-way ---- */

/* For a >= b >= 0 and bound >= 0, starts from (r0, r1, t0, t1) = (a, b, 0, 1), and while r1 > bound
 * takes q = floor(r0 / r1), (r0, r1) = (r1, r0 - q r1) and (t0, t1) = (t1, t0 - q t1). So r = t b
 * modulo a for both pairs. The outputs are distinct and may be inputs; t0 and t1 may be null. */
void mpngcd_mpz_partial_gcdext(mpz_ptr r0, mpz_ptr r1, mpz_ptr t0, mpz_ptr t1, mpz_srcptr a,
                               mpz_srcptr b, mpz_srcptr bound);

/* Sets r to the n / d in lowest terms with n = a d modulo m, |n| <= n_max and 0 < d <= d_max, and
 * returns 1. If there is none, returns 0 and leaves r alone. a is any integer and m > 0. A null
 * bound means floor(sqrt((m - 1) / 2)). The bounds are not negative, and 2 n_max d_max < m, which
 * makes the fraction unique. The parts of r may be inputs. */
int mpngcd_mpq_reconstruct(mpq_ptr r, mpz_srcptr a, mpz_srcptr m, mpz_srcptr n_max,
                           mpz_srcptr d_max);

/* The same for each of `count` adjacent residues, into as many adjacent mpq_t, and faster if they
 * share a denominator. Stops at the first that has no fraction, leaves r alone from there on, and
 * returns how many it found. m and the bounds may be parts of r; a[i] may share limbs with r[i],
 * but with no other result. */
size_t mpngcd_mpq_reconstruct_many(mpq_ptr r, mpz_srcptr a, size_t count, mpz_srcptr m,
                                   mpz_srcptr n_max, mpz_srcptr d_max);

#ifdef __cplusplus
}
#endif

#endif
