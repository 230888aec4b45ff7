#include "arith/hensel.h"

#include <algorithm>

#include "arith/multiply.h"

namespace mpngcd {
namespace {

// Clears the lowest `count` limbs of x by subtracting multiples of d; x has d.n limbs more. Returns
// the bit borrowed from above them.
Limb clear_by_passes(const Kernels& kernels, Limb* x, Size count, Number d, Limb inverse,
                     Limb borrow) {
  for (Size i = 0; i < count; ++i) {
    const Limb taken = x[i] == 0 ? 0 : kernels.submul_1(x + i, d.limbs, d.n, x[i] * inverse);
    borrow = subtract_with_borrow(x[i + d.n], taken, borrow);
  }
  return borrow;
}

// The same for blocks of limbs, each with one product; `count` is a multiple of `block`.
// quotient(q, x) writes x / d modulo B^block, and may write as many limbs more.
template <Size kLongestBlock, class Quotient>
Limb clear_by_blocks(Workspace& workspace, Limb* x, Size count, Number d, Size block,
                     Quotient quotient) {
  Limb borrow = 0;
  for (Limb* part = x; part < x + count; part += block) {
    Limb q[2 * kLongestBlock];
    quotient(q, part);
    // The product's top `block` limbs are less than all ones, so only one of these can borrow.
    borrow = decrement(part + d.n, block, borrow);
    borrow += subtract_product(workspace, part, d, {q, block});
  }
  return borrow;
}

// x / d modulo B^4, a limb at a time. It hides behind the rest of the previous block's product.
void four_quotient_limbs(Limb* q, const Limb* x, const Limb* d, Limb inverse) {
  Limb rest[] = {x[0], x[1], x[2], x[3]};
#pragma GCC unroll 4
  for (int i = 0; i < 4; ++i) {
    q[i] = rest[i] * inverse;
    Limb taken = high(wide_product(q[i], d[0]));
#pragma GCC unroll 3
    for (int j = 1; i + j < 4; ++j) {
      const TwoLimbs owed = TwoLimbs::product(q[i], d[j]) + TwoLimbs{0, taken};
      taken = owed.high + Limb{rest[i + j] < owed.low};
      rest[i + j] -= owed.low;
    }
  }
}

// Longer blocks, for IFMA, find their quotient by a product with 1/d.
constexpr Size kLongBlock = 16;

Limb clear_by_long_blocks(Workspace& workspace, Limb* x, Size count, Number d, Limb inverse,
                          Size block) {
  Limb inverses[kLongBlock] = {1};
  for (Size i = 0; i < block; ++i) {
    const Limb digit = inverses[i] * inverse;
    workspace.kernels().submul_1(inverses + i, d.limbs, block - i, digit);
    inverses[i] = digit;
  }
  return clear_by_blocks<kLongBlock>(workspace, x, count, d, block, [&](Limb* q, const Limb* part) {
    multiply(workspace, q, {part, block}, {inverses, block});
  });
}

}  // namespace

void hensel_remainder(Workspace& workspace, Limb* x, Size xn, Number d) {
  const Kernels& kernels = workspace.kernels();
  const Limb inverse = inverse_mod_base(d.limbs[0]);
  const Size last = xn - d.n;
  Size done = 0;
  Limb borrow = 0;
  const Size shorter = std::min(last, d.n);
  const Size threshold = workspace.parameters().hensel_block;
  if (kernels.digits != nullptr && shorter / 3 >= threshold) {
    const Size block = std::min(d.n, last / ((last - 1) / kLongBlock + 1));
    done = last - last % block;
    borrow = clear_by_long_blocks(workspace, x, done, d, inverse, block);
  } else if (shorter >= std::max<Size>(threshold, 4)) {
    done = last - last % 4;
    borrow = clear_by_blocks<4>(workspace, x, done, d, 4, [&](Limb* q, const Limb* part) {
      four_quotient_limbs(q, part, d.limbs, inverse);
    });
  }
  borrow = clear_by_passes(kernels, x + done, last - done, d, inverse, borrow);

  // The result lies between -d and B^(d.n - 1).
  const Limb taken = kernels.submul_1(x + last, d.limbs, d.n, x[last] * inverse);
  copy(x, x + last + 1, d.n - 1);
  x[d.n - 1] = 0 - taken - borrow;
  if ((taken | borrow) != 0) kernels.add_n(x, x, d.limbs, d.n);
}

}  // namespace mpngcd
