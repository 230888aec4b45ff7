// Text as people save it: the lines of a file, in any encoding of Unicode.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace mpngcd::tools {

// Code points. A byte that is no part of a valid character stands as kStrayByte plus its value.
using Text = std::u32string;
using TextView = std::u32string_view;
inline constexpr char32_t kStrayByte = 0x110000;

inline constexpr char32_t kMinusSign = 0x2212;

inline bool is_one_of(char32_t c, TextView set) { return set.find(c) != TextView::npos; }

// Any white space, no-break spaces included.
bool is_blank(char32_t c);

Text from_utf8(std::string_view bytes);

// In ASCII, with an escape for each character that a terminal might hide or obey.
std::string escaped(TextView text);

// bc wraps a long number with a backslash and a newline.
Text without_wraps(TextView text);
// Where in the text the character stands that has this offset without the wraps.
size_t offset_among_wraps(TextView text, size_t offset);

// Lines may end in LF, CRLF or CR. The first four bytes tell UTF-8 from UTF-16 and UTF-32, with or
// without a byte-order mark. Standard output is flushed before each wait for input, so that another
// program can ask one question at a time.
class InputLines {
 public:
  // The name is for messages. The caller keeps the descriptor open.
  InputLines(int descriptor, std::string name);

  // The next line without its ending, or nothing at the end of the input.
  std::optional<Text> next();

 private:
  struct Encoding {
    size_t width;  // Of a code unit, in bytes.
    bool big_endian;
  };

  size_t read_some(char* to, size_t most) const;
  bool has_bytes(size_t count);
  std::optional<char32_t> unit_at(size_t index, Encoding encoding) const;
  bool looks_like(Encoding encoding) const;
  std::optional<char32_t> next_unit();

  int descriptor_;
  std::string name_;
  std::string buffer_;
  size_t used_ = 0;
  bool at_end_ = false;
  Encoding encoding_ = {1, false};
  bool after_return_ = false;
};

}  // namespace mpngcd::tools
