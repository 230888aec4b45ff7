#include "harness/fixture.h"

#include <algorithm>
#include <cstdlib>

#include "cpu/dispatch.h"
#include "reference/allocator_hook.h"

namespace mpngcd::test {
namespace {

Size setting(const char* variable, Size otherwise) {
  const char* value = std::getenv(variable);
  return value != nullptr ? std::stol(value) : otherwise;
}

}  // namespace

std::uint64_t seed() { return static_cast<std::uint64_t>(setting("MPNGCD_TEST_SEED", 1)); }

Size trials(Size usual) {
  return std::max<Size>(usual * setting("MPNGCD_TEST_EFFORT", 100) / 100, 1);
}

Limbs any_number(Random& random, Size n) {
  switch (random.between(0, 3)) {
    case 0:
      return all_ones(BitCount{n} * kLimbBits);
    case 1:
      return random.runs_of_bits(n);
    case 2: {
      Limbs x = random.awkward_limbs(n);
      x.back() = std::max<Limb>(x.back(), 1);
      return x;
    }
    default:
      return random.number(n);
  }
}

Size any_size(Random& random, Size most) {
  return random.between(1, std::max<Size>(most >> random.between(0, 8), 1));
}

void PrintTo(const Configuration& configuration, std::ostream* to) { *to << configuration.name; }

std::vector<Configuration> shipped_configurations() {
  std::vector<Configuration> list = configurations();
  std::erase_if(list, [](const Configuration& c) { return !c.shipped; });
  return list;
}

void Configured::SetUp() {
  chosen_tier = &tier();
  allocator_hook() = {};
}

void Configured::TearDown() {
  chosen_tier = nullptr;
  EXPECT_EQ(allocator_hook().live_bytes, 0U) << "scratch was leaked, or freed with the wrong size";
  allocator_hook() = {};
}

}  // namespace mpngcd::test
