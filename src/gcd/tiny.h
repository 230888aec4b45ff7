// The answers for operands so small that the set-up of any algorithm would cost more than it does.
#pragma once

#include <numeric>

#include "limb/limb.h"

namespace mpngcd {

inline constexpr Limb kTiny = 16;

struct TinyTable {
  unsigned char gcd[kTiny][kTiny];
  signed char jacobi[kTiny][kTiny];  // For an odd second index.
};

// Zolotarev's lemma: (a|b) is the sign of the permutation that multiplies by a modulo b.
consteval TinyTable make_tiny_table() {
  TinyTable table = {};
  for (Limb a = 0; a < kTiny; ++a) {
    for (Limb b = 0; b < kTiny; ++b) {
      int sign = std::gcd(a, b) == 1 ? 1 : 0;
      for (Limb i = 0; i < b; ++i) {
        for (Limb j = 0; j < i; ++j) sign = a * j % b > a * i % b ? -sign : sign;
      }
      table.gcd[a][b] = static_cast<unsigned char>(std::gcd(a, b));
      table.jacobi[a][b] = static_cast<signed char>(sign);
    }
  }
  return table;
}

inline constexpr TinyTable kTinyTable = make_tiny_table();

}  // namespace mpngcd
