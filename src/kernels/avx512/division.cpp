// Long division with IFMA, seven digits of the quotient at a step. D is the digits' base.
//
// Let D^n be the power of D that is nearest to d, so that v = D^n / d is in (2^-25, 2^27]. The step
// at place p takes q d D^p from the remainder R, where q is v times the eight digits of R from
// place n + p. That is never too much, and may be too little: before the step R is below
// c d D^(p + 7), and the eighth digit of q takes up the c. So nothing is ever corrected.
//
// R stays in signed columns, whose carries wait for the end. Columns only fall, so those below the
// eight digits are worth between -kSlack and 1 of the lowest. The step assumes the worst, which
// costs q at most (kSlack + 1) v. The columns left out of its product cost less than 20, and the
// rounding of v less than c / 2^15. Hence c < 2^39, and c / v < 2^46, which bounds the top digit of
// R and leaves it a bit for a sign.
#include "kernels/avx512/digits.h"
#include "support/diagnostics.h"

namespace mpngcd::avx512 {
namespace {

constexpr Size kStep = kLanes - 1;
constexpr int kHalfDigitBits = kDigitBits / 2;
// Of the first c.
constexpr int kFirstExcessBits = 20;
// A step takes less than 16 D from a column.
constexpr Limb kSlack = Limb{1} << (kLimbBits - 1 - kDigitBits);
static_assert(2 * kLanes * (digits_for(kLongestDigitDivisor) / kStep + 3) < kSlack);

// Eight digits, each in every lane. IFMA ignores what is above a digit.
class Block {
 public:
  explicit Block(Vec digits) {
    for (int j = 0; j < kLanes; ++j) digits_[j] = Lanes::spread(digits, j);
  }

  // The eight columns of its product with y that start where y points. Reads y[-8] to y[7].
  Vec times(const Digit* y) const {
    Vec sums[4] = {};
    Vec upper = Lanes::load(y);
    for (int j = 0; j < kLanes; ++j) {
      const Vec lower = loaded_once(y - j - 1);
      sums[j % 2] = Lanes::add_low_product(sums[j % 2], digits_[j], upper);
      sums[2 + j % 2] = Lanes::add_high_product(sums[2 + j % 2], digits_[j], lower);
      upper = lower;
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }

 private:
  Vec digits_[kLanes];
};

// Eight columns as digits, or zero if modulo D^8 they are negative. The last may have bits to
// spare.
Vec carried(Vec columns) {
  constexpr Limb kAbove = ~kDigitMask;
  constexpr Limb kSign = Limb{1} << (kDigitBits - 1);
  const Vec digits = Columns(columns).carried_from({});
  if (!Lanes::any(digits, Vec{kAbove, kAbove, kAbove, kAbove, kAbove, kAbove, kAbove, kSign}))
      [[likely]] {
    return digits;
  }
  Digit finished[kLanes];
  Lanes::store(finished, digits);
  finish_carries(finished, kLanes);
  return (static_cast<Limb>(finished[kLanes - 1]) & kSign) != 0 ? Vec{} : Lanes::load(finished);
}

// Writes x with `below` vectors of zeros under it and two over it. Returns where it starts, and
// moves `memory` past the zeros.
const Digit* padded(Digit*& memory, const Limb* x, Size n, int below) {
  for (int k = 0; k < below; ++k, memory += kLanes) Lanes::store(memory, Vec{});
  Digit* digits = memory;
  from_limbs(digits, x, n);
  memory += round_up_to_vector(digits_for(n));
  for (int k = 0; k < 2; ++k, memory += kLanes) Lanes::store(memory, Vec{});
  return digits;
}

BitCount bit_length(const Limb* x, Size n) { return n * kLimbBits - leading_zeros(x[n - 1] | 1); }

// Writes the remainder, from the `count` columns that end at its top.
void write_remainder(const DigitDivision& task, Digit* columns, Size count, Size digits) {
  Columns below;
  Vec all_digits{};
  for (Size i = 0; i < count; i += kLanes) {
    const Columns sums(Lanes::load(columns + i));
    Vec carried_digits = sums.carried_from(below);
    if (i + kLanes == count) carried_digits &= Lanes::window<1>(~Vec{}, Vec{} + kDigitMask);
    Lanes::store(columns + i, carried_digits);
    all_digits |= carried_digits;
    below = sums;
  }
  if (overflows(all_digits)) finish_carries(columns, count);
  to_limbs(task.rest, task.dn + 1, columns + count - digits, digits);
}

}  // namespace

void divide(const DigitDivision& task) {
  const BitCount d_bits = bit_length(task.d, task.dn);
  const Size n = (d_bits + kHalfDigitBits) / kDigitBits;
  const BitCount quotient_bits = bit_length(task.x, task.xn) - d_bits + 1 - kFirstExcessBits;
  const Size first_place = (quotient_bits + kStep * kDigitBits - 1) / (kStep * kDigitBits) * kStep;

  // The digits of v D^8.
  const auto shift = static_cast<int>(kDigitBits * (n + kLanes) - d_bits - kReciprocalBits + 1);
  Limb scaled[kReciprocalLimbs + 1] = {task.reciprocal[0] << shift};
  for (Size i = 1; i <= kReciprocalLimbs; ++i) {
    scaled[i] = task.reciprocal[i - 1] >> (kLimbBits - shift) |
                (i < kReciprocalLimbs ? task.reciprocal[i] << shift : 0);
  }
  alignas(kVectorBytes) Digit v[2 * kLanes];
  from_limbs(v, scaled, kReciprocalLimbs + 1);

  // The columns of R move up at each step, so that the eight digits are always the last vector.
  // Each of these pointers is to the place of the first column.
  const Size count = round_up_to_vector(n + 1);
  Digit* rest = task.scratch;
  Digit* memory = rest + count;
  const Digit* d = padded(memory, task.d, task.dn, 2) + (n + 1 - count);
  const Digit* x = padded(memory, task.x, task.xn, 1) + (n + 1 - count);
  Digit* quotient = memory;
  for (Size i = 0; i < count; i += kLanes) Lanes::store(rest + i, Lanes::load(x + first_place + i));

  Vec top = Lanes::load(rest + count - kLanes);
  Vec q{};
  Vec all_digits{};
  for (Size place = first_place - kStep; place >= 0; place -= kStep) {
    const Vec eighth_digits_carry = Lanes::window<1>(Vec{}, q);
    const Vec head = carried(top - Vec{kSlack});
    q = carried(Block(head).times(v + kLanes));
    MPNGCD_ASSERT(q[kLanes - 1] >> 39 == 0);
    Lanes::store(quotient + place, q + eighth_digits_carry);
    all_digits |= q + eighth_digits_carry;

    // Columns below place n never come to the top, so only the remainder needs them.
    const Size needed = round_up_to_vector(place) + kLanes;
    const Size lowest = task.rest == nullptr && needed < count ? count - needed : 0;
    const Block block(q);
    Vec upper = top;
    const auto next_columns = [&](Size i) {
      const Vec lower = Lanes::load(i > lowest ? rest + i - kLanes : x + place + i - 1);
      const Vec columns = Lanes::window<1>(lower, upper) - block.times(d + i);
      Lanes::store(rest + i, columns);
      upper = lower;
      return columns;
    };
    top = next_columns(count - kLanes);
    for (Size i = count - 2 * kLanes; i >= lowest; i -= kLanes) next_columns(i);
  }

  if (overflows(all_digits)) finish_carries(quotient, first_place + 1);
  to_limbs(task.quotient, task.xn - task.dn + 1, quotient, first_place + 1);
  if (task.rest != nullptr) write_remainder(task, rest, count, n + 1);
}

}  // namespace mpngcd::avx512
