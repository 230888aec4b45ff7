// A number without its factors of two. Operands that differ only in those are one question to the
// table, and in rational arithmetic they often do.
#pragma once

#include "limb/limbs.h"

namespace mpngcd::tools {

// A view, which shifts the limbs as they are read and so needs no memory.
class OddPart {
 public:
  // x is normalised and nonzero.
  explicit OddPart(Number x)
      : source_(without_zero_limbs(x)),
        shift_(trailing_zeros(source_.limbs[0])),
        twos_(BitCount{x.n - source_.n} * kLimbBits + shift_) {}

  BitCount twos() const { return twos_; }
  BitCount bits() const {
    return BitCount{source_.n} * kLimbBits - leading_zeros(source_.limbs[source_.n - 1]) - shift_;
  }
  Size size() const { return source_.n - Size{top() == 0}; }
  Limb lowest() const { return source_.n == 1 ? top() : below_top(0); }
  // A limb of them, with zeros after the last.
  Limb leading_bits() const {
    const Limb* end = source_.limbs + source_.n;
    return funnel_left(end[-1], source_.n == 1 ? 0 : end[-2], leading_zeros(end[-1]));
  }

  // Calls visit(limb) for each, from the lowest.
  template <class Visit>
  [[gnu::always_inline]] void for_each_limb(Visit visit) const {
    const OddPart x = *this;  // Which no store of the visitor can change.
    for (Size i = 0; i + 1 < x.source_.n; ++i) visit(x.below_top(i));
    if (x.top() != 0) visit(x.top());
  }

 private:
  Limb below_top(Size i) const {
    return funnel_right(source_.limbs[i + 1], source_.limbs[i], shift_);
  }
  Limb top() const { return source_.limbs[source_.n - 1] >> shift_; }

  Number source_;
  int shift_;
  BitCount twos_;
};

// The limbs that `with_twos` writes.
constexpr Size room_with_twos(Size n, BitCount twos) {
  return n + static_cast<Size>(twos / kLimbBits) + 1;
}

// The way back: 2^twos times the number whose n limbs come from next(), from the lowest.
template <class Next>
[[gnu::always_inline]] inline Number with_twos(Limb* to, Size n, BitCount twos, Next next) {
  const auto zeros = static_cast<Size>(twos / kLimbBits);
  const auto shift = static_cast<int>(twos % kLimbBits);
  if (zeros > 0) clear(to, zeros);
  Limb below = 0;
  for (Size i = zeros; i < zeros + n; ++i) {
    const Limb limb = next();
    to[i] = funnel_left(limb, below, shift);
    below = limb;
  }
  to[zeros + n] = funnel_left(0, below, shift);
  return {to, zeros + n + Size{to[zeros + n] != 0}};
}

}  // namespace mpngcd::tools
