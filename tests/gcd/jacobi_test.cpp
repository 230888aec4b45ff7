// Symbols of one or two limbs. api/family_test.cpp has longer ones.
#include "harness/fixture.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Jacobi, shipped_configurations());

TEST_P(Jacobi, JacobiSymbols) {
  for (Size trial = 0; trial < trials(20'000); ++trial) {
    const Size n = random.between(1, 2);
    Operands x = {random.awkward_limbs(n), random.awkward_limbs(n)};
    x.b[0] |= 1;
    ASSERT_AGREES(check_jacobi(x, random.coin()));
  }
}

}  // namespace
}  // namespace mpngcd::test
