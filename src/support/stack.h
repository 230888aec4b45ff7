// Scratch on the stack, in proportion to the operands, so that short ones fit the least thread.
#pragma once

#include <cstddef>

namespace mpngcd {

inline constexpr std::size_t kStackAlignment = 64;

struct StackMemory {
  void* start = nullptr;
  std::size_t bytes = 0;
};

}  // namespace mpngcd

// A StackMemory that lasts to the end of the enclosing block. `bytes` is evaluated twice.
#define MPNGCD_ON_STACK(bytes) \
  ::mpngcd::StackMemory { __builtin_alloca_with_align(bytes, 8 * ::mpngcd::kStackAlignment), bytes }
