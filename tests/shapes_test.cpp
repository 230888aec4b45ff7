// The operands that the other tests and the benchmark rely on are what they claim to be.
#include "reference/shapes.h"

#include <gtest/gtest.h>

namespace mpngcd::test {
namespace {

// Takes one step of Euclid's algorithm.
Limbs next_quotient(Operands& x) {
  QuotientAndRemainder step = divided(x.a, x.b);
  x = {x.b, step.remainder};
  return step.quotient;
}

TEST(Shapes, EuclidFindsTheQuotientsOfASequence) {
  Random random(1);
  std::vector<Limbs> quotients;
  QuotientSequence sequence;
  for (int k = 0; k < 300; ++k) {
    quotients.push_back(random.bits(random.between(1, k % 5 == 0 ? 3 * kLimbBits : 3)));
    sequence.append(quotients.back());
  }
  EXPECT_LE(std::abs(bit_length(sequence.leading_to({{1}, {}}).a) - 1 - sequence.bits()), 1);
  Operands x = sequence.leading_to({{7}, {5}});
  for (const Limbs& quotient : quotients) ASSERT_EQ(next_quotient(x), quotient);
  EXPECT_EQ(x.a, Limbs{7});
  EXPECT_EQ(x.b, Limbs{5});
}

TEST(Shapes, SomeTakeFewStepsAtAnySize) {
  Random random(2);
  for (const char* name : {"decimal", "small-remainder", "near-ratio", "large-gcd"}) {
    for (const Size n : {1, 2, 100}) {
      Operands x = shape_named(name).make(random, n);
      EXPECT_EQ(std::max(std::ssize(x.a), std::ssize(x.b)), n) << name;
      int steps = 0;
      for (; !x.b.empty(); ++steps) next_quotient(x);
      EXPECT_LE(steps, 3 * kLimbBits) << name << ", " << n << " limbs";
    }
  }
}

TEST(Shapes, ClassicalSequencesAreIndexedAsUsual) {
  EXPECT_EQ(factorial(10), Limbs{3'628'800});
  EXPECT_EQ(primorial(12), Limbs{2'310});
  EXPECT_EQ(binomial(10, 4), Limbs{210});
  EXPECT_EQ(fibonacci_number(10), Limbs{55});
  EXPECT_EQ(lucas_number(10), Limbs{123});
}

}  // namespace
}  // namespace mpngcd::test
