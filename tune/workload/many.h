// The routines on arrays, and continued fractions: their preconditions, and how they are called.
//
// A routine on arrays takes the whole batch as one. Each Call is an entry, so times are per entry.
#pragma once

#include "workload/routines.h"

namespace mpngcd::tune {

inline constexpr Size kEntries = 1000;

// ---- Preconditions. What entries share depends on their size alone. ----

Precondition as_entry;
// A factor of half the bits, or of all but 16.
Precondition with_half_in_common, with_most_in_common;
// A divisor of a number of this size, which is a product of factors of 16 bits. It has each of them
// by the toss of a coin, or all but two at most.
Precondition as_any_divisor, as_large_divisor;
// (residue, m) of a fraction in whose parts the default bounds leave a few bits to spare.
Precondition over_one_denominator, over_any_denominator;
Precondition in_lowest_terms;

namespace run {

Run our_gcd_many, loop_on_gcd, our_lcm_many, loop_on_lcm;
Run our_reconstruct_many, loop_on_reconstruct;
// The result is a hash of the terms.
Run our_continued_fraction, flints_continued_fraction;

}  // namespace run
}  // namespace mpngcd::tune
