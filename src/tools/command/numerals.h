// Integers as people, spreadsheets and calculators write them. Nothing is guessed: text with two
// readings is refused.
#pragma once

#include <stdexcept>
#include <string>

#include "tools/command/lines.h"

namespace mpngcd::tools {

// An integer without its sign. There is at least one digit, and nothing else.
struct Numeral {
  int base;
  std::string digits;
  unsigned long zeros = 0;  // That follow the digits, which are then decimal.
};

// What is wrong, and at which character of the text that was passed.
struct BadText : std::runtime_error {
  BadText(const std::string& message, const char32_t* where)
      : runtime_error(message), place(where) {}
  const char32_t* place;
};

// Throws BadText. It quotes `text`, or if that is long the part around `place`, between the two
// halves of a message.
[[noreturn]] void refuse(TextView text, const char32_t* place, const std::string& after,
                         const std::string& before = "");

// What the rest of a row tells about a comma within a number.
enum class Comma { kGroups, kNoDecimalMark, kEither };

// A leading zero does not mean octal. Throws BadText.
Numeral read_numeral(TextView text, Comma comma = Comma::kEither);

// Whether there is a digit after any quote and sign.
bool starts_like_number(TextView text);

// Whether the text has the form of one number with its thousands grouped, as -1,234.50 has.
bool has_thousands(TextView text);

// Also without the blanks inside them.
TextView without_quotes(TextView text);
TextView without_sign(TextView text);

}  // namespace mpngcd::tools
