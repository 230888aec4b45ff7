// The base of tests that run once for each configuration.
#pragma once

#include <gtest/gtest.h>

#include "harness/checks.h"
#include "harness/configurations.h"

namespace mpngcd::test {

// MPNGCD_TEST_SEED, or 1.
std::uint64_t seed();
// A count of trials, scaled by MPNGCD_TEST_EFFORT in per cent. Slow builds and emulators lower it.
Size trials(Size usual);

inline constexpr Limb kTopBit = Limb{1} << (kLimbBits - 1);

inline Limbs number(Size x) { return trimmed({static_cast<Limb>(x)}); }
// Exactly n limbs, which are often extreme.
Limbs any_number(Random& random, Size n);
// From 1 to `most`, spread evenly over the orders of magnitude.
Size any_size(Random& random, Size most);

void PrintTo(const Configuration& configuration, std::ostream* to);
std::vector<Configuration> shipped_configurations();

// Those of them that have a kernel which some tiers lack.
template <class Pointer>
std::vector<Configuration> configurations_with(Pointer Kernels::*kernel) {
  std::vector<Configuration> list = shipped_configurations();
  std::erase_if(list, [=](const Configuration& c) { return c.tier.kernels.*kernel == nullptr; });
  return list;
}

class Configured : public ::testing::TestWithParam<Configuration> {
 protected:
  void SetUp() override;
  void TearDown() override;

  static const Tier& tier() { return GetParam().tier; }

  Random random{seed()};
};

#define MPNGCD_SUITE(name, configurations)                              \
  class name : public Configured {};                                    \
  INSTANTIATE_TEST_SUITE_P(, name, ::testing::ValuesIn(configurations), \
                           ::testing::PrintToStringParamName())

#define ASSERT_AGREES(mismatch) ASSERT_EQ(mismatch, "")

}  // namespace mpngcd::test
