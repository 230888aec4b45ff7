// Euclid's algorithm, stopped at the first remainder that is no more than a bound.
#pragma once

#include "engine/record.h"

namespace mpngcd {

// Two consecutive remainders of a and b, r0 and r1, and the cofactors with r = t b modulo a.
class PartialGcd {
 public:
  // Starts at (r0, r1, t0, t1) = (a, b, 0, 1), on copies. a >= b and a.n >= 1.
  PartialGcd(Workspace& workspace, Number a, Number b);

  // Takes Euclid's steps while r1 > bound, which is normalised.
  void run_to(Number bound);
  // Takes one, for r0 > r1 > 0.
  void step();

  // These are magnitudes, and may have high zero limbs. The cofactors' signs are opposite.
  Number r0() const { return {r1_is_a_ ? operands_.b : operands_.a, operands_.n}; }
  Number r1() const { return {r1_is_a_ ? operands_.a : operands_.b, operands_.n}; }
  Number t0() const { return {r1_is_a_ ? row_.a : row_.b, row_.n}; }
  Number t1() const { return {r1_is_a_ ? row_.b : row_.a, row_.n}; }
  bool t1_is_negative() const { return r1_is_a_; }

 private:
  void order();

  Workspace& workspace_;
  Scratch memory_;
  Pair operands_, row_;
  Record record_;
  bool r1_is_a_ = false;
};

}  // namespace mpngcd
