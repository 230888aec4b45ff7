// Comparisons of one call with the oracle's, in guarded buffers of exactly the promised sizes. The
// tests and the fuzzer share them. Each returns a description of the mismatch, or nothing.
#pragma once

#include <string>

#include "reference/shapes.h"

namespace mpngcd::test {

using Mismatch = std::string;

// Nothing if they agreed, and otherwise the routine and its operands.
Mismatch unless(bool agreed, const char* routine, const Operands& x);

// Where a result goes: to a buffer of its own, or over an operand.
enum class Aliasing { kNone, kFirst, kSecond };
Aliasing any_aliasing(Random& random);

// The operands may have high zero limbs, and need meet only the stated conditions.
// Both have limbs, and the gcd fits in b's.
Mismatch check_gcd(const Operands& x, Aliasing aliasing);
Mismatch check_gcd_any(const Operands& x, Aliasing aliasing);
Mismatch check_gcd_cofactors(const Operands& x);
// x has limbs, and y != 0.
Mismatch check_gcd_1(const Limbs& x, Limb y);
// Any values; checks gcd_11 on the low limbs too.
Mismatch check_gcd_22(DoubleLimb a, DoubleLimb b);
// Equal sizes.
Mismatch check_batch(const Operands& x, Aliasing aliasing);
// Both have limbs, and b != 0.
Mismatch check_gcdext(const Operands& x);
// Both nonzero.
Mismatch check_gcdext_1(Limb a, Limb b);
Mismatch check_invert(const Operands& x, Aliasing aliasing);
// b is odd. Checks jacobi_2 and jacobi_base too if the operands fit them.
Mismatch check_jacobi(const Operands& x, bool negate);
Mismatch check_hgcd2(DoubleLimb a, DoubleLimb b);
// Both matrix routines, mul_1 and submul_1, on operands of equal size.
Mismatch check_linear(const Matrix1& m, const Operands& x, bool in_place);
// mod, divisible, and divexact of a less its remainder. b is nonzero, and neither has a high zero.
Mismatch check_division(const Operands& x);

// gcd, gcd_any, gcd_cofactors, gcdext, invert and jacobi_n, on nonzero operands adapted to each.
Mismatch check_family(const Operands& x, Random& random);

}  // namespace mpngcd::test
