#include "mpz/products.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "kernels/float_mode.h"
#include "limb/triple_limb.h"

namespace mpngcd::mpz {
namespace {

// Column by column. In a program the sizes change from call to call, so a loop's exits would be
// mispredicted; here only the jump to the right function is.
template <Size kAn, Size kBn>
void straight_product(Limb* r, const Limb* a, const Limb* b) {
  TripleLimb sum = {};
#pragma GCC unroll 16
  for (Size column = 0; column < kAn + kBn - 1; ++column) {
#pragma GCC unroll 8
    for (Size j = 0; j < kBn; ++j) {
      if (column >= j && column - j < kAn) sum.add_product(a[column - j], b[j]);
    }
    r[column] = sum.limbs[0];
    sum = {{sum.limbs[1], sum.limbs[2], 0}};
  }
  r[kAn + kBn - 1] = sum.limbs[0];
}

// Elsewhere the longer ones have not been timed against GMP's.
#ifdef __x86_64__
constexpr Size kLongestStraight = 8;
#else
constexpr Size kLongestStraight = 2;
#endif
constexpr Size kStraightSizes = kLongestStraight - 1;

// For a.n and b.n, at (a.n - 2) kStraightSizes + b.n - 2.
template <Size... kIndex>
constexpr auto straight_products(std::integer_sequence<Size, kIndex...> /*indices*/) {
  using Product = void(Limb*, const Limb*, const Limb*);
  return std::array<Product*, sizeof...(kIndex)>{
      straight_product<std::max(kIndex / kStraightSizes, kIndex % kStraightSizes) + 2,
                       std::min(kIndex / kStraightSizes, kIndex % kStraightSizes) + 2>...};
}
constexpr auto kStraightProducts =
    straight_products(std::make_integer_sequence<Size, kStraightSizes * kStraightSizes>());

// x / d modulo B^kQn, column by column from the low end (Jebelean, 1993). d's lowest limb is
// nonzero.
template <Size kQn>
void straight_quotient(Limb* q, Number x, Number d) {
  const int twos = trailing_zeros(d.limbs[0]);
  const auto limb_of_d = [&](Size i) { return d.limbs[std::min(i, d.n - 1)] & mask_if(i < d.n); };
  Limb odd[kQn];
#pragma GCC unroll 8
  for (Size i = 0; i < kQn; ++i) odd[i] = funnel_right(limb_of_d(i + 1), limb_of_d(i), twos);
  const Limb inverse = inverse_mod_base(odd[0]);
  TripleLimb sum = {};
#pragma GCC unroll 8
  for (Size column = 0; column < kQn; ++column) {
#pragma GCC unroll 8
    for (Size j = 0; j < column; ++j) sum.add_product(q[j], odd[column - j]);
    q[column] = (funnel_right(x.limbs[column + 1], x.limbs[column], twos) - sum.limbs[0]) * inverse;
    sum.add_product(q[column], odd[0]);
    sum = {{sum.limbs[1], sum.limbs[2], 0}};
  }
}

// For each size from 3. The layer finds shorter ones in a word.
template <Size... kIndex>
constexpr auto straight_quotients(std::integer_sequence<Size, kIndex...> /*indices*/) {
  return std::array<void (*)(Limb*, Number, Number), sizeof...(kIndex)>{
      straight_quotient<kIndex + 3>...};
}
constexpr auto kStraightQuotients =
    straight_quotients(std::make_integer_sequence<Size, kLongestStraight - 2>());

// The shorter of the two sizes from which the core beats GMP 6.3. `lopsided` is for a longer size
// that is four times as long.
struct Crossover {
  Size balanced, lopsided;

  bool is_reached(Size longer, Size shorter) const {
    return shorter >= (longer / 4 >= shorter ? lopsided : balanced);
  }
};

struct Crossovers {
  const char* tier;
  bool on_doubles;
  Crossover product, square, quotient;
};

// Measured on a Zen 5. Those of avx512 leave a margin, since Intel's IFMA has half its throughput.
constexpr Crossovers kCrossovers[] = {
    {"avx2", true, {224, 160}, {512, 512}, {2048, 256}},
    {"avx512", false, {16, 8}, {32, 32}, {40, 16}},
};

bool core_wins(Crossover Crossovers::*operation, Size longer, Size shorter) {
  for (const Crossovers& c : kCrossovers) {
    if ((c.*operation).is_reached(longer, shorter) && std::strcmp(mpngcd_tier(), c.tier) == 0)
      return !c.on_doubles || mode_suits_doubles();
  }
  return false;
}

}  // namespace

void multiply(Limb* r, Number a, Number b, const GmpCalls& gmp) {
  if (b.n > 1 && a.n <= kLongestStraight) {
    return kStraightProducts.begin()[(a.n - 2) * kStraightSizes + b.n - 2](r, a.limbs, b.limbs);
  }
  const bool is_square = a.limbs == b.limbs && a.n == b.n;
  if (core_wins(is_square ? &Crossovers::square : &Crossovers::product, a.n, b.n)) {
    mpngcd_mul(r, a.limbs, a.n, b.limbs, b.n);
  } else if (is_square) {
    gmp.mpn_sqr(r, a.limbs, a.n);
  } else {
    gmp.mpn_mul(r, a.limbs, a.n, b.limbs, b.n);
  }
}

void divide_exactly(Limb* q, Number x, Number d, const GmpCalls& gmp) {
  const Size n = x.n - d.n + 1;
  if (n >= 3 && n <= kLongestStraight && d.n >= 2 && d.limbs[0] != 0) {
    return kStraightQuotients.begin()[n - 3](q, x, d);
  }
  // A longer divisor has limbs that the quotient does not depend on.
  if (core_wins(&Crossovers::quotient, n, std::min(n, d.n))) {
    mpngcd_divexact(q, x.limbs, x.n, d.limbs, d.n);
  } else {
    gmp.__gmpn_divexact(q, x.limbs, x.n, d.limbs, d.n);
  }
}

}  // namespace mpngcd::mpz
