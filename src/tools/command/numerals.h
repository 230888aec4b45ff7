// Integers as people, spreadsheets and calculators write them. Nothing is guessed: text with two
// readings is refused.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "tools/command/lines.h"

namespace mpngcd::tools {

// An integer without its sign. There is at least one digit, and nothing else.
struct Numeral {
  int base;
  std::string digits;
};

struct BadText : std::runtime_error {
  BadText(const std::string& message, size_t where) : runtime_error(message), offset(where) {}
  size_t offset;  // Of the fault, in the text that was passed.
};

// Both join what bc has wrapped with a backslash and a newline, and throw BadText.
Numeral read_numeral(TextView text);
// Returns two numerals, or none for a line that is blank or only has empty cells.
std::vector<Numeral> read_pair(TextView text);

}  // namespace mpngcd::tools
