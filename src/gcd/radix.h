// The two forms that operands take between sweeps: plain limbs, and 52-bit digits for IFMA.
// Binary steps are written once, for either.
#pragma once

#include <algorithm>

#include "gcd/record.h"

namespace mpngcd {

// The leading bits of a number, as three limbs of which `top` is its top digit.
struct Head {
  Limb top, second, third;
};

struct LimbRadix {
  static constexpr int kBits = kLimbBits;
  static const Sweeps& sweeps(const Kernels& kernels) { return kernels.sweeps; }
  // n >= 2.
  static Head head(const Limb* x, Size n) { return {x[n - 1], x[n - 2], n > 2 ? x[n - 3] : 0}; }
  // Two limbs from bit `offset` < kBits on. Reads three.
  static TwoLimbs tail(const Limb* x, int offset) {
    return {funnel_right(x[2], x[1], offset), funnel_right(x[1], x[0], offset)};
  }
};

#if __SIZEOF_LONG__ == 8
struct DigitRadix {
  static constexpr int kBits = kDigitBits;
  static constexpr int kSpare = kLimbBits - kBits;
  static const Sweeps& sweeps(const Kernels& kernels) { return kernels.digits->sweeps; }
  // n >= 4.
  static Head head(const Limb* x, Size n) {
    return {x[n - 1], x[n - 2] << kSpare | x[n - 3] >> (kBits - kSpare),
            x[n - 3] << 2 * kSpare | x[n - 4] >> (kBits - 2 * kSpare)};
  }
  static TwoLimbs tail(const Limb* x, int offset) {
    const Limb limbs[] = {x[0] | x[1] << kBits, x[1] >> kSpare | x[2] << (kBits - kSpare),
                          x[2] >> 2 * kSpare | x[3] << (kBits - 2 * kSpare)};
    return LimbRadix::tail(limbs, offset);
  }
};

// The operands and the rows of a record, copied into digits.
class DigitCopy {
 public:
  DigitCopy(Workspace& workspace, Pair& operands, Record& record);

  Pair& operands() { return operands_; }
  Record& record() { return record_; }
  void write_back();

 private:
  const DigitKernels& kernels_;
  Pair& limb_operands_;
  Record& limb_record_;
  Size operand_room_, row_room_;
  Scratch memory_;
  Pair operands_{};
  Pair rows_[2] = {};
  Record record_;
};
#endif

// Whether the top limb's worth of bits agree, as they do before a long quotient. n >= 2.
inline bool nearly_equal(const Pair& x) {
  const int shift = leading_zeros(x.a[x.n - 1] | x.b[x.n - 1]);
  const auto top = [&](const Limb* y) { return funnel_left(y[x.n - 1], y[x.n - 2], shift); };
  return top(x.a) == top(x.b);
}

// Brings the operands down to `size` >= 1 limbs, by calls of shrink(radix, operands, digits,
// record). That brings them to so many digits and returns true, or gets stuck and returns false.
template <class Shrink>
void in_best_radix([[maybe_unused]] Workspace& workspace, Pair& operands, Size size, Record& record,
                   Shrink shrink) {
#if __SIZEOF_LONG__ == 8
  const Size threshold = workspace.parameters().digit_sweep;
  if (operands.n >= threshold && workspace.kernels().digits != nullptr) {
    // Rows grow as the operands shrink, so with rows the sweeps never get shorter.
    const Size least = std::max({size, Size{3}, record.rows.empty() ? threshold : 0});
    constexpr Size kLimbsToRepayCopy = 5;
    if (operands.n - least >= kLimbsToRepayCopy) {
      // Nothing is converted until it is clear that much work remains.
      if (!shrink(LimbRadix{}, operands, operands.n - 1, record) || nearly_equal(operands)) return;
      DigitCopy digits(workspace, operands, record);
      const bool arrived =
          shrink(DigitRadix{}, digits.operands(), least * kLimbBits / kDigitBits, digits.record());
      digits.write_back();
      if (!arrived) return;
    }
  }
#endif
  if (operands.n > size) shrink(LimbRadix{}, operands, size, record);
}

}  // namespace mpngcd
