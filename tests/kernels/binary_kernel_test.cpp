// Each tier's loop of binary rounds against the one in C++, on limbs and on digits.
#include <tuple>

#include "harness/fixture.h"
#include "harness/guarded.h"
#include "kernels/checked_call.h"
#include "kernels/generic/binary_rounds.h"
#include "kernels/generic/generic.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(BinaryKernel, shipped_configurations());

// A pair of numbers in guarded arrays, with the room that the kernels may use.
class PairInMemory {
 public:
  PairInMemory(const Operands& x, Size most, Size alignment)
      : below_(std::max(kMostDropped, alignment)),
        a_(placed(x.a, most, alignment)),
        b_(placed(x.b, most, alignment)),
        pair{a_.data() + below_, b_.data() + below_, std::ssize(x.a)} {}

  auto digits() const {
    return std::tuple(Limbs(pair.a, pair.a + pair.n), Limbs(pair.b, pair.b + pair.n));
  }

 private:
  Limbs placed(const Limbs& x, Size most, Size alignment) const {
    Limbs all(static_cast<size_t>(below_ + (most + 2 + alignment - 1) / alignment * alignment));
    std::ranges::copy(x, all.begin() + below_);
    return all;
  }

  Size below_;
  Guarded a_, b_;

 public:
  Pair pair;
};

template <class Radix>
void check_rounds(const Kernels& kernels, Size least_size, Size alignment, Random& random) {
  constexpr auto& kModel =
      generic::kRoundsOf<generic::binary_round, generic::binary_round_jacobi, Radix>;
  for (Size trial = 0; trial < trials(8000); ++trial) {
    const Size n = least_size + random.between(1, trial % 10 == 0 ? 30 : 4);
    const auto shapes = all_shapes();
    const Shape& shape = shapes[trial % 2 == 0 ? 0 : random.limb() % shapes.size()];
    Operands x = shape.make(random, n);
    for (Limbs* operand : {&x.a, &x.b}) {
      *operand = resized(*operand, n);
      for (Limb& digit : *operand) digit &= kLimbMax >> (kLimbBits - Radix::kBits);
      operand->front() |= 1;
    }
    x.a.back() |= Limb{x.b.back() == 0};
    const auto kind = random.coin() ? &BinaryRoundsKernels::plain : &BinaryRoundsKernels::jacobi;
    const Size size = random.between(least_size, n - 1);
    const bool has_row = random.coin();
    const Limb flips = random.limb() & 1;

    const auto results = [&](auto call) {
      PairInMemory operands(x, n, alignment);
      PairInMemory row({{0}, {1}}, n, alignment);
      BinaryRounds task = {operands.pair,
                           top_bits(operands.pair),
                           size,
                           has_row ? &row.pair : nullptr,
                           &Radix::sweeps(kernels),
                           flips,
                           7,
                           7};
      const Obstacle obstacle = call(&task);
      operands.pair = task.operands;
      return std::tuple(obstacle, operands.digits(), row.digits(), task.offset, task.twos,
                        task.sign_flips);
    };
    const auto ours = [&](BinaryRounds* task) {
      return static_cast<Obstacle>(checked(Radix::rounds(kernels).*kind, task).d0);
    };
    ASSERT_EQ(results(ours), results(kModel.*kind)) << shape.name << ", trial " << trial;
  }
}

TEST_P(BinaryKernel, OnLimbs) { check_rounds<LimbRadix>(tier().kernels, 1, 1, random); }

#ifdef __x86_64__
MPNGCD_SUITE(BinaryDigitKernel, configurations_with(&Kernels::digits));
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(BinaryDigitKernel);

TEST_P(BinaryDigitKernel, OnDigits) {
  check_rounds<DigitRadix>(tier().kernels, 3, kVectorLimbs, random);
}
#endif

}  // namespace
}  // namespace mpngcd::test
