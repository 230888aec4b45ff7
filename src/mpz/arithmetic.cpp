#include "mpz/arithmetic.h"

#include <climits>

#include "mpz/word.h"

namespace mpngcd::mpz {
namespace {

// Up to this size a call into GMP costs more than its better loop saves.
constexpr Size kLongestInlineDividend = 12;

Number quotient_by_limb(Temporaries& temporaries, Number x, Limb d) {
  Limb* q = temporaries.take(x.n);
  if (x.n > kLongestInlineDividend && x.n <= INT_MAX) {
    const auto n = static_cast<int>(x.n);
    const __mpz_struct dividend = {0, n, const_cast<Limb*>(x.limbs)};
    const __mpz_struct divisor = {0, 1, &d};
    __mpz_struct quotient = {n, 0, q};
    temporaries.gmp().__gmpz_divexact_gcd(&quotient, &dividend, &divisor);
    return magnitude(&quotient);
  }
  const ExactDivisor<Limb> divisor(d);
  Limb borrow = 0;
  for (Size i = 0; i + 1 < x.n; ++i)
    q[i] = divisor.next_quotient(x.limbs[i + 1], x.limbs[i], borrow);
  q[x.n - 1] = divisor.next_quotient(0, x.limbs[x.n - 1], borrow);
  return without_top_zero(q, x.n);
}

}  // namespace

Number exact_quotient(Temporaries& temporaries, Number x, Number d) {
  if (x.n == 0 || is_one(d)) return x;
  if (d.n == 1) return quotient_by_limb(temporaries, x, d.limbs[0]);
  const Size n = x.n - d.n + 1;
  Limb* q = temporaries.take(n);
  temporaries.gmp().__gmpn_divexact(q, x.limbs, x.n, d.limbs, d.n);
  return without_top_zero(q, n);
}

}  // namespace mpngcd::mpz
