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

// x.n >= 1 and y != 0.
Limb gcd_1(const Tier& tier, Number x, Limb y);

// The gcd of any two double limbs.
inline DoubleLimb gcd_of_double_limbs(const Tier& tier, DoubleLimb a, DoubleLimb b) {
  if (a == 0 || b == 0) return a | b;
  const int twos = trailing_zeros(a | b);
  a >>= trailing_zeros(a);
  b >>= trailing_zeros(b);
  // The zeros may have been most of an operand.
  if (high(a) == 0 || high(b) == 0) [[unlikely]] {
    const Limb longer[] = {high(a) != 0 ? low(a) : low(b), high(a) | high(b)};
    const Limb other = low(a) ^ low(b) ^ longer[0];
    return DoubleLimb{gcd_1(tier, {longer, 1 + Size{longer[1] != 0}}, other)} << twos;
  }
  const mpngcd_double_limb_t odd = tier.kernels.gcd_22(high(a), low(a), high(b), low(b));
  return join(odd.d1, odd.d0) << twos;
}

// For numbers of one size, 1 or 2, that are not both zero. Writes only the limbs of the result.
inline Size gcd_of_short(const Tier& tier, Limb* g, Number a, Number b) {
  if (a.n == 1) {
    g[0] = gcd_of_limbs(tier, a.limbs[0], b.limbs[0]);
    return 1;
  }
  const DoubleLimb result =
      gcd_of_double_limbs(tier, join(a.limbs[1], a.limbs[0]), join(b.limbs[1], b.limbs[0]));
  const Size n = 1 + Size{high(result) != 0};
  g[n - 1] = high(result);
  g[0] = low(result);
  return n;
}

// Both operands are normalised and nonzero, and are destroyed. Writes only the limbs of the result
// to g, which may overlap them, and returns its size.
Size gcd(Workspace& workspace, Limb* g, Limb* x, Size xn, Limb* y, Size yn);

// The same for const operands.
Size gcd_of_copies(Workspace& workspace, Limb* g, Number a, Number b);

// The limbs of memory that gcd_with_cofactors needs if the longer operand has n.
constexpr std::int64_t gcd_with_cofactors_memory(Size n) { return 6 * (std::int64_t{n} + 2); }

// Like gcd_of_copies. If Euclid's algorithm ends within a few short quotients after the first, its
// matrix holds a / g and b / g, and `cofactors` is set to them, in `memory`.
Size gcd_with_cofactors(Workspace& workspace, Limb* memory, Limb* g, Number (&cofactors)[2],
                        Number a, Number b);

}  // namespace mpngcd
