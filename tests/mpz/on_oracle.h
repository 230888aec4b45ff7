// The mpz layer, linked in and serving the oracle. So it can be tested on every architecture and
// tier, with or without the libraries that ship it.
#pragma once

#include <cstddef>

#include "mpz/checks.h"

namespace mpngcd::test {

const mpz::GmpCalls& oracle_calls();
const MpzLibrary& layer_on_oracle();

// While this lives, the oracle's allocator gives guarded blocks of exactly the size asked for. It
// aborts if a block is given back with the wrong size.
class GuardedOracleHeap {
 public:
  GuardedOracleHeap();
  ~GuardedOracleHeap();
  GuardedOracleHeap(const GuardedOracleHeap&) = delete;
  GuardedOracleHeap& operator=(const GuardedOracleHeap&) = delete;

  // GMP itself leaks on a zero denominator.
  static std::size_t live_blocks();
};

}  // namespace mpngcd::test
