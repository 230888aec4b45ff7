// Products and divisions whose transforms are too short for them.
#include "arith/barrett.h"
#include "cpu/dispatch.h"
#include "harness/fixture.h"
#include "harness/guarded.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Wraparound, shipped_configurations());

constexpr Size kLength = 2 * kShortestTransform;

Tier by_transforms(Tier tier) {
  tier.parameters.transform_product = tier.parameters.barrett = 1;
  tier.parameters.split_division = kNever;
  return tier;
}

// Ones throughout are a multiple of the modulus, and so have two residues.
TEST_P(Wraparound, ProductsOfEveryExcess) {
  const Tier eager = by_transforms(tier());
  chosen_tier = &eager;
  for (Size total = kLength; total <= kLength * 3 / 2; ++total) {
    for (const Size an : {(total + 1) / 2, kLength - 1, kLength}) {
      if (an == total) continue;
      const Guarded a(any_number(random, an));
      const Guarded b(any_number(random, total - an));
      const Guarded r(total);
      mpngcd_mul(r.data(), a.data(), a.size(), b.data(), b.size());
      ASSERT_EQ(trimmed(r.all()), product(a.all(), b.all())) << an << " by " << b.size();
    }
  }
}

TEST_P(Wraparound, DivisorsOfEveryExcess) {
  const Tier eager = by_transforms(tier());
  chosen_tier = &eager;
  for (Size dn = kLength - 2; dn <= kLength * 5 / 4 + 2; ++dn) {
    for (Size trial = 0; trial < trials(8); ++trial) {
      const Size qn = random.between(dn - dn / 4, 3 * dn);
      ASSERT_TRUE(repays_reciprocal(eager, qn, dn));
      const Limbs d = any_number(random, dn);
      const Limbs multiple = product(any_number(random, qn), d);
      ASSERT_AGREES(check_division({multiple, d}));
      ASSERT_AGREES(check_division({distance(multiple, {1}), d}));
      ASSERT_AGREES(check_division({any_number(random, qn + dn), d}));
    }
  }
}

}  // namespace
}  // namespace mpngcd::test
