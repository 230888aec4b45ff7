// Runs a kernel one instruction at a time, and unwinds the stack from each, as a profiler would.
#pragma once

#include "kernels/checked_call.h"

namespace mpngcd::test {

// The other kernels' tables are the compiler's, and GCC's are wrong in some epilogues.
bool is_assembly(void (*kernel)());

// Makes the call, and returns how many instructions it took. Fails the running test if a backtrace
// misses the caller, or what it left in the preserved registers.
Size call_checking_backtraces(CheckedCall& call);

}  // namespace mpngcd::test
