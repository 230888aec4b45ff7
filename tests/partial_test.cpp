// partial_gcdext and reconstruct against the plain loop, and hgcd against GMP's.
#include <numeric>

#include "harness/fixture.h"
#include "harness/partial_checks.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Stopping, configurations());
MPNGCD_SUITE(ShippedStopping, shipped_configurations());

Limbs number(Size x) { return trimmed({static_cast<Limb>(x)}); }

TEST_P(Stopping, EveryShape) {
  for (Size trial = 0; trial < trials(20) + 1; ++trial) {
    const Size n = trial % 10 == 1 ? random.between(9, 70) : random.between(1, 8);
    for (const Shape& shape : all_shapes()) {
      ASSERT_AGREES(check_stopping(shape.make(random, n), random)) << shape.name << ", " << n;
    }
  }
}

// A last quotient that is cut short by a floor leaves the operands equal, with no sign of which is
// to become zero.
TEST_P(Stopping, EqualOperandsOnTheWay) {
  for (const Size n : {1, 2, 3, 20}) {
    const Limbs g = random.number(n);
    for (Size p = 1; p <= 8; ++p) {
      for (Size q = 1; q <= p; ++q) {
        const Operands x = {product(g, number(p)), product(g, number(q))};
        for (const Limbs& bound : {Limbs{}, Limbs{7}, distance(g, {1})}) {
          ASSERT_AGREES(
              check_partial_gcdext(x, bound, reference_partial_gcdext(x.a, x.b, bound), random));
        }
      }
    }
  }
}

TEST_P(ShippedStopping, EverySmallValue) {
  for (Size a = 0; a <= trials(20) + 4; ++a) {
    for (Size b = 0; b <= a; ++b) {
      for (Size bound = 0; bound <= b + 1; ++bound) {
        const Operands x = {number(a), number(b)};
        const EuclidState expected = reference_partial_gcdext(x.a, x.b, number(bound));
        ASSERT_AGREES(check_partial_gcdext(x, number(bound), expected, random));
      }
    }
  }
}

// By the definition, which owes nothing to Euclid.
std::optional<SignedFraction> search(Size a, Size m, Size n_max, Size d_max) {
  for (Size d = 1; d <= d_max; ++d) {
    for (Size n = -n_max; n <= n_max; ++n) {
      if ((n - a * d) % m != 0 || std::gcd(n, d) != 1) continue;
      return SignedFraction{number(std::abs(n)), number(d), n < 0};
    }
  }
  return std::nullopt;
}

TEST(Reconstruct, EverySmallModulusAndBound) {
  Random random(seed());
  for (Size m = 1; m <= trials(24) + 10; ++m) {
    const auto root = static_cast<Size>(resized(default_bound(number(m)), 1)[0]);
    const auto value = [&](Size bound) { return bound < 0 ? root : bound; };
    const auto given = [](Size bound) { return bound < 0 ? Bound() : number(bound); };
    for (Size n_max = -1; n_max <= m + 1; ++n_max) {
      for (Size d_max = -1; d_max <= m + 1; ++d_max) {
        for (Size a = 0; a <= m + 1 && 2 * value(n_max) * value(d_max) < m; ++a) {
          ASSERT_AGREES(check_reconstruct({number(a), number(m)}, given(n_max), given(d_max),
                                          search(a, m, value(n_max), value(d_max)), random));
        }
      }
    }
  }
}

// The top limbs cannot tell these parts from the default bound, nor these moduli from twice a
// square. A power of two is the one modulus that needs no gcd.
TEST_P(ShippedStopping, PartsAtTheDefaultBound) {
  for (Size trial = 0; trial < trials(60); ++trial) {
    const Limbs root = random.bits(random.between(3, 6 * kLimbBits));
    std::vector<Limbs> moduli = {power_of_two(2 * bit_length(root) + trial % 2)};
    for (const Size more : {0, 1, 2}) {
      moduli.push_back(sum(product(product(root, root), {2}), number(more)));
    }
    for (const Limbs& m : moduli) {
      const Limbs bound = default_bound(m);
      const auto near = [&] { return distance(sum(bound, {1}), number(random.between(0, 2))); };
      const Limbs a = residue_of({near(), near(), random.coin()}, m).value_or(root);
      const auto expected = reference_reconstruct(a, m, bound, bound);
      ASSERT_AGREES(check_reconstruct({a, m}, {}, {}, expected, random));
      ASSERT_AGREES(check_reconstruct({a, m}, bound, bound, expected, random));
    }
  }
}

// Bounds that are far below what the modulus allows let it stop early.
TEST_P(ShippedStopping, SmallFractionsOfALargeModulus) {
  for (Size trial = 0; trial < trials(100); ++trial) {
    const Limbs m = random.number(random.between(8, 20));
    const auto part = [&] { return random.bits(random.between(1, 3 * kLimbBits)); };
    const SignedFraction x = {part(), part(), random.coin()};
    const Limbs a = residue_of(x, m).value_or(part());
    const Limbs n_max = random.coin() ? x.numerator : part();
    const Limbs d_max = random.coin() ? x.denominator : part();
    ASSERT_AGREES(
        check_reconstruct({a, m}, n_max, d_max, reference_reconstruct(a, m, n_max, d_max), random));
  }
}

TEST_P(ShippedStopping, HalfGcdSizes) {
  for (const Shape& shape : all_shapes().first(2)) {
    ASSERT_AGREES(check_stopping(shape.make(random, trials(1100) + 2), random)) << shape.name;
  }
  for (const Shape& shape : all_shapes()) {
    const Operands x = shape.make(random, trials(random.between(500, 1500)));
    ASSERT_AGREES(check_hgcd(x, std::max(std::ssize(x.a), std::ssize(x.b)))) << shape.name;
  }
}

TEST_P(ShippedStopping, DeepRecursion) {
  const Size n = trials(8200) + 2;
  ASSERT_AGREES(check_hgcd({random.number(n), random.number(n)}, n));
  const Limbs m = power_of_two(n * kLimbBits);
  const Size bits = random.between(1, n * kLimbBits - 2);
  const Operands parts = without_common_twos(
      {random.bits(bits), sum(product(random.bits(n * kLimbBits - bits - 2), {2}), {1})});
  const Limbs g = reference_gcd(parts.a, parts.b);
  const SignedFraction x = {divided(parts.a, g).quotient, divided(parts.b, g).quotient, true};
  ASSERT_AGREES(check_reconstruct({residue_of(x, m).value_or(m), m}, parts.a, parts.b, x, random));
}

// Operands and differences at the floor and beside it, and small multiples. Among them is the step
// that GMP takes and then denies.
TEST_P(Stopping, HgcdAtItsFloor) {
  for (Size n = 1; n <= 7; ++n) {
    const Limbs floor = power_of_two((n / 2 + 1) * kLimbBits);
    const Limbs values[] = {{},
                            {1},
                            distance(floor, {1}),
                            floor,
                            sum(floor, {1}),
                            sum(floor, random.number(n / 2 + 1)),
                            random.bits(n * kLimbBits - 2)};
    for (const Limbs& b : values) {
      for (const Limbs& rest : values) {
        const Limbs a = sum(product(b, number(random.between(1, 3))), rest);
        ASSERT_AGREES(std::ssize(a) == n ? check_hgcd({a, b}, n) + check_hgcd({b, a}, n) : "");
      }
      const Limbs twice = product(b, {2});
      ASSERT_AGREES(std::ssize(twice) == n ? check_hgcd({b, twice}, n) : "");
    }
  }
}

TEST_P(ShippedStopping, HgcdMultipliesAnyOtherMatrix) {
  for (Size n = 3; n < 20; ++n) {
    const Limb q = random.limb() | 1;
    ASSERT_AGREES(check_hgcd({random.number(n), random.number(n)}, n, {{{q, q - 1}, {1, 1}}}));
  }
}

// GMP wants a top limb that is nonzero. The floor still goes by the size that is given.
TEST_P(ShippedStopping, HgcdWithHighZeroLimbs) {
  Limb a[] = {1, 0, 0, 0, 7, 0, 0};
  Limb b[] = {0, 0, 0, 0, 2, 0, 0};
  Limb u[4][5] = {{1}, {}, {}, {1}};
  hgcd_matrix m = {5, 1, {{u[0], u[1]}, {u[2], u[3]}}};
  Limb zeros[7] = {};
  EXPECT_EQ(mpngcd_hgcd(zeros, zeros, 7, &m, nullptr), 0);
  EXPECT_EQ(mpngcd_hgcd(a, b, 7, &m, nullptr), 5);
  EXPECT_TRUE(a[0] == 1 && a[4] == 1 && b[4] == 2 && u[1][0] == 3 && u[2][0] == 0);
}

}  // namespace
}  // namespace mpngcd::test
