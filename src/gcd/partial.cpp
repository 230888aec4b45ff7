// Taking the smaller operand from the larger, again and again, passes through every pair of
// Euclid's remainders. The engine's steps skip along that path, and may end within a
// quotient. While they keep both operands above the bound they cannot pass the pair that is wanted,
// and a step that finishes a quotient cannot either.
//
// The first row of the record's matrix holds the cofactors: they are -row.b for a, and row.a for b.
#include "gcd/partial.h"

#include <algorithm>

#include "engine/division_step.h"
#include "engine/lehmer_step.h"
#include "engine/reduce.h"

namespace mpngcd {

PartialGcd::PartialGcd(Workspace& workspace, Number a, Number b)
    : workspace_(workspace),
      memory_(workspace, 4 * (std::int64_t{a.n} + 1)),
      operands_{memory_.limbs(), memory_.limbs() + a.n, a.n},
      row_(identity_row(0, operands_.b + a.n, a.n + 2)),
      record_{.rows = {&row_, 1}, .capacity = a.n + 2} {
  copy(operands_.a, a.limbs, a.n);
  copy_padded(operands_.b, a.n, b);
}

void PartialGcd::run_to(Number bound) {
  const Floor floor(std::max<Size>(bound.n, 1));
  const Goal nearly = {.size = floor.limbs + 1, .floor = floor, .longest_matrix = operands_.n / 4};
  // A short continued fraction ends in a few plain steps. Half-gcd would put its long quotients
  // into matrices, and apply those by long products.
  int plain_steps = operands_.n / 4 >= workspace_.parameters().half_gcd_leaf ? 5 : 0;
  for (; is_less(bound, normalized(r1())); order()) {
    if (plain_steps > 0) {
      --plain_steps;
    } else if (operands_.n > nearly.size && reduce(workspace_, operands_, nearly, record_)) {
      continue;
    }
    // Lehmer's steps stop one subtraction short of the bound, and that is cheaper than a division.
    const Limb gap = beside_heads(r0(), operands_) - beside_heads(r1(), operands_);
    if (gap == 0 || gap - 1 <= beside_heads(bound, operands_)) {
      subtract_operand(workspace_.kernels(), operands_, operands_.n, !r1_is_a_, record_);
      operands_.trim();
    } else if (lehmer_step(workspace_, operands_, limits_above(bound, operands_), record_) == 0) {
      division_step(workspace_, operands_, kNoFloor, record_);
    }
  }
}

void PartialGcd::step() {
  division_step(workspace_, operands_, kNoFloor, record_);
  order();
}

// Equal operands are within a quotient, so r0 is the one that was reduced last. Its cofactor is the
// larger; they are equal only after b was taken once from a.
void PartialGcd::order() {
  Size n = operands_.n;
  if (operands_.a[n - 1] == operands_.b[n - 1]) [[unlikely]] {
    n = size_below_agreement(operands_.a, operands_.b, n);
  }
  r1_is_a_ = n > 0 ? operands_.a[n - 1] < operands_.b[n - 1] : is_less(row_.b, row_.a, row_.n);
}

}  // namespace mpngcd
