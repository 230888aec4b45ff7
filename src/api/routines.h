// The routines that GMP and mpngcd have in common, as a table that either can fill. It is
// for the tools and tests that run both; the library does not use it.
#pragma once

#include "limb/limb.h"

// Applies a macro to the name of each that we export under GMP's symbol too, without its prefix.
// One more needs a function of its name in tools/compare/mpn.cpp.
#define MPNGCD_MPN_REPLACED(X)    \
  X(gcd)                          \
  X(gcd_1)                        \
  X(gcd_11)                       \
  X(gcd_22)                       \
  X(gcdext)                       \
  X(gcdext_1)                     \
  X(jacobi_base)                  \
  X(jacobi_2)                     \
  X(jacobi_n)                     \
  X(hgcd)                         \
  X(hgcd2)                        \
  X(matrix22_mul1_inverse_vector) \
  X(hgcd_mul_matrix1_vector)      \
  X(sec_invert)

// The same for all that both have.
#define MPNGCD_COMMON_ROUTINES(X) \
  MPNGCD_MPN_REPLACED(X) X(mul_1) \
  X(submul_1)

namespace mpngcd {

struct Routines {
#define MPNGCD_FIELD(name) decltype(mpngcd_##name)* name;
  MPNGCD_COMMON_ROUTINES(MPNGCD_FIELD)
#undef MPNGCD_FIELD
};

#define MPNGCD_ADDRESS(name) mpngcd_##name,
inline constexpr Routines kOurRoutines = {MPNGCD_COMMON_ROUTINES(MPNGCD_ADDRESS)};
#undef MPNGCD_ADDRESS

}  // namespace mpngcd
