// hgcd2 and the routines that apply its matrix, against GMP.
#include "harness/fixture.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Lehmer, shipped_configurations());

TEST_P(Lehmer, Hgcd2OnRandomAndAwkwardLimbs) {
  for (Size trial = 0; trial < trials(300'000); ++trial) {
    Limb x[4];
    for (Limb& value : x) value = trial % 3 == 0 ? random.limb() : random.awkward_limb();
    ASSERT_AGREES(check_hgcd2(join(x[0], x[1]), join(x[2], x[3])));
  }
}

// The rule's special cases arise when a remainder comes close to a boundary. So start from such a
// pair, and run Euclid's algorithm backwards.
TEST_P(Lehmer, Hgcd2ThroughEachBoundary) {
  constexpr DoubleLimb kFloor = join(2, 0);
  constexpr DoubleLimb kSwitch = DoubleLimb{1} << (kLimbBits + kHalfLimbBits);
  const auto near = [&](DoubleLimb x) {
    const DoubleLimb offset = DoubleLimb{random.awkward_limb()} << random.between(0, 2);
    return random.coin() ? x + offset : x - offset;
  };
  for (Size trial = 0; trial < trials(200'000); ++trial) {
    const DoubleLimb any = join(random.awkward_limb() >> kHalfLimbBits / 2, random.limb());
    const DoubleLimb starts[] = {any, near(kFloor), near(kSwitch), near(kSwitch / 2)};
    DoubleLimb y = starts[random.between(0, 3)];
    const DoubleLimb ends[] = {near(y),          near(2 * y),   near(3 * y),
                               near(y + kFloor), near(kSwitch), any};
    DoubleLimb x = ends[random.between(0, 5)];
    for (Size steps = random.between(0, 40); steps > 0 && high(x | y) >> (kLimbBits - 4) == 0;
         --steps) {
      y = std::exchange(x, static_cast<Limb>(random.between(1, 5)) * x + y);
    }
    ASSERT_AGREES(random.coin() ? check_hgcd2(x, y) : check_hgcd2(y, x));
  }
}

TEST_P(Lehmer, MatricesAndRows) {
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
