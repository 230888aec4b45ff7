// Division with IFMA, on operands that are awkward as digits and not as limbs.
#include "arith/digit_division.h"

#include "harness/fixture.h"

namespace mpngcd::test {
namespace {

#ifdef __x86_64__
MPNGCD_SUITE(DigitDivide, configurations_with(&Kernels::digits));
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(DigitDivide);

// Of exactly so many bits.
Limbs awkward_digits(Random& random, Size bits) {
  constexpr Limb kMask = (Limb{1} << kDigitBits) - 1;
  const Limb usual = random.coin() ? 0 : kMask;
  const Size rarity = random.between(1, 12);
  Limbs x;
  for (Size done = 0; done < bits; done += kDigitBits) {
    const Limb digit = random.between(1, rarity) == 1 ? random.awkward_limb() & kMask : usual;
    x = sum(shifted_left(x, kDigitBits), trimmed({digit}));
  }
  return sum(low_bits(x, bits - 1), power_of_two(bits - 1));
}

Mismatch check_near_multiple(const Limbs& q, const Limbs& d, Random& random) {
  const Limbs multiple = product(q, d);
  const Limbs rest = awkward_digits(random, random.between(1, bit_length(d) - 1));
  return check_division({multiple, d}) + check_division({distance(multiple, {1}), d}) +
         check_division({sum(multiple, rest), d});
}

// The lengths take the divisor's top through every place in a vector of digits, and the quotient's
// through every place in a step.
TEST_P(DigitDivide, EveryAlignment) {
  constexpr Size kLeastBits = 24 * kLimbBits;
  ASSERT_TRUE(divides_on_digits(tier(), 24, 24));
  for (Size trial = 0; trial < trials(1700); ++trial) {
    const Limbs d = awkward_digits(random, kLeastBits + trial * 5 % (8 * kDigitBits));
    const Limbs q = awkward_digits(random, kLeastBits + random.between(0, 7 * kDigitBits));
    ASSERT_AGREES(check_near_multiple(q, d, random));
  }
}

// Ones throughout take the most from every column.
TEST_P(DigitDivide, TheLongestDivisor) {
  for (const Size dn : {kLongestDigitDivisor, kLongestDigitDivisor + 1}) {
    const Limbs ones = all_ones(dn * kLimbBits);
    ASSERT_AGREES(check_near_multiple(all_ones((dn + 50) * kLimbBits), ones, random));
    ASSERT_AGREES(check_near_multiple(distance(ones, random.number(dn / 2)), ones, random));
    ASSERT_AGREES(check_near_multiple(random.number(dn), random.number(dn), random));
  }
}
#endif

}  // namespace
}  // namespace mpngcd::test
