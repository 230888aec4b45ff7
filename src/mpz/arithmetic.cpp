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

// The quotient is below B^2, so the lowest limbs decide it. d.n >= 2, and d's lowest is nonzero.
Number short_quotient(Temporaries& temporaries, Number x, Number d) {
  const int twos = trailing_zeros(d.limbs[0]);
  const auto low_end = [=](Number y) {
    const Limb third = y.n > 2 ? y.limbs[2] : 0;
    return join(funnel_right(third, y.limbs[1], twos), funnel_right(y.limbs[1], y.limbs[0], twos));
  };
  const DoubleLimb quotient = ExactDivisor<DoubleLimb>(low_end(d)).quotient(low_end(x));
  Limb* q = temporaries.take(2);
  q[0] = low(quotient);
  q[1] = high(quotient);
  return without_top_zero(q, 2);
}

}  // namespace

Number long_product(Temporaries& temporaries, Number a, Number b, mpz_ptr spare) {
  const bool overlaps = spare != nullptr && (lies_in(a, spare) || lies_in(b, spare));
  Limb* r = temporaries.take(std::int64_t{a.n} + b.n, overlaps ? nullptr : spare);
  // Whole limbs of low zeros, as powers and factorials have, need not be multiplied.
  const Number x = without_zero_limbs(a);
  const Number y = without_zero_limbs(b);
  const Size zeros = a.n - x.n + b.n - y.n;
  if (zeros > 0) clear(r, zeros);
  multiply(r + zeros, x.n >= y.n ? x : y, x.n >= y.n ? y : x, temporaries.gmp());
  return without_top_zero(r, a.n + b.n);
}

Number exact_quotient(Temporaries& temporaries, Number x, Number d) {
  if (x.n == 0 || is_one(d)) return x;
  if (d.n == 1) return quotient_by_limb(temporaries, x, d.limbs[0]);
  const Size n = x.n - d.n + 1;
  const bool is_short = n <= 2 || (n == 3 && x.limbs[x.n - 1] < d.limbs[d.n - 1]);
  if (is_short && d.limbs[0] != 0) return short_quotient(temporaries, x, d);
  Limb* q = temporaries.take(n);
  divide_exactly(q, x, d, temporaries.gmp());
  return without_top_zero(q, n);
}

}  // namespace mpngcd::mpz
