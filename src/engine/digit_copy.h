// Moving operands into 52-bit digits and back, where sweeps are quicker on those.
#pragma once

#include "engine/record.h"

namespace mpngcd {

#if __SIZEOF_LONG__ == 8
// The operands and the rows of a record, copied into digits.
class DigitCopy {
 public:
  DigitCopy(Workspace& workspace, Pair& operands, const Record& record);

  DigitPair& operands() { return operands_; }
  std::span<DigitPair> rows() { return {rows_, limb_rows_.size()}; }
  void write_back();

 private:
  const DigitKernels& kernels_;
  Pair& limb_operands_;
  std::span<Pair> limb_rows_;
  Size operand_room_, row_room_;
  Scratch memory_;
  DigitPair operands_{};
  DigitPair rows_[2] = {};
};
#endif

}  // namespace mpngcd
