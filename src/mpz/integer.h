// Small tools for working on an mpz_t in place.
#pragma once

#include <cstdlib>
#include <utility>

#include "limb/limbs.h"
#include "mpz/gmp_calls.h"

namespace mpngcd::mpz {

inline Size size(mpz_srcptr x) { return std::abs(x->_mp_size); }
inline bool is_negative(mpz_srcptr x) { return x->_mp_size < 0; }
inline bool is_unit(mpz_srcptr x) { return size(x) == 1 && x->_mp_d[0] == 1; }
inline Number magnitude(mpz_srcptr x) { return {x->_mp_d, size(x)}; }

inline void set_size(mpz_ptr x, Size n, bool negative = false) {
  x->_mp_size = static_cast<int>(negative ? -n : n);
}

// Keeps the value, but may move the limbs.
inline Limb* reserve(mpz_ptr x, Size n, const GmpCalls& gmp) {
  if (x->_mp_alloc < n) gmp._mpz_realloc(x, n);
  return x->_mp_d;
}

// `value` may be x's own limbs.
inline void assign(mpz_ptr x, Number value, bool negative, const GmpCalls& gmp) {
  copy_padded(reserve(x, value.n, gmp), value.n, value);
  set_size(x, value.n, negative);
}

// Does nothing to a null x.
inline void assign_limb(mpz_ptr x, Limb value, bool negative, const GmpCalls& gmp) {
  if (x == nullptr) return;
  reserve(x, 1, gmp)[0] = value;
  set_size(x, Size{value != 0}, negative);
}

// An mpz_t on the stack while it is small. GMP must never be left to grow it.
class Temporary : public __mpz_struct {
 public:
  Temporary(Size limbs, const GmpCalls& gmp) : gmp_(gmp) {
    _mp_alloc = kInlineLimbs;
    _mp_size = 0;
    _mp_d = inline_;
    if (limbs > kInlineLimbs) gmp.mpz_init2(this, static_cast<mp_bitcnt_t>(limbs) * kLimbBits);
  }
  ~Temporary() {
    if (_mp_d != inline_) gmp_.mpz_clear(this);
  }
  Temporary(const Temporary&) = delete;
  Temporary& operator=(const Temporary&) = delete;

 private:
  static constexpr int kInlineLimbs = 256;
  const GmpCalls& gmp_;
  Limb inline_[kInlineLimbs];
};

// x / divisor, which is exact and positive: in `room` unless the divisor is 1. `room` may be x.
inline mpz_srcptr over(mpz_srcptr x, mpz_srcptr divisor, mpz_ptr room, const GmpCalls& gmp) {
  const Size n = size(x);
  if (n == 0 || is_unit(divisor)) return x;
  if (n == 1) {
    assign_limb(room, x->_mp_d[0] / divisor->_mp_d[0], is_negative(x), gmp);
  } else {
    gmp.__gmpz_divexact_gcd(room, x, divisor);
  }
  return room;
}

// The limbs that gcd(a, b) can have.
inline Size gcd_size(mpz_srcptr a, mpz_srcptr b) {
  const Size an = size(a);
  const Size bn = size(b);
  return an == 0 || (bn != 0 && bn < an) ? bn : an;
}

inline void set_gcd(mpz_ptr g, mpz_srcptr a, mpz_srcptr b, const GmpCalls& gmp) {
  if (size(a) < size(b)) std::swap(a, b);
  if (size(b) == 1) {
    assign_limb(g, mpngcd_gcd_1(a->_mp_d, size(a), b->_mp_d[0]), false, gmp);
  } else {
    Limb* limbs = reserve(g, gcd_size(a, b), gmp);
    set_size(g, mpngcd_gcd_any(limbs, a->_mp_d, size(a), b->_mp_d, size(b)));
  }
}

}  // namespace mpngcd::mpz
