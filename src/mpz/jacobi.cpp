#include <algorithm>

#include "kernels/generic/binary_step.h"
#include "mpz/first_use.h"
#include "mpz/integer.h"
#include "mpz/layer.h"
#include "mpz/temporaries.h"
#include "mpz/word_gcd.h"

namespace mpngcd::mpz {
namespace {

int sign_of(Limb negative) { return 1 - 2 * static_cast<int>(negative & 1); }

// (a|b) for a single odd limb b, negated if bit 0 of `negative` is set.
[[gnu::noinline]] int jacobi_over_limb(Number a, Limb b, Limb negative) {
  note_use();
  if (b == 1) return sign_of(negative);
  Limb rest = a.limbs[0];
  if (a.n > 1 || b < kTiny) {
    rest = remainder_from_low_end(a, b);
    negative ^= b >> 1;
  }
  if (b < kTiny) return kTinyTable.jacobi[rest][b] * sign_of(negative);
  if (rest == 0) return 0;
  return mpngcd_jacobi_base(rest, b, static_cast<int>(negative & 1) << 1);
}

// The same for any a != 0, over b / 2^zeros, which is odd.
[[gnu::noinline]] int long_jacobi(Number a, Number b, int zeros, Limb negative,
                                  const GmpCalls& gmp) {
  const Size n = std::max(a.n, b.n);
  Temporaries temporaries = MPNGCD_TEMPORARIES(gmp, n);
  Limb* x = temporaries.take(2 * std::int64_t{n});
  Limb* y = x + n;
  copy_padded(x, n, a);
  copy_padded(y, n, b);
  if (zeros > 0) gmp.mpn_rshift(y, y, b.n, static_cast<unsigned>(zeros));
  const auto sign = static_cast<unsigned>(negative & 1);
  return n == 2 ? mpngcd_jacobi_2(x, y, sign) : mpngcd_jacobi_n(x, y, n, sign);
}

}  // namespace

// Both are nonzero, and one is odd.
int nontrivial::mpz_jacobi(mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  // A power of B is a square.
  const Number x = without_zero_limbs(magnitude(a));
  const Number y = without_zero_limbs(magnitude(b));
  const int zeros = trailing_zeros(y.limbs[0]);
  const Limb y_low = y.n == 1 ? y.limbs[0] >> zeros : funnel_right(y.limbs[1], y.limbs[0], zeros);
  Limb negative = generic::jacobi_flip(0, x.limbs[0], 0, zeros);
  negative ^= Limb{is_negative(a)} & (Limb{is_negative(b)} ^ y_low >> 1);

  const bool turns_over = x.n == 1 && (y.n > 1 || (x.limbs[0] < kTiny && y_low >= kTiny));
  if (!turns_over)
    return y.n == 1 ? jacobi_over_limb(x, y_low, negative)
                    : long_jacobi(x, y, zeros, negative, gmp);
  // By reciprocity. The zeros of y go along to the numerator, and are paid for there.
  const int twos = trailing_zeros(x.limbs[0]);
  const Limb odd = x.limbs[0] >> twos;
  negative ^= generic::jacobi_flip(0, odd, 0, zeros) ^ generic::jacobi_flip(0, y_low, 0, twos);
  if (odd == 1) return sign_of(negative);
  return jacobi_over_limb(y, odd, negative ^ (odd & y_low) >> 1);
}

}  // namespace mpngcd::mpz
