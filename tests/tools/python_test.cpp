// libmpngcd_mpz as it ships, against Python's integers and fractions.
#include "tools/shell.h"

namespace mpngcd::test {
namespace {

TEST(Python, AgreesOnEveryTier) {
  const std::string checked = must(R"(set -e
      for tier in $(mpngcd info | sed -n 's/^tiers: *//p' | tr -cs 'a-z0-9_' ' '); do
        MPNGCD_CPU=$tier python3 "$PROGRAMS/against_python.py" "$BUILD/libmpngcd_mpz.so"
        echo "$tier"
      done)");
  EXPECT_THAT(checked, ::testing::StartsWith("generic\nx86_64\n"));
}

}  // namespace
}  // namespace mpngcd::test
