// The engine takes these on every shape of operand; api/family_test.cpp has those.
#include "engine/division_step.h"
#include "harness/fixture.h"
#include "harness/guarded.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(DivisionStep, configurations());

TEST_P(DivisionStep, DivisionStepThatTheFloorForbids) {
  const Operands x = {{0, 0, 0, 1}, {kLimbMax, kLimbMax, kLimbMax, 0}};
  const Guarded a(x.a);
  const Guarded b(x.b);
  Workspace workspace(tier());
  Pair pair = {a.data(), b.data(), 4};
  Record nothing;
  EXPECT_FALSE(division_step(workspace, pair, Floor(1), nothing));
  EXPECT_TRUE(pair.n == 4 && a.all() == x.a && b.all() == x.b);
}

}  // namespace
}  // namespace mpngcd::test
