// Kinds of operands: the benchmark's, and those on which other gcd code has gone wrong.
#pragma once

#include <span>
#include <string_view>

#include "reference/quotients.h"

namespace mpngcd::test {

struct Shape {
  const char* name;
  // Two nonzero numbers, the longer of about n >= 1 limbs.
  Operands (*make)(Random& random, Size n);
};

// Every shape. The first is "random".
std::span<const Shape> all_shapes();
// The ones that have speed targets.
std::span<const Shape> benchmark_shapes();

// Throws std::runtime_error for an unknown name.
const Shape& shape_named(std::string_view name);

// The coprime pair on which Euclid's algorithm finds these quotients, none of them zero.
Operands from_quotients(std::span<const Limbs> quotients);

// Both are nonzero.
Operands without_common_twos(Operands operands);

// Meets mpn_gcd's preconditions: divides out common factors of two, and puts the longer first.
Operands for_mpn_gcd(Operands operands);

}  // namespace mpngcd::test
