// The primes of the transforms, the proof that they suffice, and the constants that follow from
// them. All of it is worked out by the compiler.
#pragma once

#include "kernels/kernels.h"

namespace mpngcd {

// Primes just below 2^bits that are 1 modulo 2^log_longest.
struct TransformPrimes {
  int bits;
  int log_longest;
  Limb moduli[kPrimeCount];
};

// A product of N coefficients has a shorter factor of at most N / 2 limbs, so each coefficient is
// in [0, (N / 2) (B - 1)^2]. A sum of two doubles that, as does a single product that wraps around;
// a difference goes as far below zero. With the bias (longest / 2) B (B - 1), all of them lie in
// [0, 1.5 longest B^2). They are recovered exactly if the product of the primes is at least that.
consteval bool recovers_exactly(const TransformPrimes& primes) {
  const DoubleLimb two = wide_product(primes.moduli[0], primes.moduli[1]);
  const Limb all_over_base_squared = high(wide_product(high(two), primes.moduli[2]));
  return all_over_base_squared >= Limb{3} << (primes.log_longest - 1);
}

// Replacing a limb's bits from 2^bits up by their multiple of 2^bits - p must leave it below 2p.
consteval bool folds_limbs_narrow(const TransformPrimes& primes) {
  const Limb power = Limb{1} << primes.bits;
  for (const Limb p : primes.moduli) {
    if (power + (kLimbMax >> primes.bits) * (power - p) >= 2 * p) return false;
  }
  return true;
}

#if __SIZEOF_LONG__ == 8
inline constexpr TransformPrimes kLimbPrimes = {
    62, 40, {0x3fffc00000000001, 0x3fffbe0000000001, 0x3fff840000000001}};
// Small enough for IFMA and for doubles.
inline constexpr TransformPrimes kVectorPrimes = {
    50, 21, {0x3fffffc600001, 0x3fffffb800001, 0x3fffffac00001}};
static_assert(recovers_exactly(kVectorPrimes) && folds_limbs_narrow(kVectorPrimes));
#else
inline constexpr TransformPrimes kLimbPrimes = {30, 23, {0x3b800001, 0x35800001, 0x34800001}};
#endif
static_assert(recovers_exactly(kLimbPrimes) && folds_limbs_narrow(kLimbPrimes));

struct Modulus {
  Limb p;
  Limb inverse;  // 1/p modulo B.
};

// Every constant but the bias is multiplied by the radix that a Field's product divides by.
struct PrimeConstants {
  Modulus modulus;
  Limb first_roots[8];
  Limb root_steps[kLimbPrimes.log_longest];  // Root i + 2^j is root i times step j, for i < 2^j.
  Limb scales[kLimbPrimes.log_longest + 1];  // radix / 2^j: undoes a transform and a product.
  Limb inverse_of_prime[kPrimeCount];
  Limb bias;
};

struct TransformConstants {
  PrimeConstants primes[kPrimeCount];
};

consteval PrimeConstants prime_constants(const TransformPrimes& primes, Limb p, int radix_bits) {
  const auto times = [p](Limb a, Limb b) { return low(wide_product(a, b) % p); };
  const auto power = [times](Limb base, Limb exponent) {
    Limb result = 1;
    for (; exponent != 0; exponent >>= 1, base = times(base, base)) {
      if ((exponent & 1) != 0) result = times(result, base);
    }
    return result;
  };
  const Limb radix = power(2, static_cast<Limb>(radix_bits));
  Limb non_residue = 2;
  while (power(non_residue, (p - 1) / 2) == 1) ++non_residue;
  const auto root_of_order = [&](int log) { return power(non_residue, (p - 1) >> log); };

  PrimeConstants c = {};
  c.modulus = {p, inverse_mod_base(p)};
  for (int j = 0; j + 2 <= primes.log_longest; ++j) {
    c.root_steps[j] = times(root_of_order(j + 2), radix);
  }
  c.first_roots[0] = radix;
  for (int j = 0; j < 3; ++j) {
    for (int i = 0; i < 1 << j; ++i) {
      c.first_roots[(1 << j) + i] = times(c.first_roots[i], root_of_order(j + 2));
    }
  }
  for (int j = 0; j <= primes.log_longest; ++j) {
    c.scales[j] = times(times(radix, radix), p - ((p - 1) >> j));
  }
  for (int k = 0; k < kPrimeCount; ++k) {
    c.inverse_of_prime[k] = times(power(primes.moduli[k], p - 2), radix);
  }
  c.bias = times(power(2, static_cast<Limb>(kLimbBits + primes.log_longest - 1)), kLimbMax);
  return c;
}

consteval TransformConstants transform_constants(const TransformPrimes& primes, int radix_bits) {
  TransformConstants all = {};
  for (int k = 0; k < kPrimeCount; ++k) {
    all.primes[k] = prime_constants(primes, primes.moduli[k], radix_bits);
  }
  return all;
}

}  // namespace mpngcd
