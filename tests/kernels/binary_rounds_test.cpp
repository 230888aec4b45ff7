// Each tier's loop of binary rounds against its contract, on limbs and on digits.
#include "harness/fixture.h"
#include "harness/guarded.h"
#include "kernels/checked_call.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(BinaryKernel, shipped_configurations());

// The limbs that a kernel may use around an array.
struct Room {
  Size below, above, alignment;
};

// A pair of numbers in guarded arrays.
template <class Word>
class PairInMemory {
 public:
  PairInMemory(const Operands& x, Size most, Room room)
      : a_(placed(x.a, most, room)),
        b_(placed(x.b, most, room)),
        pair{a_.as<Word>() + room.below, b_.as<Word>() + room.below, std::ssize(x.a)} {}

  Operands values(Limb offset = 0) const { return {value(pair.a, offset), value(pair.b, offset)}; }

 private:
  static Limbs placed(const Limbs& x, Size most, Room room) {
    const Size vectors = (most + room.above + room.alignment - 1) / room.alignment;
    Limbs all(static_cast<size_t>(room.below + vectors * room.alignment));
    std::ranges::copy(x, all.begin() + room.below);
    return all;
  }

  Limbs value(const Word* digits, Limb offset) const {
    Limbs x;
    for (Size i = pair.n; i-- > 0;)
      x = sum(product(x, power_of_two(kBitsIn<Word>)), {static_cast<Limb>(digits[i])});
    const auto [quotient, remainder] = divided(x, power_of_two(static_cast<BitCount>(offset)));
    EXPECT_TRUE(remainder.empty());
    return quotient;
  }

  Guarded a_, b_;

 public:
  PairOf<Word> pair;
};

template <int kBits>
Operands odd_digits(const Shape& shape, Size n, Random& random) {
  Operands x = shape.make(random, n);
  for (Limbs* operand : {&x.a, &x.b}) {
    *operand = resized(*operand, n);
    for (Limb& digit : *operand) digit &= kLimbMax >> (kLimbBits - kBits);
    operand->front() |= 1;
  }
  x.a.back() |= Limb{x.b.back() == 0};
  return x;
}

Limbs dot(const Operands& x, const Operands& y) {
  return sum(product(x.a, y.a), product(x.b, y.b));
}

// Whether (before.a; before.b) = M (after.a; after.b) can hold with u11 in M and determinant
// 2^twos.
bool has_determinant(const Operands& before, const Operands& after, const Limbs& u11,
                     BitCount twos) {
  const Limbs multiple = distance(product(u11, before.a), product(after.a, power_of_two(twos)));
  return divided(multiple, before.b).remainder.empty();
}

template <class Word>
void check_rounds(const BinaryRoundsKernelsOn<Word>& rounds, const SweepsOn<Word>* sweeps,
                  Size least_size, Room room, Random& random) {
  constexpr int kBits = kBitsIn<Word>;
  const auto shapes = all_shapes();
  const Size count = trials(4000);
  Size finished = 0;
  for (Size trial = 0; trial < count; ++trial) {
    const Size n = least_size + random.between(1, trial % 100 == 0 ? 120 : trial % 5 == 0 ? 30 : 4);
    const Shape& shape = shapes[trial % 2 == 0 ? 0 : random.limb() % shapes.size()];
    SCOPED_TRACE(shape.name);
    PairInMemory<Word> operands(odd_digits<kBits>(shape, n, random), n, room);
    // Multiples of a third, rounded up, have runs of zeros, which make columns overflow twice.
    const bool from_identity = random.coin();
    Limbs third(static_cast<size_t>(random.between(1, 20)), (kLimbMax >> (kLimbBits - kBits)) / 3);
    ++third[0];
    PairInMemory<Word> row(from_identity ? Operands{{0}, {1}} : Operands{third, third},
                           n + std::ssize(third) + 1, room);
    const Operands row_before = row.values();
    const Operands before = operands.values();
    const Size size = random.between(least_size, n - 1);
    const Limb flips = random.limb() & 1;
    const bool is_jacobi = trial % 3 == 0;
    BinaryRoundsOn<Word> task = {.operands = operands.pair,
                                 .top = static_cast<Limb>(operands.pair.top_bits()),
                                 .size = size,
                                 .row = trial % 3 == 1 ? &row.pair : nullptr,
                                 .sweeps = sweeps,
                                 .sign_flips = flips,
                                 .offset = 7,
                                 .twos = 7};
    const auto obstacle =
        static_cast<Obstacle>(checked(is_jacobi ? rounds.jacobi : rounds.plain, &task).d0);

    ASSERT_LT(task.offset, rounds.in_place ? 1U : Limb{kBits});
    operands.pair = task.operands;
    const Operands after = operands.values(task.offset);
    ASSERT_EQ(after.a.at(0) & after.b.at(0) & 1, 1U);
    ASSERT_EQ(reference_gcd(after.a, after.b), reference_gcd(before.a, before.b));
    if (is_jacobi) {
      ASSERT_EQ(reference_jacobi(after.a, after.b) * (task.sign_flips == flips ? 1 : -1),
                reference_jacobi(before.a, before.b));
    } else if (task.row != nullptr) {
      ASSERT_EQ(dot(row.values(), after), dot(row_before, before));
      ASSERT_TRUE(!from_identity || has_determinant(before, after, row.values().b, task.twos));
    }
    if (obstacle == Obstacle::kNone) {
      ASSERT_TRUE(less(std::max(after.a, after.b, less), power_of_two(size * kBits)));
      ++finished;
    }
  }
  EXPECT_GT(finished, count * 2 / 5) << "random operands should seldom meet an obstacle";
}

TEST_P(BinaryKernel, OnLimbs) {
  const Kernels& kernels = tier().kernels;
  const Room room = kernels.binary_rounds.in_place ? Room{0, 0, 1} : Room{kMostDropped, 2, 1};
  check_rounds<Limb>(kernels.binary_rounds, &kernels.sweeps, 1, room, random);
}

#ifdef __x86_64__
MPNGCD_SUITE(BinaryDigitKernel, configurations_with(&Kernels::digits));
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(BinaryDigitKernel);

TEST_P(BinaryDigitKernel, OnDigits) {
  check_rounds<Digit>(tier().kernels.digits->binary_rounds, nullptr, kLeastRoundsSize,
                      {0, 1 + kVectorLimbs, kVectorLimbs}, random);
}
#endif

}  // namespace
}  // namespace mpngcd::test
