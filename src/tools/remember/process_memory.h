// The one Memory of a process.
#pragma once

#include <sys/mman.h>

#include <atomic>
#include <cerrno>

#include "tools/remember/memory.h"

namespace mpngcd::tools {

// It is mapped, for a conservative garbage collector would search a static one at every collection.
// Pages cost nothing until they are used.
class ProcessMemory {
 public:
  // Null until the module's constructors have run, and for good if there is no room.
  static Memory* get() { return memory_.load(std::memory_order_relaxed); }

  // As Memory::admit. If there is a governor, there is a Memory.
  [[gnu::always_inline]] static Governor* admit(Number a, Number b) {
    Memory* const memory = get();
    return memory != nullptr ? memory->admit(a, b) : nullptr;
  }

  // For one of those constructors.
  static void map() {
    const int callers_errno = errno;
    void* pages =
        mmap(nullptr, sizeof(Memory), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages != MAP_FAILED) memory_.store(static_cast<Memory*>(pages), std::memory_order_relaxed);
    errno = callers_errno;
  }

 private:
  static inline constinit std::atomic<Memory*> memory_ = nullptr;
};

}  // namespace mpngcd::tools
