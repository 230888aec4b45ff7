// What `make check` runs, since it cannot count on GoogleTest: every tier on every shape, against
// GMP.
#include <cstdio>

#include "cpu/dispatch.h"
#include "harness/checks.h"
#include "harness/configurations.h"

int main() {
  using namespace mpngcd::test;
  Random random(1);
  for (const Configuration& configuration : configurations()) {
    mpngcd::chosen_tier = &configuration.tier;
    for (const Shape& shape : all_shapes()) {
      for (const long n : {1, 2, 3, 5, 12, 50, configuration.shipped ? 1200 : 100}) {
        const Mismatch mismatch = check_family(shape.make(random, n), random);
        if (mismatch.empty()) continue;
        std::printf("%s: %s\n", configuration.name.c_str(), mismatch.c_str());
        return 1;
      }
    }
    std::printf("%s agrees with GMP\n", configuration.name.c_str());
  }
  return 0;
}
