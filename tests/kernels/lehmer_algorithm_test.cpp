// The kernel for Lehmer's steps has no generic form, so its results are checked by what defines
// them: they are positive, and a matrix of naturals with determinant 1 takes them to the operands.
#include "harness/fixture.h"
#include "harness/guarded.h"
#include "kernels/checked_call.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(LehmerKernel, configurations_with(&Kernels::lehmer));
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(LehmerKernel);

// Runs the kernel on operands of which at least one is nonzero, and returns their new size.
Size check_steps(const Tier& tier, const Operands& x, Size size, Size floor) {
  const Size n = std::max(std::ssize(trimmed(x.a)), std::ssize(trimmed(x.b)));
  const Guarded a(resized(x.a, n));
  const Guarded b(resized(x.b, n));
  const Size longest = std::max<Size>(n - floor, 1);
  const Guarded u00(resized({1}, longest));
  const Guarded u01(resized({0}, longest));
  const Guarded u10(resized({0}, longest));
  const Guarded u11(resized({1}, longest));
  const Guarded scratch(double_digits_room(n) + 2 * double_digits_room(longest));
  Pair operands = {a.data(), b.data(), n};
  Pair rows[] = {{u00.data(), u01.data(), 1}, {u10.data(), u11.data(), 1}};
  LehmerTask task = {&operands,
                     size,
                     Floor(floor),
                     rows,
                     2,
                     longest,
                     {},
                     tier.parameters.hardware_division != 0,
                     scratch.as<double>(),
                     0};
  checked_with_any_types(tier.kernels.lehmer, &task);

  const Operands y = {trimmed(a.first(operands.n)), trimmed(b.first(operands.n))};
  const Operands top = {u00.first(rows[0].n), u01.first(rows[0].n)};
  const Operands bottom = {u10.first(rows[1].n), u11.first(rows[1].n)};
  EXPECT_EQ(sum(product(top.a, y.a), product(top.b, y.b)), trimmed(x.a));
  EXPECT_EQ(sum(product(bottom.a, y.a), product(bottom.b, y.b)), trimmed(x.b));
  EXPECT_EQ(product(top.a, bottom.b), sum(product(top.b, bottom.a), {1}));
  EXPECT_EQ(std::max(std::ssize(y.a), std::ssize(y.b)), operands.n);
  EXPECT_TRUE(y.a == trimmed(x.a) || std::ssize(y.a) > floor);
  EXPECT_TRUE(y.b == trimmed(x.b) || std::ssize(y.b) > floor);
  return operands.n;
}

TEST_P(LehmerKernel, ReachesTheGoalOnRandomOperands) {
  for (Size trial = 0; trial < trials(300); ++trial) {
    const Size n = random.between(3, 150);
    const Size size = random.between(2, n - 1);
    const Size reached = check_steps(tier(), {random.number(n), random.number(n)}, size, size - 2);
    ASSERT_TRUE(reached == size || reached == size - 1) << n << " to " << size;
  }
}

TEST_P(LehmerKernel, EveryShapeAndFloor) {
  for (Size trial = 0; trial < trials(100) && !HasFailure(); ++trial) {
    for (const Shape& shape : all_shapes()) {
      SCOPED_TRACE(shape.name);
      const Size n = random.between(2, 40);
      const Size floor = random.between(0, n - 1);
      check_steps(tier(), shape.make(random, n), floor + 1, floor);
    }
  }
}

// Large quotients end runs at their least words, with the largest matrices and the largest errors.
// Small ones between them leave words that are nearly equal.
TEST_P(LehmerKernel, QuotientsUpToTheLargestThatARunTakes) {
  for (Size trial = 0; trial < trials(3000) && !HasFailure(); ++trial) {
    const Size most_bits = random.between(1, 28);
    std::vector<Limbs> quotients(60);
    for (Limbs& q : quotients) {
      const Size bits = random.coin() ? 1 : random.between(1, most_bits);
      q = {std::max<Limb>(random.awkward_limb() >> (kLimbBits - bits), 1)};
    }
    const Operands x = from_quotients(quotients);
    const Limbs factor = random.runs_of_bits(random.between(1, 12));
    const Operands y = {product(x.a, factor), product(x.b, factor)};
    check_steps(tier(), random.coin() ? y : Operands{y.b, y.a}, 1, 0);
  }
}

}  // namespace
}  // namespace mpngcd::test
