// Division steps take (f, g) from (M, A) to (+-gcd, 0), and the same matrices take (d, e) from
// (0, 1) to a d with d A = f modulo M. Only n and the bound on the bits steer anything.
//
// A round's matrix leaves a factor B / 16, but it is cheaper to drop a digit than to shift. So:
//
// - f and g are held times 2^shift, where 0 <= shift <= kRoundSteps. A round drops a digit if that
//   many zeros have gathered. Their magnitudes are at most B^n 2^shift <= B^(n + 1) / 16, which
//   fits.
//
// - Over R rounds, d and e are owed a division by (B / 16)^R. With 16^R = B^s 2^j and 2^j < B, that
//   is a factor 2^j at the start, s rounds that do not divide, and R - s that divide by B modulo M.
//   There are under 3n + 2 rounds, so s <= n, and the first s leave at most 2^j (B / 16)^s, which
//   fits. Each later one takes a bound x on |d| and |e| to x / 16 + M / 2. So in the end
//   |d| <= 1 + 8 M / 15, which is below M if M >= 3. For M = 1, e starts as 0, and both stay there.
#include "secure/invert.h"

#include "secure/balanced.h"
#include "secure/divsteps.h"
#include "secure/erase.h"
#include "support/diagnostics.h"

namespace mpngcd::secure {
namespace {

Limb mask_unless_one(const Limb* x, Size n) {
  Limb difference = x[0] ^ 1;
  for (Size i = 1; i < n; ++i) difference |= x[i];
  return nonzero_mask(difference);
}

// (lowest + B next) / 2^shift, modulo B.
Limb low_word(SignedLimb lowest, SignedLimb next, int shift) {
  const Limb upper = as_unsigned(next) + sign_mask(as_unsigned(lowest));
  return as_unsigned(lowest) >> shift | upper << 1 << (kLimbBits - 1 - shift);
}

// Writes the first of the pair, times a sign of 1 or -1, as a residue. It lies in (-m, m).
void write_residue(Limb* r, const Pair& de, SignedLimb sign, const Limb* m, Size n) {
  SignedDoubleLimb carry = 0;
  for (Size i = 0; i < n; ++i) {
    carry += SignedDoubleLimb{de[i].first} * sign;
    r[i] = static_cast<Limb>(carry);
    carry >>= kLimbBits;
  }
  const Limb negative = sign_mask(static_cast<Limb>(carry) + as_unsigned(de[n].first * sign));
  DoubleLimb sum = 0;
  for (Size i = 0; i < n; ++i) {
    sum = (sum >> kLimbBits) + r[i] + (m[i] & negative);
    r[i] = static_cast<Limb>(sum);
  }
}

// A and M are at most 2^bits, and bits <= n kLimbBits.
int invert_within(Limb* r, Limb* a, const Limb* m, Size n, Limb bits, SignedLimb* scratch) {
  constexpr Limb kRoundsPerSpareDigit = kLimbBits / kSpareBits;
  Limb runs = runs_needed(bits);
  const Limb rounds = (runs + kRoundRuns - 1) / kRoundRuns;
  const Limb undivided_rounds = rounds / kRoundsPerSpareDigit;
  const Limb first_e = Limb{1} << rounds % kRoundsPerSpareDigit * kSpareBits;

  Pair fg(scratch, n, m, a);
  Pair de(scratch + 2 * n, n, as_signed(first_e & mask_unless_one(m, n)));
  const Modulus modulus(reinterpret_cast<SignedLimb*>(a), m, n);
  Divsteps divsteps;
  int shift = 0;
  for (Limb round = 0; round < rounds; ++round, runs -= kRoundRuns) {
    const Transition t = divsteps.round(low_word(fg[0].first, fg[1].first, shift),
                                        low_word(fg[0].second, fg[1].second, shift),
                                        runs < kRoundRuns ? static_cast<int>(runs) : kRoundRuns);
    if (shift == 0) {
      fg.multiply(t);
    } else {
      fg.multiply_and_drop(t);
    }
    shift = (shift + kRoundSteps) % kLimbBits;
    if (round < undivided_rounds) {
      de.multiply(t);
    } else {
      de.multiply_and_reduce(t, modulus);
    }
  }

  // There is an inverse if f is 1 or -1, and so has a single digit.
  const Limb lowest = as_unsigned(fg[0].first);
  const Limb sign = sign_mask(lowest) | 1;
  Limb difference = lowest ^ sign << shift;
  for (Size i = 1; i <= n; ++i) difference |= as_unsigned(fg[i].first);
  write_residue(r, de, as_signed(sign), m, n);
  return static_cast<int>(1 + nonzero_mask(difference));
}

}  // namespace

int invert(Limb* r, Limb* a, const Limb* m, Size n, Limb bits, Limb* scratch) {
  if (n < 1) fail("sec_invert", "a size is below 1");
  return without_trace([=] {
    // This bit is no secret: it is set in every valid call.
    if ((m[0] & 1) == 0) fail("sec_invert", "the modulus is even");
    const Limb limbs = as_unsigned(n);
    return invert_within(r, a, m, n, bits / kLimbBits < limbs ? bits : limbs * kLimbBits,
                         reinterpret_cast<SignedLimb*>(scratch));
  });
}

}  // namespace mpngcd::secure
