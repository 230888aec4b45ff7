#include "mpz/small.h"

namespace mpngcd::mpz {

// A sieve: the greatest divisor of a pair is the last to mark it.
constinit const SmallTables kSmallTables = [] {
  SmallTables tables = {};
  for (Limb d = 1; d < kSmall; d += 2) {
    tables.inverse[d / 2] = inverse_mod_base(d);
    for (Limb i = d / 2; i < kSmall / 2; i += d) {
      for (Limb j = d / 2; j < kSmall / 2; j += d) tables.gcd[i][j] = static_cast<unsigned char>(d);
    }
  }
  return tables;
}();

}  // namespace mpngcd::mpz
