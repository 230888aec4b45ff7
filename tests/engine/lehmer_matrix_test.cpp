// The matrix from the heads: as hgcd2 against GMP, and within other limits.
#include "engine/lehmer_matrix.h"
#include "harness/fixture.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(LehmerMatrix, configurations());
MPNGCD_SUITE(ShippedLehmerMatrix, shipped_configurations());

TEST_P(ShippedLehmerMatrix, Hgcd2OnRandomAndAwkwardLimbs) {
  for (Size trial = 0; trial < trials(300'000); ++trial) {
    Limb x[4];
    for (Limb& value : x) value = trial % 3 == 0 ? random.limb() : random.awkward_limb();
    ASSERT_AGREES(check_hgcd2(join(x[0], x[1]), join(x[2], x[3])));
  }
}

// The rule's special cases arise when a remainder comes close to a boundary. So start from such a
// pair, and run Euclid's algorithm backwards.
TEST_P(ShippedLehmerMatrix, Hgcd2ThroughEachBoundary) {
  constexpr DoubleLimb kLeast = join(2, 0);
  constexpr DoubleLimb kSwitch = DoubleLimb{1} << (kLimbBits + kHalfLimbBits);
  const auto near = [&](DoubleLimb x) {
    const DoubleLimb offset = DoubleLimb{random.awkward_limb()} << random.between(0, 2);
    return random.coin() ? x + offset : x - offset;
  };
  for (Size trial = 0; trial < trials(200'000); ++trial) {
    const DoubleLimb any = join(random.awkward_limb() >> kHalfLimbBits / 2, random.limb());
    const DoubleLimb starts[] = {any, near(kLeast), near(kSwitch), near(kSwitch / 2)};
    DoubleLimb y = starts[random.between(0, 3)];
    const DoubleLimb ends[] = {near(y),          near(2 * y),   near(3 * y),
                               near(y + kLeast), near(kSwitch), any};
    DoubleLimb x = ends[random.between(0, 5)];
    for (Size steps = random.between(0, 40); steps > 0 && high(x | y) >> (kLimbBits - 4) == 0;
         --steps) {
      y = std::exchange(x, static_cast<Limb>(random.between(1, 5)) * x + y);
    }
    ASSERT_AGREES(random.coin() ? check_hgcd2(x, y) : check_hgcd2(y, x));
  }
}

TEST_P(LehmerMatrix, RarePaths) {
  constexpr Limb kHalf = Limb{1} << kHalfLimbBits;
  const struct {
    const char* path;
    DoubleLimb a, b;
  } cases[] = {
      {"no progress: high limbs equal", join(kTopBit, 5), join(kTopBit, 9)},
      {"no progress: the difference is below 2B", join(kTopBit + 2, 0), join(kTopBit, 1)},
      {"no progress: b is below 2B", join(kTopBit, 0), join(1, kLimbMax)},
      {"high limbs equal after one subtraction", join(2 * kHalf, 9), join(kHalf, 1)},
      {"a is about 3b: one more subtraction and stop", join(3 * kHalf, 9), join(kHalf, 1)},
      {"the quotient of the high limbs is too large", join(kLimbMax, 0), join(5, kLimbMax)},
      {"an exact multiple: one b goes back", 7 * join(kHalf, 1), join(kHalf, 1)},
      {"the same in single limbs", 7 * join(100, 0), join(100, 0)},
      {"the run on the high limbs ends in the wrong order", join(7 * 4 * kHalf + 3, 0),
       join(3 * 4 * kHalf + 1, kLimbMax)},
      {"the largest entry", ~DoubleLimb{0}, join(2, 0)},
  };
  for (const auto& c : cases)
    ASSERT_AGREES(check_hgcd2(c.a, c.b) + check_hgcd2(c.b, c.a)) << c.path;
}

TEST_P(ShippedLehmerMatrix, KeepsWithinItsLimits) {
  Size moves = 0;
  for (Size trial = 0; trial < trials(20'000); ++trial) {
    const auto word = [&] { return trial % 2 == 0 ? random.limb() : random.awkward_limb(); };
    const TwoLimbs a = {word(), word()};
    const TwoLimbs b = {word(), word()};
    const Limb least = random.coin() ? 2 : std::max<Limb>(random.awkward_limb(), 2);
    const auto divisions = static_cast<int>(random.between(1, kAllDivisions));
    Matrix1 m = {};
    if (lehmer_matrix(tier().parameters, a, b, {least, divisions}, m, nullptr) == 0) continue;
    ++moves;
    const auto stays = [&](TwoLimbs x, Limb u, TwoLimbs y, Limb v) {
      // At its worst, the number of which y is the top is almost y + 1.
      const Limbs taken = product(sum({y.low, y.high}, {1}), {v});
      return !less(product({x.low, x.high}, {u}), sum(taken, {0, least - 1}));
    };
    ASSERT_EQ(determinant(m), 1U);
    ASSERT_NE(m.u[0][1] | m.u[1][0], 0U);
    ASSERT_TRUE(stays(a, m.u[1][1], b, m.u[0][1]) && stays(b, m.u[0][0], a, m.u[1][0])) << trial;
  }
  EXPECT_GT(moves, trials(20'000) / 4);
}

TEST_P(ShippedLehmerMatrix, AppliedByTheExportedRoutines) {
  for (Size trial = 0; trial < trials(3000); ++trial) {
    const Size n = random.between(1, trial % 10 == 0 ? 300 : 20);
    const int spare_bits = trial % 3 == 0 ? 0 : 1;
    Matrix1 m = {};
    for (auto& row : m.u) {
      for (Limb& entry : row) entry = random.awkward_limb() >> spare_bits;
    }
    ASSERT_AGREES(check_linear(m, {random.number(n), random.number(n)}, random.coin()));
    ASSERT_AGREES(
        check_linear(m, {random.awkward_limbs(n), random.awkward_limbs(n)}, random.coin()));
  }
}

}  // namespace
}  // namespace mpngcd::test
