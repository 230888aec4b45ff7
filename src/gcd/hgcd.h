// Half-gcd as GMP exports it.
#pragma once

#include "arith/workspace.h"
#include "limb/pair.h"

namespace mpngcd {

// The limbs that each entry of the matrix needs if it starts as the identity.
constexpr Size hgcd_entry_room(Size n) { return (n + 1) / 2 + 1; }

constexpr Floor hgcd_floor(Size n) { return Floor(n / 2 + 1); }

inline bool reaches_hgcd_floor(const Limb* x, Size n) {
  return normalized_size(x + hgcd_floor(n).limbs, n - hgcd_floor(n).limbs) > 0;
}

// Euclid's steps until none is left that keeps both operands at hgcd_floor(n) or above. They
// reach that, but need not be trimmed. Multiplies m by the steps' matrix. Its rows are nonzero, and
// its entries zero from limb m.n on, before and after; they have room for `capacity` limbs, which
// is two more than they can need. Returns the operands' new size, or 0 if there was no step.
Size hgcd(Workspace& workspace, Pair operands, hgcd_matrix& m, Size capacity);

}  // namespace mpngcd
