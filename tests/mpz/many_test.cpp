// The functions on arrays, against plain loops and FLINT.
#include "mpz/many.h"

#include <csignal>

#include "harness/fixture.h"
#include "mpz/divisor.h"
#include "mpz/many_checks.h"
#include "mpz/on_oracle.h"
#include "reference/euclid.h"
#include "reference/flint.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Many, shipped_configurations());

// Of up to n limbs, and often extreme or very even.
Limbs any_factor(Random& random, Size n) {
  const Limbs x = random.coin() ? random.bits(any_size(random, n * kLimbBits))
                                : trimmed(random.awkward_limbs(any_size(random, n)));
  if (x.empty()) return {1};
  return random.between(0, 5) == 0 ? shifted_left(x, any_size(random, 3 * kLimbBits)) : x;
}

// Products of a few factors, of which some are in nearly all entries and some in few.
std::vector<Integer> related_entries(Random& random, Size count, Size n) {
  std::vector<Integer> entries(static_cast<size_t>(count), {{1}});
  for (Size factors = random.between(0, 5); factors > 0; --factors) {
    const Limbs factor = any_factor(random, n);
    const Size odds = any_size(random, 4 * count + 1);
    for (Integer& x : entries) {
      if (random.between(0, odds) != 0) x.magnitude = product(x.magnitude, factor);
    }
  }
  const bool has_own_factors = random.coin();
  const bool has_zeros = random.between(0, 5) == 0;
  for (Integer& x : entries) {
    if (has_own_factors) x.magnitude = product(x.magnitude, any_factor(random, n));
    x.negative = random.coin();
    if (has_zeros && random.coin()) x = {};
  }
  return entries;
}

TEST_P(Many, GcdAndLcm) {
  for (Size trial = 0; trial < trials(500); ++trial) {
    const Size n = any_size(random, trial % 20 == 0 ? 80 : 8);
    ASSERT_AGREES(check_gcd_and_lcm(related_entries(random, trial % 14, n), random)) << trial;
  }
}

// Entries of one size are tested in groups. One of them is off by a little, or by a power of B.
TEST_P(Many, GcdWithOneStranger) {
  for (Size trial = 0; trial < trials(600); ++trial) {
    const Size n = 1 + trial % 2;
    const Limbs g = random.bits(random.between(2, kLimbBits - 2));
    std::vector<Integer> entries(14, {g});
    for (Integer& x : std::span(entries).subspan(1)) {
      x = {product(g, random.bits(n * kLimbBits - bit_length(g))), random.coin()};
    }
    Limbs& stranger = entries[static_cast<size_t>(random.between(1, 13))].magnitude;
    const Limbs wrapped = product(g, sum(divided(power_of_two(n * kLimbBits), g).quotient,
                                         random.bits((n - 1) * kLimbBits - 3 * (n - 1))));
    const Limbs kinds[] = {distance(stranger, {1}), distance(stranger, odd_part(g)),
                           low_bits(wrapped, n * kLimbBits)};
    stranger = kinds[trial % 3];
    for (Integer& x : entries) x.negative &= !x.magnitude.empty();
    ASSERT_AGREES(check_gcd_and_lcm(entries, random)) << trial;
  }
}

// Long enough for blocks, and in the last trial for blocks within them.
TEST_P(Many, LongLcm) {
  for (const Size n : {1, 5, 100}) {
    std::vector<Integer> entries;
    for (Size limbs = 0; limbs < (n < 100 ? 1200 : 600 + trials(4500));) {
      entries.push_back(
          {random.coin() ? random.number(any_size(random, n)) : any_factor(random, 1)});
      limbs += std::ssize(entries.back().magnitude);
      const auto earlier = static_cast<size_t>(random.between(0, std::ssize(entries) - 1));
      if (random.coin()) entries.push_back(Integer(entries[earlier]));
    }
    ASSERT_AGREES(check_gcd_and_lcm(entries, random)) << n;
  }
}

// A number that is a multiple but for one bit passes every check except that of one limb.
TEST_P(Many, DivisorSeesEveryLimb) {
  mpz::Divisor divisor;
  for (Size trial = 0; trial < trials(2000); ++trial) {
    const Limbs d = any_factor(random, 20);
    Limbs x = product(d, any_factor(random, 12));
    const Limbs bit = power_of_two(random.between(0, bit_length(x) + kLimbBits));
    if (trial % 3 != 0) x = trial % 3 == 1 ? sum(x, bit) : trimmed(resized(x, std::ssize(bit)));
    if (x.empty()) continue;
    divisor.set({d.data(), std::ssize(d)});
    ASSERT_EQ(divisor.divides({x.data(), std::ssize(x)}), divided(x, d).remainder.empty()) << trial;
  }
}

// Mostly over one denominator, which has small factors. Some numerators are at the bound or just
// beyond it, and some share a long factor with the denominator.
std::vector<Integer> residues(Random& random, Size count, const Limbs& m, const Limbs& n_max,
                              const Limbs& d_max) {
  const Limbs factor = random.bits(random.between(1, bit_length(d_max)));
  const Limbs most = divided(d_max, factor).quotient;
  const Limbs shared = product(factor, most.empty() || random.coin() ? Limbs{1} : most);
  const Size odds = any_size(random, 4 * count + 1);
  std::vector<Integer> all;
  for (Size k = 0; k < count; ++k) {
    SignedFraction x = {divided(random.number(std::ssize(m)), n_max).remainder, shared,
                        random.coin()};
    if (random.between(0, odds) == 0) {
      const SignedFraction odd_ones[] = {
          {{}, {1}},
          {{5}, {1}, x.negative},
          {{3}, {7}, x.negative},
          {n_max, shared, x.negative},
          {sum(n_max, {1}), shared, x.negative},
          {product(divided(x.numerator, factor).quotient, factor), shared},
          {x.numerator, sum(divided(random.number(std::ssize(m)), d_max).remainder, {1})}};
      x = odd_ones[random.between(0, std::ssize(odd_ones) - 1)];
    }
    if (const std::optional<Limbs> a = residue_of(x, m)) {
      const Integer forms[] = {{*a}, {distance(m, *a), true}, {sum(*a, product(m, factor))}};
      all.push_back(forms[random.between(0, 2)]);
    }
  }
  return all;
}

TEST_P(Many, Reconstruct) {
  for (Size trial = 0; trial < trials(120); ++trial) {
    Limbs m = random.bits(random.between(8, (trial % 10 == 0 ? 40 : 10) * kLimbBits));
    m[0] |= Limb{trial % 4 != 0};
    const bool has_bounds = random.coin();
    const Limbs n_max =
        has_bounds ? random.bits(random.between(1, bit_length(m) - 3)) : default_bound(m);
    const Limbs d_max =
        has_bounds ? divided(distance(m, {1}), product(n_max, {2})).quotient : n_max;
    const Size count = trial % 40 == 1 ? 400 : trial % 30;
    ASSERT_AGREES(check_reconstruct_many(residues(random, count, m, n_max, d_max), m,
                                         has_bounds ? &n_max : nullptr,
                                         has_bounds ? &d_max : nullptr, random))
        << trial;
  }
}

TEST(ManyMemory, StaysWithinItsBlocksAndFreesThem) {
  Random random(seed());
  const GuardedOracleHeap heap;
  for (Size trial = 0; trial < trials(60); ++trial) {
    ASSERT_AGREES(check_gcd_and_lcm(related_entries(random, 6, 30), random));
    const Limbs m = odd_part(random.number(random.between(4, 40)));
    const Limbs bound = default_bound(m);
    ASSERT_AGREES(
        check_reconstruct_many(residues(random, 8, m, bound, bound), m, nullptr, nullptr, random));
  }
  EXPECT_EQ(GuardedOracleHeap::live_blocks(), 0U);
}

TEST(ManyDeathTest, OneLineNamesTheRoutineAndTheCause) {
  Random random(1);
  const auto reconstruct = [&](long m, long bound) {
    Variables v({small_integer(3), small_integer(m), small_integer(bound), {}, {}}, random);
    mpz::reconstruct_many(v.fraction(3), {v[0], 1}, v[1], v[2], v[2], oracle_calls());
  };
  const auto aborted = ::testing::KilledBySignal(SIGABRT);
  EXPECT_EXIT(reconstruct(0, 1), aborted, "^mpngcd: reconstruct: the modulus is zero");
  EXPECT_EXIT(reconstruct(-7, 1), aborted, "^mpngcd: reconstruct: the modulus is negative");
  EXPECT_EXIT(reconstruct(7, -1), aborted, "^mpngcd: reconstruct: a bound is negative");
  EXPECT_EXIT(reconstruct(8, 2), aborted, "^mpngcd: reconstruct: twice the product of the bounds");
}

#ifdef MPNGCD_TEST_FLINT

TEST_P(Many, GcdAndLcmAreFlints) {
  for (Size trial = 0; trial < trials(100); ++trial) {
    std::vector<Integer> values = related_entries(random, 2 + trial % 20, 6);
    Variables ours(values, random);
    Variables theirs(values, random);
    Flint flint(gmp_with_flint(), values.size());
    for (Size k = 2; k < std::ssize(values); ++k) flint.set(static_cast<size_t>(k), theirs[k]);
    flint.gcd_and_lcm();
    flint.get(theirs[0], 0);
    flint.get(theirs[1], 1);
    mpz::gcd_many(ours[0], {ours[0] + 2, values.size() - 2}, oracle_calls());
    mpz::lcm_many(ours[1], {ours[0] + 2, values.size() - 2}, oracle_calls());
    ASSERT_TRUE(ours.values() == theirs.values()) << trial;
  }
}

#endif

}  // namespace
}  // namespace mpngcd::test
