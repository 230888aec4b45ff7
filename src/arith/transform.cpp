#include "arith/transform.h"

#include <algorithm>
#include <bit>

#include "kernels/float_mode.h"
#include "kernels/generic/generic.h"
#include "support/diagnostics.h"

namespace mpngcd {
namespace {

bool can_run(const TransformKernels& ntt) { return !ntt.on_doubles || mode_suits_doubles(); }

// The portable transform has larger primes and no doubles. It takes over where a tier's would lose
// exactness.
const TransformKernels& transform_for(const Kernels& kernels, Size length) {
  const TransformKernels& own = *kernels.transform;
  return length <= own.longest && can_run(own) ? own : generic::kTransform;
}

}  // namespace

bool reaches_transform(const Tier& tier, Size n, Size threshold) {
  // So much later does the portable transform overtake Karatsuba's method.
  constexpr Size kPortableLag = 6;
  return n >= threshold && (n / kPortableLag >= threshold || can_run(*tier.kernels.transform));
}

Size length_from(const Kernels& kernels, Size least) {
  const auto length = static_cast<Size>(std::bit_ceil(static_cast<Limb>(least)));
  return length <= transform_for(kernels, length).longest ? std::max(length, kShortestTransform)
                                                          : 0;
}

Transform::Transform(Workspace& workspace, Size length, int spectra)
    : kernels_(workspace.kernels()),
      ntt_(transform_for(kernels_, length)),
      memory_(
          workspace,
          length == 0 ? 0 : std::int64_t{spectra + 1} * kPrimeCount * (length + kResiduePadding)),
      plan_{length, length + kResiduePadding, memory_.as<Residue>()} {
  if (length > ntt_.longest) fail("transform", "too long to be exact");
  if (length > 0) ntt_.make_twiddles(plan_);
}

const Limb* Transform::recover(Residue* spectrum, Size n) const {
  const Size count = n - 1;
  MPNGCD_ASSERT(count >= 1 && count <= plan_.length);

  // Read as numbers in base B, the arrays of digits give the sum V0 + p0 (V1 + p1 V2).
  Limb* v0 = ntt_.inverse(plan_, spectrum) - 1;
  Limb* v1 = v0 + plan_.stride;
  const Limb* v2 = v1 + plan_.stride;
  v1[count] = kernels_.addmul_1(v1, v2, count, ntt_.primes[1]);
  v0[count] = 0;
  v0[count + 1] = kernels_.addmul_1(v0, v1, count + 1, ntt_.primes[0]);

  // The biases h B (B - 1) B^i telescope to h B (B^count - 1).
  const auto h = static_cast<Limb>(ntt_.longest / 2);
  increment(v0 + 1, count + 1, h);
  v0[count + 1] -= h;
  return v0;
}

}  // namespace mpngcd
