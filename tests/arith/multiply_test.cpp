// Products against GMP, by every method and transform.
#include <cfenv>

#include "arith/multiply.h"
#include "harness/fixture.h"
#include "harness/guarded.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Multiply, configurations());
MPNGCD_SUITE(ShippedMultiply, shipped_configurations());

bool multiplies(const Tier& tier, const Limbs& a, const Limbs& b) {
  const Guarded x(a);
  const Guarded y(b);
  const Guarded r(x.size() + y.size());
  Workspace workspace(tier);
  multiply(workspace, r.data(), x.view(), y.view());
  return trimmed(r.all()) == product(a, b);
}

TEST_P(Multiply, Products) {
  for (Size trial = 0; trial < trials(400); ++trial) {
    const Size an = any_size(random, 1500);
    const Size bn = random.coin() ? an : any_size(random, 1500);
    ASSERT_TRUE(multiplies(tier(), any_number(random, an), any_number(random, bn)))
        << an << " by " << bn;
  }
}

TEST_P(Multiply, Squares) {
  for (Size trial = 0; trial < trials(60); ++trial) {
    const Guarded a(any_number(random, any_size(random, 1100)));
    const Guarded r(2 * a.size());
    mpngcd_mul(r.data(), a.data(), a.size(), a.data(), a.size());
    ASSERT_TRUE(trimmed(r.all()) == product(a.all(), a.all())) << a.size();
  }
}

TEST_P(Multiply, SubtractedProducts) {
  for (Size trial = 0; trial < trials(400); ++trial) {
    const Guarded a(any_number(random, any_size(random, 300)));
    const Guarded b(any_number(random, any_size(random, 300)));
    const Limbs before = any_number(random, a.size() + b.size());
    const Guarded r(before);
    Workspace workspace(tier());
    const Limb borrow = subtract_product(workspace, r.data(), a.view(), b.view());
    Limbs lent = before;
    lent.push_back(borrow);
    ASSERT_EQ(sum(r.all(), product(a.all(), b.all())), trimmed(lent));
  }
}

TEST_P(ShippedMultiply, ProductsEitherSideOfEachThreshold) {
  const Parameters& p = tier().parameters;
  for (const Size threshold :
       {p.digit_product, p.karatsuba, p.transform_product, kLongestDigitProduct + 1}) {
    for (Size n = std::max<Size>(threshold - 1, 1); n <= threshold && n < 10'000; ++n) {
      for (const Size an : {n, n + 1, 5 * n}) {
        ASSERT_TRUE(multiplies(tier(), any_number(random, an), any_number(random, n)))
            << an << " by " << n;
      }
    }
  }
}

TEST_P(ShippedMultiply, PortableTransformTakesOverPastATiersLimit) {
  TransformKernels short_transform = *tier().kernels.transform;
  short_transform.longest = kShortestTransform / 2;
  short_transform.inverse = nullptr;
  Tier limited = tier();
  limited.kernels.transform = &short_transform;
  limited.parameters.transform_product = 1;
  ASSERT_TRUE(multiplies(limited, random.number(300), random.number(200)));
}

TEST_P(ShippedMultiply, FloatingPointEnvironmentIsNeitherUsedNorChanged) {
  Tier eager = tier();
  eager.parameters.transform_product = 1;
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST}) {
    const Limbs a = any_number(random, 2000);
    const Limbs b = random.number(2000);
    const Limbs expected = product(a, b);
    Limbs r(4000);
    Workspace workspace(eager);
    std::fesetround(mode);
    std::feclearexcept(FE_ALL_EXCEPT);
    multiply(workspace, r.data(), {a.data(), 2000}, {b.data(), 2000});
    EXPECT_EQ(std::fetestexcept(FE_ALL_EXCEPT), 0);
    // The division shows the mode that is really in force.
    const volatile float one = 1;
    const volatile float after = one / 3;
    std::fesetround(mode);
    const volatile float intended = one / 3;
    EXPECT_EQ(after, intended);
    EXPECT_TRUE(trimmed(r) == expected) << "rounding mode " << mode;
  }
}

}  // namespace
}  // namespace mpngcd::test
