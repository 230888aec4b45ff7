// The quotient comes in blocks of k limbs. A product with the reciprocal estimates a block, and a
// product with d takes it away. Those two are transformed once, and the second product may wrap
// around, since only a remainder is left of it. So a block costs four transforms of d's length.
#include "arith/barrett.h"

#include "arith/divide.h"
#include "arith/multiply.h"
#include "arith/wraparound.h"
#include "support/diagnostics.h"

namespace mpngcd {
namespace {

// Writes the k + 2 limbs of floor(B^(2k + 1) / D), of which the last is zero, where D is the top
// k + 1 limbs of d, plus 1.
void write_reciprocal(Workspace& workspace, Limb* r, Number d, Size k) {
  const Scratch scratch(workspace, std::int64_t{3} * (k + 1) + 1);
  Limb* divisor = scratch.limbs();
  Limb* power = divisor + k + 2;
  copy(divisor, d.limbs + d.n - (k + 1), k + 1);
  divisor[k + 1] = increment(divisor, k + 1, 1);
  clear(power, 2 * k + 1);
  power[2 * k + 1] = 1;
  r[k + 1] = 0;
  divide(workspace, r, power, 2 * k + 2, normalized(divisor, k + 2));
}

}  // namespace

Size barrett_length(const Kernels& kernels, Size dn) { return length_from(kernels, dn - dn / 5); }

void barrett(Workspace& workspace, Limb* q, Limb* x, Size xn, Number d) {
  const Kernels& kernels = workspace.kernels();
  const Size length = barrett_length(kernels, d.n);
  const Size qn = xn - d.n + 1;
  const Size blocks = std::max<Size>((qn - 1) / std::min(length / 16 * 9, d.n - 3) + 1, 2);
  const Size k = (qn - 1) / blocks + 1;
  const Scratch memory(workspace, std::int64_t{k} + 2 + 2 * length);
  write_reciprocal(workspace, memory.limbs(), d, k);
  const Number reciprocal = {memory.limbs(), k + 1};
  Limb* product = memory.limbs() + k + 2;

  const Transform transform(workspace, length, 3);
  Residue* spectrum = transform.spectrum(0);
  transform.forward(transform.spectrum(1), reciprocal);
  wrap(kernels, product, length, d);
  transform.forward(transform.spectrum(2), {product, length});

  for (Size left = qn; left > 0; xn = left + d.n) {
    const Size count = std::min(k, left);
    left -= count;
    Limb* part = x + left;

    // A block is below B^k, and its estimate is never too large. Rounding D up, rounding the
    // reciprocal down, dropping x's low limbs and dropping the fraction each lose less than 1.
    const Number head = {part + d.n - 1, xn - left - d.n + 1};
    start_product(workspace, product, length, head, reciprocal);
    transform.forward(spectrum, head);
    transform.multiply(spectrum, transform.spectrum(1));
    finish_product(kernels, transform, product, head.n + reciprocal.n, spectrum);
    copy(q + left, product + k + 1, count);

    // So what is left is below 4d, and has d.n + 1 limbs.
    Limb* rest = product;
    Limb* taken = product + length;
    transform.forward(spectrum, {q + left, count});
    transform.multiply(spectrum, transform.spectrum(2));
    recover_residue(kernels, transform, taken, spectrum);
    wrap(kernels, rest, length, {part, xn - left});
    decrement(rest, length, kernels.sub_n(rest, rest, taken, length));
    const Size excess = std::max<Size>(d.n + 1 - length, 0);
    if (excess > 0) {
      multiply(workspace, taken, {d.limbs, excess}, {q + left, std::min(count, excess)});
      kernels.sub_n(taken, part, taken, excess);
    }
    unwrap(kernels, rest, length, excess);

    MPNGCD_ASSERT(rest[d.n] < 4);
    while (rest[d.n] != 0 || !is_less(rest, d.limbs, d.n)) {
      rest[d.n] -= kernels.sub_n(rest, rest, d.limbs, d.n);
      increment(q + left, count, 1);
    }
    copy(part, rest, d.n);
  }
}

}  // namespace mpngcd
