// gcd, gcd_any, gcdext, invert and jacobi_n against GMP, on every shape of operand.
#include <set>

#include "harness/fixture.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Family, configurations());
MPNGCD_SUITE(ShippedFamily, shipped_configurations());

void check_shapes_at(Size n, Random& random) {
  for (const Shape& shape : all_shapes()) {
    ASSERT_AGREES(check_family(shape.make(random, n), random))
        << shape.name << ", " << n << " limbs";
  }
}

TEST_P(Family, SmallSizes) {
  for (Size trial = 0; trial < trials(100); ++trial) {
    ASSERT_NO_FATAL_FAILURE(check_shapes_at(trial % 10 + 1, random));
  }
}

TEST_P(Family, MiddlingSizes) {
  for (Size trial = 0; trial < trials(10); ++trial) {
    ASSERT_NO_FATAL_FAILURE(check_shapes_at(random.between(11, 150), random));
  }
}

TEST_P(Family, EverySmallValue) {
  const auto most = static_cast<Limb>(trials(30) + 6);
  for (Limb a = 0; a <= most; ++a) {
    for (Limb b = 1; b <= most; ++b) {
      const Operands x = {{a}, {b}};
      ASSERT_AGREES(check_gcd(x, Aliasing::kNone) + check_gcdext(x) +
                    check_invert(x, Aliasing::kNone));
      ASSERT_AGREES(b % 2 != 0 ? check_jacobi(x, random.coin()) : "");
    }
  }
}

TEST_P(Family, HighZeroLimbsAndZeroOperands) {
  for (Size trial = 0; trial < trials(300); ++trial) {
    const auto padded = [&](Size n) { return resized(random.number(n), n + random.between(1, 3)); };
    Operands x = {padded(random.between(0, 12)), padded(random.between(1, 12))};
    ASSERT_AGREES(check_gcd(x, any_aliasing(random)) + check_gcd_any(x, any_aliasing(random)));
    ASSERT_AGREES(check_gcd_any({x.b, x.a}, any_aliasing(random)));
    ASSERT_AGREES(check_gcdext(x) + check_invert(x, any_aliasing(random)));
    ASSERT_AGREES(check_invert({x.b, x.a}, any_aliasing(random)));
    x.b[0] |= 1;
    ASSERT_AGREES(check_jacobi(x, random.coin()));
  }
}

TEST_P(ShippedFamily, EmptyOperands) {
  for (const Operands& x :
       {Operands{}, Operands{{}, {1}}, Operands{{6, 7}, {}}, Operands{{0}, {0, 0}}}) {
    ASSERT_AGREES(check_gcd_any(x, Aliasing::kNone) + check_invert(x, Aliasing::kNone));
  }
}

TEST_P(ShippedFamily, EitherSideOfEachThreshold) {
  const Parameters& p = tier().parameters;
  std::set<Size> sizes;
  // The last three act on parts of the operands, so they are first met at multiples.
  for (const Size threshold :
       {p.digit_sweep, p.digit_sweep + 4, p.lehmer, p.lehmer_gcdext, p.half_gcd,
        4 * p.half_gcd_leaf, 2 * p.barrett, 4 * p.transform_matrix}) {
    if (threshold > 1 && threshold < trials(4000)) sizes.insert({threshold - 1, threshold});
  }
  sizes.insert(trials(1500));
  for (const Size n : sizes) ASSERT_NO_FATAL_FAILURE(check_shapes_at(n, random));
}

TEST_P(ShippedFamily, DeepRecursion) {
  const Size n = trials(10'000);
  for (const Shape& shape : all_shapes().first(2)) {
    ASSERT_AGREES(check_family(shape.make(random, n), random)) << shape.name;
  }
}

}  // namespace
}  // namespace mpngcd::test
