/* mpngcd: Euclid's algorithm stopped part-way, on GMP's integers. Link with libmpngcd_mpz.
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

#ifdef __cplusplus
}
#endif

#endif
