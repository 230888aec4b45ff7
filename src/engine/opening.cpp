// Euclid's cost follows the length of the continued fraction, and a huge quotient costs it one
// division. Binary steps are quicker on random operands, but pay for every bit whatever the
// quotients, and hide a short continued fraction from all that comes after them. So Euclid's steps
// go first, on a budget.
//
// The budget is a share of the length. Each call of Lehmer's steps is charged the bits that it
// removed, but no more than its divisions would remove from random operands. So long quotients and
// runs of ones, which cost Euclid less than they would cost binary steps, are nearly free, and it
// keeps the work for as long as they last. Its steps are never wasted: random operands lose only
// the difference in speed over that share. And operands whose structure lies deeper have cost any
// Euclidean gcd that share.
#include "engine/opening.h"

#include <algorithm>
#include <utility>

#include "engine/division_step.h"
#include "engine/lehmer_step.h"
#include "engine/lehmer_steps.h"
#include "engine/reduce.h"

namespace mpngcd {
namespace {

// The worst case is in proportion to these. Binary steps gain less when they have a cofactor or a
// symbol to follow, and must then be paid for by more of Euclid's.
constexpr BitCount kShareOfLength = 7;
constexpr BitCount kShareWithRecord = 5;
// A division removes 2.5 bits from random operands.
constexpr BitCount kMostBitsADivision = 3;
constexpr Size kFewLimbs = 2;

}  // namespace

bool first_few_steps(Workspace& workspace, Pair& operands, Size size, Record& record) {
  constexpr int kSteps = 5;
  for (int step = 0; step < kSteps && operands.n > size; ++step) {
    if (lehmer_step(workspace, operands, {}, record) == 0 &&
        !division_step(workspace, operands, kNoFloor, record)) {
      return false;
    }
  }
  return true;
}

bool opening(Workspace& workspace, Pair& operands, Size size, Size binary_below, Record& record) {
  const Size binary_size = std::max(binary_below - 1, size);
  const Parameters& parameters = workspace.parameters();
  // The loop below takes all the steps that are too short for half-gcd, so that they are converted
  // for the tier's kernel only once. Long rows can need half-gcd to the end.
  if (const Size last = binary_size > size ? std::max(binary_size, parameters.half_gcd - 1) : size;
      operands.n > last) {
    // Half-gcd applies its matrices by long products, which cost more than a sweep if they are
    // short.
    if (repays_half_gcd(parameters, operands.n, record) &&
        !first_few_steps(workspace, operands, last, record)) {
      return true;
    }
    reduce(workspace, operands, {last}, record);
    if (operands.n > last) return true;
  }

  BitCount bits = operands.bits();
  BitCount budget = record.rows.empty() && record.jacobi == nullptr ? bits / kShareOfLength
                                                                    : bits / kShareWithRecord;
  // What is left after a step or two is not worth another sweep.
  const BitCount negligible = std::min<BitCount>(budget / 2, kHalfLimbBits);
  while (operands.n > size) {
    if (operands.a[operands.n - 1] == operands.b[operands.n - 1] &&
        !subtraction_step(workspace, operands, record)) {
      break;
    }
    // The budget does not limit steps above the binary size, unless few are left.
    const Size excess = operands.n - binary_size > kFewLimbs ? operands.n - binary_size : 0;
    if (budget <= negligible && excess == 0) return false;
    const Size limbs = std::max(static_cast<Size>(budget / kLimbBits), excess);
    const Size divisions =
        limbs > kFewLimbs
            ? lehmer_steps(workspace, operands, {std::max(size, operands.n - limbs)}, record)
            : lehmer_step(workspace, operands, {.divisions = static_cast<int>(budget * 2 / 5) + 1},
                          record);
    if (divisions == 0 && !division_step(workspace, operands, kNoFloor, record)) break;
    const BitCount before = std::exchange(bits, operands.bits());
    budget -= std::min(before - bits, divisions * kMostBitsADivision);
  }
  return true;
}

}  // namespace mpngcd
