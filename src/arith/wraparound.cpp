#include "arith/wraparound.h"

#include <algorithm>

#include "arith/multiply.h"

namespace mpngcd {

void wrap(const Kernels& kernels, Limb* residue, Size length, Number x) {
  const Size excess = x.n - length;
  if (excess <= 0) return copy_padded(residue, length, x);
  const Limb carry = kernels.add_n(residue, x.limbs, x.limbs + length, excess);
  copy(residue + excess, x.limbs + excess, length - excess);
  // A sum that carries out has room for that carry.
  increment(residue, length, increment(residue + excess, length - excess, carry));
}

// The number is the least residue plus k (B^length - 1), and the lowest limbs give k.
void unwrap(const Kernels& kernels, Limb* x, Size length, Size excess) {
  if (std::all_of(x, x + length, [](Limb limb) { return limb == kLimbMax; })) clear(x, length);
  if (excess == 0) return;
  Limb* k = x + length;
  kernels.sub_n(k, x, k, excess);
  decrement(x + excess, length, kernels.sub_n(x, x, k, excess));
}

void recover_residue(const Kernels& kernels, const Transform& transform, Limb* residue,
                     Residue* spectrum) {
  const Size length = transform.length();
  wrap(kernels, residue, length, {transform.recover(spectrum, length + 1), length + 2});
}

void start_product(Workspace& workspace, Limb* r, Size length, Number a, Number b) {
  const Size excess = a.n + b.n - length;
  if (excess <= 1) return;
  multiply(workspace, r, {a.limbs, excess}, {b.limbs, excess});
  copy(r + length, r, excess);
}

void finish_product(const Kernels& kernels, const Transform& transform, Limb* r, Size n,
                    Residue* spectrum) {
  const Size excess = n - transform.length();
  if (excess <= 1) return copy(r, transform.recover(spectrum, n), n);
  recover_residue(kernels, transform, r, spectrum);
  unwrap(kernels, r, transform.length(), excess);
}

}  // namespace mpngcd
