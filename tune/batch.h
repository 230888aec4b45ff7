// Many calls of one routine: the thing that the benchmark and the tuner time.
#pragma once

#include <algorithm>
#include <chrono>
#include <vector>

#include "reference/naturals.h"
#include "reference/oracle.h"

namespace mpngcd::tune {

using test::Limbs;

class Batch {
 public:
  Batch() = default;
  Batch(const Batch&) = delete;
  Batch& operator=(const Batch&) = delete;
  virtual ~Batch() = default;

  // Nanoseconds a call. Restoring the operands is not timed.
  virtual double time(const test::Oracle* side) = 0;

  // What the last run computed, in a form that is the same for every side that is right.
  virtual Limbs results() const = 0;
};

class Stopwatch {
 public:
  double nanoseconds() const {
    return std::chrono::duration<double, std::nano>(Clock::now() - start_).count();
  }
  double seconds() const { return nanoseconds() * 1e-9; }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

inline double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

}  // namespace mpngcd::tune
