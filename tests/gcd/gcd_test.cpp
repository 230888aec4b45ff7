// Gcds with an operand of one or two limbs, against GMP. api/family_test.cpp has longer ones.
#include "harness/fixture.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Gcd, configurations());
MPNGCD_SUITE(ShippedGcd, shipped_configurations());

DoubleLimb awkward_double(Random& random) {
  const Limb upper = random.awkward_limb();
  return join(upper, random.awkward_limb());
}

TEST_P(ShippedGcd, Gcd11AndGcd22) {
  for (Size trial = 0; trial < trials(30'000); ++trial) {
    const DoubleLimb a = awkward_double(random);
    const DoubleLimb b = awkward_double(random);
    ASSERT_AGREES(check_gcd_22(a | 1, b | 1));
    ASSERT_AGREES(check_gcd_22(a | 1, join(high(b), low(a) | 1))) << "equal low limbs";
    ASSERT_AGREES(check_gcd_22(a | 1, join(high(a), low(b) | 1))) << "equal high limbs";
    const Limb factor = random.awkward_limb() | 1;
    ASSERT_AGREES(check_gcd_22(wide_product(low(a) | 1, factor), wide_product(low(b) | 1, factor)));
    ASSERT_AGREES(check_gcd_22(a, b)) << "even or zero";
  }
}

TEST_P(Gcd, RarePathsOnOneLimb) {
  const struct {
    const char* path;
    Limb a, b;
  } cases[] = {
      {"too small to count steps for", 15, 9},
      {"no counted steps, only blind ones", 1023, 93},
      {"equal at once", kLimbMax, kLimbMax},
      {"equal during the counted steps", kLimbMax, kLimbMax / 15 * 7},
      {"an operand is 1 while the other is still large", kLimbMax, kLimbMax - 2},
      {"a bit a step, so the counted steps run out", 3 * (kLimbMax / 4), 3},
      {"more zeros than the K7's table or the K6's constant", kTopBit + 3, 3},
  };
  for (const auto& c : cases)
    ASSERT_AGREES(check_gcd_22(c.a, c.b) + check_gcdext_1(c.a, c.b)) << c.path;
}

TEST_P(Gcd, RarePathsOnTwoLimbs) {
  const struct {
    const char* path;
    DoubleLimb a, b;
  } cases[] = {
      {"equal", join(5, 7), join(5, 7)},
      {"low limbs equal, a smaller", join(3, 21), join(kLimbMax, 21)},
      {"low limbs equal, b smaller", join(kTopBit, 21), join(0, 21)},
      {"low limbs equal in a signed step, a smaller", join(3, 21), join(9, 21)},
      {"low limbs equal in a signed step, b smaller", join(9, 21), join(3, 21)},
      {"low limbs equal while negative", join(1, 21), join(1, 21) + 2 * join(4, 21)},
      {"equal while negative", join(1, 21), 3 * join(1, 21)},
      {"no room for a sign until the second step", join(kLimbMax, 3), join(kTopBit + 5, 9)},
      {"high limbs equal", join(9, 15), join(9, kLimbMax)},
      {"a bit a step, so the steps are counted out again", 3 * (~DoubleLimb{0} / 4), 3},
      {"a gcd of two limbs", 3 * join(1, 1), 5 * join(1, 1)},
  };
  for (const auto& c : cases) {
    ASSERT_AGREES(check_gcd_22(c.a, c.b)) << c.path;
    ASSERT_AGREES(check_jacobi({{low(c.a), high(c.a)}, {low(c.b), high(c.b)}}, false)) << c.path;
  }
}

TEST_P(ShippedGcd, BatchOfEveryLength) {
  for (Size count = 0; count < trials(200) + 70; ++count) {
    Operands x = {random.number(count), random.number(count)};
    ASSERT_AGREES(check_batch(x, any_aliasing(random)));
    for (Limb& value : x.a) value = random.awkward_limb();
    for (Limb& value : x.b) value = random.awkward_limb();
    ASSERT_AGREES(check_batch(x, any_aliasing(random)));
  }
}

TEST_P(Gcd, AnyLengthAndParity) {
  for (Size trial = 0; trial < trials(10'000); ++trial) {
    const Size n = trial % 4 == 0 ? 1 : random.between(1, trial % 100 == 1 ? 1000 : 40);
    const Limb y = std::max<Limb>(random.awkward_limb(), 1);
    const Limbs x = random.coin() ? random.number(n) : random.awkward_limbs(n);
    ASSERT_AGREES(check_gcd_1(x, y));
    // A wrong remainder would hide behind a gcd of 1.
    ASSERT_AGREES(check_gcd_1(resized(product(x, {y}), n + 1), y));
  }
}

TEST_P(Gcd, FoldedSumOutweighsItsBorrow) {
  // The top two limbs carry into a third, and the borrow is 0 for one x in three.
  for (Limb lowest = 0; lowest < 12; ++lowest) {
    Limbs x = all_ones(BitCount{34} * kLimbBits);
    x[0] = lowest;
    ASSERT_AGREES(check_gcd_1(x, 3) + check_jacobi({x, {3}}, false));
  }
}

}  // namespace
}  // namespace mpngcd::test
