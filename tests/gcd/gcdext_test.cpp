// Cofactors of single limbs, and of even moduli. api/family_test.cpp has the rest.
#include "harness/fixture.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Gcdext, configurations());
MPNGCD_SUITE(ShippedGcdext, shipped_configurations());

TEST_P(ShippedGcdext, Gcdext1) {
  for (Limb a = 1; a < 50; ++a) {
    for (Limb b = 1; b < 50; ++b) ASSERT_AGREES(check_gcdext_1(a, b));
  }
  for (Size trial = 0; trial < trials(100'000); ++trial) {
    const Limb a = std::max<Limb>(random.awkward_limb(), 1);
    ASSERT_AGREES(check_gcdext_1(a, std::max<Limb>(random.awkward_limb(), 1)));
  }
}

TEST_P(Gcdext, LongLastQuotient) {
  for (Size trial = 0; trial < trials(200); ++trial) {
    std::vector<Limbs> quotients(static_cast<size_t>(random.between(2, 6)));
    for (Limbs& q : quotients)
      q = random.coin() ? Limbs{1} : any_number(random, any_size(random, 40));
    for (Limbs* end : {&quotients.front(), &quotients.back()})
      *end = any_number(random, random.between(1, 20));
    const Operands x = from_quotients(quotients);
    const Limbs g = random.coin() ? Limbs{1} : any_number(random, any_size(random, 40));
    const Limbs a = product(x.a, g);
    const Limbs b = product(x.b, g);
    ASSERT_AGREES(check_gcdext({a, b}) + check_gcdext({b, a}));
  }
}

TEST_P(Gcdext, EvenModuli) {
  const Limbs odd = {kLimbMax, 12345, 678};
  // Up to a limb of zeros is mended after binary steps; from there Euclid's steps take over.
  for (const int zeros : {1, kLimbBits - 1, kLimbBits, kLimbBits + 1}) {
    ASSERT_AGREES(check_gcdext({{77, 5, 9}, product(odd, power_of_two(zeros))}));
    ASSERT_AGREES(check_gcdext({odd, power_of_two(zeros + kLimbBits)}));
    ASSERT_AGREES(check_gcdext({product(odd, {3}), product(odd, power_of_two(zeros))}))
        << "the odd part is 1";
  }
}

}  // namespace
}  // namespace mpngcd::test
