#include "gcd/gcd.h"

#include <algorithm>
#include <utility>

#include "arith/divide.h"
#include "arith/hensel_1.h"
#include "engine/binary_steps.h"
#include "engine/division_step.h"
#include "engine/lehmer_step.h"
#include "engine/opening.h"

namespace mpngcd {
namespace {

// Whole limbs of zeros are progress that Euclid's steps would spoil. But dividing them out of one
// operand can put a long division before a short continued fraction, as for 10^k and a third of it.
// So we do as GMP does, and never lose to it: its mpz_gcd divides them out, and its mpn_gcd does
// not.
bool has_zero_limbs(Number a, Number b) { return a.limbs[0] == 0 || b.limbs[0] == 0; }

// The operands have at most two limbs, or one is zero.
[[gnu::always_inline]] inline Size gcd_of_reduced(const Workspace& workspace, Limb* g,
                                                  const Pair& operands) {
  if (operands.n > 2) {
    copy(g, operands.a[operands.n - 1] != 0 ? operands.a : operands.b, operands.n);
    return operands.n;
  }
  return gcd_of_short(workspace.tier(), g, {operands.a, operands.n}, {operands.b, operands.n});
}

Size gcd_by_binary_steps(Workspace& workspace, Limb* g, Pair& operands) {
  const BitCount twos = strip_common_zeros(operands);
  Record nothing;
  binary_steps(workspace, operands, 2, nothing);
  return shift_left(g, gcd_of_reduced(workspace, g, operands), twos);
}

Size gcd_of_pair(Workspace& workspace, Limb* g, Pair& operands) {
  Record nothing;
  return opening(workspace, operands, 2, workspace.parameters().lehmer, nothing)
             ? gcd_of_reduced(workspace, g, operands)
             : gcd_by_binary_steps(workspace, g, operands);
}

// Writes the odd part of x, whose lowest limb is nonzero, and returns its size.
Size odd_part(Limb* to, Number x) {
  shift_right(to, x, trailing_zeros(x.limbs[0]));
  return x.n - Size{to[x.n - 1] == 0};
}

Size gcd_of_odd_parts(Workspace& workspace, Limb* g, Number a, Number b) {
  if (a.n < b.n) std::swap(a, b);
  if (b.n == 1) {
    g[0] = gcd_1(workspace.tier(), a, b.limbs[0] >> trailing_zeros(b.limbs[0]));
    return 1;
  }
  const Scratch copies(workspace, std::int64_t{a.n} + b.n);
  Limb* x = copies.limbs();
  Limb* y = x + a.n;
  return gcd(workspace, g, x, odd_part(x, a), y, odd_part(y, b));
}

[[gnu::noinline]] Size gcd_with_zero_limbs(Workspace& workspace, Limb* g, Number a, Number b) {
  const Number x = without_zero_limbs(a);
  const Number y = without_zero_limbs(b);
  const auto zeros = [](Number all, Number rest) {
    return BitCount{all.n - rest.n} * kLimbBits + trailing_zeros(rest.limbs[0]);
  };
  const BitCount twos = std::min(zeros(a, x), zeros(b, y));
  // Not whole limbs alone: an operand that divided the other, as factorials do, might no longer.
  return shift_left(g, gcd_of_odd_parts(workspace, g, x, y), twos);
}

// Takes the few steps that finish operands whose cofactors have a limb or two, and returns whether
// one is then zero. It stops before a long quotient, which would make the record dearer than the
// gcd.
bool ends_soon(Workspace& workspace, Pair& operands, Record& record) {
  constexpr int kSteps = 6;
  constexpr Size kShortQuotient = 2;
  for (int step = 0; step < kSteps && operands.n > 2; ++step) {
    if (lehmer_step(workspace, operands, {}, record) > 0) continue;
    const Size shorter =
        size_below_zeros(operands.a[operands.n - 1] != 0 ? operands.b : operands.a, operands.n);
    if (shorter == 0) return true;
    if (operands.n - shorter > kShortQuotient) break;
    division_step(workspace, operands, kNoFloor, record);
  }
  return false;
}

}  // namespace

Limb gcd_1(const Tier& tier, Number x, Limb y) {
  if (x.n == 1) return gcd_of_limbs(tier, x.limbs[0], y);
  const int twos = trailing_zeros(x.limbs[0] | y);
  y >>= trailing_zeros(y);
  const Limb rest = y == 1 ? 0 : hensel_remainder_1(x, y, tier.parameters.fold_1);
  return (rest == 0 ? y : tier.kernels.gcd_11(y, rest >> trailing_zeros(rest))) << twos;
}

Size gcd(Workspace& workspace, Limb* g, Limb* x, Size xn, Limb* y, Size yn) {
  if (xn < yn) {
    std::swap(x, y);
    std::swap(xn, yn);
  }
  if (yn == 1) {
    g[0] = gcd_1(workspace.tier(), {x, xn}, y[0]);
    return 1;
  }
  if (xn > yn) remainder(workspace, x, xn, {y, yn});
  Pair operands = {x, y, yn};
  return gcd_of_pair(workspace, g, operands);
}

Size gcd_of_copies(Workspace& workspace, Limb* g, Number a, Number b) {
  if (has_zero_limbs(a, b)) return gcd_with_zero_limbs(workspace, g, a, b);
  const Scratch copies(workspace, std::int64_t{a.n} + b.n);
  Limb* x = copies.limbs();
  Limb* y = x + a.n;
  copy(x, a.limbs, a.n);
  copy(y, b.limbs, b.n);
  return gcd(workspace, g, x, a.n, y, b.n);
}

Size gcd_with_cofactors(Workspace& workspace, Limb* memory, Limb* g, Number (&cofactors)[2],
                        Number a, Number b) {
  if (has_zero_limbs(a, b)) return gcd_with_zero_limbs(workspace, g, a, b);
  const Size n = std::max(a.n, b.n);
  const Size capacity = n + 2;
  Pair operands = {memory, memory + capacity, n};
  copy_padded(operands.a, n, a);
  copy_padded(operands.b, n, b);

  Pair rows[2] = {identity_row(0, memory + 2 * capacity, capacity),
                  identity_row(1, memory + 4 * capacity, capacity)};
  Record record = {.rows = rows, .capacity = capacity};
  if (a.n != b.n) division_step(workspace, operands, kNoFloor, record);
  if (!ends_soon(workspace, operands, record)) return gcd_of_pair(workspace, g, operands);
  const bool a_is_gcd = operands.a[operands.n - 1] != 0;
  for (int k = 0; k < 2; ++k)
    cofactors[k] = normalized(a_is_gcd ? rows[k].a : rows[k].b, rows[k].n);
  return gcd_of_reduced(workspace, g, operands);
}

}  // namespace mpngcd
