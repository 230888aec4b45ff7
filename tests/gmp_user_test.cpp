// A program linked with GMP alone, whose calls are checked against the oracle. It is run with the
// library preloaded in each of the ways there are.
#include <dlfcn.h>
#include <gmp.h>
#include <gtest/gtest.h>

#include <array>
#include <csignal>

#include "reference/oracle.h"
#include "reference/shapes.h"

namespace mpngcd::test {
namespace {

#define MPNGCD_QUOTE(symbol) #symbol

// Either the functions that this program's calls reach, or the oracle's.
class Library {
 public:
  explicit Library(bool oracle) : oracle_(oracle) {}

  template <class Function>
  Function* find(const char* symbol) const {
    return oracle_ ? gmp().find<Function>(symbol)
                   : reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, symbol));
  }

 private:
  bool oracle_;
};
#define CALL(library, name) (library).find<decltype(::name)>(MPNGCD_QUOTE(name))

struct Integer {
  Limbs magnitude;
  bool negative = false;
  bool operator==(const Integer&) const = default;
};

// Variables 0 to 3 hold the operands; the rest start out small, or with no limbs at all.
constexpr size_t kVariables = 7;
using Values = std::array<Integer, kVariables + 1>;
using Operation = long (*)(const Library& library, mpz_ptr x, const std::array<int, 3>& results);

// Returns every variable, and last what the call returned.
Values evaluate(const Library& library, Operation operation, const Values& start,
                const std::array<int, 3>& results) {
  __mpz_struct x[kVariables];
  for (size_t k = 0; k < kVariables; ++k) {
    CALL(library, mpz_init)(x + k);
    Limbs limbs = start[k].magnitude;
    const auto n = static_cast<int>(limbs.size());
    const __mpz_struct view = {0, start[k].negative ? -n : n, limbs.data()};
    if (n > 0) CALL(library, mpz_set)(x + k, &view);
  }
  Values end;
  end.back().magnitude = {static_cast<Limb>(operation(library, x, results))};
  for (size_t k = 0; k < kVariables; ++k) {
    end[k] = {{x[k]._mp_d, x[k]._mp_d + std::abs(x[k]._mp_size)}, x[k]._mp_size < 0};
    CALL(library, mpz_clear)(x + k);
  }
  return end;
}

mpz_ptr or_null(mpz_ptr x, int index) { return index < 0 ? nullptr : x + index; }
mpq_ptr rational(mpz_ptr x) { return reinterpret_cast<mpq_ptr>(x); }

struct Case {
  const char* name;
  Operation operation;
  // The variables that get the results; -1 is a null pointer.
  std::vector<std::array<int, 3>> placements;
};

#define OPERATION(...)                                                                          \
  [](const Library& library, mpz_ptr x, [[maybe_unused]] const std::array<int, 3>& r) -> long { \
    __VA_ARGS__;                                                                                \
  }

const std::vector<Case>& integer_cases() {
  static const std::vector<Case> cases = {
      {"gcd",
       OPERATION(CALL(library, mpz_gcd)(x + r[0], x, x + r[1]); return 0),
       {{4, 1}, {0, 1}, {1, 1}, {0, 0}}},
      {"lcm",
       OPERATION(CALL(library, mpz_lcm)(x + r[0], x, x + r[1]); return 0),
       {{4, 1}, {0, 1}, {1, 1}, {0, 0}}},
      {"gcd_ui",
       OPERATION(return static_cast<long>(
           CALL(library, mpz_gcd_ui)(or_null(x, r[0]), x, mpz_getlimbn(x + 1, 0)))),
       {{4}, {0}, {-1}}},
      {"gcdext",
       OPERATION(CALL(library, mpz_gcdext)(or_null(x, r[0]), or_null(x, r[1]), or_null(x, r[2]), x,
                                           x + 1);
                 return 0),
       {{4, 5, 6}, {4, 5, -1}, {-1, 5, 6}, {0, 1, 6}, {1, 5, 0}, {4, 0, 1}, {4, 1, 0}}},
      {"invert",
       OPERATION(return CALL(library, mpz_invert)(x + r[0], x, x + 1)),
       {{4}, {5}, {0}, {1}}},
      {"kronecker", OPERATION(return CALL(library, mpz_kronecker)(x, x + 1)), {{}}},
  };
  return cases;
}

#define RATIONAL_CASE(name)                                                                 \
  {                                                                                         \
#name,                                                                                  \
        OPERATION(CALL(library, name)(rational(x + r[0]), rational(x), rational(x + r[1])); \
                  return 0),                                                                \
    {                                                                                       \
      {4, 2}, {0, 2}, {2, 2}, {0, 0}, { 4, 0 }                                              \
    }                                                                                       \
  }

void expect_agreement(const Case& c, const Values& start) {
  for (const std::array<int, 3>& placement : c.placements) {
    ASSERT_TRUE(evaluate(Library(false), c.operation, start, placement) ==
                evaluate(Library(true), c.operation, start, placement))
        << c.name << " into " << ::testing::PrintToString(placement) << " on "
        << ::testing::PrintToString(start[0].magnitude) << start[0].negative << ", "
        << ::testing::PrintToString(start[1].magnitude) << start[1].negative;
  }
}

Integer small(long value) { return {trimmed({static_cast<Limb>(std::abs(value))}), value < 0}; }

void check_integers(const Integer& a, const Integer& b) {
  for (const Case& c : integer_cases())
    ASSERT_NO_FATAL_FAILURE(expect_agreement(c, {a, b, {}, {}, small(77)}));
}

// The denominators are nonzero.
void check_rationals(Values start) {
  static const Case canonicalize = {
    "mpq_canonicalize",
    OPERATION(CALL(library, mpq_canonicalize)(rational(x + r[0])); return 0),
    {{0}, {2}}
  };
  static const Case cases[] = {RATIONAL_CASE(mpq_add), RATIONAL_CASE(mpq_sub),
                               RATIONAL_CASE(mpq_mul), RATIONAL_CASE(mpq_div)};
  start[5] = small(1);
  ASSERT_NO_FATAL_FAILURE(expect_agreement(canonicalize, start));
  for (const auto& placement : canonicalize.placements)
    start = evaluate(Library(true), canonicalize.operation, start, placement);
  const bool has_zero = start[0].magnitude.empty() || start[2].magnitude.empty();
  for (const Case& c : std::span(cases).first(has_zero ? 3 : 4))
    ASSERT_NO_FATAL_FAILURE(expect_agreement(c, start));
  if (!start[2].magnitude.empty())
    expect_agreement({"mpq_div", cases[3].operation, {{4, 2}, {0, 2}, {2, 2}}}, start);
}

TEST(Mpz, TheCallsReachUs) {
  Dl_info origin = {};
  ASSERT_NE(dladdr(dlsym(RTLD_DEFAULT, "__gmpn_gcdext"), &origin), 0);
  EXPECT_NE(std::string(origin.dli_fname).find("mpngcd"), std::string::npos) << origin.dli_fname;
}

TEST(Mpz, EverySmallValueOfEitherSign) {
  for (long a = -33; a <= 33; ++a) {
    for (long b = -33; b <= 33; ++b) ASSERT_NO_FATAL_FAILURE(check_integers(small(a), small(b)));
  }
  Random random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const auto nonzero = [&] { return small(random.between(1, 12) * (random.coin() ? 1 : -1)); };
    ASSERT_NO_FATAL_FAILURE(check_rationals(
        {small(random.between(-12, 12)), nonzero(), small(random.between(-12, 12)), nonzero()}));
  }
}

TEST(Mpz, EveryShape) {
  Random random(1);
  for (const Size n : {1, 1, 1, 2, 2, 2, 3, 3, 4, 7, 20, 64, 127, 128, 129, 255, 256, 257, 900}) {
    for (const Shape& shape : all_shapes()) {
      const Operands x = shape.make(random, n);
      const Operands y = shape.make(random, random.between(1, n));
      const auto signed_at_random = [&](const Limbs& magnitude) {
        return Integer{magnitude, random.coin()};
      };
      const Integer parts[] = {signed_at_random(x.a), signed_at_random(x.b), signed_at_random(y.a),
                               signed_at_random(y.b)};
      for (const auto& [a, b] : {std::pair(0, 1), {1, 0}, {0, 3}}) {
        ASSERT_NO_FATAL_FAILURE(check_integers(parts[a], parts[b])) << shape.name;
      }
      ASSERT_NO_FATAL_FAILURE(check_integers(parts[0], {}));
      ASSERT_NO_FATAL_FAILURE(check_rationals({parts[2], parts[0], parts[3], parts[1]}))
          << shape.name;
      ASSERT_NO_FATAL_FAILURE(check_rationals({parts[0], parts[2], parts[3], parts[1]}))
          << shape.name;
    }
  }
}

TEST(MpzDeathTest, DivisionByZeroIsGmpsOwnError) {
  mpq_t x;
  mpq_init(x);
  const auto by_sigfpe = ::testing::KilledBySignal(SIGFPE);
  const auto with_default_handler = [](auto call) {
    std::signal(SIGFPE, SIG_DFL);
    call();
  };
  EXPECT_EXIT(with_default_handler([&] { mpq_div(x, x, x); }), by_sigfpe, "");
  mpz_set_ui(mpq_denref(x), 0);
  EXPECT_EXIT(with_default_handler([&] { mpq_canonicalize(x); }), by_sigfpe, "");
  mpq_clear(x);
}

// One call of every routine, with all that it gives back.
Limbs call_every_routine(const Library& library, Random random) {
#define MPN(name) library.find<decltype(mpngcd_##name)>("__gmpn_" #name)
  constexpr Size kSize = 5;
  Limbs out;
  const auto keep = [&](auto... values) { (out.push_back(static_cast<Limb>(values)), ...); };
  const Limbs factor = {random.limb() | 1};
  const auto operand = [&] {
    return resized(product(factor, sum(product(random.number(kSize - 1), {2}), {1})), kSize + 1);
  };
  const Operands x = {operand(), operand()};
  const Limb* a = x.a.data();
  const Limb* b = x.b.data();
  keep(MPN(gcd_1)(a, kSize, factor[0]), MPN(gcd_11)(a[0], b[0]),
       MPN(gcd_22)(a[1], a[0], b[1], b[0]).d0);
  keep(MPN(jacobi_base)(a[0], b[0], 2), MPN(jacobi_2)(a, b, 1));
  SignedLimb s = 0;
  SignedLimb t = 0;
  keep(MPN(gcdext_1)(&s, &t, a[0], b[0]));
  Matrix1 m = {};
  keep(s, t, MPN(hgcd2)(a[1], a[0], b[1], b[0], &m));
  for (int routine = 0; routine < 5; ++routine) {
    Operands y = x;
    Limbs r(kSize + 1);
    Limbs cofactor(kSize + 1);
    Size sn = 0;
    Limb* u = y.a.data();
    Limb* v = y.b.data();
    if (routine == 0) keep(MPN(gcd)(r.data(), u, kSize, v, kSize));
    if (routine == 1) keep(MPN(gcdext)(r.data(), cofactor.data(), &sn, u, kSize, v, kSize));
    if (routine == 2) keep(MPN(jacobi_n)(u, v, kSize, jacobi_bits(u, v, 0)));
    if (routine == 3) keep(MPN(matrix22_mul1_inverse_vector)(&m, r.data(), u, v, kSize));
    if (routine == 4) keep(MPN(hgcd_mul_matrix1_vector)(&m, r.data(), u, v, kSize));
    keep(sn, r[0], cofactor[0], routine >= 3 ? v[0] ^ v[kSize] : 0);
  }
  return out;
}

TEST(Mpn, EveryRoutineUnderGmpsName) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    ASSERT_EQ(call_every_routine(Library(false), Random(seed)),
              call_every_routine(Library(true), Random(seed)));
  }
}

}  // namespace
}  // namespace mpngcd::test
