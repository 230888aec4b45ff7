#include "tools/command/rows.h"

#include <algorithm>

namespace mpngcd::tools {
namespace {

// ---- Cutting a line ----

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

bool has(TextView run, Gap gap) {
  return std::ranges::any_of(run, [=](char32_t c) { return gap_of(c) == gap; });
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

// Joins one or more words, except across the runs that `cuts` accepts.
template <class Cuts>
std::vector<TextView> cells_of(const std::vector<TextView>& words, Cuts cuts) {
  std::vector<TextView> cells = {words[0]};
  for (size_t k = 1; k < words.size(); ++k) {
    if (cuts(between(words[k - 1], words[k]))) {
      cells.push_back(words[k]);
    } else {
      cells.back() = spanning(cells.back(), words[k]);
    }
  }
  return cells;
}

std::vector<TextView> cells_at(const std::vector<TextView>& words, Gap delimiter) {
  return cells_of(words, [=](TextView run) { return has(run, delimiter); });
}

Gap strongest_gap(const std::vector<TextView>& words) {
  Gap strongest = Gap::kNone;
  for (size_t k = 1; k < words.size(); ++k)
    strongest = std::max(strongest, gap_of(between(words[k - 1], words[k])));
  return strongest;
}

// What is inside a tuple or a list, which may be a row of a matrix as in "[[1, 2],". Empty if the
// line is neither.
TextView inside_brackets(TextView line) {
  constexpr TextView kOpening = U"([{";
  constexpr TextView kClosing = U")]}";
  const size_t open = line.find_last_of(kOpening);
  const size_t close = line.find_first_of(kClosing);
  const bool encloses = open < close && close != TextView::npos &&
                        kOpening.find(line[open]) == kClosing.find(line[close]) &&
                        line.find_first_not_of(U"([{ \t") > open &&
                        line.find_first_not_of(U")]} \t,;", close) == TextView::npos;
  return encloses ? line.substr(open + 1, close - open - 1) : TextView();
}

// ---- Headers ----

// Of the scripts that need no surrogates, but for those with digits of their own.
bool is_letter(char32_t c) {
  return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c >= 0xC0 && c < 0x660) ||
         (c >= 0x3040 && c < 0xD800) || c >= kStrayByte + 0xC0;
}

bool is_name(TextView cell) {
  return std::ranges::any_of(cell, is_letter) && !starts_like_number(cell) && !is_one_of('=', cell);
}

// #N/A, #DIV/0!, #NAME? and their like.
bool starts_with_spreadsheet_error(TextView text) {
  const size_t end = text.find_first_not_of(U"ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1);
  return text.starts_with(U"#N/A") || (end > 1 && end < text.size() && is_one_of(text[end], U"!?"));
}

// ---- Numbers that a cut would split ----

// The first cell that the next may continue, or the end. No one writes 12 and 45 as 12,045, so a
// padded group always counts, and others only if `any_group`.
auto before_group(const std::vector<TextView>& cells, bool any_group) {
  return std::ranges::adjacent_find(cells, [=](TextView left, TextView right) {
    return (any_group || right[0] == '0') && has_thousands(spanning(left, right));
  });
}

bool has_wide_gap(const std::vector<TextView>& cells) {
  const auto are_apart = [](TextView left, TextView right) {
    return between(left, right).size() > 1;
  };
  return std::ranges::adjacent_find(cells, are_apart) != cells.end();
}

}  // namespace

TextView without_comment(TextView line) {
  bool quoted = false;
  for (size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '"') quoted = !quoted;
    if (line[at] == '#' && !quoted && (at == 0 || is_blank(line[at - 1])) &&
        !starts_with_spreadsheet_error(line.substr(at))) {
      return line.substr(0, at);
    }
  }
  return line;
}

// Headings come before the first row, but files that were joined repeat theirs.
bool RowReader::takes_as_heading(TextView line) {
  const TextView bare = without_quotes(line);
  if (bare.size() == 5 && bare.starts_with(U"sep=") && gap_of(bare[4]) != Gap::kNone) {
    declared_ = {gap_of(bare[4])};
    return true;
  }
  const std::vector<TextView> words = words_of(line);
  if (words.empty() || line == header_) return true;
  if (previous_.columns > 0) return false;

  // A name may have spaces in it, and a title has empty cells after it.
  const Gap delimiters[] = {Gap::kSemicolon, Gap::kTab, Gap::kComma, Gap::kSpace};
  for (const Gap delimiter : delimiters) {
    const std::vector<TextView> cells = cells_at(words, delimiter);
    if (cells.size() == 1) continue;
    if (!std::ranges::all_of(cells, is_name)) return false;
    header_ = line;
    if (delimiter != Gap::kSpace) declared_ = {delimiter, cells.size()};
    return true;
  }
  return is_name(words[0]) && line.find_first_of(U",;\t", words[0].size()) != TextView::npos;
}

// Refuses cells that may be the thousands of fewer numbers.
void RowReader::check_grouping(TextView line, const std::vector<TextView>& cells, Gap gap,
                               bool is_list) const {
  if (cells.size() == 1 || gap > Gap::kSpace) return;
  const TextView all = spanning(cells.front(), cells.back());
  constexpr char kAmbiguous[] =
      " is ambiguous: the mark may group digits or end a number. Put ; between numbers";
  const Layout layout = {gap, cells.size()};
  const bool is_vouched_for = is_list || layout == declared_ || layout == previous_;
  if (has_thousands(all)) {
    // A tab before the first number may only indent it.
    const TextView before(line.begin(), all.begin());
    const TextView after(all.end(), line.end());
    for (const Gap other : {Gap::kSemicolon, Gap::kTab, Gap::kComma}) {
      const bool indents = other == Gap::kTab && previous_.gap != other;
      if (other != gap &&
          (has(after, other) || (has(before, other) && !indents) || declared_.gap == other)) {
        refuse(all, cells[0].end(),
               " looks like one number with its thousands grouped, beside an empty cell");
      }
    }
    // One number makes no row, so 12,345 is a pair. But 1,234,567 and 1,234.00 are too like one
    // number to be read otherwise, unless the file has shown that it has such columns.
    const bool is_doubtful = cells.size() > 2 || is_one_of('.', cells.back());
    if (gap != Gap::kSpace && is_doubtful && !is_vouched_for)
      refuse(all, cells[0].end(), kAmbiguous);
  }
  // No-break spaces are mostly for thousands, and so are single spaces among wider gaps.
  const bool may_group = gap == Gap::kRareSpace || (gap == Gap::kSpace && has_wide_gap(cells));
  const bool any_group = may_group && cells.size() > 2 && !is_vouched_for;
  if (const auto left = before_group(cells, any_group); left != cells.end()) {
    refuse(all, left->end(), kAmbiguous);
  }
}

std::vector<Numeral> RowReader::read(TextView line) {
  line = without_comment(line);
  if (takes_as_heading(line)) return {};
  const TextView inside = inside_brackets(line);
  const bool is_enclosed = !words_of(inside).empty();
  // Accountants put a negative number in parentheses.
  const bool is_list = is_enclosed && *inside.end() != ')';
  if (is_enclosed) line = inside;

  const std::vector<TextView> words = words_of(line);
  Gap gap = declared_.gap;
  std::vector<TextView> cells = cells_at(words, gap);
  if (gap == Gap::kNone || cells.size() == 1) {
    gap = strongest_gap(words);
    cells = cells_of(words, [=](TextView run) { return gap_of(run) == gap; });
  }
  check_grouping(line, cells, gap, is_list);

  const TextView all = spanning(cells.front(), cells.back());
  if (cells.size() == 1) refuse(all, all.end(), "", "expected two numbers or more, found 1: ");
  // A column without a name is likely to number the rows.
  if (gap == declared_.gap && declared_.columns > 0 && cells.size() > declared_.columns) {
    refuse(
        all, cells[declared_.columns].begin(),
        " has more cells than the header has names, which is " + std::to_string(declared_.columns));
  }

  const Comma comma = is_one_of(',', between(cells[0], cells[1])) ? Comma::kGroups
                      : gap >= Gap::kTab                          ? Comma::kEither
                                                                  : Comma::kNoDecimalMark;
  std::vector<Numeral> row;
  row.reserve(cells.size());
  for (const TextView cell : cells) row.push_back(read_numeral(cell, comma));
  previous_ = {gap, cells.size()};
  return row;
}

}  // namespace mpngcd::tools
