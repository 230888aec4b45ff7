// The counts that `mpngcd compare` gathers. They live in memory that every process maps, so
// threads, forks, execs and crashes all add to the same totals.
#pragma once

#include <atomic>
#include <bit>
#include <climits>
#include <cstdint>

#include "tools/replaced.h"

namespace mpngcd::tools {

// The path in /proc of the command's memory file, and that file's name.
inline constexpr char kLedgerVariable[] = "MPNGCD_COMPARE_LEDGER";
inline constexpr char kLedgerName[] = "mpngcd-ledger";
// The name of an abstract socket. A process that may not open the ledger sends a datagram there.
inline constexpr char kDoorbellVariable[] = "MPNGCD_COMPARE_DOORBELL";

// Class k > 0 is of calls whose longest operand has 2^(k - 1) + 1 to 2^k limbs.
inline constexpr int kSizeClasses = 64;
constexpr int size_class(std::uint64_t limbs) {
  return limbs <= 1 ? 0 : static_cast<int>(std::bit_width(limbs - 1));
}

using Counter = std::atomic<std::uint64_t>;
static_assert(Counter::is_always_lock_free);

struct Tally {
  Counter calls, mismatches;
  // Nanoseconds. Each side's time includes one reading of the clock, which is measured too.
  Counter gmp_time, our_time, clock_time;
  Counter whole_time;  // With the copying and the checking.
};

// What `mpngcd run --remember` would do with the gcds of two numbers of several limbs.
struct MemoryTally {
  Counter gcds, recalled;
  Counter saved_time;  // Nanoseconds, less those that it costs, in two's complement.
};

inline constexpr std::uint64_t kMostSavedMismatches = 100;

// All zero at the start, but for the path.
struct Ledger {
  Tally tallies[kRoutineCount][kSizeClasses];
  MemoryTally memory;
  Counter mismatches;
  Counter replaced_already;  // Copies of GMP met beside some other definition of mpn_gcd.
  char mismatch_path[PATH_MAX];
};

}  // namespace mpngcd::tools
