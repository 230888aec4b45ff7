// Products by number-theoretic transform: the memory for them, and the way back to limbs.
#pragma once

#include "arith/workspace.h"
#include "limb/limbs.h"

namespace mpngcd {

// n >= threshold, for one that presumes the tier's own transform. If that cannot run, it is higher.
bool reaches_transform(const Tier& tier, Size n, Size threshold);

// Whether a product of two factors of n limbs is best found by transform.
inline bool repays_transform(const Tier& tier, Size n) {
  return reaches_transform(tier, n, tier.parameters.transform_product);
}

// The shortest transform of this length or more, or 0 if the tier has none.
Size length_from(const Kernels& kernels, Size least);

// The same for factors of which the shorter has n limbs. The longer factor is taken in blocks of
// length + 1 - n > n / 2 limbs.
inline Size transform_length(const Kernels& kernels, Size n) {
  return length_from(kernels, n + n / 2);
}

// Takes 3 (spectra + 1) (length + kResiduePadding) limbs of scratch. Of length 0 it does nothing.
class Transform {
 public:
  Transform(Workspace& workspace, Size length, int spectra);

  Size length() const { return plan_.length; }
  Residue* spectrum(int index) const {
    return plan_.twiddles + (index + 1) * kPrimeCount * plan_.stride;
  }

  void forward(Residue* spectrum, Number x) const { ntt_.forward(plan_, spectrum, x.limbs, x.n); }
  void multiply(Residue* x, const Residue* factor) const { ntt_.multiply(plan_, x, factor); }
  void multiply(Residue* x, Residue* y, const SpectrumMatrix& m) const {
    ntt_.multiply_matrix(plan_, x, y, m);
  }

  // The number that a multiplication left in `spectrum`, whose memory it takes over: n + 1 limbs
  // in two's complement. The sizes of the factors sum to at most n <= length + 1; or n is that,
  // and the result is only congruent to a single product modulo B^length - 1.
  const Limb* recover(Residue* spectrum, Size n) const;

 private:
  const Kernels& kernels_;
  const TransformKernels& ntt_;
  Scratch memory_;
  TransformPlan plan_;
};

}  // namespace mpngcd
