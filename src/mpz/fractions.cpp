#include "mpz/fractions.h"

#include <algorithm>

#include "mpz/result.h"
#include "support/diagnostics.h"

namespace mpngcd::mpz {
namespace {

struct Taker {
  TakeTerm* take;
  void* context;
  bool next_is_negative;
};

// Each term is a view of the core's limbs, as from mpz_roinit_n.
int take_each(void* context, const Limb* terms, Size count, Size n) {
  Taker& taker = *static_cast<Taker*>(context);
  __mpz_struct term = {};
  set_size(&term, n, std::exchange(taker.next_is_negative, false));
  for (Size i = 0; i < count; ++i) {
    term._mp_d = const_cast<Limb*>(terms + i * n);
    if (taker.take(taker.context, &term) == 0) return 0;
  }
  return 1;
}

}  // namespace

bool continued_fraction(mpq_srcptr x, TakeTerm* take, void* context) {
  const auto& [a, b] = *x;
  if (is_negative(&b)) fail("continued_fraction", "the denominator is negative");
  if (take == nullptr) fail("continued_fraction", "the function that takes the terms is null");
  Taker taker = {take, context, is_negative(&a)};
  return mpngcd_continued_fraction(a._mp_d, a._mp_size, b._mp_d, size(&b), take_each, &taker) != 0;
}

void approximate(mpq_ptr r, mpq_srcptr x, mpz_srcptr d_max, const GmpCalls& gmp) {
  const auto& [a, b] = *x;
  if (is_negative(&b)) fail("approximate", "the denominator is negative");
  if (is_negative(d_max)) fail("approximate", "the bound is below 1");
  const Size d_room = std::min(size(&b), size(d_max));
  Result n(mpq_numref(r), std::min(size(&a), std::max<Size>(size(&a) - size(&b) + 1, 0) + d_room),
           gmp);
  Result d(mpq_denref(r), d_room, gmp);
  Size nn = 0;
  const Size dn = mpngcd_approximate(n.limbs(), &nn, d.limbs(), a._mp_d, a._mp_size, b._mp_d,
                                     size(&b), d_max->_mp_d, size(d_max));
  n.keep(std::abs(nn), nn < 0);
  d.keep(dn, false);
}

}  // namespace mpngcd::mpz
