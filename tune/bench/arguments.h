// The operands of one call, before they are laid out for a routine.
#pragma once

#include <utility>
#include <vector>

#include "reference/shapes.h"

namespace mpngcd::tune {

struct Integer {
  test::Limbs magnitude;
  bool negative = false;
};

// Flags for the arguments that are one variable.
enum Aliasing : unsigned { kResultIsFirst = 1, kResultIsSecond = 2, kSecondIsFirst = 4 };

struct Arguments {
  // Two integers, or the numerator and denominator of each of two fractions.
  std::vector<Integer> numbers;
  unsigned aliasing = 0;
};

inline Arguments arguments_of(test::Operands pair) {
  Arguments arguments;
  arguments.numbers.reserve(2);
  arguments.numbers.push_back({std::move(pair.a)});
  arguments.numbers.push_back({std::move(pair.b)});
  return arguments;
}

inline test::Operands pair_of(Arguments arguments) {
  return {std::move(arguments.numbers[0].magnitude), std::move(arguments.numbers[1].magnitude)};
}

}  // namespace mpngcd::tune
