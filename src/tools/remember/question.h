// What the table is asked: the gcd of two nonzero numbers, perhaps with their rests.
#pragma once

#include <algorithm>
#include <cstdint>

#include "tools/remember/digest.h"
#include "tools/remember/odd_part.h"

namespace mpngcd::tools {

class Question {
 public:
  Question(Number a, Number b, bool with_rests)
      : operands_{OddPart(a), OddPart(b)}, with_rests_(with_rests) {
    const std::uint64_t of_a = hash_of(operands_[0]);
    const std::uint64_t of_b = hash_of(operands_[1]);
    first_ = int{of_a < of_b};
    const std::uint64_t both = of_a + of_b + std::uint64_t{with_rests};
    hash_ = (both ^ both >> 32) * kGoldenRatio;
  }

  // In an order that does not depend on the caller's, unless their hashes collide.
  const OddPart& operand(int k) const { return operands_[k ^ first_]; }
  bool is_a(int k) const { return k == first_; }

  bool with_rests() const { return with_rests_; }
  BitCount common_twos() const { return std::min(operands_[0].twos(), operands_[1].twos()); }

  // Its high bits are the good ones.
  std::uint64_t hash() const { return hash_; }

 private:
  // Of the ends alone, so that a miss costs the same at any size.
  static std::uint64_t hash_of(const OddPart& x) {
    Digest digest = {static_cast<std::uint64_t>(x.bits())};
    digest.add(x.lowest());
    digest.add(x.leading_bits());
    return digest.value;
  }

  OddPart operands_[2];
  bool with_rests_;
  int first_ = 0;
  std::uint64_t hash_ = 0;
};

}  // namespace mpngcd::tools
