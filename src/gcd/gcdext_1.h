#pragma once

#include "cpu/tier.h"

namespace mpngcd {

// gcd = a s + b t, with s and t in two's complement.
struct LimbBezout {
  Limb gcd, s, t, a_over_gcd, b_over_gcd;
};

// The cofactors are those of Euclid's algorithm: (0, 1) if b divides a, else (1, 0) if a divides b,
// else the only pair with |s| <= b / 2gcd and |t| <= a / 2gcd. Both operands are nonzero.
LimbBezout gcdext_1(const Parameters& parameters, Limb a, Limb b);

// The same by binary steps alone, for operands that cannot have a short continued fraction.
LimbBezout binary_gcdext_1(Limb a, Limb b);

}  // namespace mpngcd
