// Rational reconstruction against its definition and the plain loop.
#include <numeric>

#include "harness/fixture.h"
#include "harness/partial_checks.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Reconstruct, shipped_configurations());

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

TEST(ReconstructOnOneTier, EverySmallModulusAndBound) {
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
TEST_P(Reconstruct, PartsAtTheDefaultBound) {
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

// A fraction that is far inside its bounds needs no proof that they are unambiguous.
TEST_P(Reconstruct, SmallFractionsWithinTheLargestBounds) {
  for (Size trial = 0; trial < trials(300); ++trial) {
    Limbs m = random.number(random.between(1, trial % 10 == 0 ? 40 : 4));
    m[0] = random.coin() ? m[0] | 1 : std::ssize(m) > 1 ? random.awkward_limb() : m[0];
    const Limbs bound = default_bound(m);
    const auto part = [&] { return random.bits(random.between(1, kLimbBits + 1)); };
    const SignedFraction x = {part(), random.coin() ? Limbs{1} : part(), random.coin()};
    const Limbs a = residue_of(x, m).value_or(part());
    ASSERT_AGREES(
        check_reconstruct({a, m}, bound, bound, reference_reconstruct(a, m, bound, bound), random));
  }
}

TEST_P(Reconstruct, IntegersOfEveryLength) {
  const Limbs m = random.number(8);
  const Limbs bound = default_bound(m);
  for (Size bits = 1; bits <= bit_length(bound) + 1; bits += bits < 3 * kLimbBits ? 13 : 1) {
    for (const Limbs& a : {random.bits(bits), distance(m, random.bits(bits))}) {
      ASSERT_AGREES(check_reconstruct({a, m}, bound, bound,
                                      reference_reconstruct(a, m, bound, bound), random));
    }
  }
}

// Bounds that are far below what the modulus allows let it stop early.
TEST_P(Reconstruct, SmallFractionsOfALargeModulus) {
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

}  // namespace
}  // namespace mpngcd::test
