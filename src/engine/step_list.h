// The steps behind one of Lehmer's matrices. It follows them as a JacobiState does.
#pragma once

#include "limb/limb.h"

namespace mpngcd {

// Writes how many times b is taken from a, then a from b, and so on by turns. A count may be 0, and
// then its neighbours are parts of one quotient.
class StepList {
 public:
  // A matrix of limbs has under 1.45 quotients a bit, and the operands are put in order only a few
  // times besides.
  static constexpr int kRoom = 2 * kLimbBits;

  explicit StepList(Limb (&counts)[kRoom]) : next_(counts) {}

  [[gnu::always_inline]] void subtract(Limb q) { count_ += q; }
  [[gnu::always_inline]] void swap_if(Limb mask) {
    *next_ = count_;
    next_ += mask & 1;
    count_ &= ~mask;
  }
  [[gnu::always_inline]] void euclid_step(Limb q, Limb twice) {
    next_[0] = count_ + q;
    next_[1] = 1;
    next_ += 1 + twice;
    count_ = 0;
  }

  // Ends the list, and returns its end.
  Limb* close() {
    swap_if(kLimbMax);
    return next_;
  }

 private:
  Limb* next_;
  Limb count_ = 0;
};

}  // namespace mpngcd
