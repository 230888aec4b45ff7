#include "bench/recording.h"

#include <charconv>
#include <fstream>

#include "workload/lists.h"

namespace mpngcd::tune {
namespace {

template <class Value>
Value parse_digits(std::string_view text, int base) {
  Value value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value, base);
  if (error != std::errc() || end != text.end()) throw std::runtime_error("a malformed number");
  return value;
}

Integer parse_integer(std::string_view text) {
  Integer x = {{}, text.starts_with('-')};
  if (x.negative) text.remove_prefix(1);
  do {
    const size_t digits = std::min<size_t>(text.size(), kLimbBits / 4);
    x.magnitude.push_back(parse_digits<Limb>(text.substr(text.size() - digits), 16));
    text.remove_suffix(digits);
  } while (!text.empty());
  x.magnitude = test::trimmed(std::move(x.magnitude));
  return x;
}

RecordedCall parse_call(const std::string& line) {
  const std::vector<std::string> words = split(line, ' ');
  const Routine& routine = routine_named(words.empty() ? "" : words[0]);
  const bool fractions = routine.takes == Routine::kFractions;
  if (routine.library != Routine::kLayer || words.size() != (fractions ? 6 : 4)) {
    throw std::runtime_error("not a call of the mpz layer");
  }
  RecordedCall call = {&routine, {{}, parse_digits<unsigned>(words[1], 10)}};
  for (size_t k = 2; k < words.size(); ++k) {
    const Integer& x = call.arguments.numbers.emplace_back(parse_integer(words[k]));
    if (fractions && k % 2 != 0 && (x.negative || x.magnitude.empty())) {
      throw std::runtime_error("a denominator that is not positive");
    }
  }
  const bool in_place = (call.arguments.aliasing & (kResultIsFirst | kResultIsSecond)) != 0;
  if (in_place && (words[0].starts_with("mpz_gcdext") || words[0] == "mpz_jacobi")) {
    throw std::runtime_error("aliasing that cannot be replayed");
  }
  return call;
}

// The denominators, and then the sum's numerator with their gcd unless that is 1.
std::vector<test::Operands> pairs_of_sum(const std::vector<Integer>& parts, bool subtracts) {
  const Limbs& b = parts[1].magnitude;
  const Limbs& d = parts[3].magnitude;
  const Limbs common = test::reference_gcd(b, d);
  if (common == Limbs{1}) return {{b, d}};
  const Limbs left = test::product(parts[0].magnitude, test::divided(d, common).quotient);
  const Limbs right = test::product(parts[2].magnitude, test::divided(b, common).quotient);
  const bool cancels = (parts[0].negative != parts[2].negative) != subtracts;
  return {{b, d}, {cancels ? test::distance(left, right) : test::sum(left, right), common}};
}

}  // namespace

Recording read_recording(const std::string& path) {
  std::ifstream file(path);
  std::string line;
  if (!std::getline(file, line) || !line.starts_with("calls ")) {
    throw std::runtime_error("cannot read a recording from " + path);
  }
  Recording recording = {parse_positive<double>(line.substr(line.find(' ') + 1)), {}};
  try {
    while (std::getline(file, line)) recording.calls.push_back(parse_call(line));
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(path + ", line " + std::to_string(recording.calls.size() + 2) + ": " +
                             error.what());
  }
  return recording;
}

std::vector<test::Operands> underlying_pairs(const RecordedCall& call) {
  const std::vector<Integer>& numbers = call.arguments.numbers;
  const auto pair = [&](size_t i, size_t j) {
    return test::Operands{numbers[i].magnitude, numbers[j].magnitude};
  };
  const std::string_view name = call.routine->name;
  std::vector<test::Operands> pairs;
  if (name == "mpq_add" || name == "mpq_sub") {
    pairs = pairs_of_sum(numbers, name == "mpq_sub");
  } else if (name == "mpq_mul") {
    if ((call.arguments.aliasing & kSecondIsFirst) == 0) pairs = {pair(0, 3), pair(2, 1)};
  } else if (name == "mpq_div") {
    pairs = {pair(0, 2), pair(3, 1)};
  } else {
    pairs = {pair(0, 1)};
  }
  std::erase_if(pairs, [](const test::Operands& x) { return x.a.empty() || x.b.empty(); });
  return pairs;
}

}  // namespace mpngcd::tune
