// The step of the binary algorithm on odd operands of one or two limbs, without branches.
#pragma once

#include <array>

#include "kernels/kernels.h"

namespace mpngcd::generic {

// Says what a step does to the Jacobi symbol (a|b): bit 0 is set if it is negated. The operands'
// low limbs are from before the step, and `swapped` is a mask for a < b. Swapping costs a sign if
// both are 3 mod 4; each zero stripped costs one if the new b is 3 or 5 mod 8.
constexpr Limb jacobi_flip(Limb a, Limb b, Limb swapped, int zeros) {
  const Limb new_b = b ^ ((a ^ b) & swapped);
  return (a & b & swapped) >> 1 ^ ((new_b + 2) >> 2 & static_cast<Limb>(zeros));
}

// jacobi_flip in fewer instructions, for loops: the step negates the symbol if bits 1 and 2 of this
// differ. If z is more than 1 the operands agree modulo 4, so the new b tells all.
inline Limb flip_bits(Limb new_b, bool swapped, int zeros) {
  static constexpr auto kTable = [] {
    std::array<unsigned char, 4 * kLimbBits> table = {};
    for (size_t z = 0; z < table.size() / 2; ++z) {
      table[2 * z] = z % 2 != 0 ? 6 : 0;
      table[2 * z + 1] = table[2 * z] ^ (z > 1 ? 2 : 0);
    }
    return table;
  }();
  return kTable[2 * static_cast<size_t>(zeros) + size_t{swapped}] & new_b;
}

// Makes the exclusive or of many flip_bits into that of their jacobi_flips.
constexpr Limb flip_of(Limb bits) { return (bits >> 1 ^ bits >> 2) & 1; }

// (a, b) -> (|a - b| / 2^z, min(a, b)), for a != b. Returns flip_bits. The zeros are counted on
// a - b, which has as many as its absolute value and is ready sooner.
inline Limb binary_step(Limb& a, Limb& b) {
  const int zeros = trailing_zeros(a - b);
  const bool swapped = a < b;
  const Limb distance = select_below(a, b, b - a, a - b);
  b = select_below(a, b, a, b);
  a = distance >> zeros;
  return flip_bits(b, swapped, zeros);
}

inline Limb binary_step(TwoLimbs& a, TwoLimbs& b) {
  if (a.low == b.low || a.high == b.high) [[unlikely]] {
    const bool swapped = a.joined() < b.joined();
    const DoubleLimb distance = (swapped ? b - a : a - b).joined();
    const int zeros = trailing_zeros(distance);
    if (swapped) b = a;
    a = TwoLimbs::of(distance >> zeros);
    return flip_bits(b.low, swapped, zeros);
  }
  const int zeros = trailing_zeros(a.low - b.low);
  const bool swapped = a.high < b.high;
  const auto pick = [&](TwoLimbs if_swapped, TwoLimbs otherwise) {
    return TwoLimbs{select_below(a.high, b.high, if_swapped.high, otherwise.high),
                    select_below(a.high, b.high, if_swapped.low, otherwise.low)};
  };
  const TwoLimbs distance = pick(b - a, a - b);
  b = pick(a, b);
  a = {distance.high >> zeros, funnel_right(distance.high, distance.low, zeros)};
  return flip_bits(b.low, swapped, zeros);
}

// gcd_22 for a tier that has only gcd_11 of its own.
template <Gcd11Kernel* gcd_11>
mpngcd_double_limb_t gcd_22(Limb a1, Limb a0, Limb b1, Limb b0) {
  TwoLimbs a = {a1, a0};
  TwoLimbs b = {b1, b0};
  while ((a.high | b.high) != 0) {
    if (a == b) return {a.low, a.high};
    binary_step(a, b);
  }
  return {gcd_11(a.low, b.low), 0};
}

// The same for gcd_11_pair. 32-bit x86 has too few registers for two chains of steps.
template <Gcd11Kernel* gcd_11>
mpngcd_double_limb_t gcd_11_pair(Limb a, Limb b, Limb c, Limb d) {
#ifndef __i386__
  while (a != b && c != d) {
    binary_step(a, b);
    binary_step(c, d);
  }
#endif
  return {gcd_11(a, b), gcd_11(c, d)};
}

}  // namespace mpngcd::generic
