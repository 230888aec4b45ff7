// Where operands come from: shapes of pairs, recipes, and shapes of fractions.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "workload/routines.h"

namespace mpngcd::tune {

struct Source {
  std::string name;
  // Operands of about this many bits. Empty if the shape has none of that size.
  std::function<Arguments(Random& random, Size bits)> make;
};

// For a list of shapes, recipes, "all" and "classical". Leaves out those that the routine does not
// take, and gives "random" if none is left. Throws std::runtime_error for an unknown name.
std::vector<Source> sources_for(const Routine& routine, const std::vector<std::string>& names);

// The same with the operands in the other order.
Source swapped(const Source& source);

// A line for each family of shapes.
std::string shape_names();

// Null if the source keeps failing to suit the routine.
std::unique_ptr<Batch> fresh_batch(const Routine& routine, const Source& source, Size bits,
                                   Size calls, Random& random);

}  // namespace mpngcd::tune
