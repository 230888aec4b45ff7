// Which operands Euclid's opening keeps, and the steps that it is made of.
#include "gcd/hgcd2.h"
#include "gcd/reduce.h"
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
  return open_with_euclid(workspace, pair, 2, kNever, nothing);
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

TEST_P(Opening, LehmerMatrixKeepsAboveItsFloor) {
  Size moves = 0;
  for (Size trial = 0; trial < trials(20'000); ++trial) {
    const auto word = [&] { return trial % 2 == 0 ? random.limb() : random.awkward_limb(); };
    const TwoLimbs a = {word(), word()};
    const TwoLimbs b = {word(), word()};
    const Limb floor = random.coin() ? 2 : std::max<Limb>(random.awkward_limb(), 2);
    const auto divisions = static_cast<int>(random.between(1, kAllDivisions));
    Matrix1 m = {};
    if (lehmer_matrix(tier().parameters, a, b, floor, divisions, m, nullptr) == 0) continue;
    ++moves;
    const auto stays = [&](TwoLimbs x, Limb u, TwoLimbs y, Limb v) {
      // At its worst, the number of which y is the top is almost y + 1.
      const Limbs taken = product(sum({y.low, y.high}, {1}), {v});
      return !less(product({x.low, x.high}, {u}), sum(taken, {0, floor - 1}));
    };
    ASSERT_EQ(determinant(m), 1U);
    ASSERT_NE(m.u[0][1] | m.u[1][0], 0U);
    ASSERT_TRUE(stays(a, m.u[1][1], b, m.u[0][1]) && stays(b, m.u[0][0], a, m.u[1][0])) << trial;
  }
  EXPECT_GT(moves, trials(20'000) / 4);
}

}  // namespace
}  // namespace mpngcd::test
