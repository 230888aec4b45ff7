// One constructed input for each path that random operands never take.
#include <algorithm>

#include "engine/binary_steps.h"
#include "harness/fixture.h"
#include "harness/guarded.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(BinarySteps, configurations());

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
    binary_steps(workspace, pair, 1, record);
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
TEST_P(BinarySteps, ObstaclesToBinaryRounds) {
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

TEST_P(BinarySteps, RepeatedObstaclesGiveWayToLehmer) {
  const Size n = 100;
  const Operands x = with_obstacles_throughout(n, random);
  ASSERT_NO_FATAL_FAILURE(check_binary_steps(tier(), x));

  static BinaryRoundsKernelOn<Limb>* rounds;
  static Size calls;
  rounds = tier().kernels.binary_rounds.plain;
  calls = 0;
  Tier counting = tier();
  counting.kernels.digits = nullptr;
  counting.kernels.binary_rounds.plain = [](BinaryRoundsOn<Limb>* task) {
    ++calls;
    return rounds(task);
  };
  ASSERT_NO_FATAL_FAILURE(check_binary_steps(counting, x));
  EXPECT_TRUE(calls > 0 && calls < n / 2) << calls;
}

TEST_P(BinarySteps, StrippingZerosLeavesOneLimb) {
  const Operands x = {{6, 1}, {kTopBit + 1, 0}};
  const Guarded a(x.a);
  const Guarded b(x.b);
  Workspace workspace(tier());
  Pair pair = {a.data(), b.data(), 2};
  Record nothing;
  binary_steps(workspace, pair, 1, nothing);
  EXPECT_TRUE(pair.n == 1 && pair.a[0] == kTopBit + 3 && pair.b[0] == kTopBit + 1);
}

// A step makes one operand almost a whole run's worth smaller, and their low words then agree.
TEST_P(BinarySteps, SizesDifferBetweenRounds) {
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
TEST_P(BinarySteps, CloseCallAfterLongestRound) {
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
TEST_P(BinarySteps, SecondRoundOfCarries) {
  const Limbs ones = all_ones(BitCount{60} * kLimbBits);
  const Operands coprime = shape_named("fibonacci").make(random, 12);
  for (const Limbs& factor : {ones, sum(ones, {2})}) {
    ASSERT_AGREES(check_family({product(coprime.a, factor), product(coprime.b, factor)}, random));
  }
}

}  // namespace
}  // namespace mpngcd::test
