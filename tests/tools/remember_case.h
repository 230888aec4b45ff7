// Questions for the table of `mpngcd run --remember`. It knows no arithmetic, so their answers are
// made up, and any that it confuses or mixes will show.
#pragma once

#include <algorithm>
#include <cstdint>

#include "tools/remember/table.h"

namespace mpngcd::test {

enum class Recall { kNothing, kRight, kWrong };

// A ring that a few cases fill.
using TinyTable = tools::Table<8, 8>;

struct Case {
  static constexpr Size kRoom = 8;
  enum Part { kA, kB, kGcd, kRestOfA, kRestOfB, kParts };

  // Cases that differ only in `variant` have the same ends, and so the same hash, from four limbs.
  explicit Case(std::uint64_t seed, Size n = 5, Limb variant = 0) : sizes{n, n, n / 2, n - 1, 1} {
    for (int part = 0; part < kParts; ++part) {
      for (Limb& limb : limbs[part]) {
        seed = (seed ^ seed >> 29) * tools::kGoldenRatio + 1;
        limb = (static_cast<Limb>(seed) + (part >= kGcd ? 2 * variant : 0)) | 1;
      }
    }
    limbs[kA][1] ^= variant;
  }

  Number operator[](Part part) const { return {limbs[part], sizes[part]}; }
  tools::Question question() const { return {(*this)[kA], (*this)[kB], true}; }
  mpz::Factors answer() const { return {(*this)[kGcd], (*this)[kRestOfA], (*this)[kRestOfB]}; }

  bool is_answered_by(const mpz::Factors& given) const {
    const auto equals = [this](Number x, Part part) {
      return std::equal(x.limbs, x.limbs + x.n, limbs[part], limbs[part] + sizes[part]);
    };
    return equals(given.gcd, kGcd) && equals(given.rest_of_a, kRestOfA) &&
           equals(given.rest_of_b, kRestOfB);
  }

  void keep_in(TinyTable& table) const { table.keep(question(), answer()); }

  Recall recall_from(TinyTable& table) const {
    Limb room[3 * (kRoom + 1)];
    const auto given = table.recall(question(), [&](Size /*limbs*/) { return room; });
    return !given ? Recall::kNothing : is_answered_by(*given) ? Recall::kRight : Recall::kWrong;
  }

  Size sizes[kParts];
  Limb limbs[kParts][kRoom];
};

}  // namespace mpngcd::test
