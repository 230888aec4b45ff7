// An exact quotient of n limbs is x / d modulo B^n, so it comes from the lowest n limbs of each
// (Jebelean, 1993). It is found in blocks, each by two products, with an inverse of d that Newton's
// iteration gives.
#include "arith/exact_quotient.h"

#include <algorithm>

#include "arith/multiply.h"

namespace mpngcd {
namespace {

// Writes 1 / d modulo B^n, for an odd d of n limbs or more.
void inverse_modulo(Workspace& workspace, Limb* inverse, const Limb* d, Size n) {
  if (n == 1) {
    inverse[0] = inverse_mod_base(d[0]);
    return;
  }
  const Size known = (n + 1) / 2;
  const Size rest = n - known;
  inverse_modulo(workspace, inverse, d, known);
  // With d inverse = 1 + B^known e, the next limbs are those of -e inverse.
  const Scratch scratch(workspace, std::int64_t{n} + known + 2 * rest);
  Limb* one = scratch.limbs();
  Limb* correction = one + n + known;
  multiply(workspace, one, {d, n}, {inverse, known});
  multiply(workspace, correction, {one + known, rest}, {inverse, rest});
  copy(inverse + known, correction, rest);
  negate(inverse + known, rest);
}

// Replaces the n limbs of x by x / d modulo B^n, for an odd d of n limbs or fewer.
void divide_modulo(Workspace& workspace, Limb* x, Size n, Number d) {
  const Size blocks = std::max<Size>((n - 1) / d.n + 1, 2);
  const Size block = (n - 1) / blocks + 1;
  const Scratch scratch(workspace, std::int64_t{2} * block + d.n);
  Limb* inverse = scratch.limbs();
  Limb* product = inverse + block;
  inverse_modulo(workspace, inverse, d.limbs, block);
  for (; n > 0; x += block, n -= block) {
    const Size count = std::min(block, n);
    multiply(workspace, product, {x, count}, {inverse, count});
    copy(x, product, count);
    if (n == count) break;
    multiply(workspace, product, {x, count}, {d.limbs, std::min(d.n, n)});
    const Size length = std::min(d.n, n - count);
    Limb* above = x + count;
    decrement(above + length, n - count - length,
              workspace.kernels().sub_n(above, above, product + count, length));
  }
}

// Writes the lowest n <= x.n limbs of x >> bits.
void low_limbs(Limb* to, Size n, Number x, int bits) {
  shift_right(to, {x.limbs, n}, bits);
  if (n < x.n) to[n - 1] = funnel_right(x.limbs[n], x.limbs[n - 1], bits);
}

}  // namespace

void exact_quotient(Workspace& workspace, Limb* q, Number x, Number d) {
  const Size n = x.n - d.n + 1;
  const Number y = without_zero_limbs(d);
  const int twos = trailing_zeros(y.limbs[0]);
  const Size length = std::min(y.n, n);
  const Scratch odd(workspace, length);
  low_limbs(odd.limbs(), length, y, twos);
  low_limbs(q, n, {x.limbs + (d.n - y.n), n - 1 + y.n}, twos);
  divide_modulo(workspace, q, n, {odd.limbs(), length});
}

}  // namespace mpngcd
