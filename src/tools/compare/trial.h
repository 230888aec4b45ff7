// How one call is raced and counted.
#pragma once

#include <cstdint>
#include <span>

#include "limb/limbs.h"
#include "support/allocator.h"
#include "tools/compare/clock.h"
#include "tools/compare/ledger.h"
#include "tools/redirect.h"

namespace mpngcd::tools {

enum Side { kGmp, kOurs };

struct SignedNumber {
  Number magnitude;
  bool negative = false;
};

// One call, from before its operands are copied until after its result is handed back.
class Trial {
 public:
  Trial(int routine, Size longest_operand);
  ~Trial();
  Trial(const Trial&) = delete;
  Trial& operator=(const Trial&) = delete;

  // Times call(side) for each side. Which goes first is as good as random.
  template <class Call>
  void race(Call call) {
    const Side second = first_ == kGmp ? kOurs : kGmp;
    const std::uint64_t before = clock_.now();
    const std::uint64_t start = clock_.now();
    call(first_);
    const std::uint64_t middle = clock_.now();
    call(second);
    const std::uint64_t end = clock_.now();
    clock_time_ = start - before;
    times_[first_] = middle - start;
    times_[second] = end - middle;
  }

  // Counts it, and saves the operands.
  void report_mismatch(std::span<const SignedNumber> operands) const;

 private:
  Clock clock_;
  std::uint64_t start_;
  int routine_;
  Tally& tally_;
  Side first_;
  std::uint64_t clock_time_ = 0;
  std::uint64_t times_[2] = {};
};

// Zeroed limbs. Unless they are few they come from GMP's allocator, in which a program that jumps
// out of calls defers its signals.
class Buffer {
 public:
  Buffer(const Gmp& gmp, Size limbs);
  ~Buffer();
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;

  Limb* limbs() const { return limbs_; }

 private:
  static constexpr Size kInlineLimbs = 64;
  Limb inline_[kInlineLimbs];
  Limb* limbs_ = inline_;
  size_t bytes_;
  decltype(Allocator::release) release_ = nullptr;
};

}  // namespace mpngcd::tools
