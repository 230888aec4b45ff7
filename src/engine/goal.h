// The engine: ways to make a pair of operands smaller without changing their gcd. Each takes a
// trimmed pair, works in place, leaves it trimmed, and notes its steps in a Record.
//
//   opening            Euclid's algorithm on a budget; if that runs out, the caller goes on to
//   binary_steps       rounds of the binary algorithm
//   reduce             Euclid's algorithm all the way, by
//     half_gcd         a matrix of many limbs, which `reduce` finds from the top limbs
//     lehmer_steps     many of the next, in the best format
//       lehmer_step    a matrix of single limbs, which lehmer_matrix finds from the heads
//     division_step    one quotient that is too long for those, or a subtraction_step
#pragma once

#include "cpu/tier.h"
#include "limb/pair.h"

namespace mpngcd {

struct Goal {
  // Stop once the operands have at most this many limbs, which is no fewer than the floor's.
  Size size;
  Floor floor = kNoFloor;
  // With a floor, the most limbs that an entry of half-gcd's matrices may have. They take about 48
  // times as much scratch.
  Size longest_matrix = kNever;
};

}  // namespace mpngcd
