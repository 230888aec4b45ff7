// Natural numbers, with the oracle's arithmetic.
#pragma once

#include <random>
#include <vector>

#include "limb/limb.h"

namespace mpngcd::test {

// The functions here take and give numbers without high zero limbs, unless they say otherwise.
using Limbs = std::vector<Limb>;

Limbs trimmed(Limbs x);
// Exactly n limbs, cut or filled with zeros.
Limbs resized(Limbs x, Size n);
Limbs power_of_two(BitCount exponent);
Limbs all_ones(BitCount bits);
Limbs power(Limb base, Size exponent);
Limbs factorial(Size n);
// The product of the primes up to n.
Limbs primorial(Size n);
Limbs binomial(Size n, Size k);
Limbs fibonacci_number(Size n);
Limbs lucas_number(Size n);
Limbs shifted_left(const Limbs& x, Size bits);
// x mod 2^bits
Limbs low_bits(const Limbs& x, Size bits);
Size bit_length(const Limbs& x);
// x is nonzero.
Limbs odd_part(const Limbs& x);

Limbs sum(const Limbs& a, const Limbs& b);
// |a - b|
Limbs distance(const Limbs& a, const Limbs& b);
Limbs product(const Limbs& a, const Limbs& b);
bool less(const Limbs& a, const Limbs& b);

struct QuotientAndRemainder {
  Limbs quotient, remainder;
};
QuotientAndRemainder divided(const Limbs& a, const Limbs& b);

// The operands may have high zero limbs.
Limbs reference_gcd(const Limbs& a, const Limbs& b);
int reference_jacobi(const Limbs& a, const Limbs& b);

struct Cofactor {
  Limbs gcd, magnitude;
  bool negative;
  bool operator==(const Cofactor&) const = default;
};

// b is nonzero.
Cofactor reference_gcdext(const Limbs& a, const Limbs& b);

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  Limb limb() { return static_cast<Limb>(engine_()); }
  // In [least, most].
  Size between(Size least, Size most) {
    return least + static_cast<Size>(engine_() % static_cast<std::uint64_t>(most - least + 1));
  }
  bool coin() { return engine_() % 2 != 0; }
  // A limb that is often at or near an extreme, or made of a few runs of bits.
  Limb awkward_limb();

  // Exactly `count` bits long, which may be 0.
  Limbs bits(Size count);
  // Each has exactly n limbs.
  Limbs number(Size n);
  Limbs runs_of_bits(Size n);
  // May have high zero limbs.
  Limbs awkward_limbs(Size n);

 private:
  std::mt19937_64 engine_;
};

}  // namespace mpngcd::test
