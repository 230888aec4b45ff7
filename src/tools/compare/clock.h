// The clock for a call of some size.
#pragma once

#include <cstdint>
#include <ctime>

#include "limb/limb.h"

namespace mpngcd::tools {

// Time spent waiting for a core must not count. The thread's own clock leaves it out, but takes as
// long to read as a short call does; a short call that takes too long is left out instead.
class Clock {
 public:
  static constexpr std::uint64_t kInterruptionNanoseconds = 500'000;

  explicit Clock(Size longest_operand)
      : id_(longest_operand <= kLongestShortCall ? CLOCK_MONOTONIC : CLOCK_THREAD_CPUTIME_ID) {}

  // In nanoseconds.
  std::uint64_t now() const {
    timespec time = {};
    clock_gettime(id_, &time);
    return static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000 +
           static_cast<std::uint64_t>(time.tv_nsec);
  }

  bool was_interrupted(std::uint64_t nanoseconds) const {
    return id_ == CLOCK_MONOTONIC && nanoseconds > kInterruptionNanoseconds;
  }

 private:
  static constexpr Size kLongestShortCall = 64;

  clockid_t id_;
};

}  // namespace mpngcd::tools
