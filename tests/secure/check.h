// mpngcd_sec_invert against GMP's, as in harness/checks.h.
#pragma once

#include <tuple>

#include "harness/checks.h"
#include "harness/guarded.h"
#include "reference/oracle.h"

namespace mpngcd::test {

// Pads a and the odd b to n limbs. The count of bits is the least allowed, plus `spare_bits`.
inline Mismatch check_sec_invert(const Operands& x, Size n, Limb spare_bits) {
  const Limb bits =
      static_cast<Limb>(bit_length(trimmed(x.a)) + bit_length(trimmed(x.b))) + spare_bits;
  const Limbs modulus = resized(x.b, n);
  const auto answer = [&](decltype(mpngcd_sec_invert)* invert) {
    const Guarded r(n), a(resized(x.a, n)), m(modulus), scratch(4 * n);
    const int returned = invert(r.data(), a.data(), m.data(), n, bits, scratch.data());
    return std::tuple(returned, returned != 0 ? r.all() : Limbs{}, m.all());
  };
  return unless(answer(mpngcd_sec_invert) == answer(gmp().sec_invert), "sec_invert", x);
}

}  // namespace mpngcd::test
