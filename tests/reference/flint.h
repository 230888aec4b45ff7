// FLINT, on a GMP that mpngcd cannot reach: the tests' second oracle and the benchmark's peer for
// the functions of mpngcd_mpz.h. It is loaded at run time, so builds do not need it.
#pragma once

#include <gmp.h>

#include <span>
#include <vector>

#include "reference/oracle.h"

namespace mpngcd::test {

inline constexpr char kFlint[] = "libflint.so";

// The system's GMP, with FLINT loaded onto it.
inline const Oracle& gmp_with_flint() {
  static const Oracle oracle = [] {
    Oracle copy = gmp();
    copy.load(kFlint);
    return copy;
  }();
  return oracle;
}

// FLINT's integer is one word, and 0 needs no initialising. Two in a row are a fraction.
using Fmpz = long;

// The functions of a FLINT that has been loaded onto an oracle, and integers for them to work on.
class Flint {
 public:
  Flint(const Oracle& oracle, size_t count)
      : set_(oracle.find<void(Fmpz*, mpz_srcptr)>("fmpz_set_mpz")),
        get_(oracle.find<void(mpz_ptr, const Fmpz*)>("fmpz_get_mpz")),
        partial_(oracle.find<Partial>("fmpz_xgcd_partial")),
        reconstruct_(oracle.find<Reconstruct>("fmpq_reconstruct_fmpz")),
        reconstruct_within_(oracle.find<ReconstructWithin>("fmpq_reconstruct_fmpz_2")),
        terms_(oracle.find<Terms>("fmpq_get_cfrac")),
        gcd_(oracle.find<Fold>("_fmpz_vec_content")),
        lcm_(oracle.find<Fold>("_fmpz_vec_lcm")),
        integers_(count) {}
  ~Flint() {
    const __mpz_struct zero = {};
    for (Fmpz& x : integers_) set_(&x, &zero);
  }
  Flint(const Flint&) = delete;
  Flint& operator=(const Flint&) = delete;

  void set(size_t k, mpz_srcptr value) { set_(&integers_[k], value); }
  // `value` is a variable of the oracle's GMP.
  void get(mpz_ptr value, size_t k) const { get_(value, &integers_[k]); }

  // These work on the integers from the kth on.
  // (r0, r1, -t0, -t1, bound), of which the first two start as a and b.
  void partial_gcdext(size_t k) {
    Fmpz* x = &integers_[k];
    partial_(x + 2, x + 3, x, x + 1, x + 4);
  }
  // (n, d, a, m), and then (n_max, d_max) if it has bounds. 0 <= a < m, and the bounds are
  // positive.
  int reconstruct(size_t k, bool has_bounds) {
    Fmpz* x = &integers_[k];
    return has_bounds ? reconstruct_within_(x, x + 2, x + 3, x + 4, x + 5)
                      : reconstruct_(x, x + 2, x + 3);
  }

  // These take all the integers.
  // (numerator, denominator), two of scratch, and room for the terms. Returns how many there are.
  static constexpr size_t kFirstTerm = 4;
  size_t continued_fraction() {
    Fmpz* x = integers_.data();
    const auto room = static_cast<long>(integers_.size() - kFirstTerm);
    return static_cast<size_t>(terms_(x + kFirstTerm, x + 2, x, room));
  }
  // (gcd, lcm), and then the entries.
  void gcd_and_lcm() {
    Fmpz* x = integers_.data();
    gcd_(x, x + 2, std::ssize(integers_) - 2);
    lcm_(x + 1, x + 2, std::ssize(integers_) - 2);
  }

 private:
  using Terms = long(Fmpz*, Fmpz*, const Fmpz*, long);
  using Fold = void(Fmpz*, const Fmpz*, long);
  using Partial = void(Fmpz*, Fmpz*, Fmpz*, Fmpz*, const Fmpz*);
  using Reconstruct = int(Fmpz*, const Fmpz*, const Fmpz*);
  using ReconstructWithin = int(Fmpz*, const Fmpz*, const Fmpz*, const Fmpz*, const Fmpz*);

  void (*set_)(Fmpz*, mpz_srcptr);
  void (*get_)(mpz_ptr, const Fmpz*);
  Partial* partial_;
  Reconstruct* reconstruct_;
  ReconstructWithin* reconstruct_within_;
  Terms* terms_;
  Fold *gcd_, *lcm_;
  std::vector<Fmpz> integers_;
};

}  // namespace mpngcd::test
