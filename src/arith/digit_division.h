// Division by the tier's kernel on digits.
#pragma once

#include <algorithm>

#include "arith/workspace.h"
#include "limb/limbs.h"

namespace mpngcd {

// Whether the kernel is the way to a quotient of qn limbs. The functions below need it to be.
inline bool divides_on_digits(const Tier& tier, Size qn, Size dn) {
  // Whatever the threshold, the two divisions that go with the kernel's must not come back to it:
  // that for the reciprocal, by kReciprocalLimbs, and the last step, with a quotient of two limbs.
  const Size least = tier.parameters.split_division;
  return qn >= std::max<Size>(least - least / 4, 3) && tier.kernels.digits != nullptr &&
         dn >= std::max(least / 2, kReciprocalLimbs + 1) && dn <= kLongestDigitDivisor &&
         (qn + dn) / 2 >= least;
}

// As `divide`.
void divide_on_digits(Workspace& workspace, Limb* q, Limb* x, Size xn, Number d);

// As `exact_quotient`, where d's lowest limb is nonzero. Only its top `dn` limbs are the kernel's
// divisor, and those must be all, or more than the quotient has.
void exact_quotient_on_digits(Workspace& workspace, Limb* q, Number x, Number d, Size dn);

}  // namespace mpngcd
