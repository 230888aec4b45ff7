#include <gmp.h>

#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

#include "mpngcd.h"
#include "tools/command/commands.h"
#include "tools/command/lines.h"
#include "tools/command/numerals.h"

namespace mpngcd::tools {
namespace {

class Integer : public __mpz_struct {
 public:
  Integer() : __mpz_struct{} { mpz_init(this); }
  explicit Integer(const Numeral& numeral) : Integer() {
    mpz_set_str(this, numeral.digits.c_str(), numeral.base);
  }
  ~Integer() { mpz_clear(this); }
  Integer(const Integer&) = delete;
  Integer& operator=(const Integer&) = delete;

  mpngcd_size_t size() const { return _mp_size; }
};

void print_gcd(const std::vector<Numeral>& pair) {
  const Integer a(pair[0]);
  const Integer b(pair[1]);
  Integer g;
  mp_limb_t* limbs = mpz_limbs_write(&g, std::max(a.size(), b.size()) + 1);
  mpz_limbs_finish(&g, mpngcd_gcd_any(limbs, a._mp_d, a.size(), b._mp_d, b.size()));
  std::string digits(mpz_sizeinbase(&g, 10) + 2, '\0');
  std::cout << mpz_get_str(digits.data(), 10, &g) << '\n';
}

void complain(const char* source, long number, TextView text, const BadText& error) {
  const size_t line_start = text.substr(0, error.offset).rfind('\n') + 1;
  std::cerr << "mpngcd: " << source << ' ' << number << ": " << error.what() << " (column "
            << error.offset - line_start + 1 << ")\n";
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
  if (texts.size() != 2) throw UsageError("gcd takes two numbers, or none to read standard input");

  std::vector<Numeral> pair;
  for (const Text& text : texts) {
    try {
      pair.push_back(read_numeral(text));
    } catch (const BadText& error) {
      complain("number", static_cast<long>(pair.size()) + 1, text, error);
      return 1;
    }
  }
  print_gcd(pair);
  return 0;
}

int gcd_of_each_line() {
  int status = 0;
  InputLines lines;
  long number = 0;
  while (std::optional<Text> text = lines.next()) {
    const long first = ++number;
    for (std::optional<Text> more; text->ends_with('\\') && (more = lines.next()); ++number)
      *text += U'\n' + *more;
    try {
      const std::vector<Numeral> pair = read_pair(*text);
      if (!pair.empty()) print_gcd(pair);
    } catch (const BadText& error) {
      const auto wraps = std::ranges::count(TextView(*text).substr(0, error.offset), '\n');
      complain("line", first + wraps, *text, error);
      status = 1;
    }
  }
  return status;
}

}  // namespace

int gcd_command(Words words) {
  if (!words.empty() && words[0] == std::string("--")) words = words.subspan(1);
  return words.empty() ? gcd_of_each_line() : gcd_of_arguments(words);
}

}  // namespace mpngcd::tools
