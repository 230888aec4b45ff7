// Exact quotients, through the exported function.
#include "harness/fixture.h"
#include "harness/guarded.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(ExactQuotient, configurations());

TEST_P(ExactQuotient, UndoesAProduct) {
  for (Size trial = 0; trial < trials(200); ++trial) {
    const Limbs expected = any_number(random, any_size(random, 400));
    const Size zeros = random.coin() ? 0 : random.between(1, 3 * kLimbBits);
    const Guarded d(shifted_left(any_number(random, any_size(random, 400)), zeros));
    const Guarded factor(expected);
    const Guarded x(factor.size() + d.size());
    mpngcd_mul(x.data(), factor.data(), factor.size(), d.data(), d.size());
    ASSERT_EQ(trimmed(x.all()), product(expected, d.all()));
    const Size xn = random.coin() ? x.size() : std::ssize(trimmed(x.all()));
    const Guarded dividend(x.first(xn));
    const Guarded q(xn - d.size() + 1);
    mpngcd_divexact(q.data(), dividend.data(), xn, d.data(), d.size());
    ASSERT_EQ(trimmed(q.all()), expected) << xn << " by " << d.size();
  }
}

}  // namespace
}  // namespace mpngcd::test
