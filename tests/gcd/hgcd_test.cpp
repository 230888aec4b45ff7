// The exported half-gcd against GMP's.
#include "harness/fixture.h"
#include "harness/partial_checks.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Hgcd, configurations());
MPNGCD_SUITE(ShippedHgcd, shipped_configurations());

// Operands and differences at the floor and beside it, and small multiples. Among them is the step
// that GMP takes and then denies.
TEST_P(Hgcd, HgcdAtItsFloor) {
  for (Size n = 1; n <= 7; ++n) {
    const Limbs floor = power_of_two((n / 2 + 1) * kLimbBits);
    const Limbs values[] = {{},
                            {1},
                            distance(floor, {1}),
                            floor,
                            sum(floor, {1}),
                            sum(floor, random.number(n / 2 + 1)),
                            random.bits(n * kLimbBits - 2)};
    for (const Limbs& b : values) {
      for (const Limbs& rest : values) {
        const Limbs a = sum(product(b, number(random.between(1, 3))), rest);
        ASSERT_AGREES(std::ssize(a) == n ? check_hgcd({a, b}, n) + check_hgcd({b, a}, n) : "");
      }
      const Limbs twice = product(b, {2});
      ASSERT_AGREES(std::ssize(twice) == n ? check_hgcd({b, twice}, n) : "");
    }
  }
}

TEST_P(ShippedHgcd, HgcdMultipliesAnyOtherMatrix) {
  for (Size n = 3; n < 20; ++n) {
    const Limb q = random.limb() | 1;
    ASSERT_AGREES(check_hgcd({random.number(n), random.number(n)}, n, {{{q, q - 1}, {1, 1}}}));
  }
}

// GMP wants a top limb that is nonzero. The floor still goes by the size that is given.
TEST_P(ShippedHgcd, HgcdWithHighZeroLimbs) {
  Limb a[] = {1, 0, 0, 0, 7, 0, 0};
  Limb b[] = {0, 0, 0, 0, 2, 0, 0};
  Limb u[4][5] = {{1}, {}, {}, {1}};
  hgcd_matrix m = {5, 1, {{u[0], u[1]}, {u[2], u[3]}}};
  Limb zeros[7] = {};
  EXPECT_EQ(mpngcd_hgcd(zeros, zeros, 7, &m, nullptr), 0);
  EXPECT_EQ(mpngcd_hgcd(a, b, 7, &m, nullptr), 5);
  EXPECT_TRUE(a[0] == 1 && a[4] == 1 && b[4] == 2 && u[1][0] == 3 && u[2][0] == 0);
}

}  // namespace
}  // namespace mpngcd::test
