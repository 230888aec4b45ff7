// Euclid's quotients on CPUs that divide slowly. Nineteen in twenty are below 32, and those take a
// fixed number of conditional subtractions, with no branch.
#pragma once

#include "limb/limb.h"

namespace mpngcd {

// Takes y 2^bit from x if it fits, and notes in `misses` if it does not. Without kRoom, that
// multiple may overflow; the comparison then costs a cycle more.
template <bool kRoom>
[[gnu::always_inline]] inline void try_multiple(Limb& x, Limb y, int bit, Limb& misses) {
  const Limb rest = x - (y << bit);
  const Limb left = kRoom ? x : x >> bit;
  const Limb right = kRoom ? y << bit : y;
#ifdef __x86_64__
  asm("cmp %3, %2; cmovae %4, %0; adc %1, %1"
      : "+r"(x), "+r"(misses)
      : "r"(left), "r"(right), "r"(rest)
      : "cc");
#else
  x = select_below(left, right, x, rest);
  misses = 2 * misses + Limb{left < right};
#endif
}

// Divides x by y > 0, both of at most kBits bits.
template <int kBits = kLimbBits>
[[gnu::always_inline]] inline Division<Limb> small_quotient(Limb x, Limb y) {
  constexpr int kUsualBits = 5;
  Limb misses = kLimbMax;
  if (x >> kUsualBits >= y) [[unlikely]] {
    for (int bit = leading_zeros(y) - leading_zeros(x); bit >= kUsualBits; --bit) {
      try_multiple<true>(x, y, bit, misses);
    }
  }
#pragma GCC unroll 8
  for (int bit = kUsualBits - 1; bit >= 0; --bit) {
    try_multiple<kBits + kUsualBits - 1 <= kLimbBits>(x, y, bit, misses);
  }
  return {~misses, x};
}

}  // namespace mpngcd
