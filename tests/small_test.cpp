// The routines on one and two limbs, gcd_1 and the batch, against GMP.
#include "harness/fixture.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Small, shipped_configurations());
MPNGCD_SUITE(Gcd1, configurations());

DoubleLimb awkward_double(Random& random) {
  const Limb upper = random.awkward_limb();
  return join(upper, random.awkward_limb());
}

TEST_P(Small, Gcd11AndGcd22) {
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

TEST_P(Small, Gcdext1) {
  for (Limb a = 1; a < 50; ++a) {
    for (Limb b = 1; b < 50; ++b) ASSERT_AGREES(check_gcdext_1(a, b));
  }
  for (Size trial = 0; trial < trials(100'000); ++trial) {
    const Limb a = std::max<Limb>(random.awkward_limb(), 1);
    ASSERT_AGREES(check_gcdext_1(a, std::max<Limb>(random.awkward_limb(), 1)));
  }
}

TEST_P(Small, JacobiSymbols) {
  for (Size trial = 0; trial < trials(20'000); ++trial) {
    const Size n = random.between(1, 2);
    Operands x = {random.awkward_limbs(n), random.awkward_limbs(n)};
    x.b[0] |= 1;
    ASSERT_AGREES(check_jacobi(x, random.coin()));
  }
}

TEST_P(Small, BatchOfEveryLength) {
  for (Size count = 0; count < trials(200) + 70; ++count) {
    Operands x = {random.number(count), random.number(count)};
    ASSERT_AGREES(check_batch(x, any_aliasing(random)));
    for (Limb& value : x.a) value = random.awkward_limb();
    for (Limb& value : x.b) value = random.awkward_limb();
    ASSERT_AGREES(check_batch(x, any_aliasing(random)));
  }
}

TEST_P(Gcd1, AnyLengthAndParity) {
  for (Size trial = 0; trial < trials(10'000); ++trial) {
    const Size n = trial % 4 == 0 ? 1 : random.between(1, trial % 100 == 1 ? 1000 : 40);
    const Limb y = std::max<Limb>(random.awkward_limb(), 1);
    const Limbs x = random.coin() ? random.number(n) : random.awkward_limbs(n);
    ASSERT_AGREES(check_gcd_1(x, y));
    // A wrong remainder would hide behind a gcd of 1.
    ASSERT_AGREES(check_gcd_1(resized(product(x, {y}), n + 1), y));
  }
}

}  // namespace
}  // namespace mpngcd::test
