#include "arith/hensel_1.h"

#include "limb/triple_limb.h"

namespace mpngcd {
namespace {

Limb limb_by_limb(Number x, Limb d, Limb inverse) {
  Limb borrow = 0;
  for (Size i = 0; i < x.n; ++i) {
    const Limb quotient = (x.limbs[i] - borrow) * inverse;
    borrow = Limb{x.limbs[i] < borrow} + high(wide_product(quotient, d));
  }
  return borrow;
}

// Multiplies each limb by the power of 1/B that brings it to the top of its block. The products of
// a block are independent, so this runs at the multiplier's throughput and not its latency.
// x.n >= 2.
Limb block_by_block(Number x, Limb d, Limb inverse) {
  constexpr int kBlock = 8;
  Limb powers[kBlock + 1] = {1};
#pragma GCC unroll 8
  for (int j = 1; j <= kBlock; ++j) {
    const DoubleLimb product = wide_product(powers[(j - 1) / 2], powers[j / 2]);
    powers[j] = divide_by_base(high(product), low(product), d, inverse);
  }

  const Size head = (x.n - 2) % kBlock;
  TripleLimb sum = {{x.limbs[head], x.limbs[head + 1], 0}};
  for (Size i = 0; i < head; ++i) sum.add_product(x.limbs[i], powers[head - i]);

  for (const Limb* block = x.limbs + head + 2; block < x.limbs + x.n; block += kBlock) {
    TripleLimb next = {{block[kBlock - 2], block[kBlock - 1], 0}};
#pragma GCC unroll 8
    for (int i = 0; i < kBlock - 2; ++i) next.add_product(block[i], powers[kBlock - 2 - i]);
#pragma GCC unroll 3
    for (int i = 0; i < 3; ++i) next.add_product(sum.limbs[i], powers[kBlock - i]);
    sum = next;
  }
  const Limb folded[2] = {sum.limbs[0], sum.limbs[1]};
  const Limb borrow = limb_by_limb({folded, 2}, d, inverse);
  if (borrow >= sum.limbs[2]) return borrow - sum.limbs[2];
  // The value is +x / B^k, so one more step gives it the promised sign.
  const Limb rest = sum.limbs[2] - borrow;
  return limb_by_limb({&rest, 1}, d, inverse);
}

}  // namespace

Limb hensel_remainder_1(Number x, Limb d, Size fold_threshold) {
  const Limb inverse = inverse_mod_base(d);
  return x.n >= 2 && x.n >= fold_threshold ? block_by_block(x, d, inverse)
                                           : limb_by_limb(x, d, inverse);
}

}  // namespace mpngcd
