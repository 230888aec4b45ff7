// How routines.cpp calls mpn_sec_invert, and its second peer.
#pragma once

#include "workload/runs.h"

namespace mpngcd::tune::run {

// A shared library with bignum_modinv of github.com/awslabs/s2n-bignum, on the loader's path.
inline constexpr char kS2nBignum[] = "libs2nbignum.so";

// Times invert(call, n, scratch), on operands of n limbs each.
template <class Invert>
double timed_inversions(Calls calls, Invert invert) {
  const Size longest = size(std::ranges::max(calls, {}, [](Call c) { return size(c.b); }).b);
  Limbs scratch(static_cast<size_t>(4 * longest));
  return timed(calls, [&](Call& c) {
    c.returned = invert(c, size(c.b), scratch.data());
    set_size(c.out, size(c.b));
  });
}

// With the count of bits that Nettle passes.
inline double sec_invert(const Oracle* side, Calls calls) {
  const Routines& mpn = side != nullptr ? *side : kOurRoutines;
  return timed_inversions(calls, [&mpn](Call& c, Size n, Limb* scratch) {
    return mpn.sec_invert(limbs(c.out), limbs(c.a), limbs(c.b), n,
                          static_cast<Limb>(2 * n * kLimbBits), scratch);
  });
}

// It takes for granted that there is an inverse.
inline double s2ns_invert(const Oracle* side, Calls calls) {
  auto* modinv = side->find<void(Size, Limb*, const Limb*, const Limb*, Limb*)>("bignum_modinv");
  return timed_inversions(calls, [modinv](Call& c, Size n, Limb* scratch) {
    modinv(n, limbs(c.out), limbs(c.a), limbs(c.b), scratch);
    return 1;
  });
}

}  // namespace mpngcd::tune::run
