#include "mpz/natural.h"

#include <algorithm>
#include <climits>
#include <utility>

namespace mpngcd::mpz {

// By a quarter at least, so that growing a limb at a time takes few copies.
void Natural::grow(Size n) {
  const bool was_short = limbs_ == short_;
  room_ = std::max(n, room_ < INT_MAX / kLimbBits ? room_ + room_ / 4 : 0);
  limbs_ = static_cast<Limb*>(gmp_._mpz_realloc(&heap_, room_));
  if (was_short) copy(limbs_, short_, n_);
}

void Natural::set_product(Number a, Number b) {
  n_ = 0;
  if (a.n < b.n) std::swap(a, b);
  if (b.n == 0) return;
  mpngcd_mul(reserve(a.n + b.n), a.limbs, a.n, b.limbs, b.n);
  n_ = without_top_zero(limbs_, a.n + b.n).n;
}

void Natural::set_exact_quotient(Number x, Number d) {
  const Size n = x.n - d.n + 1;
  mpngcd_divexact(reserve(n), x.limbs, x.n, d.limbs, d.n);
  n_ = without_top_zero(limbs_, n).n;
}

void Natural::set_gcd(Number a, Number b) {
  const Size most = a.n == 0 || b.n == 0 ? a.n + b.n : std::min(a.n, b.n);
  n_ = mpngcd_gcd_any(reserve(most), a.limbs, a.n, b.limbs, b.n);
}

void Natural::reduce_modulo(Number m) {
  if (n_ < m.n) return;
  mpngcd_mod(limbs_, n_, m.limbs, m.n);
  n_ = normalized_size(limbs_, m.n);
}

void Natural::negate_modulo(Number m) {
  Limb* x = reserve(m.n);
  clear(x + n_, m.n - n_);
  gmp_.mpn_sub_n(x, m.limbs, x, m.n);
  n_ = normalized_size(x, m.n);
}

bool Natural::become_multiple_of(Number x) {
  Natural common(gmp_);
  common.set_gcd(value(), x);
  if (are_equal(common.value(), x)) return false;
  if (are_equal(common.value(), value())) {
    set(x);
    return true;
  }

  Natural quotient(gmp_);
  auto [longer, factor] = n_ >= x.n ? std::pair(value(), x) : std::pair(x, value());
  if (!is_one(common.value())) {
    quotient.set_exact_quotient(factor, common.value());
    factor = quotient.value();
  }
  if (factor.n == 1) {
    const Limb limb = factor.limbs[0];
    if (n_ < x.n) set(x);
    multiply_by(limb);
  } else {
    common.set_product(longer, factor);
    set(common.value());
  }
  return true;
}

}  // namespace mpngcd::mpz
