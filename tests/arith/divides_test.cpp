// Divisibility, through the exported function.
#include "harness/fixture.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Divides, configurations());

TEST_P(Divides, MultiplesAndTheirNeighbours) {
  const auto any_twos = [&] { return random.coin() ? 0 : random.between(1, 3 * kLimbBits); };
  for (Size trial = 0; trial < trials(200); ++trial) {
    const Limbs odd = odd_part(any_number(random, any_size(random, 400)));
    const Limbs d = shifted_left(odd, any_twos());
    const Limbs x =
        shifted_left(product(odd, any_number(random, any_size(random, 400))), any_twos());
    const Limbs bit = power_of_two(random.between(0, bit_length(x)));
    ASSERT_AGREES(check_division({x, d}));
    ASSERT_AGREES(check_division({distance(x, bit), d}));
    ASSERT_AGREES(check_division({d, x}));
  }
}

TEST(DividesZero, OnlyZeroIsAMultipleOfZero) {
  const Limb zero[] = {0, 0};
  const Limb six[] = {6, 0};
  EXPECT_EQ(mpngcd_divisible(nullptr, 0, nullptr, 0), 1);
  EXPECT_EQ(mpngcd_divisible(zero, 2, six, 2), 1);
  EXPECT_EQ(mpngcd_divisible(six, 2, zero, 2), 0);
  EXPECT_EQ(mpngcd_divisible(six, 1, six, 2), 1);
}

}  // namespace
}  // namespace mpngcd::test
