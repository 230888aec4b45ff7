#pragma once

#include "arith/workspace.h"
#include "gcd/tiny.h"
#include "limb/limbs.h"

namespace mpngcd {

// The gcd of any two single limbs.
inline Limb gcd_of_limbs(const Tier& tier, Limb a, Limb b) {
  if ((a | b) < kTiny) return kTinyTable.gcd[a][b];
  if (a == 0 || b == 0) return a | b;
  const int twos = trailing_zeros(a | b);
  a >>= trailing_zeros(a);
  b >>= trailing_zeros(b);
  const Limb smaller = select_below(a, b, a, b);
  const Limb larger = a ^ b ^ smaller;
  if (tier.parameters.worth_dividing(larger, smaller)) {
    const Limb rest = larger % smaller;
    if (rest == 0) return smaller << twos;
    return tier.kernels.gcd_11(smaller, rest >> trailing_zeros(rest)) << twos;
  }
  return tier.kernels.gcd_11(a, b) << twos;
}

// The gcd of any two double limbs.
DoubleLimb gcd_of_double_limbs(const Kernels& kernels, DoubleLimb a, DoubleLimb b);

// x.n >= 1 and y != 0.
Limb gcd_1(const Tier& tier, Number x, Limb y);

// Both operands are normalised and nonzero, and are destroyed. Writes only the limbs of the result
// to g, which may overlap them, and returns its size.
Size gcd(Workspace& workspace, Limb* g, Limb* x, Size xn, Limb* y, Size yn);

}  // namespace mpngcd
