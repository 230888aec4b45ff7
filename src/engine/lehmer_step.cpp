#include "engine/lehmer_step.h"

#include "engine/digit_copy.h"
#include "support/diagnostics.h"

namespace mpngcd {
namespace {

// The top two limbs' worth of bits of an n-word number, which has `shift` leading zeros or more.
TwoLimbs head(const Limb* x, Size n, int shift) {
  const Limb second = n > 1 ? x[n - 2] : 0;
  return {funnel_left(x[n - 1], second, shift), funnel_left(second, n > 2 ? x[n - 3] : 0, shift)};
}

#if __SIZEOF_LONG__ == 8
constexpr int kSpareBits = kLimbBits - kDigitBits;

TwoLimbs head(const Digit* x, Size n, int shift) {
  const auto digit = [&](Size k) { return static_cast<Limb>(x[n - k]); };
  const Limb limbs[] = {digit(3) << 2 * kSpareBits | digit(4) >> (kDigitBits - 2 * kSpareBits),
                        digit(2) << kSpareBits | digit(3) >> (kDigitBits - kSpareBits), digit(1)};
  return head(limbs, 3, shift);
}
#endif

template <class Word, class Follower>
int step(const Parameters& parameters, const SweepsOn<Word>& sweeps, PairOf<Word>& operands,
         HeadLimits limits, std::span<PairOf<Word>> rows, Follower&& follower) {
  const int shift = kLimbBits - operands.top_bits();
  const TwoLimbs a = head(operands.a, operands.n, shift);
  const TwoLimbs b = head(operands.b, operands.n, shift);
  // Structured operands often fail here, time after time.
  if (a.high == b.high || std::min(a.high, b.high) < limits.least) return 0;
  Matrix1 m;
  const int divisions = lehmer_matrix(parameters, a, b, limits, m, follower);
  if (divisions == 0) return 0;
  MPNGCD_ASSERT(determinant(m) == 1 && suits_sweeps<Word>(m));
  sweeps.inverse(&m, operands.a, operands.b, operands.a, operands.b, operands.n);
  for (PairOf<Word>& row : rows) sweeps.extend(row, m);
  operands.trim();
  return divisions;
}

// Out of line, so that other steps have no list on their stack.
[[gnu::noinline]] int step_with_quotients(Workspace& workspace, Pair& operands, HeadLimits limits,
                                          Record& record) {
  if (record.is_abandoned()) return 0;
  Limb counts[StepList::kRoom];
  StepList list(counts);
  const int divisions =
      step(workspace.parameters(), workspace.kernels().sweeps, operands, limits, record.rows, list);
  if (divisions > 0) record.quotients->add(counts, list.close());
  return divisions;
}

}  // namespace

int lehmer_step(Workspace& workspace, Pair& operands, HeadLimits limits, Record& record) {
  if (record.quotients != nullptr) return step_with_quotients(workspace, operands, limits, record);
  return step(workspace.parameters(), workspace.kernels().sweeps, operands, limits, record.rows,
              record.jacobi);
}

#if __SIZEOF_LONG__ == 8
int lehmer_step(Workspace& workspace, DigitCopy& digits, JacobiState* jacobi) {
  // The first keeps the matrix's columns within a digit's base. So many divisions seldom reach it,
  // and their end is predicted.
  constexpr HeadLimits kLimits = {.least = (Limb{2} << kSpareBits) + 1, .divisions = 19};
  return step(workspace.parameters(), workspace.kernels().digits->sweeps, digits.operands(),
              kLimits, digits.rows(), jacobi);
}
#endif

}  // namespace mpngcd
