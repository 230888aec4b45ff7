#include "kernels/checked_call.h"

#include <cpuid.h>
#include <gtest/gtest.h>

#include <map>

#include "cpu/features.h"
#include "harness/fixture.h"
#include "kernels/backtrace.h"

namespace mpngcd::test {
namespace {

bool vectors_are_dirty() {
  constexpr unsigned kUpperHalves = 1U << 2 | 1U << 6;
  unsigned in_use = 0;
  unsigned unused = 0;
  asm volatile("xgetbv" : "=a"(in_use), "=d"(unused) : "c"(1));
  return (in_use & kUpperHalves) != 0;
}

void call_checking_vectors(CheckedCall& call) {
  const bool watch_vectors = can_see_dirty_vectors();
  if (watch_vectors) asm volatile("vzeroupper");
  mpngcd_test_checked_call(&call);
  const bool dirty = watch_vectors && vectors_are_dirty();
  EXPECT_FALSE(dirty) << "vzeroupper is missing";
}

}  // namespace

bool can_see_dirty_vectors() {
  static const bool can = [] {
    constexpr unsigned kXgetbv1 = 1U << 2;
    unsigned flags = 0;
    unsigned unused = 0;
    if (kLimbBits != 64 || (decode_features(read_cpuid()) & feature::kAvx2) == 0) return false;
    __get_cpuid_count(0xd, 1, &flags, &unused, &unused, &unused);
    if ((flags & kXgetbv1) == 0) return false;
    // A CPU may always report them as in use, and emulators do.
    asm volatile("vzeroupper");
    return !vectors_are_dirty();
  }();
  return can;
}

void run_checked(CheckedCall& call) {
  static std::map<void (*)(), Size> steps_left;
  const auto [entry, is_first_call] = steps_left.try_emplace(call.kernel, trials(2000));
  // Never both checks at once: a return from a signal may mark the vector registers as in use.
  if (!is_first_call && entry->second > 0 && is_assembly(call.kernel)) {
    entry->second -= call_checking_backtraces(call);
  } else {
    call_checking_vectors(call);
  }
  EXPECT_EQ(call.changed, 0U) << "a preserved register was changed";
}

}  // namespace mpngcd::test
