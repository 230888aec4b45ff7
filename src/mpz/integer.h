// Reading and writing an mpz_t in place.
//
// A variable grows to the size of the value that it is given and no further, so never beyond what
// GMP would make of it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "limb/limbs.h"
#include "mpz/gmp_calls.h"

namespace mpngcd::mpz {

// Every Number in the layer is normalised.
inline constexpr Limb kOneLimb = 1;
inline constexpr Number kOne = {&kOneLimb, 1};
inline constexpr Number kZero = {&kOneLimb, 0};

inline bool is_one(Number x) { return x.n == 1 && x.limbs[0] == 1; }

inline bool are_equal(Number a, Number b) {
  return std::equal(a.limbs, a.limbs + a.n, b.limbs, b.limbs + b.n);
}

// n >= 1 limbs, of which only the top one may be zero.
inline Number without_top_zero(const Limb* x, Size n) { return {x, n - Size{x[n - 1] == 0}}; }

struct Signed {
  Number magnitude;
  bool negative = false;
};

inline Size size(mpz_srcptr x) { return std::abs(x->_mp_size); }
inline bool is_negative(mpz_srcptr x) { return x->_mp_size < 0; }
inline Number magnitude(mpz_srcptr x) { return {x->_mp_d, size(x)}; }
inline bool is_unit(mpz_srcptr x) { return is_one(magnitude(x)); }

// Whether writing r could change x. A view from mpz_roinit_n may lie anywhere in another's limbs.
inline bool lies_in(Number x, mpz_srcptr r) {
  const auto offset =
      reinterpret_cast<std::uintptr_t>(x.limbs) - reinterpret_cast<std::uintptr_t>(r->_mp_d);
  return offset / sizeof(Limb) < static_cast<std::uintptr_t>(r->_mp_alloc);
}

// Signs are often as good as random, so this does not branch.
inline void set_size(mpz_ptr x, Size n, bool negative = false) {
  const int mask = -int{negative};
  x->_mp_size = (static_cast<int>(n) ^ mask) - mask;
}

// Keeps the value, but may move the limbs. GMP ends the program if n is too much for an mpz_t.
inline Limb* reserve(mpz_ptr x, Size n, const GmpCalls& gmp) {
  if (x->_mp_alloc < n) [[unlikely]] {
    gmp._mpz_realloc(x, n);
  }
  return x->_mp_d;
}

// `value` may lie in x.
inline void assign(mpz_ptr x, Signed value, const GmpCalls& gmp) {
  const auto [limbs, n] = value.magnitude;
  if (n == 1) {
    const Limb only = limbs[0];
    reserve(x, 1, gmp)[0] = only;
  } else if (n > 1 && limbs != x->_mp_d) {
    Limb* to = reserve(x, n, gmp);
    if (n > 4) {
      copy(to, limbs, n);
    } else {
      const Limb ends[] = {limbs[0], limbs[1], limbs[n - 2], limbs[n - 1]};
      to[0] = ends[0];
      to[1] = ends[1];
      to[n - 2] = ends[2];
      to[n - 1] = ends[3];
    }
  }
  set_size(x, n, value.negative);
}

// Out of line, so that callers of assign_limb need no frame.
[[gnu::cold, gnu::noinline]] inline void assign_first_limb(mpz_ptr x, Limb value, bool negative,
                                                           const GmpCalls& gmp) {
  assign(x, {{&value, Size{value != 0}}, negative}, gmp);
}

inline void assign_limb(mpz_ptr x, Limb value, bool negative, const GmpCalls& gmp) {
  if (x->_mp_alloc == 0) return assign_first_limb(x, value, negative, gmp);
  x->_mp_d[0] = value;
  set_size(x, Size{value != 0}, negative);
}

inline void assign_zero(mpq_ptr x, const GmpCalls& gmp) {
  set_size(mpq_numref(x), 0);
  assign_limb(mpq_denref(x), 1, false, gmp);
}

}  // namespace mpngcd::mpz
