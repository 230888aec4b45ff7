#pragma once

#include "arith/workspace.h"
#include "limb/limbs.h"

namespace mpngcd {

struct Bezout {
  Number gcd;       // In the memory of U or V.
  Number cofactor;  // |S|, in the memory given for it.
  bool negative;
};

// The limbs of memory that gcdext needs for a V of vn limbs.
constexpr std::int64_t gcdext_memory(Size vn) { return 2 * (std::int64_t{vn} + 2); }

// G = gcd(U, V), and the S with G = U S mod V that lies in (-V / 2G, V / 2G]. V is normalised and
// nonzero, and un >= vn. Both are destroyed.
Bezout gcdext(Workspace& workspace, Limb* memory, Limb* u, Size un, Limb* v, Size vn);

// If a has an inverse modulo m, writes it to r as rn >= m.n limbs. The operands are normalised, and
// r may overlap them.
bool invert(Workspace& workspace, Limb* r, Size rn, Number a, Number m);

}  // namespace mpngcd
