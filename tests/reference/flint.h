// FLINT, on a GMP that mpngcd cannot reach: the tests' second oracle and the benchmark's peer for
// the partial gcd and rational reconstruction. It is loaded at run time, so builds do not need it.
#pragma once

#include <gmp.h>

#include <span>
#include <vector>

#include "reference/oracle.h"

namespace mpngcd::test {

inline constexpr char kFlint[] = "libflint.so";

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

 private:
  using Partial = void(Fmpz*, Fmpz*, Fmpz*, Fmpz*, const Fmpz*);
  using Reconstruct = int(Fmpz*, const Fmpz*, const Fmpz*);
  using ReconstructWithin = int(Fmpz*, const Fmpz*, const Fmpz*, const Fmpz*, const Fmpz*);

  void (*set_)(Fmpz*, mpz_srcptr);
  void (*get_)(mpz_ptr, const Fmpz*);
  Partial* partial_;
  Reconstruct* reconstruct_;
  ReconstructWithin* reconstruct_within_;
  std::vector<Fmpz> integers_;
};

}  // namespace mpngcd::test
