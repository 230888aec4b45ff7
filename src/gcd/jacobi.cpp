#include "gcd/jacobi.h"

#include <algorithm>
#include <utility>

#include "arith/divide.h"
#include "arith/hensel_1.h"
#include "engine/binary_steps.h"
#include "engine/opening.h"
#include "gcd/tiny.h"
#include "kernels/generic/binary_step.h"

namespace mpngcd {
namespace {

int symbol(bool coprime, Limb negative) {
  return coprime ? 1 - 2 * static_cast<int>(negative & 1) : 0;
}

// a is nonzero.
template <class Word>
void strip_zeros(Word& a, Word b, Limb& negative) {
  const int zeros = trailing_zeros(a);
  a >>= zeros;
  negative ^= generic::jacobi_flip(0, static_cast<Limb>(b), 0, zeros);
}

// (a|b) is not changed by a power of B, which is a square.
int jacobi_over_limb(const Tier& tier, Number a, Limb b, Limb negative) {
  if (b == 1) return symbol(true, negative);
  a = without_zero_limbs(a);
  if (a.n == 1) return jacobi_1(tier, a.limbs[0], b, negative);
  return jacobi_1(tier, hensel_remainder_1(a, b, tier.parameters.fold_1), b, negative ^ b >> 1);
}

// The operands have at most two limbs.
int jacobi_of_short(const Tier& tier, const Pair& x, bool a_is_denominator, Limb negative) {
  const Limb* a = a_is_denominator ? x.b : x.a;
  const Limb* b = a_is_denominator ? x.a : x.b;
  return x.n == 1 ? jacobi_1(tier, a[0], b[0], negative)
                  : jacobi_2(tier, join(a[1], a[0]), join(b[1], b[0]), negative);
}

}  // namespace

int jacobi_1(const Tier& tier, Limb a, Limb b, Limb negative) {
  if ((a | b) < kTiny) return kTinyTable.jacobi[a][b] * symbol(true, negative);
  if (a == 0) return symbol(b == 1, negative);
  // Zeros go first, since a remainder would hide them.
  strip_zeros(a, b, negative);
  if (tier.parameters.worth_dividing(a, b)) return jacobi_1(tier, a % b, b, negative);
  if (tier.parameters.worth_dividing(b, a)) return jacobi_1(tier, b, a, negative ^ (a & b) >> 1);
  Limb flips = 0;
  while (a != b && b != 1) flips ^= generic::binary_step(a, b);
  return symbol(b == 1, negative ^ generic::flip_of(flips));
}

int jacobi_2(const Tier& tier, DoubleLimb a, DoubleLimb b, Limb negative) {
  if (a == 0) return symbol(b == 1, negative);
  strip_zeros(a, b, negative);
  TwoLimbs x = TwoLimbs::of(a);
  TwoLimbs y = TwoLimbs::of(b);
  Limb flips = 0;
  while (y.high != 0) {
    if (x == y) return 0;
    flips ^= generic::binary_step(x, y);
  }
  negative ^= generic::flip_of(flips);
  const Limb limbs[] = {x.low, x.high};
  return x.high == 0 ? jacobi_1(tier, x.low, y.low, negative)
                     : jacobi_over_limb(tier, {limbs, 2}, y.low, negative);
}

int jacobi(Workspace& workspace, Pair& operands, Limb negative) {
  Size an = normalized_size(operands.a, operands.n);
  Size bn = normalized_size(operands.b, operands.n);
  if (an < bn && operands.a[0] != 0) {
    const int zeros = trailing_zeros(operands.a[0]);
    if (zeros > 0) shift_right(operands.a, an, zeros);
    negative ^= generic::jacobi_flip(0, operands.b[0], 0, zeros);
    negative ^= (operands.a[0] & operands.b[0]) >> 1;
    std::swap(operands.a, operands.b);
    an = std::exchange(bn, normalized_size(operands.b, an));
  }
  if (bn == 1 && an > 1) {
    return jacobi_over_limb(workspace.tier(), {operands.a, an}, operands.b[0], negative);
  }
  if (an > bn) remainder(workspace, operands.a, an, {operands.b, bn});
  operands.n = bn;
  if (bn <= 2) return jacobi_of_short(workspace.tier(), operands, false, negative);

  JacobiState state(operands.a[0], operands.b[0], false, negative);
  Record record;
  record.jacobi = &state;
  if (!opening(workspace, operands, 2, workspace.parameters().lehmer, record)) {
    binary_steps(workspace, operands, 1, record);
  }

  if (operands.n > 2) return 0;  // One operand is zero, and the other is their common factor.
  return jacobi_of_short(workspace.tier(), operands, state.a_is_denominator(), state.negative());
}

}  // namespace mpngcd
