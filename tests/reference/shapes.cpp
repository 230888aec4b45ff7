#include "reference/shapes.h"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "limb/limbs.h"

namespace mpngcd::test {
namespace {

Operands coprime(const QuotientSequence& quotients) { return quotients.leading_to({{1}, {1}}); }

Size bits_in(Size n) { return n * kLimbBits; }
Size part_of(Size n, Size divisor) { return std::max<Size>(n / divisor, 1); }

Limbs with_bit_flipped(Limbs x, Size bit) {
  x[static_cast<size_t>(bit / kLimbBits)] ^= Limb{1} << bit % kLimbBits;
  return trimmed(x);
}

Limbs odd_number(Random& random, Size n) {
  Limbs x = random.number(n);
  x[0] |= 1;
  return x;
}

Operands scaled(const Operands& x, const Limbs& factor) {
  return {product(x.a, factor), product(x.b, factor)};
}

Operands uniform(Random& random, Size n) { return {random.number(n), random.number(n)}; }

Operands common_factor(Random& random, Size n) {
  return scaled(uniform(random, n - n / 2), random.number(part_of(n, 2)));
}

Operands divides(Random& random, Size n) {
  const Limbs b = odd_number(random, part_of(n, 2));
  return {product(b, random.number(n - n / 2)), b};
}

Operands against_two_limbs(Random& random, Size n) { return {random.number(n), random.number(2)}; }

Operands against_a_quarter(Random& random, Size n) {
  return {random.number(n), random.number(part_of(n, 4))};
}

Operands runs(Random& random, Size n) { return {random.runs_of_bits(n), random.runs_of_bits(n)}; }

Operands one_bit_apart(Random& random, Size n) {
  const Limbs a = odd_number(random, n);
  return {a, with_bit_flipped(a, random.between(1, bits_in(n) - 2))};
}

Operands mersenne(Random& random, Size n) {
  const Size j = bits_in(n) - random.between(0, kHalfLimbBits);
  return {all_ones(j), all_ones(random.between(j / 2, j))};
}

Operands huge_quotients(Random& random, Size n) {
  constexpr Size kCount = 3;
  const Size huge_bits = bits_in(n) / (2 * kCount);
  QuotientSequence quotients;
  for (Size k = 0; k < kCount; ++k) {
    quotients.append_typical(random, huge_bits - 4);
    quotients.append(random.bits(huge_bits));
  }
  return coprime(quotients);
}

Operands fibonacci(Random& random, Size n) {
  QuotientSequence quotients;
  const Size bits = bits_in(n) - random.between(2, kHalfLimbBits);
  while (quotients.bits() < bits) quotients.append(1);
  return coprime(quotients);
}

// ---- Pairs that Euclid's algorithm finishes in few steps ----

Limbs odd_bits(Random& random, Size bits) {
  Limbs x = random.bits(bits);
  x[0] |= 1;
  return x;
}

Limbs small_offset(Random& random) { return random.bits(random.between(1, 10)); }

// Such as 2^521 - 1 and 2^127 - 1.
Operands unequal_mersenne(Random& random, Size n) {
  const Size j = bits_in(n) - random.between(0, kHalfLimbBits);
  return {all_ones(j), all_ones(random.between(j / 8, j / 2))};
}

// 10^k and a simple fraction of it, rounded down or to nearest.
Operands decimal_fraction(Random& random, Size n) {
  const auto digits = static_cast<Size>(static_cast<double>(bits_in(n)) * 0.30102);
  const Limbs scale = power(10, digits - random.between(0, 3));
  for (;;) {
    const Size q = random.between(3, 99);
    const Limbs multiple = product(scale, {static_cast<Limb>(random.between(1, q - 1))});
    const auto [whole, rest] = divided(multiple, {static_cast<Limb>(q)});
    if (rest.empty()) continue;
    const bool up = random.coin() && 2 * rest[0] > static_cast<Limb>(q);
    return {scale, up ? sum(whole, {1}) : whole};
  }
}

// q b + small and b. Both are odd, so that either can be a Jacobi symbol's denominator.
Operands small_remainder(Random& random, Size n) {
  const Size quotient_bits = bits_in(n) * random.between(20, 40) / 100;
  const Limbs b = odd_bits(random, bits_in(n) - quotient_bits - 1);
  Limbs a = sum(product(b, random.bits(quotient_bits)), small_offset(random));
  a[0] |= 1;
  return {a, b};
}

// p x and q x, for an odd x and for p and q of up to `most` bits.
Operands multiples(Random& random, Size n, Size most) {
  const auto factor = [&] {
    return random.bits(random.between(2, std::min(most, bits_in(n) / 2)));
  };
  const Operands factors = {factor(), factor()};
  const Size taken = std::max(bit_length(factors.a), bit_length(factors.b));
  return scaled(factors, odd_bits(random, bits_in(n) - taken - 1));
}

Operands near_ratio(Random& random, Size n) {
  const Operands x = multiples(random, n, bits_in(2));
  return {sum(x.a, small_offset(random)), sum(x.b, small_offset(random))};
}

Operands large_gcd(Random& random, Size n) { return multiples(random, n, bits_in(1)); }

// A quotient of one to four limbs after every one to four ordinary ones.
Operands frequent_huge_quotients(Random& random, Size n) {
  QuotientSequence quotients;
  const auto left = [&] { return bits_in(n) - 8 - quotients.bits(); };
  while (left() > 0) {
    for (Size k = random.between(1, 4); k > 0; --k) quotients.append(typical_quotient(random));
    const Size bits = std::min(random.between(bits_in(1), bits_in(4)), left());
    if (bits > 0) quotients.append(random.bits(bits + 1));
  }
  return coprime(quotients);
}

// ---- Pairs on which other code has gone wrong ----

// Lehmer's matrix at its largest.
Operands nearly_all_ones(Random& random, Size n) {
  const Limbs ones = all_ones(bits_in(n));
  const Limbs b = with_bit_flipped(ones, random.between(0, bits_in(n) - 1));
  return {ones, distance(b, {static_cast<Limb>(random.between(0, 3))})};
}

// hgcd2 makes no progress, or stops after one subtraction.
Operands near_small_multiple(Random& random, Size n) {
  const Limbs b = random.number(n);
  const Limbs multiple = product(b, {static_cast<Limb>(random.between(2, 4))});
  const Limbs offset = random.number(random.between(0, n - 1));
  return {random.coin() ? sum(multiple, offset) : distance(multiple, offset), b};
}

Operands equal_outside(Random& random, Size n, Size first, Size last) {
  Operands x = {odd_number(random, n), {}};
  x.b = x.a;
  for (Size i = first; i <= last; ++i) x.b[static_cast<size_t>(i)] = random.limb() | 1;
  return x;
}

Operands tops_agree(Random& random, Size n) {
  return equal_outside(random, n, 0, random.between(0, n - 1));
}

Operands bottoms_agree(Random& random, Size n) {
  return equal_outside(random, n, random.between(0, n - 1), n - 1);
}

// Comparisons of the high words err, at once or after a few steps.
Operands middles_differ(Random& random, Size n) {
  const Operands x = equal_outside(random, n, n / 3, n - 1 - n / 3);
  const auto small = [&] { return Limbs{static_cast<Limb>(random.between(1, 40)) | 1}; };
  return random.coin() ? x : Operands{product(x.a, small()), product(x.b, small())};
}

Operands past_limb_boundary(Random& random, Size n) {
  Operands x = uniform(random, n);
  x.a.back() = static_cast<Limb>(random.between(1, 3));
  x.b.back() = static_cast<Limb>(random.between(n > 1 ? 0 : 1, 3));
  return {x.a, trimmed(x.b)};
}

Operands equal(Random& random, Size n) {
  const Limbs a = random.number(n);
  return {a, a};
}

Operands against_tiny(Random& random, Size n) {
  return {random.number(n), {static_cast<Limb>(random.between(1, 40))}};
}

Operands any_lengths(Random& random, Size n) {
  return {random.number(n), random.number(random.between(1, n))};
}

// Shifts by whole limbs among them.
Operands trailing_zero_bits(Random& random, Size n) {
  const auto make = [&] {
    const Size zeros = random.between(0, n - 1);
    const Size bits = random.coin() ? 0 : random.between(0, kLimbBits - 1);
    return product(odd_number(random, n - zeros), power_of_two(bits_in(zeros) + bits));
  };
  return {make(), make()};
}

// V = 2G and the like, where the cofactor is a special case.
Operands small_cofactors(Random& random, Size n) {
  const auto small = [&] { return Limbs{static_cast<Limb>(random.between(1, 6))}; };
  return scaled({small(), small()}, random.number(n));
}

// Quotients on either side of what hgcd2 and the binary rounds can see.
Operands limb_sized_quotients(Random& random, Size n) {
  std::vector<Limbs> quotients;
  for (Size size = 0; size < n; size += std::ssize(quotients.back())) {
    quotients.push_back(sum(random.awkward_limbs(random.between(1, 2)), {1}));
  }
  return from_quotients(quotients);
}

Operands awkward(Random& random, Size n) {
  return {sum(random.awkward_limbs(n), {1}), sum(random.awkward_limbs(n), {1})};
}

constexpr size_t kBenchmarkShapes = 16;
constexpr Shape kShapes[] = {
    {"random", uniform},
    {"common-factor", common_factor},
    {"divides", divides},
    {"two-limbs", against_two_limbs},
    {"quarter", against_a_quarter},
    {"runs", runs},
    {"one-bit", one_bit_apart},
    {"mersenne", mersenne},
    {"huge-quotients", huge_quotients},
    {"fibonacci", fibonacci},
    {"mersenne-unequal", unequal_mersenne},
    {"decimal", decimal_fraction},
    {"small-remainder", small_remainder},
    {"near-ratio", near_ratio},
    {"large-gcd", large_gcd},
    {"frequent-huge", frequent_huge_quotients},
    {"all-ones", nearly_all_ones},
    {"near-multiple", near_small_multiple},
    {"tops-agree", tops_agree},
    {"bottoms-agree", bottoms_agree},
    {"middles-differ", middles_differ},
    {"limb-boundary", past_limb_boundary},
    {"equal", equal},
    {"tiny", against_tiny},
    {"any-lengths", any_lengths},
    {"trailing-zeros", trailing_zero_bits},
    {"small-cofactors", small_cofactors},
    {"limb-quotients", limb_sized_quotients},
    {"awkward", awkward},
};

}  // namespace

std::span<const Shape> all_shapes() { return kShapes; }

std::span<const Shape> benchmark_shapes() { return all_shapes().first(kBenchmarkShapes); }

const Shape& shape_named(std::string_view name) {
  const auto* found = std::ranges::find(kShapes, name, &Shape::name);
  if (found == std::end(kShapes)) throw std::runtime_error("no shape " + std::string(name));
  return *found;
}

Operands from_quotients(std::span<const Limbs> quotients) {
  QuotientSequence sequence;
  for (const Limbs& quotient : quotients) sequence.append(quotient);
  return coprime(sequence);
}

Operands without_common_twos(Operands operands) {
  const BitCount twos =
      std::min(trailing_zeros(operands.a.data()), trailing_zeros(operands.b.data()));
  if (twos > 0) {
    const Limbs common = power_of_two(twos);
    operands = {divided(operands.a, common).quotient, divided(operands.b, common).quotient};
  }
  return operands;
}

Operands for_mpn_gcd(Operands operands) {
  operands = without_common_twos(std::move(operands));
  if (operands.a.size() < operands.b.size()) std::swap(operands.a, operands.b);
  return operands;
}

}  // namespace mpngcd::test
