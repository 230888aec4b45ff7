#include "bench/sources.h"

#include "bench/recipe.h"

namespace mpngcd::tune {
namespace {

using test::Random;

// Uniform in [1, 2^bits).
Limbs up_to(Random& random, Size bits) {
  for (;;) {
    Limbs x = test::low_bits(random.bits(bits + 1), bits);
    if (!x.empty()) return x;
  }
}

// ---- Fractions, whose parts have up to `bits` bits ----

struct Fraction {
  Limbs numerator, denominator;
};

Arguments with_any_signs(Random& random, Fraction x, Fraction y) {
  return {{{std::move(x.numerator), random.coin()},
           {std::move(x.denominator)},
           {std::move(y.numerator), random.coin()},
           {std::move(y.denominator)}}};
}

// In lowest terms, with the given factors in its parts, which are coprime.
Fraction fraction(Random& random, Size bits, const Fraction& factors = {{1}, {1}}) {
  const auto part = [&](const Limbs& factor) {
    if (factor == Limbs{1}) return up_to(random, bits);
    return test::product(factor, up_to(random, std::max<Size>(bits - test::bit_length(factor), 1)));
  };
  for (;;) {
    Fraction x = {part(factors.numerator), part(factors.denominator)};
    if (test::reference_gcd(x.numerator, x.denominator) == Limbs{1}) return x;
  }
}

Fraction integer(Random& random, Size bits) { return {up_to(random, bits), {1}}; }

Arguments two_fractions(Random& random, Size bits) {
  return with_any_signs(random, fraction(random, bits), fraction(random, bits));
}

Arguments two_integers(Random& random, Size bits) {
  return with_any_signs(random, integer(random, bits), integer(random, bits));
}

Arguments against_integer(Random& random, Size bits) {
  return with_any_signs(random, fraction(random, bits), integer(random, bits));
}

Arguments against_zero(Random& random, Size bits) {
  return with_any_signs(random, {{}, {1}}, fraction(random, bits));
}

Arguments equal_denominators(Random& random, Size bits) {
  const Fraction x = fraction(random, bits);
  Fraction y = x;
  do {
    y.numerator = up_to(random, bits);
  } while (test::reference_gcd(y.numerator, y.denominator) != Limbs{1});
  return with_any_signs(random, x, y);
}

// Against parts of an eighth of the length, or of one limb if that is less.
Arguments lopsided(Random& random, Size bits) {
  const Size shorter = std::clamp<Size>(bits / 8, 2, kLimbBits);
  return with_any_signs(random, fraction(random, bits), fraction(random, shorter));
}

// All but a quarter of each part, or all but a limb, is common: to the denominators and to the
// numerators, or across them as a product cancels.
template <bool kAcross>
Arguments common_factors(Random& random, Size bits) {
  Fraction common = fraction(random, bits - std::min<Size>(bits / 4, kLimbBits));
  const Fraction x = fraction(random, bits, common);
  if (kAcross) std::swap(common.numerator, common.denominator);
  return with_any_signs(random, x, fraction(random, bits, common));
}

// ---- Pairs ----

Source source_of(const test::Shape& shape) {
  const bool is_random = &shape == test::all_shapes().data();
  return {shape.name, [&shape, is_random](Random& random, Size bits) {
            if (bits % kLimbBits == 0) return arguments_of(shape.make(random, bits / kLimbBits));
            if (is_random) return arguments_of({up_to(random, bits), up_to(random, bits)});
            return Arguments{};
          }};
}

}  // namespace

std::span<const Source> fraction_shapes() {
  static const Source shapes[] = {
      {"random", two_fractions},
      {"integers", two_integers},
      {"one-integer", against_integer},
      {"zero", against_zero},
      {"equal-denominators", equal_denominators},
      {"lopsided", lopsided},
      {"shared-factors", common_factors<false>},
      {"crossed-factors", common_factors<true>},
  };
  return shapes;
}

std::vector<Source> sources_for(const Entry& entry, const std::vector<std::string>& names) {
  std::vector<Source> pairs;
  std::vector<Source> fractions;
  for (const std::string& name : names) {
    const bool all = name == "all";
    const size_t fractions_before = fractions.size();
    for (const Source& shape : fraction_shapes()) {
      if (all || shape.name == name) fractions.push_back(shape);
    }
    if (all) {
      for (const test::Shape& shape : test::benchmark_shapes()) pairs.push_back(source_of(shape));
    } else if (name.find('=') != std::string::npos) {
      pairs.push_back(Recipe(name).source());
    } else if (name == "random" || fractions.size() == fractions_before) {
      pairs.push_back(source_of(test::shape_named(name)));
    }
  }
  if (entry.takes == Takes::kFractions) {
    return fractions.empty() ? std::vector{fraction_shapes()[0]} : fractions;
  }
  if (entry.takes == Takes::kPairs && !pairs.empty()) return pairs;
  return {source_of(test::all_shapes()[0])};
}

Source swapped(const Source& source) {
  return {source.name + "/swapped", [make = source.make](Random& random, Size bits) {
            Arguments arguments = make(random, bits);
            std::vector<Integer>& numbers = arguments.numbers;
            std::rotate(numbers.begin(), numbers.begin() + std::ssize(numbers) / 2, numbers.end());
            return arguments;
          }};
}

}  // namespace mpngcd::tune
