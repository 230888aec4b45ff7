// Many calls of one routine: the thing that every program here times.
#pragma once

#include <gmp.h>

#include <algorithm>
#include <chrono>
#include <span>

#include "workload/arguments.h"

namespace mpngcd::tune {

// Each pointer is to consecutive integers, two of which make an mpq_t. A routine on limbs takes
// their _mp_d and _mp_size, may destroy its operands, and sets the sizes of its results.
struct Call {
  mpz_ptr out, a, b;
  long returned;
};

using Calls = std::span<Call>;

// The results of all calls are consecutive, so a routine on arrays can take many calls as one.
// They have room in advance, as the variables in a program's loop do: two limbs more than
// the operands together. It comes from malloc, which Sides makes every side's allocator.
class Batch {
 public:
  Batch(std::span<const Arguments> calls, size_t results_per_call);
  Batch(const Batch&) = delete;
  Batch& operator=(const Batch&) = delete;
  ~Batch();

  size_t size() const { return calls_.size(); }

  // Makes the calls ready for a side. A result's room is then zero, above a limb of rubbish.
  Calls restore();

  // What the calls have computed since, which is the same for every side that is right.
  Limbs results() const;

 private:
  // A result that starts as an operand.
  struct InPlace {
    mpz_ptr result;
    mpz_srcptr operand;
  };

  Limbs pristine_, limbs_;
  std::vector<__mpz_struct> operands_, results_;
  std::vector<InPlace> in_place_;
  std::vector<Call> calls_;
};

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

// Makes every call, and returns the nanoseconds that one takes.
template <class MakeCall>
double timed(Calls calls, MakeCall make_call) {
  const Stopwatch stopwatch;
  for (Call& call : calls) make_call(call);
  return stopwatch.seconds() * 1e9 / static_cast<double>(calls.size());
}

inline double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

}  // namespace mpngcd::tune
