// Let D be within the limit and a multiple of denominators that were found, and so prime to m. If
// y = a D modulo m is within its limit, then y / D in lowest terms is the one fraction that a has.
//
// Lowest terms would cost nearly half as much as Euclid's algorithm did. So a run of entries shares
// one long gcd, that of D and the product of their y. Each gcd(y, D) divides it, and it is short.
#include <algorithm>

#include "gcd/magnitude.h"
#include "mpz/many.h"
#include "mpz/natural.h"
#include "mpz/partial.h"

namespace mpngcd::mpz {
namespace {

// A copy of the modulus or of a bound, which the results could otherwise overwrite.
class Constant {
 public:
  Constant(mpz_srcptr x, const GmpCalls& gmp) : limbs_(gmp), is_null_(x == nullptr) {
    if (is_null_) return;
    limbs_.set(magnitude(x));
    view_ = {0, x->_mp_size, limbs_.reserve(0)};
  }

  mpz_srcptr get() const { return is_null_ ? nullptr : &view_; }
  Number value() const { return limbs_.value(); }

 private:
  Natural limbs_;
  bool is_null_;
  __mpz_struct view_ = {};
};

// The default limit allows x if 2 x^2 < m. Where the top bits cannot tell, this says no.
bool is_surely_within(Number x, const Constant& limit, Number m) {
  if (limit.get() != nullptr) return !is_less(limit.value(), x);
  return twice_product_seems_less(x, x, m) == Verdict::kYes;
}

// Spaces out attempts that keep failing, so that they take a vanishing share of the time.
class Backoff {
 public:
  bool allows_attempt() {
    if (wait_ == 0) return true;
    --wait_;
    return false;
  }
  void succeed() { failures_ /= 2; }
  void fail() {
    wait_ = failures_ / 2;
    failures_ += 1 + wait_;
  }

 private:
  size_t failures_ = 0, wait_ = 0;
};

class Reconstructor {
 public:
  Reconstructor(mpz_srcptr m, mpz_srcptr n_max, mpz_srcptr d_max, const GmpCalls& gmp)
      : gmp_(gmp),
        m_(m, gmp),
        n_max_(n_max, gmp),
        d_max_(d_max, gmp),
        shared_(gmp),
        product_(gmp),
        first_(gmp),
        second_(gmp) {}

  // Returns whether `a` has a fraction. Each r follows the one before it.
  bool find(mpq_ptr r, mpz_srcptr a) {
    if (looks_like_an_integer(magnitude(a)) || !backoff_.allows_attempt()) return by_euclid(r, a);
    if (shared_.size() > 0 && over_shared_denominator(r, a)) {
      if (run_ != nullptr && r - run_ >= longest_run_) end_run(r + 1);
      return true;
    }
    end_run(r);
    backoff_.fail();
    if (!by_euclid(r, a)) return false;
    learn(magnitude(mpq_denref(r)));
    return true;
  }

  // Brings the results before `end` to lowest terms.
  void end_run(mpq_ptr end) {
    if (run_ == nullptr) return;
    product_.set_gcd(product_.value(), shared_.value());
    const Number common = product_.value();
    for (mpq_ptr r = run_; r != end && !is_one(common); ++r) {
      if (are_equal(magnitude(mpq_denref(r)), shared_.value())) cancel(r, common);
    }
    // A run that had short fractions in it may have cost more than Euclid's algorithm.
    if (common.n > shared_.size() / 2) {
      backoff_.fail();
      longest_run_ = kFirstRun;
    } else {
      backoff_.succeed();
      longest_run_ = std::min(4 * longest_run_, kLongestRun);
    }
    run_ = nullptr;
  }

 private:
  static constexpr std::ptrdiff_t kFirstRun = 4;
  static constexpr std::ptrdiff_t kLongestRun = 256;

  bool by_euclid(mpq_ptr r, mpz_srcptr a) const {
    return reconstruct(r, a, m_.get(), n_max_.get(), d_max_.get(), gmp_);
  }

  // Euclid's algorithm then ends at once.
  bool looks_like_an_integer(Number a) const {
    const Number m = m_.value();
    return a.n <= m.n / 2 ||
           (a.n == m.n && m.n > 2 && are_equal({a.limbs + m.n - 2, 2}, {m.limbs + m.n - 2, 2}));
  }

  bool over_shared_denominator(mpq_ptr r, mpz_srcptr a) {
    const Number m = m_.value();
    Natural& y = first_;
    bool negative = is_negative(a);
    y.set_product(magnitude(a), shared_.value());
    y.reduce_modulo(m);
    if (!is_surely_within(y.value(), n_max_, m)) {
      y.negate_modulo(m);
      negative = !negative;
      if (!is_surely_within(y.value(), n_max_, m)) return false;
    }
    assign(mpq_numref(r), {y.value(), negative}, gmp_);
    assign(mpq_denref(r), {shared_.value()}, gmp_);

    second_.set_product(y.value(), run_ == nullptr ? kOne : product_.value());
    second_.reduce_modulo(shared_.value());
    if (second_.size() == 0) {  // This would make every gcd of the run a long one.
      cancel(r, shared_.value());
      backoff_.fail();
    } else {
      product_.set(second_.value());
      if (run_ == nullptr) run_ = r;
    }
    return true;
  }

  // `common` divides the denominator, and is a multiple of all that the parts share.
  void cancel(mpq_ptr r, Number common) {
    first_.set_gcd(magnitude(mpq_numref(r)), common);
    if (is_one(first_.value())) return;
    for (mpz_ptr part : {mpq_numref(r), mpq_denref(r)}) {
      if (size(part) == 0) continue;
      second_.set_exact_quotient(magnitude(part), first_.value());
      assign(part, {second_.value(), is_negative(part)}, gmp_);
    }
  }

  // Euclid's algorithm finds a denominator of one limb in a sweep or two. Longer ones that are
  // nearly the same have lost factors to their numerators, and their lcm serves for both.
  void learn(Number d) {
    if (d.n == 1) return;
    if (shared_.size() > 0) {
      if (!shared_.become_multiple_of(d)) return;
      if (shared_.size() <= d.n + d.n / 2 &&
          is_surely_within(shared_.value(), d_max_, m_.value())) {
        return;
      }
    }
    shared_.set(d);
  }

  const GmpCalls& gmp_;
  const Constant m_, n_max_, d_max_;
  Natural shared_;  // D, or 0.
  // From here on, a result over D may not be in lowest terms. Null if there is none.
  mpq_ptr run_ = nullptr;
  Natural product_;  // Of their numerators, modulo D. It is not zero.
  std::ptrdiff_t longest_run_ = kFirstRun;
  Backoff backoff_;
  Natural first_, second_;  // Scratch.
};

}  // namespace

size_t reconstruct_many(mpq_ptr r, Entries a, mpz_srcptr m, mpz_srcptr n_max, mpz_srcptr d_max,
                        const GmpCalls& gmp) {
  Reconstructor reconstructor(m, n_max, d_max, gmp);
  size_t found = 0;
  while (found < a.size() && reconstructor.find(r + found, &a[found])) ++found;
  reconstructor.end_run(r + found);
  return found;
}

}  // namespace mpngcd::mpz
