// The tiers that this CPU can run, each with its own thresholds and with lowered ones.
#pragma once

#include <string>
#include <vector>

#include "cpu/tier.h"

namespace mpngcd::test {

struct Configuration {
  std::string name;
  Tier tier;
  bool shipped;  // Whether the thresholds are the tier's own.
};

const std::vector<Configuration>& configurations();

}  // namespace mpngcd::test
