// Operands that are read-only views, as from mpz_roinit_n, of limbs anywhere in the results. GMP
// copes with some of these. The layer gives for all of them what GMP gives for separate operands.
#include <algorithm>
#include <functional>

#include "harness/fixture.h"
#include "mpz/on_oracle.h"
#include "mpz/partial.h"

namespace mpngcd::test {
namespace {

constexpr size_t kCount = 4;
using Integers = std::array<Integer, kCount>;
using Call = std::function<long(const MpzLibrary& library, mpz_ptr results, mpz_srcptr operands)>;

struct Outcome {
  Integers results;
  long returned;
  bool operator==(const Outcome&) const = default;
};

// The results start as zeros. Each operand lies in one of the first `hosts` of them, or apart.
Outcome evaluate(const MpzLibrary& library, const Call& call, const Integers& values, Size hosts,
                 Random& random) {
  std::array<Limbs, kCount + 1> contents;
  std::array<std::pair<size_t, Size>, kCount> places;
  for (size_t k = 0, first = random.limb() % kCount; k < kCount; ++k) {
    const size_t operand = (first + k) % kCount;
    const auto host = static_cast<size_t>(random.between(0, hosts));
    Limbs& limbs = contents[std::cmp_less(host, hosts) ? host : kCount];
    if (random.between(0, 3) == 0) limbs.push_back(random.limb());
    places[operand] = {&limbs - contents.data(), std::ssize(limbs)};
    limbs.insert(limbs.end(), values[operand].magnitude.begin(), values[operand].magnitude.end());
  }
  __mpz_struct results[kCount];
  for (size_t k = 0; k < kCount; ++k) {
    library.mpz_init(results + k);
    const Size room = std::ssize(contents[k]) + (random.coin() ? 0 : random.between(1, 60));
    if (room > 0) library._mpz_realloc(results + k, room);
    std::ranges::copy(contents[k], results[k]._mp_d);
  }
  __mpz_struct views[kCount];
  Limb of_zero = 0;
  for (size_t k = 0; k < kCount; ++k) {
    const auto [host, offset] = places[k];
    const auto n = static_cast<int>(values[k].magnitude.size());
    Limb* limbs = host < kCount ? results[host]._mp_d : contents[host].data();
    views[k] = {0, values[k].negative ? -n : n, n > 0 ? limbs + offset : &of_zero};
  }
  Outcome end = {{}, call(library, results, views)};
  for (size_t k = 0; k < kCount; ++k) end.results[k] = take_value(library, results + k);
  return end;
}

class Views : public ::testing::Test {
 protected:
  // The operands are often small, zero or one, and often share a factor. None is changed but to
  // make those of `positive` so.
  Integers any_operands(std::initializer_list<size_t> positive) {
    const Limbs common = random.coin() ? Limbs{1} : random.number(random.between(1, 3));
    Integers x;
    for (Integer& part : x) {
      const Size n = random.between(-1, random.coin() ? 2 : random.coin() ? 9 : 60);
      part.magnitude = n < 0 ? Limbs{} : n == 0 ? Limbs{1} : product(common, random.number(n));
      part.negative = n >= 0 && random.coin();
    }
    for (const size_t k : positive) x[k] = {x[k].magnitude.empty() ? Limbs{1} : x[k].magnitude};
    return x;
  }

  void check(const Call& call, Size hosts, const Integers& x) {
    ASSERT_TRUE(evaluate(layer_on_oracle(), call, x, hosts, random) ==
                evaluate(oracle_library(), call, x, 0, random));
  }

  void check_many(const Call& call, Size hosts, std::initializer_list<size_t> positive = {}) {
    for (Size trial = 0; trial < trials(1500) && !HasFailure(); ++trial)
      check(call, hosts, any_operands(positive));
  }

  const GuardedOracleHeap heap;
  Random random{seed()};
};

#define MPNGCD_CALL(expression) \
  []([[maybe_unused]] const MpzLibrary& gmp, mpz_ptr r, mpz_srcptr x) -> long { return expression; }

mpq_ptr fraction(mpz_ptr x) { return reinterpret_cast<mpq_ptr>(x); }
mpq_srcptr fraction(mpz_srcptr x) { return reinterpret_cast<mpq_srcptr>(x); }

TEST_F(Views, Integers) {
  check_many(MPNGCD_CALL((gmp.mpz_gcd(r, x, x + 1), 0)), 1);
  check_many(MPNGCD_CALL((gmp.mpz_lcm(r, x, x + 1), 0)), 1);
  check_many(MPNGCD_CALL(static_cast<long>(gmp.mpz_gcd_ui(r, x, x[1]._mp_d[0]))), 1);
  check_many(MPNGCD_CALL((gmp.mpz_gcdext(r, r + 1, r + 2, x, x + 1), 0)), 3);
  check_many(MPNGCD_CALL(gmp.mpz_invert(r, x, x + 1)), 1);
}

TEST_F(Views, Fractions) {
  check_many(MPNGCD_CALL((gmp.mpq_add(fraction(r), fraction(x), fraction(x + 2)), 0)), 2, {1, 3});
  check_many(MPNGCD_CALL((gmp.mpq_sub(fraction(r), fraction(x), fraction(x + 2)), 0)), 2, {1, 3});
  check_many(MPNGCD_CALL((gmp.mpq_mul(fraction(r), fraction(x), fraction(x + 2)), 0)), 2, {1, 3});
  check_many(MPNGCD_CALL((gmp.mpq_mul(fraction(r), fraction(x), fraction(x)), 0)), 2, {1});
  check_many(MPNGCD_CALL((gmp.mpq_div(fraction(r), fraction(x), fraction(x + 2)), 0)), 2,
             {1, 2, 3});
}

// GMP has no such functions, so both sides are ours.
TEST_F(Views, StoppingPartWay) {
  for (Size trial = 0; trial < trials(1500) && !HasFailure(); ++trial) {
    Integers parts = any_operands({0, 1, 2});
    if (less(parts[0].magnitude, parts[1].magnitude)) std::swap(parts[0], parts[1]);
    check(MPNGCD_CALL(
              (mpz::partial_gcdext(r, r + 1, r + 2, r + 3, x, x + 1, x + 2, oracle_calls()), 0)),
          4, parts);
    check(MPNGCD_CALL(mpz::reconstruct(fraction(r), x + 3, x, nullptr, nullptr, oracle_calls())), 2,
          parts);
  }
}

}  // namespace
}  // namespace mpngcd::test
