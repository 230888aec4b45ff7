// Binary steps find a cofactor times a power of two, in half the time that divisions take. Since
// Euclid's cofactors are the smallest ones, removing that power and centring gives exactly them.
//
// A few divisions come first, for the reason given in engine/opening.cpp. If they get nowhere, the
// binary steps start again from the operands: they then need not wait for the divider, and run
// beside it.
#include "gcd/gcdext_1.h"

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "arith/hensel_1.h"
#include "gcd/tiny.h"
#include "kernels/generic/binary_step.h"

namespace mpngcd {
namespace {

LimbBezout swapped_if(Limb mask, const LimbBezout& x) {
  const Limb cofactors = (x.s ^ x.t) & mask;
  const Limb quotients = (x.a_over_gcd ^ x.b_over_gcd) & mask;
  return {x.gcd, x.s ^ cofactors, x.t ^ cofactors, x.a_over_gcd ^ quotients,
          x.b_over_gcd ^ quotients};
}

LimbBezout with_odd_b(Limb a, Limb b) {
  const Limb b_inverse = inverse_mod_base(b);
  int twos = trailing_zeros(a);
  Limb x = a >> twos;
  Limb y = b;
  // b = of_x x + of_y y is the second row of a matrix whose determinant is +-2^twos.
  Limb of_x = 0;
  Limb of_y = 1;
  Limb swaps = 0;
  while (x != y) {
    const int zeros = trailing_zeros(x - y);
    const Limb of_larger = select_below(x, y, of_y, of_x);
    swaps += Limb{x < y};
    generic::binary_step(x, y);
    of_y += of_x;
    of_x = of_larger << zeros;
    twos += zeros;
  }

  const Limb modulus = of_x + of_y;
  const Limb a_over_gcd = a * b_inverse * modulus;
  Limb s = select_below(0, swaps & 1, of_x, of_y);
  // twos < 2 kLimbBits - 1, so each half of it is less than a limb.
  for (const int bits : {twos / 2, twos - twos / 2}) {
    s = divide_by_base(s >> bits, funnel_right(s, 0, bits), modulus, b_inverse * x);
  }
  s = select_below(modulus / 2, s, s - modulus, s);
  return {x, s, (x - a * s) * b_inverse, a_over_gcd, modulus};
}

}  // namespace

LimbBezout binary_gcdext_1(Limb a, Limb b) {
  const int twos = trailing_zeros(a | b);
  a >>= twos;
  b >>= twos;
  const Limb b_is_even = (b & 1) - 1;
  const Limb change = (a ^ b) & b_is_even;
  LimbBezout result = swapped_if(b_is_even, with_odd_b(a ^ change, b ^ change));
  result.gcd <<= twos;
  return result;
}

LimbBezout gcdext_1(const Parameters& parameters, Limb a, Limb b) {
  constexpr int kOpeningDivisions = 7;
  // Twice what they take from random operands.
  constexpr int kTellingBits = 24;
  const Limb a_is_less = mask_if(a < b);
  const Limb larger = std::max(a, b);
  Limb x = larger;
  Limb y = std::min(a, b);
  const bool lopsided = parameters.worth_dividing(x, y);
  const int divisions = parameters.hardware_division != 0 ? kOpeningDivisions : int{lopsided};
  if (divisions == 0) return binary_gcdext_1(a, b);

  // (larger; smaller) = m (x; y), and `odd` is a mask for a determinant of -1.
  Matrix1 m = {{{1, 0}, {0, 1}}};
  Limb odd = 0;
  for (int i = 0; i < divisions && y != 0; ++i, odd = ~odd) {
    const Limb q = x / y;
    for (auto& row : m.u) row[1] = std::exchange(row[0], q * row[0] + row[1]);
    x = std::exchange(y, x % y);
  }
  if (!lopsided && y > larger >> kTellingBits && y >= kTiny) return binary_gcdext_1(a, b);

  const LimbBezout rest = y == 0 ? LimbBezout{x, 1, 0, 1, 0} : gcdext_1(parameters, x, y);
  const auto& u = m.u;
  const auto with_sign = [odd](Limb value) { return (value ^ odd) - odd; };
  return swapped_if(a_is_less, {rest.gcd, with_sign(rest.s * u[1][1] - rest.t * u[1][0]),
                                with_sign(rest.t * u[0][0] - rest.s * u[0][1]),
                                u[0][0] * rest.a_over_gcd + u[0][1] * rest.b_over_gcd,
                                u[1][0] * rest.a_over_gcd + u[1][1] * rest.b_over_gcd});
}

}  // namespace mpngcd
