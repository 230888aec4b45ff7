// Moving operands into 52-bit digits and back, where sweeps are quicker on those.
#pragma once

#include "gcd/record.h"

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

}  // namespace mpngcd
