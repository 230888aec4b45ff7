// The search for the operands on which we do worst beside the peer.
#pragma once

#include <vector>

#include "race/race.h"
#include "workload/recipe.h"

namespace mpngcd::tune {

// A routine, a band of sizes, and either the classical recipes or the rest. Each keeps its own
// worst recipe, so that one slow kind of input does not hide the others.
struct Niche {
  const Routine* routine;
  std::vector<Size> sizes;  // In bits.
  bool classical;
};

struct Finding {
  const Routine* routine;
  Size bits;
  Recipe recipe;
  Measurement measurement;
};

struct Findings {
  std::vector<Finding> worst_first;
  Size trials = 0;
};

// Climbs for about this long, from the given recipes and from random ones. The measurements are
// made afresh at the end, so they are not the lucky ones that made a recipe win.
Findings climb(const Sides& sides, const std::vector<Niche>& niches,
               const std::vector<Recipe>& starts, double seconds, std::uint64_t seed);

}  // namespace mpngcd::tune
