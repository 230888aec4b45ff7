#pragma once

#include "limb/limb.h"

namespace mpngcd {

// Two numbers of n digits each: the operands of a gcd, or a row of its matrix. The digits above n
// hold nothing of use.
struct Pair {
  Limb* a;
  Limb* b;
  Size n;

  // Drops top digits that are zero in both. The numbers are not both zero.
  void trim() {
    while ((a[n - 1] | b[n - 1]) == 0) --n;
  }
};

}  // namespace mpngcd
