// Euclid's cost follows the length of the continued fraction, and a huge quotient costs it one
// division. Binary steps are quicker on random operands, but pay for every bit whatever the
// quotients, and hide a short continued fraction from all that comes after them. So Euclid's steps
// go first, on a budget.
//
// The budget is a share of the length. A stretch is charged the bits that it removed, but no more
// than its divisions would remove from random operands. So long quotients and runs of ones, which
// cost Euclid less than they would cost binary steps, are nearly free, and it keeps the work for as
// long as they last. Its steps are never wasted: random operands lose only the difference in speed
// over that share. And operands whose structure lies deeper have cost any Euclidean gcd that share.
#include <algorithm>

#include "gcd/reduce.h"

namespace mpngcd {
namespace {

constexpr BitCount kShareOfLength = 6;
// A division removes 2.5 bits from random operands.
constexpr BitCount kMostBitsADivision = 3;
// Less than this does not pay for a sweep.
constexpr BitCount kLeastBudget = 12;

}  // namespace

bool open_with_euclid(Workspace& workspace, Pair& operands, Size size, Record& record) {
  BitCount budget = std::max(operands.bits() / kShareOfLength, 2 * kLeastBudget);
  while (operands.n > size) {
    if (budget < kLeastBudget) return false;
    const BitCount before = operands.bits();
    const Size limbs = static_cast<Size>(budget / kLimbBits);
    const Size divisions =
        limbs > 2
            ? lehmer_steps(workspace, operands, {std::max(size, operands.n - limbs + 1)}, record)
            : lehmer_step(workspace, operands, static_cast<int>(budget * 2 / 5), record);
    if (divisions > 0) {
      budget -= std::min(before - operands.bits(), divisions * kMostBitsADivision);
    } else if (!division_step(workspace, operands, 0, record)) {
      break;
    }
  }
  return true;
}

}  // namespace mpngcd
