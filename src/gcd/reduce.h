// The engine: ways to make a pair of operands smaller without changing their gcd.
//
// Each takes a trimmed pair, works in place, leaves it trimmed, and notes its steps in a Record.
#pragma once

#include "gcd/record.h"

namespace mpngcd {

struct Goal {
  // Stop once the operands have at most this many limbs, which is more than the floor.
  Size size;
  // Take no step that would bring an operand below B^floor. With 0 there is no floor.
  Size floor = 0;
  // With a floor, the most limbs that one matrix of half-gcd may remove. It takes about 48 times as
  // much scratch.
  Size stride = kNever;
};

// Euclid's algorithm by the fastest means for the size, until the goal is met or no step is left:
// without a floor, that means an operand is zero. Returns whether it took any step.
bool reduce(Workspace& workspace, Pair& operands, Goal goal, Record& record);

// Whether that is half-gcd, for operands of n limbs and no floor. Lehmer's steps are dearer with a
// row, since their sweeps then do not get shorter.
inline bool repays_half_gcd(const Parameters& parameters, Size n, const Record& record) {
  return (record.rows.empty() ? n : (n + record.rows.back().n) / 2 * 3) >= parameters.half_gcd;
}

// Euclid's algorithm for as long as it may prove quicker than binary steps, which it always is from
// `binary_below` limbs. Returns whether it went all the way: the operands have at most `size` >= 1
// limbs, or one is zero.
bool open_with_euclid(Workspace& workspace, Pair& operands, Size size, Size binary_below,
                      Record& record);

// Enough of Euclid's steps to finish operands whose cofactors have a limb or two, stopping at
// `size` limbs. Returns false if it finds an operand zero.
bool first_few_steps(Workspace& workspace, Pair& operands, Size size, Record& record);

// Binary steps, or Euclid's where those are slow, until the operands have at most `size` >= 1 limbs
// or one is zero. One of them is odd, before and after.
void reduce_binary(Workspace& workspace, Pair& operands, Size size, Record& record);

// ---- The parts of those above ----

// Lehmer's steps, until the goal is met or hgcd2 can do nothing. Returns the sum of what hgcd2
// returned, which is 0 if they took no step.
Size lehmer_steps(Workspace& workspace, Pair& operands, Goal goal, Record& record);

// One such step, without a floor, of about so many divisions or fewer.
Size lehmer_step(Workspace& workspace, Pair& operands, int divisions, Record& record);

// One such step that leaves the operands above a bound, as they are now. Returns whether it moved.
bool lehmer_step_above(Workspace& workspace, Pair& operands, Number bound, Record& record);

// Takes the smaller operand from the larger. It is quick if they agree in many top limbs.
// Returns whether they differed.
bool subtraction_step(Workspace& workspace, Pair& operands, Record& record);

// Takes from the larger operand the largest multiple of the smaller that the floor allows. Returns
// whether there was one.
bool division_step(Workspace& workspace, Pair& operands, Size floor, Record& record);

}  // namespace mpngcd
