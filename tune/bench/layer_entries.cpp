// How each function of the mpz layer is called when it is timed.
#include "bench/entries.h"

namespace mpngcd::tune {
namespace {

using test::Oracle;
using test::Random;
using Calls = std::span<IntegerCall>;

// ---- Preconditions ----

bool as_they_are(Arguments& /*arguments*/, Random& /*random*/) { return true; }

bool second_nonzero(Arguments& arguments, Random& /*random*/) {
  return !arguments.numbers[arguments.numbers.size() / 2].magnitude.empty();
}

bool second_in_a_limb(Arguments& arguments, Random& /*random*/) {
  Limbs& b = arguments.numbers[1].magnitude;
  b = test::trimmed(test::resized(b, 1));
  return true;
}

// Two even numbers have the symbol 0, at no cost.
bool one_odd(Arguments& arguments, Random& /*random*/) {
  Limbs& a = arguments.numbers[0].magnitude;
  Limbs& b = arguments.numbers[1].magnitude;
  if (a.empty() || b.empty()) return true;
  test::Operands pair = test::without_common_twos({std::move(a), std::move(b)});
  a = std::move(pair.a);
  b = std::move(pair.b);
  return true;
}

bool in_place(Arguments& arguments, Random& random) {
  arguments.aliasing = kResultIsFirst;
  return second_nonzero(arguments, random);
}

// ---- Calls ----

template <const char* kSymbol>
void of_integers(const Oracle& side, Calls calls) {
  auto* const function = side.find<decltype(mpz_gcd)>(kSymbol);
  for (const IntegerCall& c : calls) function(c.out, c.x, c.y);
}

template <const char* kSymbol>
void of_fractions(const Oracle& side, Calls calls) {
  auto* const function = side.find<decltype(mpq_add)>(kSymbol);
  for (const IntegerCall& c : calls) {
    function(reinterpret_cast<mpq_ptr>(c.out), reinterpret_cast<mpq_srcptr>(c.x),
             reinterpret_cast<mpq_srcptr>(c.y));
  }
}

void gcd_ui(const Oracle& side, Calls calls) {
  auto* const function = side.find<decltype(mpz_gcd_ui)>("__gmpz_gcd_ui");
  for (IntegerCall& c : calls) c.returned = static_cast<long>(function(c.out, c.x, c.y->_mp_d[0]));
}

template <bool kBothCofactors>
void gcdext(const Oracle& side, Calls calls) {
  auto* const function = side.find<decltype(mpz_gcdext)>("__gmpz_gcdext");
  for (const IntegerCall& c : calls) {
    function(c.out, c.out + 1, kBothCofactors ? c.out + 2 : nullptr, c.x, c.y);
  }
}

void invert(const Oracle& side, Calls calls) {
  auto* const function = side.find<decltype(mpz_invert)>("__gmpz_invert");
  for (IntegerCall& c : calls) {
    c.returned = function(c.out, c.x, c.y);
    c.out->_mp_size *= static_cast<int>(c.returned != 0);  // Otherwise it is undefined.
  }
}

void jacobi(const Oracle& side, Calls calls) {
  auto* const function = side.find<decltype(mpz_jacobi)>("__gmpz_jacobi");
  for (IntegerCall& c : calls) c.returned = function(c.x, c.y);
}

void canonicalize(const Oracle& side, Calls calls) {
  auto* const function = side.find<decltype(mpq_canonicalize)>("__gmpq_canonicalize");
  for (const IntegerCall& c : calls) function(reinterpret_cast<mpq_ptr>(c.out));
}

constexpr char kGcd[] = "__gmpz_gcd";
constexpr char kLcm[] = "__gmpz_lcm";
constexpr char kAdd[] = "__gmpq_add";
constexpr char kSub[] = "__gmpq_sub";
constexpr char kMul[] = "__gmpq_mul";
constexpr char kDiv[] = "__gmpq_div";

}  // namespace

std::vector<Entry> layer_entries() {
  const std::string sizes = "4b,10b,31b,62b,1-1024";
  std::vector<Entry> entries = {
      {"mpz_gcd", sizes, Takes::kPairs, as_they_are, integer_batches(of_integers<kGcd>, 1)},
      {"mpz_gcd_ui", sizes, Takes::kRandomPairs, second_in_a_limb, integer_batches(gcd_ui, 1)},
      {"mpz_lcm", sizes, Takes::kPairs, as_they_are, integer_batches(of_integers<kLcm>, 1)},
      {"mpz_gcdext", sizes, Takes::kPairs, as_they_are, integer_batches(gcdext<true>, 3)},
      {"mpz_gcdext_s", sizes, Takes::kPairs, as_they_are, integer_batches(gcdext<false>, 2)},
      {"mpz_invert", sizes, Takes::kPairs, second_nonzero, integer_batches(invert, 1)},
      {"mpz_jacobi", sizes, Takes::kPairs, one_odd, integer_batches(jacobi, 0)},
      {"mpq_canonicalize", sizes, Takes::kPairs, in_place, integer_batches(canonicalize, 2)},
      {"mpq_add", sizes, Takes::kFractions, as_they_are, integer_batches(of_fractions<kAdd>, 2)},
      {"mpq_sub", sizes, Takes::kFractions, as_they_are, integer_batches(of_fractions<kSub>, 2)},
      {"mpq_mul", sizes, Takes::kFractions, as_they_are, integer_batches(of_fractions<kMul>, 2)},
      {"mpq_div", sizes, Takes::kFractions, second_nonzero, integer_batches(of_fractions<kDiv>, 2)},
  };
  for (Entry& entry : entries) entry.needs_layer = true;
  return entries;
}

}  // namespace mpngcd::tune
