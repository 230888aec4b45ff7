// One constructed input for each path that random operands never take. Each says which it is for.
#include <algorithm>

#include "arith/divide.h"
#include "arith/transform.h"
#include "gcd/reduce.h"
#include "harness/fixture.h"
#include "harness/guarded.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(RarePath, configurations());

constexpr Limb kTopBit = Limb{1} << (kLimbBits - 1);

TEST_P(RarePath, Gcd11) {
  const struct {
    const char* path;
    Limb a, b;
  } cases[] = {
      {"too small to count steps for", 15, 9},
      {"no counted steps, only blind ones", 1023, 93},
      {"equal at once", kLimbMax, kLimbMax},
      {"equal during the counted steps", kLimbMax, kLimbMax / 15 * 7},
      {"an operand is 1 while the other is still large", kLimbMax, kLimbMax - 2},
      {"a bit a step, so the counted steps run out", 3 * (kLimbMax / 4), 3},
      {"more zeros than the K7's table or the K6's constant", kTopBit + 3, 3},
  };
  for (const auto& c : cases)
    ASSERT_AGREES(check_gcd_22(c.a, c.b) + check_gcdext_1(c.a, c.b)) << c.path;
}

TEST_P(RarePath, Gcd22) {
  const struct {
    const char* path;
    DoubleLimb a, b;
  } cases[] = {
      {"equal", join(5, 7), join(5, 7)},
      {"low limbs equal, a smaller", join(3, 21), join(kLimbMax, 21)},
      {"low limbs equal, b smaller", join(kTopBit, 21), join(0, 21)},
      {"low limbs equal in a signed step, a smaller", join(3, 21), join(9, 21)},
      {"low limbs equal in a signed step, b smaller", join(9, 21), join(3, 21)},
      {"low limbs equal while negative", join(1, 21), join(1, 21) + 2 * join(4, 21)},
      {"equal while negative", join(1, 21), 3 * join(1, 21)},
      {"no room for a sign until the second step", join(kLimbMax, 3), join(kTopBit + 5, 9)},
      {"high limbs equal", join(9, 15), join(9, kLimbMax)},
      {"a bit a step, so the steps are counted out again", 3 * (~DoubleLimb{0} / 4), 3},
      {"a gcd of two limbs", 3 * join(1, 1), 5 * join(1, 1)},
  };
  for (const auto& c : cases) {
    ASSERT_AGREES(check_gcd_22(c.a, c.b)) << c.path;
    ASSERT_AGREES(check_jacobi({{low(c.a), high(c.a)}, {low(c.b), high(c.b)}}, false)) << c.path;
  }
}

TEST_P(RarePath, Hgcd2) {
  constexpr Limb kHalf = Limb{1} << kHalfLimbBits;
  const struct {
    const char* path;
    DoubleLimb a, b;
  } cases[] = {
      {"no progress: high limbs equal", join(kTopBit, 5), join(kTopBit, 9)},
      {"no progress: the difference is below the floor", join(kTopBit + 2, 0), join(kTopBit, 1)},
      {"no progress: b is below the floor", join(kTopBit, 0), join(1, kLimbMax)},
      {"high limbs equal after one subtraction", join(2 * kHalf, 9), join(kHalf, 1)},
      {"a is about 3b: one more subtraction and stop", join(3 * kHalf, 9), join(kHalf, 1)},
      {"the quotient of the high limbs is too large", join(kLimbMax, 0), join(5, kLimbMax)},
      {"an exact multiple: one b goes back", 7 * join(kHalf, 1), join(kHalf, 1)},
      {"the same in single limbs", 7 * join(100, 0), join(100, 0)},
      {"the rough steps end in the wrong order", join(7 * 4 * kHalf + 3, 0),
       join(3 * 4 * kHalf + 1, kLimbMax)},
      {"the largest entry", ~DoubleLimb{0}, join(2, 0)},
  };
  for (const auto& c : cases)
    ASSERT_AGREES(check_hgcd2(c.a, c.b) + check_hgcd2(c.b, c.a)) << c.path;
}

// Operands that the binary algorithm takes to `end`, both odd, in so many steps.
Operands before_binary_steps(Operands end, Size steps, Random& random) {
  for (; steps > 0; --steps) {
    if (random.coin()) std::swap(end.a, end.b);
    end.a = sum(product(end.a, {random.coin() ? Limb{2} : Limb{4}}), end.b);
  }
  return end;
}

// The routines would spoil such operands with Euclid's steps, so this takes binary ones at once.
void check_binary_steps(const Tier& tier, const Operands& x) {
  const Size n = std::max(std::ssize(x.a), std::ssize(x.b));
  const auto reduced = [&](Record& record) {
    Operands y = {resized(x.a, n), resized(x.b, n)};
    Pair pair = {y.a.data(), y.b.data(), n};
    Workspace workspace(tier);
    reduce_binary(workspace, pair, 1, record);
    return Operands{trimmed(resized(y.a, pair.n)), trimmed(resized(y.b, pair.n))};
  };

  const Guarded memory(2 * (n + 2));
  Pair row = identity_row(1, memory.data(), n + 2);
  Record with_row = {.rows = {&row, 1}, .capacity = n + 2};
  Operands y = reduced(with_row);
  ASSERT_EQ(reference_gcd(y.a, y.b), reference_gcd(x.a, x.b));
  ASSERT_EQ(sum(product({row.a, row.a + row.n}, y.a), product({row.b, row.b + row.n}, y.b)), x.b);

  JacobiState state(x.a[0], x.b[0], false, 0);
  Record with_symbol;
  with_symbol.jacobi = &state;
  y = reduced(with_symbol);
  if (state.a_is_denominator()) std::swap(y.a, y.b);
  ASSERT_EQ(reference_jacobi(y.a, y.b) * (state.negative() != 0 ? -1 : 1),
            reference_jacobi(x.a, x.b));
}

// Each obstacle is met at every step of a round; on limbs, and on digits at the larger size.
TEST_P(RarePath, ObstaclesToBinaryRounds) {
  for (const Size n : {4, 30}) {
    for (Size steps = 0; steps < kLimbBits; steps += 99 / trials(100) + 1) {
      Limbs odd = random.number(n);
      odd[0] |= 1;
      const struct {
        const char* path;
        Limbs other;
      } cases[] = {
          {"the low words agree", sum(odd, product(random.number(n - 1), {0, 2}))},
          {"the high words agree, so a comparison could err",
           sum(odd, product(random.number(n - 2), {2}))},
          {"the operands are equal", odd},
      };
      for (const auto& c : cases) {
        Limbs other = c.other;
        other[0] |= 1;
        ASSERT_NO_FATAL_FAILURE(
            check_binary_steps(tier(), before_binary_steps({odd, other}, steps, random)))
            << c.path;
      }
    }
  }
}

// Each round would take steps on one operand only, and then meet a whole limb of zeros.
Operands with_obstacles_throughout(Size n, Random& random) {
  Operands x = {{kLimbMax >> 4}, {kLimbMax >> (kRunBits - 1)}};
  while (std::ssize(x.a) < n) {
    x.b = sum(x.b, product(x.a, {(random.limb() | kTopBit) >> 3 << 1}));
    x.a = sum(shifted_left(x.a, kLimbBits), x.b);
    for (int step = 0; step < kRunBits - 8; ++step) x.a = sum(product(x.a, {2}), x.b);
  }
  return x;
}

TEST_P(RarePath, RepeatedObstaclesGiveWayToLehmer) {
  const Size n = 100;
  const Operands x = with_obstacles_throughout(n, random);
  ASSERT_NO_FATAL_FAILURE(check_binary_steps(tier(), x));

  static BinaryRoundsKernel* rounds;
  static Size calls;
  rounds = tier().kernels.binary_rounds.plain;
  calls = 0;
  Tier counting = tier();
  counting.kernels.digits = nullptr;
  counting.kernels.binary_rounds.plain = [](BinaryRounds* task) {
    ++calls;
    return rounds(task);
  };
  ASSERT_NO_FATAL_FAILURE(check_binary_steps(counting, x));
  EXPECT_TRUE(calls > 0 && calls < n / 2) << calls;
}

TEST_P(RarePath, StrippingZerosLeavesOneLimb) {
  const Operands x = {{6, 1}, {kTopBit + 1, 0}};
  const Guarded a(x.a);
  const Guarded b(x.b);
  Workspace workspace(tier());
  Pair pair = {a.data(), b.data(), 2};
  Record nothing;
  reduce_binary(workspace, pair, 1, nothing);
  EXPECT_TRUE(pair.n == 1 && pair.a[0] == kTopBit + 3 && pair.b[0] == kTopBit + 1);
}

// A step makes one operand almost a whole run's worth smaller, and their low words then agree.
TEST_P(RarePath, SizesDifferBetweenRounds) {
  for (Size trial = 0; trial < trials(60); ++trial) {
    Limbs small = random.number(trial % 2 == 0 ? 5 : 30);
    small[0] |= 1;
    Limbs large = product(small, power_of_two(kRunBits - 1));
    std::copy_n(small.begin(), 3, large.begin());
    const Operands last = {sum(product(small, {2}), large), large};
    ASSERT_NO_FATAL_FAILURE(
        check_binary_steps(tier(), before_binary_steps(last, 2 * trial, random)));
  }
}

// A round on digits removes all the bits that it can, which leaves the next round's high words at
// their least exact. Its first comparison is then close. A top digit of one bit is the worst.
TEST_P(RarePath, CloseCallAfterLongestRound) {
  for (Size checked = 0; checked < trials(1000);) {
    const Size bits = 20 * Size{kDigitBits} + 1 - random.between(44, 52);
    Operands x = {random.bits(bits), random.bits(bits - random.between(44, 66))};
    x.a[0] |= 1;
    x.b[0] = x.b[0] << 2 | 2;
    x.b = sum(x.a, x.b);
    const auto step_back = [&](Size zeros) {
      if (random.coin()) std::swap(x.a, x.b);
      x.a = sum(shifted_left(x.a, zeros), x.b);
    };
    const Size short_steps = random.coin() ? random.between(21, 23) : random.between(1, 24);
    for (Size step = 0; step < short_steps; ++step) step_back(1);
    step_back(random.between(22, 29));
    if (bit_length(x.a) % kDigitBits != 1) continue;
    ++checked;
    ASSERT_NO_FATAL_FAILURE(check_binary_steps(tier(), x));
  }
}

// Long runs of zeros and of ones in the results make columns overflow twice.
TEST_P(RarePath, SecondRoundOfCarries) {
  const Limbs ones = all_ones(BitCount{60} * kLimbBits);
  const Operands coprime = shape_named("fibonacci").make(random, 12);
  for (const Limbs& factor : {ones, sum(ones, {2})}) {
    ASSERT_AGREES(check_family({product(coprime.a, factor), product(coprime.b, factor)}, random));
  }
}

TEST_P(RarePath, Division) {
  const Limbs three = {1, 0, kTopBit};
  const struct {
    const char* path;
    Limbs x, d;
  } cases[] = {
      {"the estimate is 1 too large", {0, 0, kTopBit, kTopBit - 1}, three},
      {"the top limbs equal the divisor's", distance(product(three, {0, 1}), {1}), three},
      {"the second correction, by one limb",
       resized(product({kLimbMax - 1}, {kTopBit + 2}), 3),
       {kTopBit + 2}},
      {"the second correction, by two",
       product({kLimbMax, kLimbMax - 1, 1}, {1, kTopBit + 2}),
       {1, kTopBit + 2}},
      {"Barrett's rounded divisor gains a limb", all_ones(BitCount{900} * kLimbBits),
       all_ones(BitCount{450} * kLimbBits)},
      {"Barrett's estimates at their worst", all_ones(BitCount{900} * kLimbBits),
       power_of_two(BitCount{450} * kLimbBits)},
      {"folding carries out of the top",
       all_ones(BitCount{300} * kLimbBits),
       {kLimbMax - 58, kLimbMax - 2}},
      {"a single limb by a single limb", {kLimbMax}, {10}},
  };
  for (const auto& c : cases) {
    const Guarded x(c.x);
    Workspace workspace(tier());
    remainder(workspace, x.data(), x.size(), {c.d.data(), std::ssize(c.d)});
    ASSERT_EQ(trimmed(x.first(std::ssize(c.d))), divided(c.x, c.d).remainder) << c.path;
  }
}

TEST_P(RarePath, FoldedSumOutweighsItsBorrow) {
  // The top two limbs carry into a third, and the borrow is 0 for one x in three.
  for (Limb lowest = 0; lowest < 12; ++lowest) {
    Limbs x = all_ones(BitCount{34} * kLimbBits);
    x[0] = lowest;
    ASSERT_AGREES(check_gcd_1(x, 3) + check_jacobi({x, {3}}, false));
  }
}

TEST_P(RarePath, DivisionStepThatTheFloorForbids) {
  const Operands x = {{0, 0, 0, 1}, {kLimbMax, kLimbMax, kLimbMax, 0}};
  const Guarded a(x.a);
  const Guarded b(x.b);
  Workspace workspace(tier());
  Pair pair = {a.data(), b.data(), 4};
  Record nothing;
  EXPECT_FALSE(division_step(workspace, pair, 1, nothing));
  EXPECT_TRUE(pair.n == 4 && a.all() == x.a && b.all() == x.b);
}

TEST_P(RarePath, EvenModuli) {
  const Limbs odd = {kLimbMax, 12345, 678};
  // Up to a limb of zeros is mended after binary steps; from there Euclid's steps take over.
  for (const int zeros : {1, kLimbBits - 1, kLimbBits, kLimbBits + 1}) {
    ASSERT_AGREES(check_gcdext({{77, 5, 9}, product(odd, power_of_two(zeros))}));
    ASSERT_AGREES(check_gcdext({odd, power_of_two(zeros + kLimbBits)}));
    ASSERT_AGREES(check_gcdext({product(odd, {3}), product(odd, power_of_two(zeros))}))
        << "the odd part is 1";
  }
}

TEST(Transform, NoTransformIsLongerThanItsBound) {
  const Tier& tier = all_tiers().front();
  const Size longest = tier.kernels.transform->longest;
  EXPECT_EQ(transform_length(tier.kernels, longest / 2), longest);
  EXPECT_EQ(transform_length(tier.kernels, longest), 0);
}

}  // namespace
}  // namespace mpngcd::test
