#pragma once

#include "arith/workspace.h"
#include "limb/limbs.h"

namespace mpngcd {

// r = a b, in a.n + b.n limbs that overlap neither factor. Both sizes are at least 1.
void multiply(Workspace& workspace, Limb* r, Number a, Number b);

// r -= a b, on the same terms. Returns the bit borrowed.
Limb subtract_product(Workspace& workspace, Limb* r, Number a, Number b);

// x -= y + borrow. Returns the bit borrowed.
inline Limb subtract_with_borrow(Limb& x, Limb y, Limb borrow) {
  const TwoLimbs difference = TwoLimbs{0, x} - TwoLimbs{0, y} - TwoLimbs{0, borrow};
  x = difference.low;
  return difference.high & 1;
}

}  // namespace mpngcd
