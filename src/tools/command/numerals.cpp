#include "tools/command/numerals.h"

#include <algorithm>

namespace mpngcd::tools {
namespace {

constexpr char kNotANumber[] = " is not a decimal or 0x integer";
constexpr long kLargestExponent = 1'000'000;

bool is_digit(char32_t c, int base = 10) {
  return (c >= '0' && c <= '9') || (base == 16 && (c | 0x20) >= 'a' && (c | 0x20) <= 'f');
}

TextView trimmed(TextView text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

// If the text is decimal digits in threes, as in 1,234,567, returns how many marks part them.
size_t thousands_marks(TextView text) {
  const size_t first = text.size() % 4;
  if (first == 0 || first == text.size() || text[0] == '0') return 0;
  const char32_t mark = text[first];
  if (!is_one_of(mark, U",.'\u2019") && !is_blank(mark)) return 0;
  for (size_t at = 0; at < text.size(); ++at) {
    if (at % 4 == first ? text[at] != mark : !is_digit(text[at])) return 0;
  }
  return text.size() / 4;
}

// The parts of a decimal number such as 1,234.50e+2, without the marks between them. A part that is
// missing has null data.
struct Parts {
  TextView whole, fraction, exponent;
  char32_t decimal_mark = 0;
};

Parts parts_of(TextView text, TextView decimal_marks) {
  Parts parts = {text, {}, {}};
  if (const size_t e = text.find_first_of(U"eE"); e != TextView::npos) {
    parts = {text.substr(0, e), {}, text.substr(e + 1)};
  } else if (thousands_marks(text) > 0) {
    return parts;
  }
  const size_t point = parts.whole.find_last_of(decimal_marks);
  if (point == TextView::npos) return parts;
  return {parts.whole.substr(0, point), parts.whole.substr(point + 1), parts.exponent,
          parts.whole[point]};
}

// One or more digits, which are in thousands or may have single underscores between them. `part`
// lies in `cell`, here and below.
std::string digits_in(TextView cell, TextView part, int base) {
  if (part.empty()) refuse(cell, part.data(), kNotANumber);
  const bool is_grouped = base == 10 && thousands_marks(part) > 0;
  std::string digits;
  for (size_t at = 0; at < part.size(); ++at) {
    if (is_digit(part[at], base)) {
      digits += static_cast<char>(part[at]);
    } else if (!is_grouped &&
               (part[at] != '_' || at == 0 || at + 1 == part.size() || part[at - 1] == '_')) {
      refuse(cell, &part[at], kNotANumber);
    }
  }
  return digits;
}

void require_digits(TextView cell, TextView part) {
  for (const char32_t& c : part) {
    if (!is_digit(c)) refuse(cell, &c, kNotANumber);
  }
}

long exponent_in(TextView cell, TextView part) {
  if (part.data() == nullptr) return 0;
  const TextView digits = without_sign(part);
  if (digits.empty()) refuse(cell, digits.data(), kNotANumber);
  require_digits(cell, digits);
  long value = 0;
  for (const char32_t c : digits) {
    value = 10 * value + static_cast<long>(c - '0');
    if (value > kLargestExponent)
      refuse(cell, part.data(), " has an exponent beyond " + std::to_string(kLargestExponent));
  }
  return digits.size() < part.size() && part[0] != '+' ? -value : value;
}

// A single mark before three digits may group them, unless something shows which it does.
void check_lone_mark(TextView cell, const Parts& parts, Comma comma) {
  if (thousands_marks(parts.whole) != 1) return;
  const char32_t& mark = parts.whole[parts.whole.size() - 4];
  if (parts.decimal_mark != 0 && parts.decimal_mark != mark) return;
  if (mark == '.' || (mark == ',' && comma != Comma::kGroups))
    refuse(cell, &mark, " is ambiguous: it may be a fraction. Write thousands as 1000 or 1_000");
}

Numeral decimal_in(TextView cell, TextView body, Comma comma, bool is_quoted) {
  const Parts parts = parts_of(body, comma == Comma::kEither || is_quoted ? U".," : U".");
  if (parts.decimal_mark == ',' && is_one_of(',', parts.whole))
    refuse(cell, parts.whole.end(), kNotANumber);
  check_lone_mark(cell, parts, comma);
  std::string digits = digits_in(cell, parts.whole, 10);
  require_digits(cell, parts.fraction);
  digits.append(parts.fraction.begin(), parts.fraction.end());
  long exponent = exponent_in(cell, parts.exponent) - std::ssize(parts.fraction);
  if (digits.find_first_not_of('0') == std::string::npos) return {10, "0"};
  for (; exponent < 0 && digits.back() == '0'; ++exponent) digits.pop_back();
  if (exponent < 0) refuse(cell, parts.whole.end(), kNotANumber);
  return {10, digits, static_cast<unsigned long>(exponent)};
}

}  // namespace

void refuse(TextView text, const char32_t* place, const std::string& after,
            const std::string& before) {
  constexpr size_t kContext = 20;
  const auto at = static_cast<size_t>(place - text.data());
  const size_t start = text.size() > 2 * kContext && at > kContext ? at - kContext : 0;
  const TextView shown = text.substr(start, 2 * kContext);
  throw BadText(before + (start > 0 ? "'..." : "'") + escaped(shown) +
                    (shown.end() != text.end() ? "...'" : "'") + after,
                place);
}

TextView without_quotes(TextView text) {
  for (const TextView quotes : {U"\"\"", U"''", U"\u201C\u201D"}) {
    if (text.size() >= 2 && text.front() == quotes[0] && text.back() == quotes[1])
      return trimmed(text.substr(1, text.size() - 2));
  }
  return text;
}

TextView without_sign(TextView text) {
  return text.substr(!text.empty() && (is_one_of(text[0], U"+-") || text[0] == kMinusSign) ? 1 : 0);
}

bool starts_like_number(TextView text) {
  text = without_sign(without_quotes(trimmed(text)));
  return !text.empty() && is_digit(text[0]);
}

bool has_thousands(TextView text) {
  const Parts parts = parts_of(without_sign(text), U".");
  return thousands_marks(parts.whole) > 0 && parts.exponent.data() == nullptr &&
         std::ranges::all_of(parts.fraction, [](char32_t c) { return is_digit(c); });
}

Numeral read_numeral(TextView text, Comma comma) {
  const TextView cell = without_quotes(trimmed(text));
  const TextView body = without_sign(cell);
  if (body.starts_with(U"0x") || body.starts_with(U"0X"))
    return {16, digits_in(cell, body.substr(2), 16)};
  return decimal_in(cell, body, comma, cell.size() < trimmed(text).size());
}

}  // namespace mpngcd::tools
