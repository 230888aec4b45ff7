#include "workload/sources.h"

#include <stdexcept>

#include "reference/shapes.h"
#include "workload/recipe.h"

namespace mpngcd::tune {
namespace {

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

Arguments against_a_quarter(Random& random, Size bits) {
  return with_any_signs(random, fraction(random, bits), fraction(random, bits / 4 + 1));
}

// So many bits of each part are common: to the denominators and to the numerators, or across them
// as a product cancels.
Arguments with_common(Random& random, Size bits, Size common_bits, bool across) {
  Fraction common = fraction(random, common_bits);
  const Fraction x = fraction(random, bits, common);
  if (across) std::swap(common.numerator, common.denominator);
  return with_any_signs(random, x, fraction(random, bits, common));
}

// All but a quarter, or all but a limb.
template <bool kAcross>
Arguments mostly_common(Random& random, Size bits) {
  return with_common(random, bits, bits - std::min<Size>(bits / 4, kLimbBits), kAcross);
}

template <bool kAcross>
Arguments half_common(Random& random, Size bits) {
  return with_common(random, bits, (bits + 1) / 2, kAcross);
}

std::vector<Source> fraction_shapes() {
  return {{"random", two_fractions},
          {"integers", two_integers},
          {"one-integer", against_integer},
          {"zero", against_zero},
          {"equal-denominators", equal_denominators},
          {"lopsided", lopsided},
          {"quarter", against_a_quarter},
          {"shared-factors", mostly_common<false>},
          {"crossed-factors", mostly_common<true>},
          {"shared-half", half_common<false>},
          {"crossed-half", half_common<true>}};
}

// ---- Pairs ----

std::vector<Source> pair_shapes(std::span<const test::Shape> shapes) {
  std::vector<Source> sources;
  for (const test::Shape& shape : shapes) {
    const auto make = [&shape](Random& random, Size bits) {
      if (bits % kLimbBits == 0) return arguments_of(shape.make(random, bits / kLimbBits));
      if (&shape != test::all_shapes().data()) return Arguments{};
      return arguments_of({up_to(random, bits), up_to(random, bits)});
    };
    sources.push_back({shape.name, make});
  }
  return sources;
}

// Two members of a sequence, or one each of two. One is shorter by 15% to 28%.
std::vector<Source> classical_shapes() {
  constexpr std::pair<const char*, const char*> kSequences[] = {
      {"2^k-1", "ones"},           {"2^k+1", "sparse"},
      {"repunits", "repunit"},     {"powers", "10^k:second-kind=3^k"},
      {"factorials", "factorial"}, {"binomials", "binomial"},
      {"primorials", "primorial"}, {"fibonacci-numbers", "fibonacci"},
      {"lucas-numbers", "lucas"},  {"2^j-mod-2^k-1", "ones:second-kind=2^k:swap=yes"}};
  std::vector<Source> sources;
  for (const auto& [name, kinds] : kSequences) {
    sources.push_back({name, Recipe(std::string("skew=15%:core-kind=") + kinds).source().make});
  }
  return sources;
}

// Empty for a shape of fractions, if the routine takes none.
std::vector<Source> sources_named(const std::string& name, bool takes_fractions) {
  if (name.find('=') != std::string::npos) return {Recipe(name).source()};
  if (name == "classical") return classical_shapes();
  if (name == "all") {
    return takes_fractions ? fraction_shapes() : pair_shapes(test::benchmark_shapes());
  }
  const auto among = [&](std::vector<Source> shapes) {
    std::erase_if(shapes, [&](const Source& shape) { return shape.name != name; });
    return shapes;
  };
  std::vector<Source> fractions = among(fraction_shapes());
  if (takes_fractions && !fractions.empty()) return fractions;
  std::vector<Source> pairs = among(pair_shapes(test::all_shapes()));
  if (pairs.empty()) pairs = among(classical_shapes());
  if (pairs.empty() && fractions.empty()) throw std::runtime_error("no shape " + name);
  return pairs;
}

}  // namespace

std::vector<Source> sources_for(const Routine& routine, const std::vector<std::string>& names) {
  const bool takes_fractions = routine.takes == Routine::kFractions;
  std::vector<Source> sources;
  for (const std::string& name : names) {
    std::ranges::move(sources_named(name, takes_fractions), std::back_inserter(sources));
  }
  if (routine.takes != Routine::kRandomPairs && !sources.empty()) return sources;
  return sources_named("random", takes_fractions);
}

Source swapped(const Source& source) {
  return {source.name + "/swapped", [make = source.make](Random& random, Size bits) {
            Arguments arguments = make(random, bits);
            std::vector<Integer>& numbers = arguments.numbers;
            std::rotate(numbers.begin(), numbers.begin() + std::ssize(numbers) / 2, numbers.end());
            return arguments;
          }};
}

std::string shape_names() {
  const auto line = [](std::string text, const std::vector<Source>& shapes) {
    for (const Source& shape : shapes) text.append(" ").append(shape.name);
    return text + '\n';
  };
  return line("Shapes:", pair_shapes(test::all_shapes())) +
         line("Classical shapes:", classical_shapes()) +
         line("Shapes of fractions:", fraction_shapes());
}

std::unique_ptr<Batch> fresh_batch(const Routine& routine, const Source& source, Size bits,
                                   Size calls, Random& random) {
  constexpr int kMostFailures = 200;
  std::vector<Arguments> made;
  for (int failures = 0; std::ssize(made) < calls;) {
    Arguments arguments = source.make(random, bits);
    if (!arguments.numbers.empty() && routine.adapt(arguments, random)) {
      made.push_back(std::move(arguments));
      failures = 0;
    } else if (++failures == kMostFailures) {
      return nullptr;
    }
  }
  return std::make_unique<Batch>(made, routine.results);
}

}  // namespace mpngcd::tune
