#include "engine/record.h"

#include <algorithm>
#include <utility>

#include "arith/multiply.h"
#include "kernels/generic/binary_step.h"
#include "support/diagnostics.h"

namespace mpngcd {

void Record::add_to_rows(Workspace& workspace, bool from_a, Number q) const {
  const Kernels& kernels = workspace.kernels();
  for (Pair& row : rows) {
    const Number source = normalized(from_a ? row.a : row.b, row.n);
    if (source.n == 0) continue;
    const Size n = source.n + q.n;
    zero_extend(row, std::max(row.n, n) + 1);
    MPNGCD_ASSERT(row.n <= capacity);
    Limb* target = from_a ? row.b : row.a;
    if (q.n == 1 || source.n == 1) {
      const auto [longer, limb] =
          q.n == 1 ? std::pair(source, q.limbs[0]) : std::pair(q, source.limbs[0]);
      const Limb carry = kernels.addmul_1(target, longer.limbs, longer.n, limb);
      increment(target + longer.n, row.n - longer.n, carry);
    } else {
      const Scratch product(workspace, n);
      multiply(workspace, product.limbs(), source, q);
      increment(target + n, row.n - n, kernels.add_n(target, target, product.limbs(), n));
    }
    row.trim();
  }
}

void Record::add_zeros(const Pair& operands, bool from_a, BitCount zeros) {
  twos += zeros;
  if (jacobi != nullptr) {
    const Limb denominator = from_a ? operands.b[0] : operands.a[0];
    const Limb flip = generic::jacobi_flip(0, denominator, 0, static_cast<int>(zeros & 1));
    *jacobi = {operands.a[0], operands.b[0], !from_a, jacobi->negative() ^ flip};
  }
  for (Pair& row : rows) {
    const Size n = normalized_size(from_a ? row.a : row.b, row.n);
    if (n == 0) continue;
    zero_extend(row, std::max(row.n, n + static_cast<Size>(zeros / kLimbBits) + 1));
    MPNGCD_ASSERT(row.n <= capacity);
    shift_left(from_a ? row.a : row.b, n, zeros);
    row.trim();
  }
}

}  // namespace mpngcd
