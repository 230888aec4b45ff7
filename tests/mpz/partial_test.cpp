// The partial gcd and reconstruction: signs, aliasing, growing the results, and FLINT's answers.
#include "mpz/partial.h"

#include <algorithm>
#include <csignal>

#include "harness/fixture.h"
#include "mpz/on_oracle.h"
#include "mpz/variables.h"
#include "reference/euclid.h"
#include "reference/flint.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(StoppingLayer, shipped_configurations());

// r0, r1, t0 and t1.
std::vector<Integer> integers_of(const EuclidState& state) {
  return {{state.r0},
          {state.r1},
          {state.t0, !state.t1_negative && !state.t0.empty()},
          {state.t1, state.t1_negative}};
}

// The larger comes first, and now and then either is zero.
Operands any_operands(Random& random, Size most) {
  const auto shapes = all_shapes();
  const Shape& shape = shapes[static_cast<size_t>(random.between(0, std::ssize(shapes) - 1))];
  Operands x = shape.make(random, random.between(1, most));
  if (random.between(0, 19) == 0) x = {random.coin() ? x.a : Limbs{}, {}};
  return less(x.a, x.b) ? Operands{x.b, x.a} : x;
}

TEST_P(StoppingLayer, PartialGcdextIntoAnyVariables) {
  const GuardedOracleHeap heap;
  for (Size trial = 0; trial < trials(400); ++trial) {
    const Operands x = any_operands(random, 6);
    const Limbs bound = random.bits(random.between(0, bit_length(x.a) + 2));
    std::vector<Integer> values = {{x.a}, {x.b}, {bound}, {}, {{9}, true}, {}, {{1, 2}}};
    Variables v(values, random);
    Size out[] = {0, 1, 2, 3, 4, 5, 6};
    for (Size k = 0; k < 4; ++k) std::swap(out[k], out[random.between(k, 6)]);
    for (const int k : {2, 3}) out[k] = random.between(0, 3) == 0 ? -1 : out[k];

    mpz::partial_gcdext(v[out[0]], v[out[1]], v[out[2]], v[out[3]], v[0], v[1], v[2],
                        oracle_calls());
    for (int k = 0;
         const Integer& result : integers_of(reference_partial_gcdext(x.a, x.b, bound))) {
      if (const Size place = out[k++]; place >= 0) values[static_cast<size_t>(place)] = result;
    }
    ASSERT_TRUE(v.values() == values) << "trial " << trial;
  }
  EXPECT_EQ(GuardedOracleHeap::live_blocks(), 0U);
}

TEST_P(StoppingLayer, ReconstructIntoAnyVariables) {
  const GuardedOracleHeap heap;
  for (Size trial = 0; trial < trials(400); ++trial) {
    auto [a, m] = any_operands(random, 6);
    if (random.coin()) std::swap(a, m);
    if (m.empty()) m = {1};
    const bool negative = !a.empty() && random.coin();
    const Limbs bound = default_bound(m);
    std::vector<Integer> values = {{a, negative}, {m}, {bound}, {bound}, {{9}, true}, {{7}}};
    Variables v(values, random);
    const Size out = random.between(0, 4);
    const bool found = mpz::reconstruct(v.fraction(out), v[0], v[1], v[random.coin() ? 2 : -1],
                                        v[random.coin() ? 3 : -1], oracle_calls());

    const Limbs residue = negative ? distance(m, divided(a, m).remainder) : a;
    const auto expected = reference_reconstruct(residue, m, bound, bound);
    if (expected) {
      values[static_cast<size_t>(out)] = {expected->numerator, expected->negative};
      values[static_cast<size_t>(out + 1)] = {expected->denominator};
    }
    ASSERT_TRUE(found == expected.has_value() && v.values() == values) << "trial " << trial;
  }
  EXPECT_EQ(GuardedOracleHeap::live_blocks(), 0U);
}

TEST(StoppingLayerDeathTest, OneLineNamesTheRoutineAndTheCause) {
  Random random(1);
  const auto with = [&](std::initializer_list<long> inputs) {
    std::vector<Integer> values(6);
    std::ranges::transform(inputs, values.begin(), small_integer);
    return Variables(values, random);
  };
  const auto partial = [&](long a, long b, long bound) {
    Variables v = with({a, b, bound});
    mpz::partial_gcdext(v[4], v[5], nullptr, nullptr, v[0], v[1], v[2], oracle_calls());
  };
  constexpr long kNull = 12345;
  const auto reconstruct = [&](long m, long n_max, long d_max) {
    Variables v = with({3, m, n_max, d_max});
    mpz::reconstruct(v.fraction(4), v[0], v[1], v[n_max == kNull ? -1 : 2],
                     v[d_max == kNull ? -1 : 3], oracle_calls());
  };
  const auto aborted = ::testing::KilledBySignal(SIGABRT);
  const char* negative = "^mpngcd: partial_gcdext: an operand or the bound is negative\n";
  EXPECT_EXIT(partial(-5, 3, 1), aborted, negative);
  EXPECT_EXIT(partial(5, -3, 1), aborted, negative);
  EXPECT_EXIT(partial(5, 3, -1), aborted, negative);
  EXPECT_EXIT(partial(0, 3, 1), aborted, "^mpngcd: partial_gcdext: the first operand is less");
  EXPECT_EXIT(reconstruct(0, kNull, kNull), aborted, "^mpngcd: reconstruct: the modulus is zero");
  EXPECT_EXIT(reconstruct(-7, 1, 1), aborted, "^mpngcd: reconstruct: the modulus is negative");
  EXPECT_EXIT(reconstruct(7, -1, 1), aborted, "^mpngcd: reconstruct: a bound is negative");
  EXPECT_EXIT(reconstruct(7, 1, -1), aborted, "^mpngcd: reconstruct: a bound is negative");
  const char* ambiguous = "^mpngcd: reconstruct: twice the product of the bounds";
  EXPECT_EXIT(reconstruct(24, 3, 4), aborted, ambiguous);
  EXPECT_EXIT(reconstruct(24, kNull, 4), aborted, ambiguous);
  EXPECT_EXIT(reconstruct(24, 4, kNull), aborted, ambiguous);
  EXPECT_EXIT(reconstruct(3, 3, kNull), aborted, ambiguous);
}

#ifdef MPNGCD_TEST_FLINT

class AgreesWithFlint : public ::testing::Test {
 protected:
  void give(Variables& v, Size count) {
    for (Size k = 0; k < count; ++k) flint.set(static_cast<size_t>(k), v[k]);
  }
  void take(Variables& v, Size count) const {
    for (Size k = 0; k < count; ++k) flint.get(v[k], static_cast<size_t>(k));
  }

  Random random{seed()};
  Flint flint{gmp_with_flint(), 6};
};

TEST_F(AgreesWithFlint, PartialGcdext) {
  for (Size trial = 0; trial < trials(1000); ++trial) {
    const Operands x = any_operands(random, trial % 100 == 0 ? 1500 : 20);
    const Limbs bound = random.bits(random.between(0, bit_length(x.a)));
    const std::vector<Integer> start = {{x.a}, {x.b}, {}, {}, {bound}};
    Variables theirs(start, random);
    give(theirs, 5);
    flint.partial_gcdext(0);
    take(theirs, 4);
    for (const int k : {2, 3}) theirs[k]->_mp_size *= -1;

    // FLINT compares only the top bits with the bound, and may go a step too far.
    Variables ours(start, random);
    const bool too_far = !less(bound, theirs.values()[0].magnitude) && less(bound, x.b);
    mpz::partial_gcdext(ours[0], ours[1], ours[2], ours[3], ours[0], ours[1],
                        too_far ? theirs[1] : ours[4], oracle_calls());
    ASSERT_TRUE(ours.values() == theirs.values()) << "trial " << trial;
  }
}

TEST_F(AgreesWithFlint, Reconstruct) {
  for (Size trial = 0; trial < trials(1000); ++trial) {
    const auto [m, a] = any_operands(random, trial % 100 == 0 ? 5000 : 20);
    if (!less(a, m) || bit_length(m) < 4) continue;
    const Limbs n_max = random.bits(random.between(1, bit_length(m) - 3));
    const Limbs d_max = divided(distance(m, {1}), product(n_max, {2})).quotient;
    const std::vector<Integer> start = {{}, {}, {a}, {m}, {n_max}, {d_max}};
    const bool has_bounds = random.coin();
    Variables theirs(start, random);
    give(theirs, 6);
    const bool found = flint.reconstruct(0, has_bounds) != 0;
    if (found) take(theirs, 2);

    Variables ours(start, random);
    ASSERT_EQ(mpz::reconstruct(ours.fraction(0), ours[2], ours[3], ours[has_bounds ? 4 : -1],
                               ours[has_bounds ? 5 : -1], oracle_calls()),
              found);
    ASSERT_TRUE(ours.values() == theirs.values()) << "trial " << trial;
  }
}

#endif

}  // namespace
}  // namespace mpngcd::test
