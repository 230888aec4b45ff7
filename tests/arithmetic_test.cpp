// Multiplication and division against GMP.
#include <cfenv>

#include "arith/divide.h"
#include "arith/dividers.h"
#include "arith/hensel.h"
#include "arith/multiply.h"
#include "arith/transform.h"
#include "harness/fixture.h"
#include "harness/guarded.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Arithmetic, configurations());
MPNGCD_SUITE(ShippedArithmetic, shipped_configurations());

Number view(const Guarded& x) { return {x.data(), x.size()}; }

Limbs any_number(Random& random, Size n) {
  switch (random.between(0, 3)) {
    case 0:
      return all_ones(BitCount{n} * kLimbBits);
    case 1:
      return random.runs_of_bits(n);
    case 2: {
      Limbs x = random.awkward_limbs(n);
      x.back() = std::max<Limb>(x.back(), 1);
      return x;
    }
    default:
      return random.number(n);
  }
}

// Spread evenly over the orders of magnitude.
Size any_size(Random& random, Size most) {
  return random.between(1, std::max<Size>(most >> random.between(0, 8), 1));
}

bool multiplies(const Tier& tier, const Limbs& a, const Limbs& b) {
  const Guarded x(a);
  const Guarded y(b);
  const Guarded r(x.size() + y.size());
  Workspace workspace(tier);
  multiply(workspace, r.data(), view(x), view(y));
  return trimmed(r.all()) == product(a, b);
}

TEST_P(Arithmetic, Products) {
  for (Size trial = 0; trial < trials(400); ++trial) {
    const Size an = any_size(random, 1500);
    const Size bn = random.coin() ? an : any_size(random, 1500);
    ASSERT_TRUE(multiplies(tier(), any_number(random, an), any_number(random, bn)))
        << an << " by " << bn;
  }
}

TEST_P(Arithmetic, SubtractedProducts) {
  for (Size trial = 0; trial < trials(400); ++trial) {
    const Guarded a(any_number(random, any_size(random, 300)));
    const Guarded b(any_number(random, any_size(random, 300)));
    const Limbs before = any_number(random, a.size() + b.size());
    const Guarded r(before);
    Workspace workspace(tier());
    const Limb borrow = subtract_product(workspace, r.data(), view(a), view(b));
    Limbs lent = before;
    lent.push_back(borrow);
    ASSERT_EQ(sum(r.all(), product(a.all(), b.all())), trimmed(lent));
  }
}

// Awkward limbs reach every correction of a quotient's estimate.
TEST(Dividers, TwoLimbsByOne) {
  Random random(seed());
  const auto halves = [&] {
    return random.awkward_limb() << kHalfLimbBits ^ random.awkward_limb();
  };
  for (Size trial = 0; trial < trials(100'000); ++trial) {
    const Limb d = std::max<Limb>(halves() >> (trial % 2 * random.between(0, kLimbBits - 1)), 1);
    const Limb upper = random.coin() ? d - 1 - random.limb() % 4 % d : halves() % d;
    const Limb lower = halves();
    const auto [quotient, rest] = divide_2_by_1(upper, lower, d);
    ASSERT_LT(rest, d);
    ASSERT_TRUE(wide_product(quotient, d) + rest == join(upper, lower));
  }
}

TEST(Dividers, ThreeLimbsByTwo) {
  Random random(seed());
  for (Size trial = 0; trial < trials(100'000); ++trial) {
    const TwoLimbs d = {random.awkward_limb() | ~(kLimbMax >> 1), random.awkward_limb()};
    const TwoLimbs upper = {random.coin() ? d.high : random.awkward_limb(), random.awkward_limb()};
    if (upper.joined() >= d.joined()) continue;
    const Limb lowest = random.awkward_limb();
    const auto [quotient, rest] = divided({lowest, upper.low, upper.high}, {d.low, d.high});
    for (const Division<TwoLimbs>& ours :
         {DirectDivider(d).divide(upper, lowest), ReciprocalDivider(d).divide(upper, lowest)}) {
      ASSERT_EQ(trimmed({ours.quotient}), quotient);
      ASSERT_EQ(trimmed({ours.remainder.low, ours.remainder.high}), rest);
    }
  }
}

TEST_P(Arithmetic, Divisions) {
  for (Size trial = 0; trial < trials(400); ++trial) {
    const Limbs d = any_number(random, any_size(random, 400));
    const Size dn = std::ssize(d);
    const Size qn = any_size(random, 800);
    // Remainders of 0 and d - 1 are where an estimate of the quotient errs.
    const Limbs multiple = product(any_number(random, qn), d);
    // Just under d B^qn, the dividend's top limbs stay equal to the divisor's.
    const Limbs largest = distance(product(d, power_of_two(BitCount{qn} * kLimbBits)), {1});
    const Limbs choices[] = {any_number(random, qn + dn), multiple, distance(multiple, {1}),
                             largest};
    const Limbs a = resized(choices[random.between(0, 3)], qn + dn);
    const auto [quotient, rest] = divided(a, d);
    SCOPED_TRACE(std::to_string(qn + dn) + " by " + std::to_string(dn));

    Workspace workspace(tier());
    const Guarded divisor(d);
    const Guarded x(a);
    const Guarded q(qn + 1);
    divide(workspace, q.data(), x.data(), x.size(), view(divisor));
    ASSERT_EQ(trimmed(q.all()), quotient);
    ASSERT_EQ(trimmed(x.first(dn)), rest);

    const Guarded y(a);
    remainder(workspace, y.data(), y.size(), view(divisor));
    ASSERT_EQ(trimmed(y.first(dn)), rest);

    if (d[0] % 2 == 0) continue;
    const Guarded z(a);
    hensel_remainder(workspace, z.data(), z.size(), view(divisor));
    const Limbs scaled = trimmed(z.first(dn));
    ASSERT_TRUE(less(scaled, d));
    ASSERT_EQ(divided(product(scaled, power_of_two(BitCount{qn + 1} * kLimbBits)), d).remainder,
              rest);
  }
}

TEST_P(ShippedArithmetic, ProductsEitherSideOfEachThreshold) {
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

// With all ones in a transform that is full, the middle coefficient of x x + x x is the largest
// that the primes must hold, and that of 0 x - x x the most negative.
void check_extreme_coefficients(const Tier& tier, Size length) {
  Workspace workspace(tier);
  const Transform transform(workspace, length, 4);
  const Size n = length / 2;
  const Limbs ones(static_cast<size_t>(n), kLimbMax);
  const Limbs square = product(ones, ones);
  const Limbs twice = resized(sum(square, square), length + 1);
  const Limbs negated = distance(power_of_two(BitCount{length + 1} * kLimbBits), square);
  Limb* x = transform.spectrum(0);
  Limb* y = transform.spectrum(1);
  Limb* full = transform.spectrum(2);
  Limb* zero = transform.spectrum(3);
  transform.forward(full, {ones.data(), n});
  transform.forward(zero, {ones.data(), 0});
  for (const bool negate : {false, true}) {
    transform.forward(x, {ones.data(), n});
    transform.forward(y, {ones.data(), n});
    transform.multiply(x, y, {negate ? zero : full, full, zero, zero, negate});
    const Limb* result = transform.recover(x, length);
    ASSERT_TRUE(Limbs(result, result + length + 1) == (negate ? negated : twice)) << length;
  }
}

// The portable transform's limit is beyond any memory with 64-bit limbs; it gets 2^21 as well.
TEST_P(ShippedArithmetic, AllOnesAtEveryTransformLength) {
  if (!is_best_variant(tier())) {
    GTEST_SKIP() << "another variant has the same transform";
  }
  const Size limit = tier().kernels.transform->longest;
  const Size longest =
      trials(100) < 100 ? 4096 : std::min(limit, Size{1} << (kLimbBits == 64 ? 21 : 23));
  for (Size length = kShortestTransform; length <= longest; length *= length < 32768 ? 2 : 8) {
    ASSERT_NO_FATAL_FAILURE(check_extreme_coefficients(tier(), length));
  }
  if (kLimbBits == 32) check_extreme_coefficients(tier(), longest);
}

TEST_P(ShippedArithmetic, PortableTransformTakesOverPastATiersLimit) {
  TransformKernels short_transform = *tier().kernels.transform;
  short_transform.longest = kShortestTransform / 2;
  short_transform.inverse = nullptr;
  Tier limited = tier();
  limited.kernels.transform = &short_transform;
  limited.parameters.transform_product = 1;
  ASSERT_TRUE(multiplies(limited, random.number(300), random.number(200)));
}

TEST_P(ShippedArithmetic, FloatingPointEnvironmentIsNeitherUsedNorChanged) {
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
