// Which operands Euclid's opening keeps.
#include "engine/opening.h"
#include "harness/fixture.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Opening, shipped_configurations());

// Whether binary steps are never needed.
bool euclid_finishes(const Tier& tier, const Operands& x) {
  const Size n = std::max(std::ssize(x.a), std::ssize(x.b));
  Operands copy = {resized(x.a, n), resized(x.b, n)};
  Pair pair = {copy.a.data(), copy.b.data(), n};
  Workspace workspace(tier);
  Record nothing;
  return opening(workspace, pair, 2, kNever, nothing);
}

TEST_P(Opening, KeepsShortContinuedFractions) {
  for (const char* name : {"decimal", "near-ratio", "large-gcd", "frequent-huge", "equal"}) {
    for (Size trial = 0; trial < trials(100); ++trial) {
      const Size n = random.between(48, 200);
      ASSERT_TRUE(euclid_finishes(tier(), shape_named(name).make(random, n))) << name << " " << n;
    }
  }
}

TEST_P(Opening, HandsOverRandomOperands) {
  for (Size trial = 0; trial < trials(100); ++trial) {
    ASSERT_FALSE(
        euclid_finishes(tier(), shape_named("random").make(random, random.between(6, 200))));
  }
}

TEST_P(Opening, GivesTheCofactorsOfALargeGcd) {
  const Limbs g = random.number(20);
  const Operands x = {product(g, {12345, 7}), product(g, {1001})};
  Limbs gcd(x.b.size());
  Operands cofactors = x;
  Size an = 0;
  Size bn = 0;
  mpngcd_gcd_cofactors(gcd.data(), cofactors.a.data(), &an, cofactors.b.data(), &bn, x.a.data(),
                       std::ssize(x.a), x.b.data(), std::ssize(x.b));
  const Limbs expected = reference_gcd(x.a, x.b);
  EXPECT_EQ(resized(cofactors.a, an), divided(x.a, expected).quotient);
  EXPECT_EQ(resized(cofactors.b, bn), divided(x.b, expected).quotient);
}

}  // namespace
}  // namespace mpngcd::test
