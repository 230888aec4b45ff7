// Recipes as text, and their mutations.
#include "workload/recipe.h"

#include <bit>
#include <charconv>

#include "workload/lists.h"

namespace mpngcd::tune {
namespace {

using Value = Recipe::Value;

constexpr Size kLargestAmount = Size{1} << 24;

enum class Type { kPart, kLength, kCount, kKind, kAnswer };

struct Rule {
  std::string_view name;
  Type type;
  Value initial = {};
};

// In the order of Recipe::Setting.
constexpr std::array<Rule, Recipe::kSettings> kRules = {{
    {"first", Type::kPart},
    {"lead", Type::kPart},
    {"pattern", Type::kPart},
    {"core", Type::kPart, {0, Value::kRest}},
    {"factor", Type::kPart},
    {"shift", Type::kPart},
    {"twos", Type::kPart},
    {"quotient", Type::kLength, {1}},
    {"skew", Type::kLength},
    {"low", Type::kLength},
    {"low-ratio", Type::kLength},
    {"offset", Type::kLength},
    {"second-offset", Type::kLength},
    {"between", Type::kCount},
    {"quotient-kind", Type::kKind},
    {"core-kind", Type::kKind},
    {"second-kind", Type::kKind, {Recipe::kSameKind}},
    {"factor-kind", Type::kKind},
    {"swap", Type::kAnswer},
}};

constexpr Recipe::Setting kClassicalSettings[] = {Recipe::kCoreKind, Recipe::kSecondKind,
                                                  Recipe::kSkew, Recipe::kSwap};

// The names of its values, if they are not numbers.
std::vector<std::string_view> choices_of(const Rule& rule) {
  if (rule.type == Type::kAnswer) return {"no", "yes"};
  std::vector<std::string_view> names;
  if (rule.type == Type::kKind) {
    for (const Kind& kind : all_kinds()) names.push_back(kind.name);
  }
  return names;
}

Value parse_value(const Rule& rule, std::string_view text) {
  const auto choices = choices_of(rule);
  const auto choice = std::ranges::find(choices, text);
  if (choice != choices.end()) return {choice - choices.begin()};
  if (rule.type == Type::kPart && text == "rest") return {0, Value::kRest};
  const bool percent = rule.type != Type::kCount && text.ends_with('%');
  if (percent) text.remove_suffix(1);
  Size amount = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), amount);
  if (!choices.empty() || error != std::errc() || end != text.end() || amount < 0 ||
      amount > (percent ? 100 : kLargestAmount)) {
    throw std::runtime_error("a bad value for " + std::string(rule.name) + " in a recipe");
  }
  return {amount, percent ? Value::kPercent : Value::kPlain};
}

std::string value_text(const Rule& rule, Value value) {
  const auto choices = choices_of(rule);
  if (!choices.empty()) return std::string(choices[static_cast<size_t>(value.amount)]);
  if (value.unit == Value::kRest) return "rest";
  return std::to_string(value.amount) + (value.unit == Value::kPercent ? "%" : "");
}

// Below 2 most, and as likely in one doubling as in another.
Size any_magnitude(Random& random, Size most) {
  const auto doublings = static_cast<Size>(std::bit_width(static_cast<size_t>(most / 2)));
  const Size least = Size{1} << random.between(0, doublings);
  return least + static_cast<Size>(random.limb() & static_cast<Limb>(least - 1));
}

Value any_value(const Rule& rule, Random& random, Size bits) {
  if (const Size count = std::ssize(choices_of(rule))) return {random.between(0, count - 1)};
  if (rule.type == Type::kCount) return {any_magnitude(random, 255)};
  const Size way = random.between(rule.type == Type::kPart ? 0 : 1, 3);
  if (way == 0) return {0, Value::kRest};
  if (way == 1) return {random.between(1, 100), Value::kPercent};
  return {any_magnitude(random, std::min(bits, kLargestAmount) / 2 + 1)};
}

Value nearby(Value value, Random& random) {
  const Size step = random.between(1, value.amount / 3 + 1);
  value.amount = std::clamp<Size>(value.amount + (random.coin() ? step : -step), 1,
                                  value.unit == Value::kPercent ? 100 : kLargestAmount);
  return value;
}

}  // namespace

Recipe::Recipe() : values_{} { std::ranges::transform(kRules, values_.begin(), &Rule::initial); }

Recipe::Recipe(const std::string& text) : Recipe() {
  for (const std::string& item : split(text, ':')) {
    const size_t equals = item.find('=');
    const auto* rule = std::ranges::find(kRules, item.substr(0, equals), &Rule::name);
    if (equals == std::string::npos || rule == kRules.end()) {
      throw std::runtime_error("not a setting of a recipe: " + item);
    }
    values_[static_cast<size_t>(rule - kRules.begin())] =
        parse_value(*rule, item.substr(equals + 1));
  }
}

std::string Recipe::text() const {
  std::string text;
  for (size_t k = 0; k < kSettings; ++k) {
    if (values_[k] == kRules[k].initial) continue;
    text.append(":").append(kRules[k].name).append("=").append(value_text(kRules[k], values_[k]));
  }
  return text.empty() ? "core=rest" : text.substr(1);
}

int Recipe::complexity() const {
  int count = 0;
  for (size_t k = 0; k < kSettings; ++k) count += static_cast<int>(values_[k] != kRules[k].initial);
  return count;
}

bool Recipe::is_classical() const {
  const auto changed = std::ranges::count_if(
      kClassicalSettings, [&](Setting k) { return values_[k] != kRules[k].initial; });
  const Size second = values_[kSecondKind].amount;
  return changed == complexity() && values_[kCoreKind].amount >= kFirstSequence &&
         (second == kSameKind || second >= kFirstSequence);
}

void Recipe::mutate(Random& random, Size bits, bool classical) {
  const Recipe before = classical && !is_classical() ? Recipe() : *this;
  do {
    *this = before;
    change_a_setting(random, bits);
  } while (classical && !is_classical());
}

void Recipe::change_a_setting(Random& random, Size bits) {
  // Half the changes go to a setting that is in use, to refine it or to drop it.
  const bool refines = complexity() > 0 && random.coin();
  size_t k = 0;
  do {
    k = static_cast<size_t>(random.between(0, kSettings - 1));
  } while (refines && values_[k] == kRules[k].initial);

  Value& value = values_[k];
  if (refines && random.between(0, 2) == 0) {
    value = kRules[k].initial;
  } else if (refines && choices_of(kRules[k]).empty() && value.unit != Value::kRest) {
    value = nearby(value, random);
  } else {
    value = any_value(kRules[k], random, bits);
  }
}

Source Recipe::source() const {
  return {text(), [*this](Random& random, Size bits) { return arguments_of(make(random, bits)); }};
}

}  // namespace mpngcd::tune
