// Euclid's algorithm stopped part-way, by the definitions: one division for each quotient.
#pragma once

#include <optional>

#include "reference/naturals.h"

namespace mpngcd::test {

struct SignedFraction {
  Limbs numerator, denominator;
  bool negative = false;
  bool operator==(const SignedFraction&) const = default;
};

// Two consecutive remainders, and the magnitudes of their cofactors, whose signs are opposite.
struct EuclidState {
  Limbs r0, r1, t0 = {}, t1 = {1};  // NOLINT(readability-redundant-member-init)
  bool t1_negative = false;
  bool operator==(const EuclidState&) const = default;

  // r1 is nonzero.
  void step();
  void run_to(const Limbs& bound);
  // r1 / t1, if that is in lowest terms and t1 is within the bound.
  std::optional<SignedFraction> fraction(const Limbs& d_max) const;
};

EuclidState reference_partial_gcdext(const Limbs& a, const Limbs& b, const Limbs& bound);

// floor(sqrt((m - 1) / 2)), for m > 0.
Limbs default_bound(const Limbs& m);

// 2 n_max d_max < m.
std::optional<SignedFraction> reference_reconstruct(const Limbs& a, const Limbs& m,
                                                    const Limbs& n_max, const Limbs& d_max);

// In [0, m). There is none if the denominator has no inverse.
std::optional<Limbs> residue_of(const SignedFraction& x, const Limbs& m);

}  // namespace mpngcd::test
