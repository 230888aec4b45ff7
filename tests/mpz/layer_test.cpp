// The mpz layer against the oracle, in guarded memory.
#include <csignal>

#include "harness/fixture.h"
#include "mpz/on_oracle.h"

namespace mpngcd::test {
namespace {

class Layer : public ::testing::Test {
 protected:
  void TearDown() override { EXPECT_EQ(GuardedOracleHeap::live_blocks(), 0U); }

  const GuardedOracleHeap heap;
  const MpzLibrary& layer = layer_on_oracle();
  Random random{seed()};
};

TEST_F(Layer, EverySmallIntegerOfEitherSign) {
  for (long a = -18; a <= 18; ++a) {
    for (long b = -18; b <= 18; ++b)
      ASSERT_AGREES(check_integers(layer, small_integer(a), small_integer(b), random));
  }
}

TEST(LayerOnAnyFractions, ZerosAndCommonFactors) {
  const GuardedOracleHeap heap;
  Random random(seed());
  constexpr long kValues[] = {0, 1, -1, 4, -6};
  for (size_t choice = 0; choice < 625; ++choice) {
    const auto part = [&](size_t weight) { return small_integer(kValues[choice / weight % 5]); };
    ASSERT_AGREES(
        check_rationals(layer_on_oracle(), {part(1), part(5), part(25), part(125)}, random));
  }
  for (Size trial = 0; trial < trials(300); ++trial) {
    const auto part = [&] { return Integer{trimmed(random.awkward_limbs(random.between(0, 4)))}; };
    ASSERT_AGREES(check_rationals(layer_on_oracle(), {part(), part(), part(), part()}, random));
  }
}

// The parts are products of a few shared factors, so that every gcd of the formulas is often large.
TEST_F(Layer, FractionsInRegisters) {
  for (Size trial = 0; trial < trials(1500); ++trial) {
    const Size most_limbs = trial % 3 + 1;
    const auto factor = [&] {
      const Size dropped = random.coin() ? 0 : random.between(0, kLimbBits - 1);
      Limbs x = random.awkward_limbs(random.between(1, most_limbs));
      x.back() = std::max<Limb>(x.back() >> dropped, 1);
      return x;
    };
    const Limbs factors[] = {
        factor(), factor(), factor(), {static_cast<Limb>(random.between(1, 40))}};
    std::array<Integer, 4> parts;
    for (Integer& part : parts) {
      part = {random.coin() ? factor() : Limbs{1}, random.coin()};
      for (const Limbs& shared : factors) {
        const Limbs larger = product(part.magnitude, shared);
        if (random.coin() && std::ssize(larger) <= most_limbs) part.magnitude = larger;
      }
    }
    ASSERT_AGREES(check_rationals(layer, parts, random));
  }
}

// x + (z - x) cancels most of the denominators' common factor, which chance would never do.
TEST_F(Layer, SumsThatCancel) {
  for (Size trial = 0; trial < trials(600); ++trial) {
    const Size n = trial % 5 + 1;
    const auto part = [&] {
      const Limbs shift = power_of_two(random.between(0, n * kLimbBits - 1));
      return sum(divided(random.number(n), shift).quotient, {1});
    };
    const Limbs a = part();
    const Limbs b = part();
    const Limbs c = part();
    const Limbs d = part();
    const Integer rest = {distance(product(c, b), product(a, d)),
                          less(product(c, b), product(a, d))};
    ASSERT_AGREES(check_rationals(layer, {Integer{a}, {b}, rest, {product(b, d)}}, random));
  }
}

TEST_F(Layer, SumsThatCarryIntoAnExtraLimb) {
  for (const Size n : {1, 2, 3}) {
    const auto near_top = [&] {
      return Integer{distance(all_ones(n * kLimbBits), {static_cast<Limb>(random.between(0, 40))})};
    };
    for (Size trial = 0; trial < trials(100); ++trial)
      ASSERT_AGREES(
          check_rationals(layer, {near_top(), near_top(), near_top(), near_top()}, random));
  }
}

// Both products of the sum are then single passes. Their top limbs may not tell which is the
// larger.
TEST_F(Layer, LongFractionAndShortOne) {
  for (Size trial = 0; trial < trials(100); ++trial) {
    const Limbs a = any_number(random, random.between(31, 34));
    const Limbs near = sum(a, random.number(random.between(0, 33)));
    const Limbs b = random.coin() ? near : any_number(random, random.between(31, 34));
    const Limbs c = any_number(random, 1);
    const Limbs d = random.coin() ? distance(c, {2}) : any_number(random, 1);
    ASSERT_AGREES(check_rationals(layer, {Integer{a, random.coin()}, {b}, {c}, {d}}, random));
  }
}

TEST_F(Layer, EveryShape) {
  for (Size trial = 0; trial < trials(10) * std::ssize(all_shapes()); ++trial) {
    constexpr Size kSizes[] = {1, 2, 2, 3, 4, 7, 8, 12, 13, 40};
    const Shape& shape = all_shapes()[static_cast<size_t>(trial) % all_shapes().size()];
    const Size n = kSizes[random.between(0, std::ssize(kSizes) - 1)];
    const Operands x = shape.make(random, n);
    const Operands y = shape.make(random, random.between(1, n));
    ASSERT_AGREES(check_in_every_role(layer, x, y, random)) << shape.name;
  }
}

TEST_F(Layer, MoreThanTheStackHolds) {
  const Limbs common = random.number(8192 / sizeof(Limb));
  const Operands x = {product(common, random.number(1)), product(common, random.number(5))};
  ASSERT_AGREES(check_in_every_role(layer, x, {random.number(3), {6}}, random));
}

// GMP damages memory on these.
TEST_F(Layer, ArithmeticOnNegativeDenominatorsHasTheRightValue) {
  for (const auto function :
       {&MpzLibrary::mpq_add, &MpzLibrary::mpq_sub, &MpzLibrary::mpq_mul, &MpzLibrary::mpq_div}) {
    for (const Size n : {1, 2, 3}) {
      Limbs top = random.number(n);
      Limbs bottom = sum(top, {1});
      const auto result = [&](const MpzLibrary& library, int sign) {
        const __mpz_struct first = {0, sign * static_cast<int>(top.size()), top.data()};
        const __mpz_struct second = {0, sign * static_cast<int>(bottom.size()), bottom.data()};
        const __mpq_struct x = {first, second};
        const __mpq_struct y = {second, first};
        __mpq_struct r;
        library.mpz_init(mpq_numref(&r));
        library.mpz_init(mpq_denref(&r));
        (library.*function)(&r, &x, &y);
        return std::pair(take_value(library, mpq_numref(&r)), take_value(library, mpq_denref(&r)));
      };
      EXPECT_TRUE(result(layer, -1) == result(oracle_library(), 1));
    }
  }
}

TEST(LayerDeathTest, DivisionByZeroIsGmpsOwnError) {
  Limb one = 1;
  __mpq_struct x = {{1, 0, &one}, {1, 1, &one}};
  const auto by_sigfpe = ::testing::KilledBySignal(SIGFPE);
  const auto with_default_handler = [](auto call) {
    std::signal(SIGFPE, SIG_DFL);
    call(layer_on_oracle());
  };
  EXPECT_EXIT(with_default_handler([&](auto& layer) { layer.mpq_div(&x, &x, &x); }), by_sigfpe, "");
  mpq_denref(&x)->_mp_size = 0;
  EXPECT_EXIT(with_default_handler([&](auto& layer) { layer.mpq_canonicalize(&x); }), by_sigfpe,
              "");
}

MPNGCD_SUITE(LayerOnEveryTier, shipped_configurations());

TEST_P(LayerOnEveryTier, PairsOfGcds) {
  for (Size trial = 0; trial < trials(20'000); ++trial) {
    Limb x[4];
    const Size dropped = random.between(0, kLimbBits - 1);
    for (Limb& operand : x)
      operand = (trial % 2 == 0 ? random.limb() : random.awkward_limb()) >> dropped;
    const mpngcd_double_limb_t g = mpngcd_gcd_pair(x[0], x[1], x[2], x[3]);
    ASSERT_EQ(trimmed({g.d0}), reference_gcd({x[0]}, {x[1]}));
    ASSERT_EQ(trimmed({g.d1}), reference_gcd({x[2]}, {x[3]}));
  }
}

TEST_P(LayerOnEveryTier, ShortOperands) {
  for (Size trial = 0; trial < trials(30); ++trial) {
    const Shape& shape = all_shapes()[static_cast<size_t>(trial) % all_shapes().size()];
    const Operands x = shape.make(random, random.between(1, 4));
    const Operands y = shape.make(random, random.between(1, 2));
    ASSERT_AGREES(check_in_every_role(layer_on_oracle(), x, y, random)) << shape.name;
  }
}

}  // namespace
}  // namespace mpngcd::test
