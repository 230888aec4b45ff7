// From a recipe to operands.
#include <cmath>
#include <numbers>

#include "workload/recipe.h"

namespace mpngcd::tune {
namespace {

using test::Operands;
using Value = Recipe::Value;
using Amounts = std::array<Size, Recipe::kSettings>;

Size scaled(Size amount, Size numerator, Size denominator) {
  return static_cast<Size>(std::int64_t{amount} * numerator / denominator);
}

// Puts every length in bits, and makes the parts add up to the total.
Amounts resolved(const std::array<Value, Recipe::kSettings>& values, Size total) {
  constexpr size_t kParts = Recipe::kQuotient;
  Amounts amounts = {};
  Size taken = 0;
  Size sharers = 0;
  for (size_t k = 0; k < amounts.size(); ++k) {
    const auto [amount, unit] = values[k];
    amounts[k] = unit == Value::kPercent ? scaled(total, amount, 100) : amount;
    if (k < Recipe::kBetween) amounts[k] = std::min(amounts[k], total);
    if (k < kParts) taken += amounts[k];
    if (unit == Value::kRest) ++sharers;
  }
  for (size_t k = 0; k < kParts; ++k) {
    if (taken > total) {
      amounts[k] = scaled(amounts[k], total, taken);
    } else if (sharers > 0 ? values[k].unit == Value::kRest : k == Recipe::kCore) {
      amounts[k] += (total - taken) / std::max<Size>(sharers, 1);
    }
  }
  return amounts;
}

// The index at which a sequence that grows by this factor has so many bits.
Size index_at(Size bits, double growth) {
  return std::max<Size>(static_cast<Size>(static_cast<double>(bits) / std::log2(growth)), 1);
}

template <Limb kBase>
Limbs power(Random& /*random*/, Size bits) {
  return test::power(kBase, index_at(bits, kBase));
}

Limbs top_bit(Random& /*random*/, Size bits) { return test::shifted_left({1}, bits - 1); }

Limbs runs(Random& random, Size bits) {
  return test::sum(top_bit(random, bits),
                   test::low_bits(random.runs_of_bits(bits / kLimbBits + 1), bits - 1));
}

Limbs factorial(Random& /*random*/, Size bits) {
  Size n = 1;
  for (auto left = static_cast<double>(bits); (left -= std::log2(n + 1)) > 0;) ++n;
  return test::factorial(n);
}

template <Limbs (*kMember)(Size n), const double& kGrowth>
Limbs member(Random& /*random*/, Size bits) {
  return kMember(index_at(bits, kGrowth));
}

constexpr Kind kKinds[] = {
    {"random", [](Random& random, Size bits) { return random.bits(bits); }},
    {"runs", runs},
    {"ones", [](Random& /*random*/, Size bits) { return test::all_ones(bits); }},
    {"sparse", [](Random& random, Size bits) { return test::sum(top_bit(random, bits), {1}); }},
    {"2^k", top_bit},
    {"3^k", power<3>},
    {"10^k", power<10>},
    {"repunit", [](Random& random,
                   Size bits) { return test::divided(power<10>(random, bits), {9}).quotient; }},
    {"factorial", factorial},
    {"binomial",
     [](Random& random, Size bits) {
       return test::binomial(bits, bits / 2 - random.between(0, bits / 16));
     }},
    {"primorial", member<test::primorial, std::numbers::e>},
    {"fibonacci", member<test::fibonacci_number, std::numbers::phi>},
    {"lucas", member<test::lucas_number, std::numbers::phi>},
};

// 1 if there is no room for more.
Limbs number_of_kind(Random& random, Size kind, Size bits) {
  return bits <= 1 ? Limbs{1} : kKinds[kind].make(random, bits);
}

test::QuotientSequence quotients_for(Random& random, const Amounts& amounts) {
  test::QuotientSequence quotients;
  if (amounts[Recipe::kFirst] > 0) quotients.append(random.bits(amounts[Recipe::kFirst]));
  quotients.append_typical(random, amounts[Recipe::kLead]);
  const Size end = quotients.bits() + amounts[Recipe::kPattern];
  while (quotients.bits() < end) {
    const Size bits = std::min(amounts[Recipe::kQuotient], end - quotients.bits());
    quotients.append(number_of_kind(random, amounts[Recipe::kQuotientKind], bits));
    for (Size k = 0; k < amounts[Recipe::kBetween] && quotients.bits() < end; ++k) {
      quotients.append(test::typical_quotient(random));
    }
  }
  return quotients;
}

Operands core_for(Random& random, const Amounts& amounts) {
  const Size kind = amounts[Recipe::kCoreKind];
  const Size second = amounts[Recipe::kSecondKind];
  const Size bits = amounts[Recipe::kCore];
  // Two numbers of a kind that has one for each length would be equal.
  const Size apart = kind >= kFirstSequence ? random.between(0, bits / 8) : 0;
  Operands core = {number_of_kind(random, kind, bits),
                   number_of_kind(random, second == Recipe::kSameKind ? kind : second,
                                  bits - amounts[Recipe::kSkew] - apart)};
  if (test::less(core.a, core.b)) std::swap(core.a, core.b);
  return core;
}

// What binary steps see first: p z and q z, in the low bits.
void relate_low_bits(Operands& x, Random& random, Size bits, Size ratio_bits) {
  const Limbs common = random.bits(bits);
  for (Limbs* operand : {&x.a, &x.b}) {
    const Limbs multiple = test::product(common, random.bits(std::max<Size>(ratio_bits, 1)));
    const Size replaced = std::min(bits, test::bit_length(*operand) - 1);
    *operand = test::sum(test::distance(*operand, test::low_bits(*operand, replaced)),
                         test::low_bits(multiple, replaced));
  }
}

}  // namespace

std::span<const Kind> all_kinds() { return kKinds; }

Operands Recipe::make(Random& random, Size bits) const {
  // The size varies a little, so that even powers differ.
  const Amounts amounts =
      resolved(values_, bits - random.between(0, std::min<Size>(bits / 8, kHalfLimbBits)));
  Operands x = quotients_for(random, amounts).leading_to(core_for(random, amounts));
  const Limbs factor = number_of_kind(random, amounts[kFactorKind], amounts[kFactor]);
  x = {test::shifted_left(test::product(x.a, factor), amounts[kTwos] + amounts[kShift]),
       test::shifted_left(test::product(x.b, factor), amounts[kTwos])};
  if (amounts[kLow] > 0) relate_low_bits(x, random, amounts[kLow], amounts[kLowRatio]);
  x = {test::sum(x.a, random.bits(amounts[kOffset])),
       test::sum(x.b, random.bits(amounts[kSecondOffset]))};
  if (amounts[kSwap] != 0) std::swap(x.a, x.b);
  return x;
}

}  // namespace mpngcd::tune
