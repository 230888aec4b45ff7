// Moving operands into 52-bit digits and back, where binary rounds are quicker on those.
#pragma once

#include <algorithm>

#include "gcd/record.h"
#include "kernels/radix.h"

namespace mpngcd {

#if __SIZEOF_LONG__ == 8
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
  const HighWords high = high_words<LimbRadix>(x, top_bits(x));
  return high.a == high.b;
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
