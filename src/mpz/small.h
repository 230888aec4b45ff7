// Tables for small odd numbers. The odd part of a gcd is nearly always one, and so is many a
// coefficient in a real program.
#pragma once

#include "limb/limb.h"

namespace mpngcd::mpz {

inline constexpr Limb kSmall = 256;

// The index of an odd number is half of it.
struct SmallTables {
  Limb inverse[kSmall / 2];
  unsigned char gcd[kSmall / 2][kSmall / 2];
};

[[gnu::visibility("hidden")]] extern const SmallTables kSmallTables;

// Modulo B, for an odd d < kSmall.
inline Limb small_inverse(Limb d) { return kSmallTables.inverse[d / 2]; }

// For an odd d < kSmall and any x <= d.
inline Limb small_gcd(Limb x, Limb d) {
  const Limb nonzero = select_below(0, x, x, d);
  return kSmallTables.gcd[d / 2][nonzero >> trailing_zeros(nonzero) >> 1];
}

}  // namespace mpngcd::mpz
