#include "mpz/checks.h"

#include <algorithm>
#include <sstream>

#include "reference/oracle.h"

namespace mpngcd::test {
namespace {

// Variables 0 to 3 hold the operands, and the rest are for results. Two in a row make an mpq_t.
constexpr size_t kVariables = 7;
using Values = std::array<Integer, kVariables>;
using Sizes = std::array<Size, kVariables>;
// The variables that a call is given; -1 is a null pointer.
using Placement = std::array<int, 3>;
using Operation = long (*)(const MpzLibrary& library, mpz_ptr x, const Placement& p);

struct Case {
  const char* name;
  Operation operation;
  std::vector<Placement> placements;
};

struct Outcome {
  Values values;
  Sizes allocated;
  long returned;
};

Outcome evaluate(const MpzLibrary& library, Operation operation, const Placement& placement,
                 const Values& start, Size spare_limbs) {
  __mpz_struct x[kVariables];
  for (size_t k = 0; k < kVariables; ++k) {
    const auto n = static_cast<int>(start[k].magnitude.size());
    library.mpz_init(x + k);
    if (n + spare_limbs > 0) library._mpz_realloc(x + k, n + spare_limbs);
    std::ranges::copy(start[k].magnitude, x[k]._mp_d);
    x[k]._mp_size = start[k].negative ? -n : n;
  }
  Outcome end = {{}, {}, operation(library, x, placement)};
  for (size_t k = 0; k < kVariables; ++k) {
    end.allocated[k] = x[k]._mp_alloc;
    end.values[k] = take_value(library, x + k);
  }
  return end;
}

std::string describe(const Case& c, const Placement& placement, const char* fault,
                     const Values& start) {
  constexpr size_t kMostShown = 12;
  std::ostringstream text;
  text << c.name << " with variables " << placement[0] << ", " << placement[1] << ", "
       << placement[2] << " " << fault << " on" << std::hex;
  for (const Integer& x : std::span(start).first(4)) {
    text << (x.negative ? " -{" : " {");
    for (size_t i = 0; i < std::min(x.magnitude.size(), kMostShown); ++i)
      text << " 0x" << x.magnitude[i];
    text << (x.magnitude.size() > kMostShown ? " ... }" : " }");
  }
  return text.str();
}

std::string check(const MpzLibrary& library, const Case& c, const Values& start, Random& random) {
  Size plenty = 2;
  for (const Integer& x : start) plenty += std::ssize(x.magnitude);
  for (const Placement& placement : c.placements) {
    const Size spare = random.coin() ? 0 : random.coin() ? random.between(1, 3) : plenty;
    const Outcome ours = evaluate(library, c.operation, placement, start, spare);
    const Outcome theirs = evaluate(oracle_library(), c.operation, placement, start, spare);
    if (ours.values != theirs.values || ours.returned != theirs.returned)
      return describe(c, placement, "is wrong", start);
    if (!std::ranges::equal(ours.allocated, theirs.allocated, std::less_equal()))
      return describe(c, placement, "grows a result beyond GMP's", start);
  }
  return {};
}

mpz_ptr or_null(mpz_ptr x, int index) { return index < 0 ? nullptr : x + index; }
mpq_ptr rational(mpz_ptr x) { return reinterpret_cast<mpq_ptr>(x); }

template <auto kFunction>
long on_integers(const MpzLibrary& library, mpz_ptr x, const Placement& p) {
  (library.*kFunction)(x + p[0], x, x + p[1]);
  return 0;
}

template <auto kFunction>
long on_rationals(const MpzLibrary& library, mpz_ptr x, const Placement& p) {
  (library.*kFunction)(rational(x + p[0]), rational(x), rational(x + p[1]));
  return 0;
}

long gcd_ui(const MpzLibrary& library, mpz_ptr x, const Placement& p) {
  const Limb b = x[1]._mp_size != 0 ? x[1]._mp_d[0] : 0;
  return static_cast<long>(library.mpz_gcd_ui(or_null(x, p[0]), x, b));
}

long gcdext(const MpzLibrary& library, mpz_ptr x, const Placement& p) {
  library.mpz_gcdext(or_null(x, p[0]), or_null(x, p[1]), or_null(x, p[2]), x, x + 1);
  return 0;
}

long invert(const MpzLibrary& library, mpz_ptr x, const Placement& p) {
  return library.mpz_invert(x + p[0], x, x + p[1]);
}

long jacobi(const MpzLibrary& library, mpz_ptr x, const Placement& p) {
  return library.mpz_jacobi(x, x + p[0]);
}

long canonicalize(const MpzLibrary& library, mpz_ptr x, const Placement& p) {
  library.mpq_canonicalize(rational(x + p[0]));
  return 0;
}

bool is_zero(const Integer& x) { return x.magnitude.empty(); }

// The denominators are not negative.
std::string check_arithmetic(const MpzLibrary& library, const Values& start, Random& random) {
  const std::vector<Placement> all = {{4, 2}, {0, 2}, {2, 2}, {0, 0}, {4, 0}};
  std::vector<Placement> with_nonzero_divisor = all;
  std::erase_if(with_nonzero_divisor,
                [&](const Placement& p) { return is_zero(start[static_cast<size_t>(p[1])]); });
  std::string mismatch;
  for (const Case& c :
       {Case{"mpq_add", on_rationals<&MpzLibrary::mpq_add>, all},
        Case{"mpq_sub", on_rationals<&MpzLibrary::mpq_sub>, all},
        Case{"mpq_mul", on_rationals<&MpzLibrary::mpq_mul>, all},
        Case{"mpq_div", on_rationals<&MpzLibrary::mpq_div>, with_nonzero_divisor}}) {
    if (mismatch.empty()) mismatch = check(library, c, start, random);
  }
  return mismatch;
}

}  // namespace

MpzLibrary MpzLibrary::from_symbols(void* (*find)(const char* symbol)) {
#define MPNGCD_FIND(name) reinterpret_cast<decltype(::name)*>(find(MPNGCD_SYMBOL_OF(name))),
#define MPNGCD_FIND_IN_LAYER(Result, name, parameters, arguments) MPNGCD_FIND(name)
  return {MPNGCD_MPZ_LAYER(MPNGCD_FIND_IN_LAYER) MPNGCD_FIND(mpz_init) MPNGCD_FIND(_mpz_realloc)
              MPNGCD_FIND(mpz_clear)};
}

const MpzLibrary& oracle_library() {
  static const MpzLibrary library =
      MpzLibrary::from_symbols([](const char* symbol) { return gmp().find<void>(symbol); });
  return library;
}

Integer small_integer(long value) {
  return {trimmed({static_cast<Limb>(std::abs(value))}), value < 0};
}

Integer take_value(const MpzLibrary& library, mpz_ptr x) {
  Integer value = {{x->_mp_d, x->_mp_d + std::abs(x->_mp_size)}, x->_mp_size < 0};
  library.mpz_clear(x);
  return value;
}

std::string check_integers(const MpzLibrary& library, const Integer& a, const Integer& b,
                           Random& random) {
  static const std::vector<Placement> of_two = {{4, 1}, {5, 1}, {0, 1}, {1, 1}, {0, 0}};
  static const Case cases[] = {
      {"mpz_gcd", on_integers<&MpzLibrary::mpz_gcd>, of_two},
      {"mpz_lcm", on_integers<&MpzLibrary::mpz_lcm>, of_two},
      {"mpz_gcd_ui", gcd_ui, {{4}, {5}, {0}, {-1}}},
      {"mpz_gcdext",
       gcdext,
       {{4, 5, 6}, {5, 4, -1}, {-1, 5, 6}, {0, 1, 6}, {1, 5, 0}, {4, 0, 1}, {4, 1, 0}}},
      {"mpz_invert", invert, of_two},
      {"mpz_jacobi", jacobi, {{1}, {0}}},
  };
  std::string mismatch;
  for (const Case& c : cases) {
    if (mismatch.empty()) mismatch = check(library, c, {a, b, {}, {}, small_integer(77)}, random);
  }
  return mismatch;
}

std::string check_rationals(const MpzLibrary& library, const std::array<Integer, 4>& parts,
                            Random& random) {
  const Values given = {parts[0], parts[1], parts[2], parts[3], {}, small_integer(1)};
  Values lowest = given;
  Values unreduced = given;
  for (const int first : {0, 2}) {
    Integer& denominator = unreduced[static_cast<size_t>(first) + 1];
    denominator.negative = false;
    if (is_zero(denominator)) continue;
    std::string mismatch =
        check(library, {"mpq_canonicalize", canonicalize, {{first}}}, given, random);
    if (!mismatch.empty()) return mismatch;
    lowest = evaluate(oracle_library(), canonicalize, {first}, lowest, 0).values;
  }
  std::string mismatch = check_arithmetic(library, lowest, random);
  return mismatch.empty() && unreduced != lowest ? check_arithmetic(library, unreduced, random)
                                                 : mismatch;
}

std::string check_in_every_role(const MpzLibrary& library, const Operands& x, const Operands& y,
                                Random& random) {
  const auto with_any_sign = [&](const Limbs& limbs) {
    const Limbs magnitude = trimmed(limbs);
    return Integer{magnitude, !magnitude.empty() && random.coin()};
  };
  const Integer a = with_any_sign(x.a);
  const Integer b = with_any_sign(x.b);
  const Integer c = with_any_sign(y.a);
  const Integer d = with_any_sign(y.b);
  const Integer one = small_integer(1);
  std::string mismatch;
  for (const auto& [first, second] : {std::pair(a, b), {b, a}, {a, d}, {a, {}}}) {
    if (mismatch.empty()) mismatch = check_integers(library, first, second, random);
  }
  // x's operands meet in the gcd of a sum, of a product, of a quotient and of one fraction. Then
  // come equal denominators, and an integer.
  const std::array<Integer, 4> roles[] = {{c, a, d, b}, {a, c, d, b}, {a, c, b, d},
                                          {a, b, c, d}, {b, a, c, a}, {a, one, c, b}};
  for (const auto& parts : roles) {
    if (mismatch.empty()) mismatch = check_rationals(library, parts, random);
  }
  return mismatch;
}

}  // namespace mpngcd::test
