// The transforms at their bounds.
#include "arith/transform.h"
#include "harness/fixture.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Transforms, shipped_configurations());

// With all ones in a transform that is full, the middle coefficient of x x + x x is the largest
// that the primes must hold, and that of 0 x - x x the most negative.
void check_extreme_coefficients(const Tier& tier, Size length) {
  Workspace workspace(tier);
  const Transform transform(workspace, length, 4);
  const Size n = length / 2;
  const Limbs ones(static_cast<size_t>(n), kLimbMax);
  const Limbs square = product(ones, ones);
  const Limbs twice = resized(sum(square, square), length + 1);
  const Limbs negated = distance(power_of_two(BitCount{length + 1} * kLimbBits), square);
  Residue* x = transform.spectrum(0);
  Residue* y = transform.spectrum(1);
  Residue* full = transform.spectrum(2);
  Residue* zero = transform.spectrum(3);
  transform.forward(full, {ones.data(), n});
  transform.forward(zero, {ones.data(), 0});
  for (const bool negate : {false, true}) {
    transform.forward(x, {ones.data(), n});
    transform.forward(y, {ones.data(), n});
    transform.multiply(x, y, {negate ? zero : full, full, zero, zero, negate});
    const Limb* result = transform.recover(x, length);
    ASSERT_TRUE(Limbs(result, result + length + 1) == (negate ? negated : twice)) << length;
  }
}

// The portable transform's limit is beyond any memory with 64-bit limbs; it gets 2^21 as well.
TEST_P(Transforms, AllOnesAtEveryTransformLength) {
  if (!is_best_variant(tier())) {
    GTEST_SKIP() << "another variant has the same transform";
  }
  const Size limit = tier().kernels.transform->longest;
  const Size longest =
      trials(100) < 100 ? 4096 : std::min(limit, Size{1} << (kLimbBits == 64 ? 21 : 23));
  for (Size length = kShortestTransform; length <= longest; length *= length < 32768 ? 2 : 8) {
    ASSERT_NO_FATAL_FAILURE(check_extreme_coefficients(tier(), length));
  }
  if (kLimbBits == 32) check_extreme_coefficients(tier(), longest);
}

TEST(TransformOnOneTier, NoTransformIsLongerThanItsBound) {
  const Tier& tier = all_tiers().front();
  const Size longest = tier.kernels.transform->longest;
  EXPECT_EQ(transform_length(tier.kernels, longest / 2), longest);
  EXPECT_EQ(transform_length(tier.kernels, longest), 0);
}

}  // namespace
}  // namespace mpngcd::test
