// The arithmetic around a gcd, on numbers of any size from 0. Each function takes temporary limbs
// at most once, and may return one of its operands.
#pragma once

#include <utility>

#include "mpz/integer.h"
#include "mpz/products.h"
#include "mpz/temporaries.h"

namespace mpngcd::mpz {

// `product`, for a.n >= b.n >= 2.
Number long_product(Temporaries& temporaries, Number a, Number b, mpz_ptr spare);

// Here and in `sum`, the result may be written over the limbs of `spare`. An operand may lie in
// those, but for `sum` only at their start.
inline Number product(Temporaries& temporaries, Number a, Number b, mpz_ptr spare = nullptr) {
  if (a.n < b.n || is_one(a)) std::swap(a, b);
  if (a.n == 0 || b.n == 0) return kZero;
  if (is_one(b)) return a;
  const GmpCalls& gmp = temporaries.gmp();
  if (b.n == 1) {
    Limb* r = temporaries.take(std::int64_t{a.n} + 1, spare);
    r[a.n] = gmp.mpn_mul_1(r, a.limbs, a.n, b.limbs[0]);
    return without_top_zero(r, a.n + 1);
  }
  return long_product(temporaries, a, b, spare);
}

[[gnu::always_inline]] inline Signed sum(Temporaries& temporaries, Signed a, Signed b,
                                         mpz_ptr spare = nullptr) {
  const bool subtracts = a.negative != b.negative;
  const auto& [x, x_negative] = a;
  const Number& y = b.magnitude;
  if (x.n != y.n ? x.n < y.n : subtracts && is_less(x.limbs, y.limbs, x.n)) std::swap(a, b);
  if (y.n == 0) return a;

  const GmpCalls& gmp = temporaries.gmp();
  Limb* r = temporaries.take(std::int64_t{x.n} + Size{!subtracts}, spare);
  const Limb carry = (subtracts ? gmp.mpn_sub_n : gmp.mpn_add_n)(r, x.limbs, y.limbs, y.n);
  const Size rest = x.n - y.n;
  if (rest > 0 && r != x.limbs) copy(r + y.n, x.limbs + y.n, rest);
  if (subtracts) {
    decrement(r + y.n, rest, carry);
    return {normalized(r, x.n), x_negative};
  }
  r[x.n] = increment(r + y.n, rest, carry);
  return {without_top_zero(r, x.n + 1), x_negative};
}

// A signed product of two numbers.
struct Term {
  Number longer, shorter;
  bool negative;

  Term(Number a, Number b, bool is_negative)
      : longer(a.n >= b.n ? a : b), shorter(a.n >= b.n ? b : a), negative(is_negative) {}

  // Below this size, the work around the passes costs what saving one would gain.
  bool is_one_long_pass() const { return longer.n >= 32 && shorter.n == 1 && !is_one(shorter); }
};

// p + q, where each has a factor of one limb. The second product is added as it is made.
[[gnu::noinline]] inline Signed sum_in_two_passes(Temporaries& temporaries, const Term& p,
                                                  const Term& q, mpz_ptr spare) {
  const auto top = [](const Term& t) {
    return wide_product(t.longer.limbs[t.longer.n - 1], t.shorter.limbs[0]);
  };
  const bool p_seems_larger = p.longer.n != q.longer.n ? p.longer.n > q.longer.n : top(p) >= top(q);
  const auto& [x, u, negative] = p_seems_larger ? p : q;
  const auto& [y, v, y_negative] = p_seems_larger ? q : p;
  const GmpCalls& gmp = temporaries.gmp();
  const Size n = x.n + 2;
  const Limb y_factor = v.limbs[0];
  Limb* r = temporaries.take(n, lies_in(y, spare) ? nullptr : spare);
  r[x.n] = gmp.mpn_mul_1(r, x.limbs, x.n, u.limbs[0]);
  r[x.n + 1] = 0;
  if (negative == y_negative) {
    increment(r + y.n, n - y.n, gmp.mpn_addmul_1(r, y.limbs, y.n, y_factor));
  } else if (decrement(r + y.n, n - y.n, gmp.mpn_submul_1(r, y.limbs, y.n, y_factor)) != 0) {
    negate(r, n);
    return {normalized(r, n), y_negative};
  }
  return {normalized(r, n), negative};
}

// It takes temporary limbs up to three times, and `spare` is as for `sum`, but not null.
[[gnu::always_inline]] inline Signed sum(Temporaries& temporaries, const Term& p, const Term& q,
                                         mpz_ptr spare) {
  if (p.is_one_long_pass() && q.is_one_long_pass())
    return sum_in_two_passes(temporaries, p, q, spare);
  return sum(temporaries, Signed{product(temporaries, p.longer, p.shorter), p.negative},
             Signed{product(temporaries, q.longer, q.shorter), q.negative}, spare);
}

// x / d, where d divides x. As in GMP's rationals, 0 / 0 is 0.
Number exact_quotient(Temporaries& temporaries, Number x, Number d);

inline void assign_product(Temporaries& temporaries, mpz_ptr r, Number a, Number b, bool negative) {
  assign(r, {product(temporaries, a, b, r), negative}, temporaries.gmp());
}

}  // namespace mpngcd::mpz
