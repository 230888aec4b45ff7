#pragma once

#include <atomic>

#include "mpngcd.h"

namespace mpngcd::mpz {

// The core reads MPNGCD_CPU and MPNGCD_VERBOSE when it is first called, and tables and short cuts
// here may never call it. So this comes before all work for which GMP would compute a gcd.
inline void note_use() {
  static constinit std::atomic<bool> noted = false;
  if (!noted.load(std::memory_order_relaxed)) [[unlikely]] {
    mpngcd_tier();
    noted.store(true, std::memory_order_relaxed);
  }
}

}  // namespace mpngcd::mpz
