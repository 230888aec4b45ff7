#include "tools/compare/trial.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>

#include "support/diagnostics.h"
#include "tools/compare/module.h"

namespace mpngcd::tools {
namespace {

Allocator allocator_of(const Gmp& gmp) {
  return {*LoadedObject::at<decltype(Allocator::allocate)>(gmp.allocator),
          *LoadedObject::at<decltype(Allocator::release)>(gmp.deallocator)};
}

}  // namespace

Trial::Trial(int routine, Size longest_operand)
    : clock_(longest_operand),
      start_(clock_.now()),
      routine_(routine),
      tally_(ledger->tallies[routine][size_class(static_cast<std::uint64_t>(longest_operand))]),
      // The Thue-Morse sequence is balanced, and unlike strict turns it has no period to share with
      // the program's own pattern of calls.
      first_(std::popcount(tally_.calls++) % 2 == 0 ? kGmp : kOurs) {
  mpngcd_tier();  // So that choosing it is not timed.
}

Trial::~Trial() {
  if (clock_.was_interrupted(clock_time_ + times_[kGmp] + times_[kOurs])) return;
  tally_.gmp_time += times_[kGmp];
  tally_.our_time += times_[kOurs];
  tally_.clock_time += clock_time_;
  // The whole time of a short trial is added by the thread's next one, since an atomic addition
  // after the last look at the clock would pass for the program's work.
  std::atomic<std::uint64_t>& uncounted_time = this_thread().uncounted_time;
  tally_.whole_time += uncounted_time.load(std::memory_order_relaxed);
  const std::uint64_t elapsed = clock_.now() - start_;
  const bool is_short = elapsed <= Clock::kInterruptionNanoseconds;
  uncounted_time.store(is_short ? elapsed : 0, std::memory_order_relaxed);
  if (!is_short && !clock_.was_interrupted(elapsed)) tally_.whole_time += elapsed;
}

void Trial::report_mismatch(std::span<const SignedNumber> operands) const {
  ++tally_.mismatches;
  if (ledger->mismatches++ >= kMostSavedMismatches) return;
  const int callers_errno = errno;
  sigset_t all;
  sigset_t callers_mask;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &callers_mask);  // A handler that jumped out would keep the lock.
  const int descriptor =
      open(ledger->mismatch_path, O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
  if (std::FILE* file = fdopen(descriptor, "a")) {
    flock(descriptor, LOCK_EX);
    std::fputs(routine_name(routine_), file);
    for (const auto& [magnitude, negative] : operands) {
      std::fputs(negative ? " -0x" : " 0x", file);
      if (magnitude.n == 0) std::fputc('0', file);
      for (Size i = magnitude.n - 1; i >= 0; --i)
        std::fprintf(file, "%0*lx", kLimbBits / 4, magnitude.limbs[i]);
    }
    std::fputc('\n', file);
    std::fclose(file);
  }
  sigprocmask(SIG_SETMASK, &callers_mask, nullptr);
  errno = callers_errno;
}

Buffer::Buffer(const Gmp& gmp, Size limbs) : bytes_(static_cast<size_t>(limbs) * sizeof(Limb)) {
  if (limbs > kInlineLimbs) {
    const Allocator allocator = allocator_of(gmp);
    release_ = allocator.release;
    limbs_ = static_cast<Limb*>(allocator.allocate(bytes_));
    if (limbs_ == nullptr) fail("compare", "out of memory");
  }
  clear(limbs_, limbs);
}

Buffer::~Buffer() {
  if (limbs_ != inline_) release_(limbs_, bytes_);
}

}  // namespace mpngcd::tools
