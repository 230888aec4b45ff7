// The answers of mpngcd_sec_invert. run.sh checks that it keeps its secrets.
#include <string_view>

#include "harness/fixture.h"
#include "secure/check.h"
#include "secure/divsteps.h"

namespace mpngcd::test {
namespace {

struct Slowest {
  Size bits, steps;
  std::string_view a, m;
};

constexpr Slowest kSlowest[] = {
#include "secure/slowest.inc"
};

BitCount proven_steps(BitCount bits) { return (45907 * bits + 30179) / 19929; }

Size limbs_for(Size bits) { return (bits + kLimbBits - 1) / kLimbBits; }

Limbs from_hex(std::string_view digits) {
  Limbs x;
  for (const char c : digits) x = sum(shifted_left(x, 4), number(c < 'a' ? c - '0' : c - 'a' + 10));
  return x;
}

// By the definition, on signs and magnitudes.
Size steps_to_zero(Limbs f, Limbs g) {
  bool signs_differ = false;
  Size steps = 0;
  for (Size twice_delta = 1; !g.empty(); twice_delta += 2, ++steps) {
    if (g[0] % 2 != 0) {
      if (twice_delta > 0) {  // (f, g) = (g, -f)
        std::swap(f, g);
        signs_differ = !signs_differ;
        twice_delta = -twice_delta;
      }
      const bool g_is_smaller = less(g, f);
      g = signs_differ ? distance(f, g) : sum(f, g);
      signs_differ = signs_differ && !g_is_smaller;
    }
    if (!g.empty()) g = divided(g, {2}).quotient;
  }
  return steps;
}

int returned_for(const Operands& x, Size n, Limb bits) {
  const Guarded r(n), a(resized(x.a, n)), m(resized(x.b, n)), scratch(4 * n);
  return mpngcd_sec_invert(r.data(), a.data(), m.data(), n, bits, scratch.data());
}

TEST(SecInvert, RunsCoverTheProvenBoundAndLittleMore) {
  const auto check = [](Limb bits) {
    const BitCount steps = static_cast<BitCount>(secure::runs_needed(bits)) * secure::kRunSteps;
    const BitCount spare = steps - proven_steps(static_cast<BitCount>(bits));
    return spare >= 0 && spare <= 2 * BitCount{secure::kRunSteps};
  };
  for (Limb bits = 0; bits < 200'000; ++bits) ASSERT_TRUE(check(bits)) << bits;
  for (Limb bits = 0xffff'ffff; bits > 0; bits -= bits / 9 + 1) ASSERT_TRUE(check(bits)) << bits;
}

TEST(SecInvert, InputsNearestTheBound) {
  for (const auto& [bits, steps, a, m] : kSlowest) {
    SCOPED_TRACE(bits);
    const Operands x = {from_hex(a), from_hex(m)};
    ASSERT_EQ(steps_to_zero(x.b, x.a), steps);
    EXPECT_LE(steps, proven_steps(bits));
    EXPECT_GE(steps, proven_steps(bits) - 2 - bits / 30);
    ASSERT_AGREES(check_sec_invert(x, limbs_for(bits), 0));
    ASSERT_AGREES(check_sec_invert(x, limbs_for(bits) + 1, 0));
    // A count of bits that is too low takes steps away, and these inputs notice.
    EXPECT_EQ(returned_for(x, limbs_for(bits), static_cast<Limb>(bits)), 1);
    EXPECT_EQ(returned_for(x, limbs_for(bits), static_cast<Limb>(bits - 16 - bits / 50)), 0);
  }
}

// With A = 0, M = 1, A above M and shared factors, in one limb and under high zero limbs.
TEST(SecInvert, EverySmallPair) {
  for (Limb m = 1; m < 64; m += 2) {
    for (Limb a = 0; a < 64; ++a) {
      ASSERT_AGREES(check_sec_invert({{a}, {m}}, 1, 0));
      ASSERT_AGREES(check_sec_invert({{a}, {m}}, 3, a % 2 * 6 * kLimbBits));
    }
  }
}

// Each n has its own schedule of rounds. These reach the ends of the digits' range, the longest
// carries, the smallest moduli under the most rounds, and gcds that are 1 in their low limb.
TEST(SecInvert, ExtremesAtEverySize) {
  for (Size n = 1; n <= 4 + trials(16); ++n) {
    const auto filled = [n](Limb x) { return Limbs(static_cast<size_t>(n), x); };
    const Limbs top = power_of_two(n * kLimbBits - 1);
    const Limbs extremes[] = {
        {0}, {1}, {3}, top, sum(top, {1}), filled(kTopBit), filled(kTopBit - 1), filled(kLimbMax)};
    for (const Limbs& a : extremes) {
      for (Limbs m : extremes) {
        m[0] |= 1;
        ASSERT_AGREES(check_sec_invert({a, m}, n, static_cast<Limb>(n % 2 * n * kLimbBits)));
      }
    }
  }
}

TEST(SecInvert, AnyOperands) {
  Random random(seed());
  for (Size trial = 0; trial < trials(2'000); ++trial) {
    const Size n = any_size(random, trial % 100 == 0 ? 150 : 12);
    const auto operand = [&] {
      return any_number(random, random.coin() ? n : any_size(random, n));
    };
    Operands x = {operand(), operand()};
    x.b[0] |= 1;
    ASSERT_AGREES(check_sec_invert(x, n, random.coin() ? 0 : random.limb() % 200));
  }
}

TEST(SecInvert, SharedFactors) {
  Random random(seed());
  for (Size trial = 0; trial < trials(500); ++trial) {
    const Limbs factor = odd_part(random.runs_of_bits(any_size(random, 4)));
    const auto multiple = [&] { return product(factor, random.bits(any_size(random, 200))); };
    const Operands x = {multiple(), odd_part(multiple())};
    ASSERT_AGREES(check_sec_invert(x, std::max(std::ssize(x.a), std::ssize(x.b)), 0));
  }
}

TEST(SecInvert, AnyCountOfBitsEndsAtOnce) { EXPECT_EQ(returned_for({{2}, {7}}, 2, kLimbMax), 1); }

TEST(SecInvert, ScratchIsGmps) {
  const auto gmps = gmp().find<Size(Size)>("__gmpn_sec_invert_itch");
  for (const Size n : {1, 2, 1000}) EXPECT_EQ(mpngcd_sec_invert_itch(n), gmps(n));
}

TEST(SecInvertDeathTest, BrokenPreconditions) {
  Limb x[8] = {};
  EXPECT_DEATH(mpngcd_sec_invert(x, x + 1, x + 2, 0, 2, x + 3), "sec_invert: a size is below 1");
  EXPECT_DEATH(returned_for({{3}, {4}}, 1, 5), "sec_invert: the modulus is even");
}

}  // namespace
}  // namespace mpngcd::test
