// What the comparison library sets up in a process, and how it races one call.
#pragma once

#include <cstdint>
#include <ctime>
#include <span>

#include "limb/limbs.h"
#include "mpz/gmp_calls.h"
#include "tools/compare/ledger.h"

namespace mpngcd::tools {

// A second copy of the program's GMP, in a namespace of its own. This is GMP's side, so that none
// of its inner calls can come back to us. The layer calls this copy too, so both sides multiply and
// allocate alike.
void* private_gmp();
const mpz::GmpCalls& private_calls();

enum Side { kGmp, kOurs };

struct SignedNumber {
  Number magnitude;
  bool negative = false;
};

// One call, from before its operands are copied until after its result is handed back.
class Trial {
 public:
  Trial(RoutineId routine, std::span<const SignedNumber> operands);
  ~Trial();
  Trial(const Trial&) = delete;
  Trial& operator=(const Trial&) = delete;

  // Times call(side) for each side. Which goes first is as good as random.
  template <class Call>
  void race(Call call) {
    const Side second = first_ == kGmp ? kOurs : kGmp;
    const std::uint64_t start = now();
    call(first_);
    const std::uint64_t middle = now();
    call(second);
    const std::uint64_t end = now();
    const std::uint64_t idle = now() - end;
    if (was_interrupted(end + idle - start)) return;
    (first_ == kGmp ? tally_.gmp_time : tally_.our_time) += middle - start;
    (first_ == kGmp ? tally_.our_time : tally_.gmp_time) += end - middle;
    tally_.clock_time += idle;
  }

  // Counts it, and saves the operands, which must still be as they were.
  void report_mismatch() const;

 private:
  std::uint64_t now() const;
  bool was_interrupted(std::uint64_t nanoseconds) const;

  int size_class_;
  clockid_t clock_;
  std::uint64_t start_;
  RoutineId routine_;
  std::span<const SignedNumber> operands_;
  Tally& tally_;
  Side first_;
};

// Zeroed limbs from the heap.
class Buffer {
 public:
  explicit Buffer(Size limbs);
  ~Buffer();
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;

  Limb* limbs() const { return limbs_; }

 private:
  Limb* limbs_;
};

}  // namespace mpngcd::tools
