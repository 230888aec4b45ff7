#include <gmp.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

#include "mpngcd.h"
#include "tools/command/commands.h"
#include "tools/command/rows.h"

namespace mpngcd::tools {
namespace {

class Integer : public __mpz_struct {
 public:
  Integer() : __mpz_struct{} { mpz_init(this); }
  explicit Integer(const Numeral& numeral) : Integer() {
    mpz_set_str(this, numeral.digits.c_str(), numeral.base);
    if (numeral.zeros == 0) return;
    Integer power;
    mpz_ui_pow_ui(&power, 10, numeral.zeros);
    mpz_mul(this, this, &power);
  }
  ~Integer() { mpz_clear(this); }
  Integer(const Integer&) = delete;
  Integer& operator=(const Integer&) = delete;

  mpngcd_size_t size() const { return _mp_size; }
};

void print_gcd(const std::vector<Numeral>& row) {
  Integer g;
  for (const Numeral& numeral : row) {
    const Integer x(numeral);
    const mpngcd_size_t n = g.size();
    mp_limb_t* limbs = mpz_limbs_modify(&g, std::max(n, x.size()) + 1);
    mpz_limbs_finish(&g, mpngcd_gcd_any(limbs, limbs, n, x._mp_d, x.size()));
  }
  std::string digits(mpz_sizeinbase(&g, 10) + 2, '\0');
  std::cout << mpz_get_str(digits.data(), 10, &g) << '\n';
}

// Calls `read` on the text without its wraps. If that refuses it, prints why, after what `source`
// makes of the count of wraps before the fault, and returns false.
template <class Read, class Source>
bool read_or_complain(TextView text, Read read, Source source) {
  const Text joined = without_wraps(text);
  try {
    read(joined);
    return true;
  } catch (const BadText& error) {
    const auto offset = static_cast<size_t>(error.place - joined.data());
    const TextView before = text.substr(0, offset_among_wraps(text, offset));
    std::cerr << "mpngcd: " << source(std::ranges::count(before, '\n')) << ": " << error.what()
              << " (column " << before.size() - (before.rfind('\n') + 1) + 1 << ")\n";
    return false;
  }
}

int gcd_of_arguments(Words words) {
  // The shell splits a number that bc has wrapped, unless it is quoted.
  std::vector<Text> texts;
  for (const char* word : words) {
    if (!texts.empty() && texts.back().ends_with('\\')) {
      texts.back() += U'\n' + from_utf8(word);
    } else {
      texts.push_back(from_utf8(word));
    }
  }
  if (texts.size() < 2) {
    throw UsageError("gcd takes two numbers or more, or files, and there is no file '" +
                     escaped(from_utf8(words[0])) + "'");
  }

  std::vector<Numeral> row;
  const auto read = [&](TextView number) { row.push_back(read_numeral(number)); };
  const auto source = [&](long) { return "number " + std::to_string(row.size() + 1); };
  for (const Text& text : texts) {
    if (!read_or_complain(text, read, source)) return 1;
  }
  print_gcd(row);
  return 0;
}

// `prefix` goes before the line's number in a message. Returns whether every line was good.
bool gcd_of_each_line(InputLines lines, const std::string& prefix) {
  RowReader reader;
  const auto read = [&](TextView line) {
    const std::vector<Numeral> row = reader.read(line);
    if (!row.empty()) print_gcd(row);
  };
  const auto goes_on = [](TextView line) { return without_comment(line).ends_with('\\'); };
  bool all_good = true;
  long number = 0;
  while (std::optional<Text> text = lines.next()) {
    const long first = ++number;
    for (std::optional<Text> last = text; goes_on(*last) && (last = lines.next()); ++number)
      *text += U'\n' + *last;
    const auto source = [&](long wraps) {
      return prefix + "line " + std::to_string(first + wraps);
    };
    all_good &= read_or_complain(*text, read, source);
  }
  return all_good;
}

bool gcd_of_file(const std::string& path) {
  if (path == "-") return gcd_of_each_line({STDIN_FILENO, "standard input"}, "");
  const std::string name = escaped(from_utf8(path));
  const auto close = [](std::FILE* open) { std::fclose(open); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
  struct stat status = {};
  const bool opened = file != nullptr && fstat(fileno(file.get()), &status) == 0;
  if (!opened || S_ISDIR(status.st_mode)) {
    const char* cause = std::strerror(opened ? EISDIR : errno);
    std::cerr << "mpngcd: '" << name << "' is not a number or a file to read: " << cause << '\n';
    return false;
  }
  return gcd_of_each_line({fileno(file.get()), name}, name + ", ");
}

// A number is never the name of a file. A mistyped one is only if there is such a file.
bool names_file(const char* word) {
  const Text text = from_utf8(word);
  if (!starts_like_number(text)) return true;
  try {
    read_numeral(text);
    return false;
  } catch (const BadText&) {
    return access(word, F_OK) == 0;
  }
}

}  // namespace

int gcd_command(Words words) {
  if (!words.empty() && words[0] == std::string("--")) words = words.subspan(1);
  if (!std::ranges::all_of(words, names_file)) return gcd_of_arguments(words);
  bool all_good = !words.empty() || gcd_of_file("-");
  for (const char* path : words) all_good &= gcd_of_file(path);
  return all_good ? 0 : 1;
}

}  // namespace mpngcd::tools
