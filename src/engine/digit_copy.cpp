#include "engine/digit_copy.h"

#if __SIZEOF_LONG__ == 8
namespace mpngcd {
namespace {

// A sweep reads the digit beneath an array, and writes one more than it reads. Binary rounds clear
// the vector above that.
Size room_for(Size limbs) {
  return kVectorLimbs + round_up_to_vector(digits_for(limbs) + 1) + kVectorLimbs;
}

DigitPair to_digits(const DigitKernels& kernels, const Pair& limbs, Digit* memory, Size room) {
  DigitPair digits = {memory + kVectorLimbs, memory + kVectorLimbs + room, digits_for(limbs.n)};
  digits.a[-1] = digits.b[-1] = {};
  kernels.from_limbs(digits.a, limbs.a, limbs.n);
  kernels.from_limbs(digits.b, limbs.b, limbs.n);
  digits.trim();
  return digits;
}

void to_limbs(const DigitKernels& kernels, Pair& limbs, const DigitPair& digits) {
  limbs.n = (digits.bits() + kLimbBits - 1) / kLimbBits;
  kernels.to_limbs(limbs.a, limbs.n, digits.a, digits.n);
  kernels.to_limbs(limbs.b, limbs.n, digits.b, digits.n);
}

}  // namespace

DigitCopy::DigitCopy(Workspace& workspace, Pair& operands, const Record& record)
    : kernels_(*workspace.kernels().digits),
      limb_operands_(operands),
      limb_rows_(record.rows),
      operand_room_(room_for(operands.n)),
      row_room_(room_for(record.capacity)),
      memory_(workspace, 2 * (operand_room_ + std::ssize(record.rows) * row_room_)) {
  operands_ = to_digits(kernels_, operands, memory_.as<Digit>(), operand_room_);
  Digit* memory = memory_.as<Digit>() + 2 * operand_room_;
  for (size_t k = 0; k < record.rows.size(); ++k, memory += 2 * row_room_) {
    rows_[k] = to_digits(kernels_, record.rows[k], memory, row_room_);
  }
}

void DigitCopy::write_back() {
  to_limbs(kernels_, limb_operands_, operands_);
  for (size_t k = 0; k < limb_rows_.size(); ++k) to_limbs(kernels_, limb_rows_[k], rows_[k]);
}

}  // namespace mpngcd
#endif
