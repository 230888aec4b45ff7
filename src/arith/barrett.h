// Barrett's division, by transforms.
#pragma once

#include <algorithm>

#include "arith/transform.h"

namespace mpngcd {

// The length of the transforms, at least 4 / 5 of the divisor's, or 0 if the tier has none so long.
Size barrett_length(const Kernels& kernels, Size dn);

// Against halving, a reciprocal pays sooner the more blocks it serves.
inline bool repays_reciprocal(const Tier& tier, Size qn, Size dn) {
  // Below this, the reciprocal would be no smaller a problem than the division itself.
  constexpr Size kLeastDivisor = 8;
  return dn >= std::max(tier.parameters.barrett, kLeastDivisor) && qn >= dn - dn / 4 &&
         reaches_transform(tier, qn / 2 >= dn ? dn : dn / 2, tier.parameters.barrett) &&
         barrett_length(tier.kernels, dn) > 0;
}

// As `divide`, if it repays the reciprocal.
void barrett(Workspace& workspace, Limb* q, Limb* x, Size xn, Number d);

}  // namespace mpngcd
