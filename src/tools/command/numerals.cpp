#include "tools/command/numerals.h"

#include <algorithm>

namespace mpngcd::tools {
namespace {

bool is_digit(char32_t c, int base = 10) {
  return (c >= '0' && c <= '9') || (base == 16 && (c | 0x20) >= 'a' && (c | 0x20) <= 'f');
}

bool is_one_of(char32_t c, TextView set) { return set.find(c) != TextView::npos; }

// ---- Wrapped lines ----

// The length of the wrap at text[at], or 0. `echo $x` turns the newline into a space. Something
// must follow, or the number was cut short.
size_t wrap_length(TextView text, size_t at) {
  if (text[at] != '\\') return 0;
  for (const TextView wrap : {U"\\\n", U"\\\r\n", U"\\ "}) {
    if (text.substr(at).starts_with(wrap) && at + wrap.size() < text.size()) return wrap.size();
  }
  return 0;
}

// The offset of the first character, from `at` on, that is no part of a wrap.
size_t skip_wraps(TextView text, size_t at) {
  while (at < text.size() && wrap_length(text, at) != 0) at += wrap_length(text, at);
  return at;
}

// What is wrong, and at which character of the unwrapped text.
struct Fault {
  std::string message;
  const char32_t* place;
};

// Calls `read` on the text without its wraps, and turns a Fault into a BadText.
template <class Read>
auto unwrapped(TextView text, Read read) {
  Text joined;
  for (size_t at = skip_wraps(text, 0); at < text.size(); at = skip_wraps(text, at + 1))
    joined += text[at];
  try {
    return read(joined);
  } catch (const Fault& fault) {
    size_t at = skip_wraps(text, 0);
    for (const char32_t* c = joined.data(); c != fault.place; ++c) at = skip_wraps(text, at + 1);
    throw BadText(fault.message, at);
  }
}

// Quotes `text`, or if it is long the part around `place`, between the two halves of a message.
[[noreturn]] void refuse(TextView text, const char32_t* place, const std::string& after,
                         const std::string& before = "") {
  constexpr size_t kContext = 20;
  const auto at = static_cast<size_t>(place - text.data());
  const size_t start = text.size() > 2 * kContext && at > kContext ? at - kContext : 0;
  const TextView shown = text.substr(start, 2 * kContext);
  throw Fault{before + (start > 0 ? "'..." : "'") + escaped(shown) +
                  (shown.end() != text.end() ? "...'" : "'") + after,
              place};
}

// ---- One number ----

TextView trimmed(TextView text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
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

// A leading zero does not mean octal. `comma_groups` says that a comma is no decimal mark.
Numeral numeral_in(TextView cell, bool comma_groups) {
  cell = without_quotes(trimmed(cell));
  TextView body = without_sign(cell);
  const bool hex = body.starts_with(U"0x") || body.starts_with(U"0X");
  if (hex) body.remove_prefix(2);
  if (!hex && (body.ends_with(U".0") || body.ends_with(U".00")))
    body = body.substr(0, body.rfind('.'));
  constexpr char kNotANumber[] = " is not a decimal or 0x integer";
  if (body.empty()) refuse(cell, body.data(), kNotANumber);

  const size_t marks = hex ? 0 : thousands_marks(body);
  if (marks == 1) {
    const char32_t& mark = body[body.size() - 4];
    if (mark == '.' || (mark == ',' && !comma_groups))
      refuse(cell, &mark, " is ambiguous: it may be a fraction. Write thousands as 1000 or 1_000");
  }
  Numeral numeral = {hex ? 16 : 10, {}};
  for (size_t at = 0; at < body.size(); ++at) {
    if (is_digit(body[at], numeral.base)) {
      numeral.digits += static_cast<char>(body[at]);
    } else if (marks == 0 &&
               (body[at] != '_' || at == 0 || at + 1 == body.size() || body[at - 1] == '_')) {
      refuse(cell, &body[at], kNotANumber);
    }
  }
  return numeral;
}

// ---- A line ----

// What may stand between two numbers, from the weakest. A line is cut at its strongest gaps, so
// that weaker ones can group digits.
enum class Gap { kNone, kRareSpace, kComma, kSpace, kCommaAndSpace, kTab, kSemicolon };

Gap gap_of(char32_t c) {
  if (c == ';' || c == '|') return Gap::kSemicolon;
  if (c == '\t') return Gap::kTab;
  if (c == ',') return Gap::kComma;
  if (!is_blank(c)) return Gap::kNone;
  return c < 0x80 ? Gap::kSpace : Gap::kRareSpace;
}

Gap gap_of(TextView run) {
  Gap strongest = Gap::kNone;
  for (const char32_t c : run) strongest = std::max(strongest, gap_of(c));
  const bool comma_and_space = is_one_of(',', run) && std::ranges::any_of(run, is_blank);
  return comma_and_space ? std::max(strongest, Gap::kCommaAndSpace) : strongest;
}

// The runs of characters between gaps. There are no gaps within double quotes.
std::vector<TextView> words_of(TextView line) {
  std::vector<TextView> words;
  bool quoted = false;
  size_t start = 0;
  for (size_t at = 0; at <= line.size(); ++at) {
    if (at < line.size() && line[at] == '"') quoted = !quoted;
    if (at < line.size() && (quoted || gap_of(line[at]) == Gap::kNone)) continue;
    const TextView word = line.substr(start, at - start);
    if (!without_quotes(word).empty()) words.push_back(word);
    start = at + 1;
  }
  return words;
}

TextView between(TextView left, TextView right) { return {left.end(), right.begin()}; }
TextView spanning(TextView left, TextView right) { return {left.begin(), right.end()}; }

std::vector<Numeral> pair_in(TextView line) {
  const std::vector<TextView> words = words_of(line);
  if (words.empty()) return {};
  const auto gap_before = [&](size_t k) { return gap_of(between(words[k - 1], words[k])); };
  Gap strongest = Gap::kNone;
  for (size_t k = 1; k < words.size(); ++k) strongest = std::max(strongest, gap_before(k));
  std::vector<TextView> cells = {words[0]};
  for (size_t k = 1; k < words.size(); ++k) {
    if (gap_before(k) == strongest) {
      cells.push_back(words[k]);
    } else {
      cells.back() = spanning(cells.back(), words[k]);
    }
  }

  // 12,345 can only be a pair as 12 and 345, but no one writes a pair as 12,045.
  const TextView all = spanning(words.front(), words.back());
  if (cells.size() > 1 && strongest <= Gap::kComma && thousands_marks(without_sign(all)) > 0 &&
      (cells.size() > 2 || cells[1][0] == '0')) {
    refuse(all, cells[0].end(),
           " is ambiguous: the mark may group digits or end a number. Put ; between two numbers");
  }
  if (cells.size() != 2) {
    refuse(all, cells.size() > 2 ? cells[2].begin() : all.end(), "",
           "expected two numbers, found " + std::to_string(cells.size()) + ": ");
  }
  const bool comma_groups = is_one_of(',', between(cells[0], cells[1]));
  return {numeral_in(cells[0], comma_groups), numeral_in(cells[1], comma_groups)};
}

}  // namespace

Numeral read_numeral(TextView text) {
  return unwrapped(text, [](TextView cell) { return numeral_in(cell, false); });
}

std::vector<Numeral> read_pair(TextView text) { return unwrapped(text, pair_in); }

}  // namespace mpngcd::tools
