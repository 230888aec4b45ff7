// Continued fractions and best approximations, against plain loops and FLINT.
#include "mpz/fractions.h"

#include <csetjmp>
#include <csignal>

#include "harness/fixture.h"
#include "mpz/many_checks.h"
#include "mpz/on_oracle.h"
#include "reference/allocator_hook.h"
#include "reference/euclid.h"
#include "reference/flint.h"

namespace mpngcd::test {
namespace {

// The configurations with low thresholds reach half-gcd on short operands.
MPNGCD_SUITE(Fractions, configurations());
MPNGCD_SUITE(LongFractions, shipped_configurations());

Operands in_any_order(const Shape& shape, Random& random, Size n) {
  const Operands x = shape.make(random, n);
  return random.coin() ? x : Operands{x.b, x.a};
}

TEST_P(Fractions, TermsOfEveryShape) {
  for (const Shape& shape : all_shapes()) {
    for (Size trial = 0; trial < trials(5); ++trial) {
      const auto [a, b] = in_any_order(shape, random, any_size(random, 40));
      ASSERT_AGREES(check_continued_fraction({a, random.coin()}, b, random)) << shape.name;
    }
  }
}

// A floor cuts long quotients in two, and the parts of one near a power of B carry.
TEST_P(Fractions, LongTermsAmongShortOnes) {
  for (Size trial = 0; trial < trials(60); ++trial) {
    std::vector<Limbs> terms(static_cast<size_t>(random.between(1, 40)));
    for (Limbs& term : terms) {
      const Limbs power = power_of_two(random.between(1, 6) * kHalfLimbBits);
      const Limbs kinds[] = {{1},
                             {typical_quotient(random)},
                             power,
                             distance(power, {1}),
                             random.bits(any_size(random, 4 * kLimbBits))};
      term = kinds[random.between(0, std::ssize(kinds) - 1)];
    }
    const auto [a, b] = from_quotients(terms);
    const Limbs factor = random.bits(any_size(random, 4 * kLimbBits));
    ASSERT_AGREES(
        check_continued_fraction({product(a, factor), random.coin()}, product(b, factor), random));
  }
}

// The bounds are at a convergent's denominator, beside it, half-way to the next, or anywhere.
TEST_P(Fractions, ApproximationsOfEveryShape) {
  for (const Shape& shape : all_shapes()) {
    for (Size trial = 0; trial < trials(3); ++trial) {
      const auto [a, b] = in_any_order(shape, random, any_size(random, 12));
      const Limbs any = random.bits(random.between(1, bit_length(b) + 1));
      const Limbs t = reference_partial_gcdext(b, divided(a, b).remainder, any).t1;
      const Limbs bounds[] = {any, t, sum(t, {1}), distance(t, {1}), divided(t, {2}).quotient};
      const Limbs& d_max = bounds[random.between(0, std::ssize(bounds) - 1)];
      if (d_max.empty()) continue;
      ASSERT_AGREES(check_approximate({a, random.coin()}, b, d_max, random)) << shape.name;
    }
  }
}

// These have every kind of tie.
TEST(SmallFractions, AllOfThem) {
  Random random(seed());
  const GuardedOracleHeap heap;
  const Size most = std::min<Size>(4 + trials(10), 40);
  for (Size b = 1; b <= most; ++b) {
    for (Size a = -2 * b; a <= 2 * b; ++a) {
      ASSERT_AGREES(check_continued_fraction(small_integer(a), number(b), random));
      for (Size d_max = 1; d_max <= b; ++d_max) {
        ASSERT_AGREES(check_approximate(small_integer(a), number(b), number(d_max), random))
            << a << '/' << b << ", " << d_max;
      }
    }
  }
  EXPECT_EQ(GuardedOracleHeap::live_blocks(), 0U);
}

TEST(SmallFractions, TheCoreTakesHighZerosAndCommonFactors) {
  const Limb a[] = {10, 0}, b[] = {15, 0, 0}, d_max[] = {7, 0};
  Limb n = 0, d = 0;
  Size nn = 0;
  EXPECT_EQ(mpngcd_approximate(&n, &nn, &d, a, -2, b, 3, d_max, 2), 1);
  EXPECT_TRUE(nn == -1 && n == 2 && d == 3);
}

// Whatever multiplies long numbers allocates, and the operands' copy is 3 times their length.
TEST_P(LongFractions, TheFirstTermsTakeNoLongProduct) {
  constexpr Size kLimbs = 20'000;
  const Limbs a = random.number(kLimbs);
  const Limbs b = random.number(kLimbs);
  const __mpq_struct x = {view_of(a), view_of(b)};
  int wanted = 100;
  allocator_hook().peak_bytes = 0;
  EXPECT_FALSE(mpz::continued_fraction(
      &x, [](void* left, mpz_srcptr) { return --*static_cast<int*>(left); }, &wanted));
  EXPECT_EQ(wanted, 0);
  // The rest is room for the matrices, which is not touched.
  EXPECT_LE(allocator_hook().peak_bytes, 7 * kLimbs * sizeof(Limb));
}

struct Meddler {
  Limbs a, b;
  std::vector<Integer> terms;
  size_t leaves_at;
  std::jmp_buf escape;

  // Spoils the fraction, expands another, and in the end jumps out.
  static int take(void* context, mpz_srcptr term) {
    Meddler& self = *static_cast<Meddler*>(context);
    if (self.terms.empty()) std::ranges::fill(self.a, 0);
    if (self.terms.empty()) std::ranges::fill(self.b, 0);
    if (self.terms.size() % 100 == 0) {
      EXPECT_EQ(terms_of({fibonacci_number(302)}, fibonacci_number(301)).size(), 300U);
    }
    self.terms.push_back(value_of(term));
    if (self.terms.size() == self.leaves_at) std::longjmp(self.escape, 1);
    return 1;
  }

  bool jumps_out() {
    const __mpq_struct x = {view_of(a), view_of(b)};
    if (setjmp(escape) != 0) return true;
    mpz::continued_fraction(&x, take, this);
    return false;
  }
};

TEST_P(LongFractions, TakeMayCallUsAgainOrJumpOut) {
  const auto [a, b] = shape_named("random").make(random, 20 + trials(700));
  const std::vector<Integer> expected = terms_of({a}, b);
  for (const size_t count : {size_t{1}, expected.size() / 5, expected.size()}) {
    Meddler meddler = {a, b, {}, count, {}};
    ASSERT_TRUE(meddler.jumps_out());
    allocator_hook().release_everything();
    ASSERT_TRUE(std::equal(meddler.terms.begin(), meddler.terms.end(), expected.begin()));
  }
  ASSERT_TRUE(terms_of({a}, b) == expected);
}

TEST(FractionsDeathTest, OneLineNamesTheRoutineAndTheCause) {
  Random random(1);
  const auto expand = [&](long b, mpz::TakeTerm* take) {
    Variables v({small_integer(3), small_integer(b)}, random);
    mpz::continued_fraction(v.fraction(0), take, nullptr);
  };
  const auto approximate = [&](long b, long d_max) {
    Variables v({small_integer(3), small_integer(b), small_integer(d_max)}, random);
    mpz::approximate(v.fraction(0), v.fraction(0), v[2], oracle_calls());
  };
  const auto go_on = [](void*, mpz_srcptr) { return 1; };
  const auto aborted = ::testing::KilledBySignal(SIGABRT);
  EXPECT_EXIT(expand(0, go_on), aborted, "^mpngcd: continued_fraction: the denominator is zero");
  EXPECT_EXIT(expand(-2, go_on), aborted, "^mpngcd: continued_fraction: the denominator is neg");
  EXPECT_EXIT(expand(2, nullptr), aborted, "^mpngcd: continued_fraction: the function .* is null");
  EXPECT_EXIT(approximate(0, 1), aborted, "^mpngcd: approximate: the denominator is zero");
  EXPECT_EXIT(approximate(-2, 1), aborted, "^mpngcd: approximate: the denominator is negative");
  EXPECT_EXIT(approximate(2, 0), aborted, "^mpngcd: approximate: the bound is below 1");
  EXPECT_EXIT(approximate(2, -1), aborted, "^mpngcd: approximate: the bound is below 1");
}

#ifdef MPNGCD_TEST_FLINT

TEST_P(LongFractions, TermsAreFlints) {
  for (const Shape& shape : benchmark_shapes()) {
    const auto [a, b] = in_any_order(shape, random, any_size(random, 20 + trials(3000)));
    const Limbs common = reference_gcd(a, b);
    const Integer numerator = {divided(a, common).quotient, random.coin()};
    const Limbs denominator = divided(b, common).quotient;
    const std::vector<Integer> ours = terms_of(numerator, denominator);

    Variables v({numerator, {denominator}}, random);
    Flint flint(gmp_with_flint(), Flint::kFirstTerm + ours.size() + 1);
    flint.set(0, v[0]);
    flint.set(1, v[1]);
    ASSERT_EQ(flint.continued_fraction(), ours.size()) << shape.name;
    for (size_t k = 0; k < ours.size(); ++k) {
      flint.get(v[0], Flint::kFirstTerm + k);
      ASSERT_TRUE(value_of(v[0]) == ours[k]) << shape.name << ", term " << k;
    }
  }
}

#endif

}  // namespace
}  // namespace mpngcd::test
