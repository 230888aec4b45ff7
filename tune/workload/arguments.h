// The operands of one call, before a Batch lays them out.
#pragma once

#include <utility>
#include <vector>

#include "reference/quotients.h"

namespace mpngcd::tune {

using test::Limbs;
using test::Random;

struct Integer {
  Limbs magnitude;
  bool negative = false;
};

// Flags for the arguments that are one variable.
enum Aliasing : unsigned { kResultIsFirst = 1, kResultIsSecond = 2, kSecondIsFirst = 4 };

struct Arguments {
  // The first operand's, and from the middle the second's. A fraction has two.
  std::vector<Integer> numbers;
  unsigned aliasing = 0;

  Limbs& a() { return numbers.front().magnitude; }
  Limbs& b() { return numbers[numbers.size() / 2].magnitude; }
};

inline Arguments arguments_of(test::Operands pair) {
  Arguments arguments = {std::vector<Integer>(2)};
  arguments.a() = std::move(pair.a);
  arguments.b() = std::move(pair.b);
  return arguments;
}

inline Size limbs_in(Size bits) { return (bits + kLimbBits - 1) / kLimbBits; }

}  // namespace mpngcd::tune
