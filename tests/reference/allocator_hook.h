// Stands in for GMP's allocator, to watch and to disturb the library's use of the heap. A program
// that links this defines GMP's allocator variables, which are where the library looks.
#pragma once

#include <cstddef>
#include <vector>

namespace mpngcd::test {

struct AllocatorHook {
  // Added to the address of every block; at most 16.
  std::size_t misalignment = 0;
  // Called before each allocation, if set. It may longjmp, or return false to give a null block.
  bool (*on_allocate)() = nullptr;

  std::size_t live_bytes = 0;
  std::size_t peak_bytes = 0;
  std::vector<void*> live_blocks;

  // Frees what a call that was jumped out of has left behind.
  void release_everything();
};

// One for each thread.
AllocatorHook& allocator_hook();

}  // namespace mpngcd::test
