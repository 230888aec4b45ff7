// Where the benchmark's operands come from: shapes of pairs, and shapes of fractions.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "bench/entries.h"

namespace mpngcd::tune {

struct Source {
  std::string name;
  // Operands of about this many bits. Empty if the shape has none of that size.
  std::function<Arguments(test::Random& random, Size bits)> make;
};

// For a list of names, which may hold "all" and recipes. Leaves out those that are for other
// routines, and gives "random" if none is left. Throws std::runtime_error for an unknown name.
std::vector<Source> sources_for(const Entry& entry, const std::vector<std::string>& names);

// The same with the operands in the other order.
Source swapped(const Source& source);

std::span<const Source> fraction_shapes();

}  // namespace mpngcd::tune
