// The algorithms that the tuner races, against GMP.
#include "textbook.h"

#include "harness/fixture.h"
#include "harness/guarded.h"
#include "reference/oracle.h"

namespace mpngcd::test {
namespace {

TEST(Textbook, SingleLimbAlgorithms) {
  Random random(seed());
  for (const tune::TextbookGcd& algorithm : tune::textbook_gcds()) {
    for (Size trial = 0; trial < trials(20'000); ++trial) {
      const Limb a = random.awkward_limb() | 1;
      const Limb b = random.awkward_limb() | 1;
      ASSERT_EQ(algorithm.gcd(a, b), gmp().gcd_11(a, b)) << algorithm.name;
    }
  }
}

TEST(Textbook, ClassicalLehmer) {
  Random random(seed());
  for (Size trial = 0; trial < trials(100); ++trial) {
    for (const Shape& shape : all_shapes()) {
      const Operands x = shape.make(random, random.between(1, 20));
      const Size n = std::max(std::ssize(x.a), std::ssize(x.b));
      const Guarded a(resized(x.a, n));
      const Guarded b(resized(x.b, n));
      const Guarded g(n);
      ASSERT_EQ(g.first(tune::classical_lehmer(g.data(), a.data(), b.data(), n)),
                reference_gcd(x.a, x.b))
          << shape.name;
    }
  }
}

}  // namespace
}  // namespace mpngcd::test
