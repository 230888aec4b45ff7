// Where heap scratch comes from.
#pragma once

#include <atomic>
#include <cstddef>

// Defined only by the modules of `mpngcd run` and `compare`, which set it once they bring us the
// calls of one copy of GMP while another is loaded.
extern "C" [[gnu::weak, gnu::visibility("default")]] std::atomic<bool> mpngcd_serves_several_gmps;

namespace mpngcd {

struct Allocator {
  void* (*allocate)(std::size_t bytes);
  void (*release)(void* block, std::size_t bytes);
};

// What mp_set_memory_functions last installed in the GMP that the library was bound to. If there is
// none, or a module says that the call may be another copy's, malloc and free.
// A program's allocator may return blocks aligned to a limb only, and may longjmp out.
Allocator current_allocator();

}  // namespace mpngcd
