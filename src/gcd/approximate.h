// The nearest fraction whose denominator is within a limit.
#pragma once

#include "gcd/reconstruct.h"

namespace mpngcd {

// Finds the n / d nearest to a / b, or to -a / b, with d <= d_max. Of two as near it takes the one
// with the smaller denominator, or else the lower. All are normalised, and b and d_max are nonzero.
// Writes only the limbs of |n| <= a and d <= min(b, d_max), which may overlap any input.
FractionSizes approximate(Workspace& workspace, Limb* n, Limb* d, Number a, Number b, bool negative,
                          Number d_max);

}  // namespace mpngcd
