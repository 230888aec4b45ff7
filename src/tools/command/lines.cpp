#include "tools/command/lines.h"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <cstdio>
#include <iostream>
#include <system_error>
#include <utility>

namespace mpngcd::tools {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;

// The character that `bytes` start with, and its length.
std::pair<char32_t, size_t> first_of_utf8(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return {lead, 1};
  const std::pair<char32_t, size_t> stray = {kStrayByte + lead, 1};
  const auto length = static_cast<size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > bytes.size()) return stray;
  char32_t c = lead & 0x7FU >> length;
  for (const char byte : bytes.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return stray;
    c = c << 6 | (byte & 0x3F);
  }
  constexpr char32_t kLeastOfLength[] = {0, 0, 0x80, 0x800, 0x10000};
  return c < kLeastOfLength[length] || c >= kStrayByte ? stray : std::pair(c, length);
}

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

}  // namespace

bool is_blank(char32_t c) {
  constexpr char32_t kNoBreakSpace = 0xA0;  // In Latin-1 and the Windows code pages too.
  if (c < 0x80) return c == ' ' || (c >= '\t' && c <= '\r');
  return c == kNoBreakSpace || c == kStrayByte + kNoBreakSpace || (c >= 0x2000 && c <= 0x200A) ||
         c == 0x202F || c == 0x205F || c == 0x3000;
}

Text from_utf8(std::string_view bytes) {
  Text text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const auto [c, length] = first_of_utf8(bytes);
    text += c;
    bytes.remove_prefix(length);
  }
  return text;
}

std::string escaped(TextView text) {
  std::string shown;
  for (const unsigned c : text) {
    char escape[sizeof "\\U00000000"] = {static_cast<char>(c)};
    if (c < ' ' || c == 0x7F || c >= kStrayByte) {
      std::snprintf(escape, sizeof escape, "\\x%02X", c % kStrayByte);
    } else if (c > 0x7F) {
      std::snprintf(escape, sizeof escape, c > 0xFFFF ? "\\U%08X" : "\\u%04X", c);
    }
    shown += escape;
  }
  return shown;
}

Text without_wraps(TextView text) {
  Text joined;
  for (size_t at = skip_wraps(text, 0); at < text.size(); at = skip_wraps(text, at + 1))
    joined += text[at];
  return joined;
}

size_t offset_among_wraps(TextView text, size_t offset) {
  size_t at = skip_wraps(text, 0);
  for (; offset > 0; --offset) at = skip_wraps(text, at + 1);
  return at;
}

InputLines::InputLines(int descriptor, std::string name)
    : descriptor_(descriptor), name_(std::move(name)) {
  // Someone may be waiting for the answer to a shorter line.
  for (size_t count = 1; count <= 4 && has_bytes(count); ++count) {
    if (count > 1 && buffer_[count - 1] == '\n') break;
  }
  for (const Encoding wide : {Encoding{2, false}, {2, true}, {4, false}, {4, true}}) {
    if (looks_like(wide)) encoding_ = wide;
  }
}

// Returns how many bytes were read, which is 0 at the end.
size_t InputLines::read_some(char* to, size_t most) const {
  if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
  for (pollfd input = {descriptor_, POLLIN, 0};; poll(&input, 1, -1)) {
    const ssize_t count = read(descriptor_, to, most);
    if (count >= 0) return static_cast<size_t>(count);
    if (errno != EAGAIN && errno != EINTR)
      throw std::system_error(errno, std::generic_category(), "cannot read " + name_);
  }
}

// Waits until `count` bytes are unread, or the input ends. Returns which.
bool InputLines::has_bytes(size_t count) {
  while (buffer_.size() - used_ < count && !at_end_) {
    char block[1 << 16];
    const size_t length = read_some(block, sizeof block);
    buffer_.erase(0, std::exchange(used_, 0)).append(block, length);
    at_end_ = length == 0;
  }
  return buffer_.size() - used_ >= count;
}

// One of the unread code units, if it is in the buffer.
std::optional<char32_t> InputLines::unit_at(size_t index, Encoding encoding) const {
  const size_t start = used_ + index * encoding.width;
  if (start + encoding.width > buffer_.size()) return std::nullopt;
  char32_t unit = 0;
  for (size_t k = 0; k < encoding.width; ++k) {
    const char byte = buffer_[start + (encoding.big_endian ? k : encoding.width - 1 - k)];
    unit = unit << 8 | static_cast<unsigned char>(byte);
  }
  return unit;
}

// Without a mark, the start must make sense and have a zero byte, which no text in UTF-8 has.
bool InputLines::looks_like(Encoding encoding) const {
  const char32_t first = unit_at(0, encoding).value_or(0);
  const auto is_narrow = [](char32_t c) { return c > 0 && c <= 0xFF; };
  const auto is_likely = [&](char32_t c) { return is_narrow(c) || is_blank(c) || c == kMinusSign; };
  if (first == kByteOrderMark) return true;
  if (encoding.width == 4) return is_likely(first);
  const char32_t second = unit_at(1, encoding).value_or(first);
  return is_likely(first) && is_likely(second) && is_narrow(std::min(first, second));
}

std::optional<char32_t> InputLines::next_unit() {
  if (!has_bytes(encoding_.width)) {
    if (used_ == buffer_.size()) return std::nullopt;
    return kStrayByte + static_cast<unsigned char>(buffer_[used_++]);
  }
  const std::optional<char32_t> unit = unit_at(0, encoding_);
  used_ += encoding_.width;
  return unit;
}

std::optional<Text> InputLines::next() {
  Text line;
  std::optional<char32_t> unit;
  while ((unit = next_unit())) {
    if (std::exchange(after_return_, *unit == '\r') && *unit == '\n') continue;
    if (*unit == '\n' || *unit == '\r') break;
    line += *unit;
  }
  if (!unit && line.empty()) return std::nullopt;
  if (encoding_.width == 1) line = from_utf8(std::string(line.begin(), line.end()));
  // Files that were joined together have a mark at the start of each part.
  line.erase(0, line.find_first_not_of(kByteOrderMark));
  return line;
}

}  // namespace mpngcd::tools
