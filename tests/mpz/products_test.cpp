// Every way in which the layer multiplies and divides, against the oracle.
#include "mpz/products.h"

#include "harness/fixture.h"
#include "harness/guarded.h"
#include "mpz/on_oracle.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(LayerProducts, shipped_configurations());

// Returns how often GMP was called.
Size check_product_and_quotient(const Limbs& longer, const Limbs& shorter) {
  static Size calls;
  calls = 0;
  mpz::GmpCalls gmp = oracle_calls();
  gmp.mpn_mul = [](auto... arguments) { return ++calls, oracle_calls().mpn_mul(arguments...); };
  gmp.__gmpn_divexact = [](auto... arguments) {
    ++calls, oracle_calls().__gmpn_divexact(arguments...);
  };
  const Guarded a(longer);
  const Guarded b(shorter);
  const Guarded r(a.size() + b.size());
  mpz::multiply(r.data(), a.view(), b.view(), gmp);
  EXPECT_TRUE(trimmed(r.all()) == product(longer, shorter)) << a.size() << " by " << b.size();
  const Guarded q(a.size() + 1);
  mpz::divide_exactly(q.data(), r.view(), b.view(), gmp);
  EXPECT_TRUE(trimmed(q.all()) == longer) << r.size() << " over " << b.size();
  return calls;
}

TEST_P(LayerProducts, EveryShortPairOfSizes) {
  for (Size trial = 0; trial < trials(10); ++trial) {
    for (Size an = 2; an <= 10; ++an) {
      for (Size bn = 2; bn <= an; ++bn)
        check_product_and_quotient(any_number(random, an), any_number(random, bn));
    }
  }
}

TEST_P(LayerProducts, LongOnesAreTheCoresWhereItHasVectors) {
  const bool has_vectors = std::string_view(tier().name).starts_with("avx");
  EXPECT_EQ(check_product_and_quotient(random.number(2600), random.number(2600)),
            has_vectors ? 0 : 2);
  EXPECT_EQ(check_product_and_quotient(random.number(12), random.number(12)), 2);
}

}  // namespace
}  // namespace mpngcd::test
