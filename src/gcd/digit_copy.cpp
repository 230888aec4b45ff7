#include "gcd/digit_copy.h"

#if __SIZEOF_LONG__ == 8
namespace mpngcd {
namespace {

// A sweep reads the digit beneath an array, and writes one more than it reads. Binary rounds clear
// the vector above that.
Size room_for(Size limbs) {
  return kVectorLimbs + round_up_to_vector(digits_for(limbs) + 1) + kVectorLimbs;
}

Pair to_digits(const DigitKernels& kernels, const Pair& limbs, Limb* memory, Size room) {
  Pair digits = {memory + kVectorLimbs, memory + kVectorLimbs + room, digits_for(limbs.n)};
  digits.a[-1] = digits.b[-1] = 0;
  kernels.from_limbs(digits.a, limbs.a, limbs.n);
  kernels.from_limbs(digits.b, limbs.b, limbs.n);
  digits.trim();
  return digits;
}

void to_limbs(const DigitKernels& kernels, Pair& limbs, const Pair& digits) {
  const Limb top = digits.a[digits.n - 1] | digits.b[digits.n - 1];
  const Size bits = (digits.n - 1) * kDigitBits + kLimbBits - leading_zeros(top);
  limbs.n = (bits + kLimbBits - 1) / kLimbBits;
  kernels.to_limbs(limbs.a, limbs.n, digits.a, digits.n);
  kernels.to_limbs(limbs.b, limbs.n, digits.b, digits.n);
}

}  // namespace

DigitCopy::DigitCopy(Workspace& workspace, Pair& operands, Record& record)
    : kernels_(*workspace.kernels().digits),
      limb_operands_(operands),
      limb_record_(record),
      operand_room_(room_for(operands.n)),
      row_room_(room_for(record.capacity)),
      memory_(workspace, 2 * (operand_room_ + std::ssize(record.rows) * row_room_)),
      record_(record) {
  operands_ = to_digits(kernels_, operands, memory_.limbs(), operand_room_);
  Limb* memory = memory_.limbs() + 2 * operand_room_;
  for (size_t k = 0; k < record.rows.size(); ++k, memory += 2 * row_room_) {
    rows_[k] = to_digits(kernels_, record.rows[k], memory, row_room_);
  }
  record_.rows = {rows_, record.rows.size()};
}

void DigitCopy::write_back() {
  to_limbs(kernels_, limb_operands_, operands_);
  for (size_t k = 0; k < record_.rows.size(); ++k)
    to_limbs(kernels_, limb_record_.rows[k], rows_[k]);
  limb_record_.twos = record_.twos;
}

}  // namespace mpngcd
#endif
