// Rows of numbers, as they are typed, printed by programs and saved by spreadsheets.
#pragma once

#include <vector>

#include "tools/command/numerals.h"

namespace mpngcd::tools {

// The line up to a # that starts a word, unless that is a spreadsheet's error such as #N/A.
TextView without_comment(TextView line);

// What may stand between two numbers, from the weakest. A line is cut at its strongest gaps, so
// that weaker ones can group digits.
enum class Gap { kNone, kRareSpace, kComma, kSpace, kCommaAndSpace, kTab, kSemicolon };

// Reads the lines of one file in order. Earlier lines can settle what a later one leaves open.
class RowReader {
 public:
  // Returns two numerals or more, or none for a line that is blank, has only empty cells, or is a
  // comment, a header or Excel's "sep=;". Throws BadText.
  std::vector<Numeral> read(TextView line);

 private:
  struct Layout {
    Gap gap = Gap::kNone;
    size_t columns = 0;  // 0 if it is not known.
    bool operator==(const Layout&) const = default;
  };

  bool takes_as_heading(TextView line);
  void check_grouping(TextView line, const std::vector<TextView>& cells, Gap gap,
                      bool is_list) const;

  Text header_;
  Layout declared_;  // By the header, or by "sep=".
  Layout previous_;  // That of the last row that was read.
};

}  // namespace mpngcd::tools
