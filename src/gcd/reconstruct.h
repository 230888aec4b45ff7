// Rational reconstruction: the fraction with small parts that has a given residue.
#pragma once

#include <optional>

#include "arith/workspace.h"
#include "limb/limbs.h"

namespace mpngcd {

// The most that a part of the fraction may be. Without a value it is floor(sqrt((m - 1) / 2)).
using Limit = std::optional<Number>;

// All numbers here are normalised, and m > 0.
struct Reconstruction {
  Number m;
  Limit numerator_limit, denominator_limit;
};

// The sizes of a fraction's parts. The denominator's is 0 if there is no fraction.
struct FractionSizes {
  Size numerator = 0, denominator = 0;
  bool negative = false;
  // Twice the product of the limits is not below m, so more than one fraction might fit them. If it
  // is very near m, and one fraction is found that can have no rival, that is given instead.
  bool ambiguous = false;
};

// Finds n / d in lowest terms and within the limits, with n = a d modulo m.
// Writes only the limbs of |n| and d, which may overlap any input.
FractionSizes reconstruct(const Tier& tier, Limb* n, Limb* d, Number a,
                          const Reconstruction& problem);

}  // namespace mpngcd
