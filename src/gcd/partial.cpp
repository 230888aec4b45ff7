// Taking the smaller operand from the larger, again and again, passes through every pair of
// Euclid's remainders. The engine's steps are strides along that path, and may end within a
// quotient. While they keep both operands above the bound they cannot pass the pair that is wanted,
// and a step that finishes a quotient cannot either.
//
// The first row of the record's matrix holds the cofactors: they are -row.b for a, and row.a for b.
#include "gcd/partial.h"

#include <algorithm>

#include "gcd/reduce.h"

namespace mpngcd {
namespace {

// The bits of x that lie beside the top limb's worth of the larger operand.
Limb head(Number x, const Pair& operands) {
  const Size n = operands.n;
  const auto limb = [&](Size i) { return i >= 0 && i < x.n ? x.limbs[i] : 0; };
  return funnel_left(limb(n - 1), limb(n - 2),
                     leading_zeros(operands.a[n - 1] | operands.b[n - 1]));
}

}  // namespace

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
  const Size floor = std::max<Size>(bound.n, 1);
  const Goal nearly = {.size = floor + 1, .floor = floor, .stride = operands_.n / 4};
  for (; is_less(bound, normalized(r1())); order()) {
    if (operands_.n > nearly.size && reduce(workspace_, operands_, nearly, record_)) continue;
    // Lehmer's steps stop one subtraction short of the bound, and that is cheaper than a division.
    const Limb gap = head(r0(), operands_) - head(r1(), operands_);
    if (gap == 0 || gap - 1 <= head(bound, operands_)) {
      subtract();
    } else if (!lehmer_step_above(workspace_, operands_, bound, record_)) {
      division_step(workspace_, operands_, 0, record_);
    }
  }
}

void PartialGcd::step() {
  division_step(workspace_, operands_, 0, record_);
  order();
}

// r0 -= r1.
void PartialGcd::subtract() {
  const Kernels& kernels = workspace_.kernels();
  Limb* larger = r1_is_a_ ? operands_.b : operands_.a;
  Limb* cofactor = r1_is_a_ ? row_.a : row_.b;
  kernels.sub_n(larger, larger, r1().limbs, operands_.n);
  operands_.trim();
  row_.a[row_.n] = row_.b[row_.n] = 0;
  const Limb carry = kernels.add_n(cofactor, cofactor, t1().limbs, row_.n);
  cofactor[row_.n] = carry;
  row_.n += static_cast<Size>(carry);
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
