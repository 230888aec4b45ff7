// The partial gcd against the plain loop. check_stopping tries hgcd and reconstruction too.
#include "harness/fixture.h"
#include "harness/partial_checks.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Partial, configurations());
MPNGCD_SUITE(ShippedPartial, shipped_configurations());

TEST_P(Partial, EveryShape) {
  for (Size trial = 0; trial < trials(20) + 1; ++trial) {
    const Size n = trial % 10 == 1 ? random.between(9, 70) : random.between(1, 8);
    for (const Shape& shape : all_shapes()) {
      ASSERT_AGREES(check_stopping(shape.make(random, n), random)) << shape.name << ", " << n;
    }
  }
}

// A last quotient that is cut short by a floor leaves the operands equal, with no sign of which is
// to become zero.
TEST_P(Partial, EqualOperandsOnTheWay) {
  for (const Size n : {1, 2, 3, 20}) {
    const Limbs g = random.number(n);
    for (Size p = 1; p <= 8; ++p) {
      for (Size q = 1; q <= p; ++q) {
        const Operands x = {product(g, number(p)), product(g, number(q))};
        for (const Limbs& bound : {Limbs{}, Limbs{7}, distance(g, {1})}) {
          ASSERT_AGREES(
              check_partial_gcdext(x, bound, reference_partial_gcdext(x.a, x.b, bound), random));
        }
      }
    }
  }
}

TEST_P(ShippedPartial, EverySmallValue) {
  for (Size a = 0; a <= trials(20) + 4; ++a) {
    for (Size b = 0; b <= a; ++b) {
      for (Size bound = 0; bound <= b + 1; ++bound) {
        const Operands x = {number(a), number(b)};
        const EuclidState expected = reference_partial_gcdext(x.a, x.b, number(bound));
        ASSERT_AGREES(check_partial_gcdext(x, number(bound), expected, random));
      }
    }
  }
}

TEST_P(ShippedPartial, HalfGcdSizes) {
  for (const Shape& shape : all_shapes().first(2)) {
    ASSERT_AGREES(check_stopping(shape.make(random, trials(1100) + 2), random)) << shape.name;
  }
  for (const Shape& shape : all_shapes()) {
    const Operands x = shape.make(random, trials(random.between(500, 1500)));
    ASSERT_AGREES(check_hgcd(x, std::max(std::ssize(x.a), std::ssize(x.b)))) << shape.name;
  }
}

TEST_P(ShippedPartial, DeepRecursion) {
  const Size n = trials(8200) + 2;
  ASSERT_AGREES(check_hgcd({random.number(n), random.number(n)}, n));
  const Limbs m = power_of_two(n * kLimbBits);
  const Size bits = random.between(1, n * kLimbBits - 2);
  const Operands parts = without_common_twos(
      {random.bits(bits), sum(product(random.bits(n * kLimbBits - bits - 2), {2}), {1})});
  const Limbs g = reference_gcd(parts.a, parts.b);
  const SignedFraction x = {divided(parts.a, g).quotient, divided(parts.b, g).quotient, true};
  ASSERT_AGREES(check_reconstruct({residue_of(x, m).value_or(m), m}, parts.a, parts.b, x, random));
}

}  // namespace
}  // namespace mpngcd::test
