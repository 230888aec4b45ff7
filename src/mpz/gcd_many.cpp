// A running gcd soon settles, and then divides each entry. Showing that takes a few products, so a
// gcd is taken only where it fails.
#include <algorithm>
#include <bit>

#include "gcd/magnitude.h"
#include "mpz/divisor.h"
#include "mpz/many.h"
#include "mpz/natural.h"
#include "mpz/word_gcd.h"

namespace mpngcd::mpz {
namespace {

// Passes groups of entries that are multiples of g and have kLimbs limbs, 1 or 2.
//
// A product by the odd part's inverse permutes the limbs, and takes its multiples to their
// quotients, which are the least. A rotation then does the same for g (Granlund and Montgomery,
// 1994).
template <int kLimbs>
mpz_srcptr past_multiples(Limb g, mpz_srcptr x, mpz_srcptr end) {
  constexpr int kGroup = 4;
  if (end - x < kGroup || size(x) != kLimbs) return x;
  const int twos = trailing_zeros(g);
  const Limb odd = g >> twos;
  const Limb inverse = inverse_mod_base(odd);
  const Limb largest_quotient = kLimbMax / (kLimbs == 1 ? g : odd);
  const auto is_multiple = [=](const Limb* limbs) {
    const Limb q = limbs[0] * inverse;
    if constexpr (kLimbs == 1) return std::rotr(q, twos) <= largest_quotient;
    const Limb owed = high(wide_product(q, odd));
    return (q & (g - 1) & ~g) == 0 && owed <= limbs[1] &&
           (limbs[1] - owed) * inverse <= largest_quotient;
  };
  for (const mpz_srcptr last = end - kGroup; x <= last; x += kGroup) {
    unsigned sizes = 0;  // Each adds 0 or 2 kLimbs if it is right, whatever its sign.
#pragma GCC unroll 4
    for (int k = 0; k < kGroup; ++k) sizes |= static_cast<unsigned>(x[k]._mp_size) + kLimbs;
    if ((sizes & ~(2U * kLimbs)) != 0) return x;
#pragma GCC unroll 4
    for (int k = 0; k < kGroup; ++k) {
      if (!is_multiple(x[k]._mp_d)) return x + k;
    }
  }
  return x;
}

// The gcd of g > 0 and the entries.
Limb gcd_with_limb(Limb g, mpz_srcptr x, mpz_srcptr end) {
  for (; x != end && g != 1; ++x) {
    const ExactDivisor<Limb> divisor(g);
    const Limb twos = (g & -g) - 1;
    for (x = past_multiples<2>(g, past_multiples<1>(g, x, end), end);; ++x) {
      if (x == end) return g;
      const Size n = size(x);
      Limb rest = 0;
      if (n == 0) continue;
      if (n == 1) {
        divisor.eliminate(x->_mp_d[0], rest);
      } else if (n < 2 * kFoldThreshold) {  // The entries' chains of products overlap.
        for (Size i = 0; i < n; ++i) divisor.eliminate(x->_mp_d[i], rest);
      } else {
        rest = remainder_from_low_end(magnitude(x), divisor.odd_part());
      }
      if ((rest | (x->_mp_d[0] & twos)) != 0) [[unlikely]] {
        g = gcd_of_remainder(rest, divisor.odd_part()) << trailing_zeros(x->_mp_d[0] | g);
        break;
      }
    }
  }
  return g;
}

// `first` is a nonzero entry.
void long_gcd(mpz_ptr result, Number first, mpz_srcptr x, mpz_srcptr end, const GmpCalls& gmp) {
  Natural running(gmp);
  Divisor divisor;
  Number g = first;
  // A test that fails is wasted. So there is none until a gcd has changed nothing, and after each
  // failure not until twice as many in a row have.
  for (size_t unchanged = 0, patience = 1; x != end && g.n > 1; ++x) {
    const Number entry = magnitude(x);
    const bool tests = unchanged == patience;
    if (entry.n == 0 || (tests ? divisor.divides(entry) : are_equal(entry, g))) continue;
    if (tests) patience *= 2;
    const BitCount before = Magnitude(g).bits;
    running.set_gcd(entry, g);
    g = running.value();
    unchanged = Magnitude(g).bits == before ? unchanged + 1 : 0;
    if (unchanged == patience) divisor.set(g);
  }
  if (g.n == 1) return assign_limb(result, gcd_with_limb(g.limbs[0], x, end), false, gmp);
  assign(result, {g}, gmp);
}

}  // namespace

void gcd_many(mpz_ptr g, Entries entries, const GmpCalls& gmp) {
  mpz_srcptr x = entries.data();
  const mpz_srcptr end = x + entries.size();
  while (x != end && size(x) == 0) ++x;
  if (x == end) return set_size(g, 0);
  if (x + 1 == end) return assign(g, {magnitude(x)}, gmp);
  if (size(x) == 1) return assign_limb(g, gcd_with_limb(x->_mp_d[0], x + 1, end), false, gmp);

  // One gcd of long entries costs more than a search for a short one, against which each is linear.
  constexpr Size kWorthASearch = 32;
  const auto is_short = [](const __mpz_struct& entry) {
    return size(&entry) == 1 || size(&entry) == 2;
  };
  mpz_srcptr first = size(x) >= kWorthASearch ? std::find_if(x, end, is_short) : x;
  if (first == end) first = x;
  long_gcd(g, magnitude(first), x, end, gmp);
}

}  // namespace mpngcd::mpz
