// A program linked with GMP alone, whose calls are checked against the oracle. It is run with the
// library preloaded in each of the ways there are.
#include <dlfcn.h>
#include <gmp.h>
#include <gtest/gtest.h>
#include <pthread.h>

#include <csignal>

#include "mpz/checks.h"
#include "reference/oracle.h"

namespace mpngcd::test {
namespace {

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

const MpzLibrary& reached() {
  static const MpzLibrary library =
      MpzLibrary::from_symbols([](const char* symbol) { return dlsym(RTLD_DEFAULT, symbol); });
  return library;
}

TEST(Mpz, TheCallsReachUs) {
  Dl_info origin = {};
  ASSERT_NE(dladdr(dlsym(RTLD_DEFAULT, "__gmpn_gcdext"), &origin), 0);
  EXPECT_NE(std::string(origin.dli_fname).find("mpngcd"), std::string::npos) << origin.dli_fname;
}

// Run alone, this shows whether a call that never reaches the core counts as the first use.
TEST(Mpz, TinyFractions) {
  mpq_t x;
  mpq_t y;
  mpq_inits(x, y, nullptr);
  mpq_set_ui(x, 1, 2);
  mpq_set_ui(y, 1, 6);
  mpq_add(x, x, y);
  EXPECT_EQ(mpq_cmp_ui(x, 2, 3), 0);
  mpq_clears(x, y, nullptr);
}

TEST(Mpz, SmallValuesOfEitherSign) {
  Random random(1);
  const auto any = [&] { return small_integer(random.between(-20, 20)); };
  for (int trial = 0; trial < 500; ++trial) {
    ASSERT_EQ(check_integers(reached(), any(), any(), random), "");
    ASSERT_EQ(check_rationals(reached(), {any(), any(), any(), any()}, random), "");
  }
}

TEST(Mpz, EveryShape) {
  Random random(1);
  for (const Size n : {1, 2, 3, 7, 20, 64, 500}) {
    for (const Shape& shape : n < 100 ? all_shapes() : all_shapes().first(3)) {
      const Operands x = shape.make(random, n);
      const Operands y = shape.make(random, random.between(1, n));
      ASSERT_EQ(check_in_every_role(reached(), x, y, random), "") << shape.name;
    }
  }
}

#ifndef MPNGCD_VERIFY  // The sanitizers need far more stack.
void* every_function_on(void* limbs) {
  const mp_bitcnt_t bits = *static_cast<mp_bitcnt_t*>(limbs) * GMP_NUMB_BITS;
  mpq_t x;
  mpq_t y;
  mpq_t r;
  mpq_inits(x, y, r, nullptr);
  mpz_ptr a = mpq_numref(x);
  mpz_ptr b = mpq_denref(x);
  mpz_ui_pow_ui(a, 3, bits * 5 / 8);
  mpz_ui_pow_ui(b, 7, bits * 7 / 20);
  mpq_inv(y, x);
  mpz_gcd(mpq_numref(r), a, b);
  mpz_lcm(mpq_numref(r), a, b);
  mpz_gcdext(mpq_numref(r), mpq_denref(r), nullptr, a, b);
  const bool coprime = mpz_invert(mpq_numref(r), a, b) != 0 && mpz_jacobi(a, b) != 0;
  mpq_canonicalize(x);
  mpq_add(r, x, y);
  mpq_sub(r, x, y);
  mpq_div(r, x, y);
  mpq_mul(r, x, y);
  const bool right = coprime && mpq_cmp_ui(r, 1, 1) == 0;
  mpq_clears(x, y, r, nullptr);
  return right ? limbs : nullptr;
}

TEST(Mpz, OnTheLeastThread) {
  pthread_attr_t least;
  ASSERT_EQ(pthread_attr_init(&least), 0);
  ASSERT_EQ(pthread_attr_setstacksize(&least, static_cast<size_t>(PTHREAD_STACK_MIN)), 0);
  for (mp_bitcnt_t limbs = 1; limbs <= 16; ++limbs) {
    pthread_t thread = {};
    void* result = nullptr;
    ASSERT_EQ(pthread_create(&thread, &least, every_function_on, &limbs), 0);
    ASSERT_EQ(pthread_join(thread, &result), 0);
    EXPECT_NE(result, nullptr) << limbs;
  }
  pthread_attr_destroy(&least);
}
#endif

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

// Gives call(a, b, &m, scratch) n limbs of each operand, and a matrix from GMP's own function.
// Returns what it returns, with the matrix, and the operands if that is their size.
template <class Call>
Limbs with_a_matrix(const Library& library, Operands x, Size n, Call call) {
  Limbs out(static_cast<size_t>(4 * ((n + 1) / 2 + 1)));
  Limbs scratch(static_cast<size_t>(20 * n + 2000));
  hgcd_matrix m = {};
  library.find<void(hgcd_matrix*, Size, Limb*)>("__gmpn_hgcd_matrix_init")(&m, n, out.data());
  x = {resized(x.a, n), resized(x.b, n)};
  const Size size = call(x.a.data(), x.b.data(), &m, scratch.data());
  out.insert(out.end(), {static_cast<Limb>(size), static_cast<Limb>(m.n)});
  for (const Limbs* operand : {&x.a, &x.b}) {
    out.insert(out.end(), operand->begin(), operand->begin() + size);
  }
  return out;
}

// One call of every routine, with all that it gives back.
Limbs call_every_routine(const Library& library, Random random) {
#define MPN(name) library.find<decltype(mpngcd_##name)>("__gmpn_" #name)
  constexpr Size kSize = 5;
  Limbs out = with_a_matrix(library, {random.number(kSize), random.number(kSize)}, kSize,
                            [&](Limb* a, Limb* b, hgcd_matrix* m, Limb* scratch) {
                              return MPN(hgcd)(a, b, kSize, m, scratch);
                            });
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
  for (int routine = 0; routine < 6; ++routine) {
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
    if (routine == 5) {
      Limbs power = resized(power_of_two(random.between(0, 100)), kSize);
      keep(MPN(sec_invert)(r.data(), power.data(), v, kSize, 2 * kSize * kLimbBits,
                           Limbs(4 * kSize).data()));
    }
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

// These stay GMP's, and go on working with the matrix that our mpn_hgcd leaves them.
TEST(Mpn, GmpsOwnCallersOfHgcd) {
  Random random(1);
  for (const Size n : {9, 150, 700}) {
    for (const Shape& shape : all_shapes()) {
      const Operands x = shape.make(random, n);
      const Size size = std::max(std::ssize(x.a), std::ssize(x.b));
      const auto reduce = [&](const Library& library) {
        using Reduce = Size(hgcd_matrix*, Limb*, Limb*, Size, Size, Limb*);
        return with_a_matrix(library, x, size, [&](Limb* a, Limb* b, hgcd_matrix* m, Limb* tp) {
          return library.find<Reduce>("__gmpn_hgcd_reduce")(m, a, b, size, size / 2, tp);
        });
      };
      const auto approximate = [&](const Library& library) {
        using Approximate = int(Limb*, Limb*, Size, hgcd_matrix*, Limb*);
        return with_a_matrix(library, x, size, [&](Limb* a, Limb* b, hgcd_matrix* m, Limb* tp) {
          library.find<Approximate>("__gmpn_hgcd_appr")(a, b, size, m, tp);
          return Size{0};
        });
      };
      ASSERT_TRUE(reduce(Library(false)) == reduce(Library(true))) << shape.name << ", " << n;
      ASSERT_TRUE(approximate(Library(false)) == approximate(Library(true))) << shape.name;
    }
  }
}

}  // namespace
}  // namespace mpngcd::test
