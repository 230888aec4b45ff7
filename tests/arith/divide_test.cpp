// Division against GMP, from the top and from the low end.
#include "arith/divide.h"
#include "arith/dividers.h"
#include "arith/hensel.h"
#include "harness/fixture.h"
#include "harness/guarded.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Divide, configurations());

// Awkward limbs reach every correction of a quotient's estimate.
TEST(Dividers, TwoLimbsByOne) {
  Random random(seed());
  const auto halves = [&] {
    return random.awkward_limb() << kHalfLimbBits ^ random.awkward_limb();
  };
  for (Size trial = 0; trial < trials(100'000); ++trial) {
    const Limb d = std::max<Limb>(halves() >> (trial % 2 * random.between(0, kLimbBits - 1)), 1);
    const Limb upper = random.coin() ? d - 1 - random.limb() % 4 % d : halves() % d;
    const Limb lower = halves();
    const auto [quotient, rest] = divide_2_by_1(upper, lower, d);
    ASSERT_LT(rest, d);
    ASSERT_TRUE(wide_product(quotient, d) + rest == join(upper, lower));
  }
}

TEST(Dividers, ThreeLimbsByTwo) {
  Random random(seed());
  for (Size trial = 0; trial < trials(100'000); ++trial) {
    const TwoLimbs d = {random.awkward_limb() | ~(kLimbMax >> 1), random.awkward_limb()};
    const TwoLimbs upper = {random.coin() ? d.high : random.awkward_limb(), random.awkward_limb()};
    if (upper.joined() >= d.joined()) continue;
    const Limb lowest = random.awkward_limb();
    const auto [quotient, rest] = divided({lowest, upper.low, upper.high}, {d.low, d.high});
    for (const Division<TwoLimbs>& ours :
         {DirectDivider(d).divide(upper, lowest), ReciprocalDivider(d).divide(upper, lowest)}) {
      ASSERT_EQ(trimmed({ours.quotient}), quotient);
      ASSERT_EQ(trimmed({ours.remainder.low, ours.remainder.high}), rest);
    }
  }
}

TEST_P(Divide, Divisions) {
  for (Size trial = 0; trial < trials(400); ++trial) {
    const Limbs d = any_number(random, any_size(random, 400));
    const Size dn = std::ssize(d);
    const Size qn = any_size(random, 800);
    // Remainders of 0 and d - 1 are where an estimate of the quotient errs.
    const Limbs multiple = product(any_number(random, qn), d);
    // Just under d B^qn, the dividend's top limbs stay equal to the divisor's.
    const Limbs largest = distance(product(d, power_of_two(BitCount{qn} * kLimbBits)), {1});
    const Limbs choices[] = {any_number(random, qn + dn), multiple, distance(multiple, {1}),
                             largest};
    const Limbs a = resized(choices[random.between(0, 3)], qn + dn);
    const auto [quotient, rest] = divided(a, d);
    SCOPED_TRACE(std::to_string(qn + dn) + " by " + std::to_string(dn));

    Workspace workspace(tier());
    const Guarded divisor(d);
    const Guarded x(a);
    const Guarded q(qn + 1);
    divide(workspace, q.data(), x.data(), x.size(), divisor.view());
    ASSERT_EQ(trimmed(q.all()), quotient);
    ASSERT_EQ(trimmed(x.first(dn)), rest);

    const Guarded y(a);
    remainder(workspace, y.data(), y.size(), divisor.view());
    ASSERT_EQ(trimmed(y.first(dn)), rest);

    if (d[0] % 2 == 0) continue;
    const Guarded z(a);
    hensel_remainder(workspace, z.data(), z.size(), divisor.view());
    const Limbs scaled = trimmed(z.first(dn));
    ASSERT_TRUE(less(scaled, d));
    ASSERT_EQ(divided(product(scaled, power_of_two(BitCount{qn + 1} * kLimbBits)), d).remainder,
              rest);
  }
}

TEST_P(Divide, RarePaths) {
  const Limbs three = {1, 0, kTopBit};
  const struct {
    const char* path;
    Limbs x, d;
  } cases[] = {
      {"the estimate is 1 too large", {0, 0, kTopBit, kTopBit - 1}, three},
      {"the top limbs equal the divisor's", distance(product(three, {0, 1}), {1}), three},
      {"the second correction, by one limb",
       resized(product({kLimbMax - 1}, {kTopBit + 2}), 3),
       {kTopBit + 2}},
      {"the second correction, by two",
       product({kLimbMax, kLimbMax - 1, 1}, {1, kTopBit + 2}),
       {1, kTopBit + 2}},
      {"Barrett's rounded divisor gains a limb", all_ones(BitCount{900} * kLimbBits),
       all_ones(BitCount{450} * kLimbBits)},
      {"Barrett's estimates at their worst", all_ones(BitCount{900} * kLimbBits),
       power_of_two(BitCount{450} * kLimbBits)},
      {"folding carries out of the top",
       all_ones(BitCount{300} * kLimbBits),
       {kLimbMax - 58, kLimbMax - 2}},
      {"a single limb by a single limb", {kLimbMax}, {10}},
  };
  for (const auto& c : cases) {
    const Guarded x(c.x);
    Workspace workspace(tier());
    remainder(workspace, x.data(), x.size(), {c.d.data(), std::ssize(c.d)});
    ASSERT_EQ(trimmed(x.first(std::ssize(c.d))), divided(c.x, c.d).remainder) << c.path;
  }
}

}  // namespace
}  // namespace mpngcd::test
