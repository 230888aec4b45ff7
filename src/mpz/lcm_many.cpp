// A running lcm either settles, and then a test shows that each entry divides it, or it grows, and
// then each entry costs two passes over it. A balanced tree would spare those passes, but its gcds
// of equal lengths cost far more. So entries are gathered only once the lcm is long, into a block
// that is a fraction as long: a division and a product by that are subquadratic, and its gcd is
// short.
#include <algorithm>
#include <limits>

#include "mpz/divisor.h"
#include "mpz/many.h"
#include "mpz/natural.h"
#include "mpz/word_gcd.h"

namespace mpngcd::mpz {
namespace {

// Takes nonzero entries in order.
class LcmFinder {
 public:
  LcmFinder(Entries entries, const GmpCalls& gmp)
      : next_(entries.data()), end_(next_ + entries.size()), gmp_(gmp) {}

  // Sets `lcm` to that of one or more entries: all that are left, or enough to make it `enough`
  // limbs.
  void gather(Natural& lcm, Size enough) {
    constexpr Size kLongForBlocks = 512;
    constexpr Size kBlocksInLcm = 6;
    lcm.set(magnitude(next_++));
    // While the lcm grows a test would be wasted, and while it does not, a block would.
    for (bool grew = true; next_ != end_ && lcm.size() < enough;) {
      const Size block_size = lcm.size() / kBlocksInLcm;
      if (grew && lcm.size() >= kLongForBlocks && size(next_) < block_size) {
        Natural block(gmp_);
        gather(block, block_size);
        grew = lcm.become_multiple_of(block.value());
      } else if (size(next_) == 1) {
        grew = take_limbs(lcm);
      } else {
        grew = take_long(lcm, magnitude(next_++), grew);
      }
    }
  }

 private:
  bool divides(Number d, Number x) {
    divisor_.set(d);
    return divisor_.divides(x);
  }

  // Returns whether the lcm grew. An entry as long as a long lcm is often its multiple, as in a
  // rising sequence of powers or factorials.
  bool take_long(Natural& lcm, Number x, bool is_growing) {
    constexpr Size kLongForMultiples = 8;
    if (!is_growing && divides(x, lcm.value())) return false;
    if (lcm.size() >= kLongForMultiples && is_less(lcm.value(), x) && divides(lcm.value(), x)) {
      lcm.set(x);
      return true;
    }
    return lcm.become_multiple_of(x);
  }

  // Takes entries of one limb until one makes the lcm grow, and returns whether one did. The
  // remainder that tests an entry also starts its gcd.
  bool take_limbs(Natural& lcm) {
    const Number value = lcm.value();
    for (mpz_srcptr x = next_; x != end_; ++x) {
      if (size(x) != 1) {
        next_ = x;
        return false;
      }
      Limb entry = x->_mp_d[0];
      // Small entries share their passes, once those cost more than a gcd of limbs.
      constexpr Size kLongForSharing = 32;
      for (; value.n >= kLongForSharing && x + 1 != end_ && size(x + 1) == 1; ++x) {
        const Limb other = x[1]._mp_d[0];
        if (high(wide_product(entry, other)) != 0) break;
        entry *= other / gcd(entry, other);
      }
      const int twos = trailing_zeros(entry);
      const Limb odd = entry >> twos;
      const Limb rest = value.n == 1 ? value.limbs[0] % odd : remainder_from_low_end(value, odd);
      const int shared_twos = trailing_zeros(value.limbs[0] | entry);
      if ((rest == 0 || rest == odd) && shared_twos == twos) continue;
      lcm.multiply_by((entry >> shared_twos) / gcd_of_remainder(rest, odd));
      next_ = x + 1;
      return true;
    }
    next_ = end_;
    return false;
  }

  mpz_srcptr next_, end_;
  const GmpCalls& gmp_;
  Divisor divisor_;
};

}  // namespace

void lcm_many(mpz_ptr r, Entries x, const GmpCalls& gmp) {
  if (x.empty()) return assign_limb(r, 1, false, gmp);
  if (std::ranges::any_of(x, [](const __mpz_struct& entry) { return size(&entry) == 0; })) {
    return set_size(r, 0);
  }
  Natural lcm(gmp);
  LcmFinder(x, gmp).gather(lcm, std::numeric_limits<Size>::max());
  assign(r, {lcm.value()}, gmp);
}

}  // namespace mpngcd::mpz
