#include "mpz/temporaries.h"

#include <climits>
#include <cstdlib>

namespace mpngcd::mpz {

Limb* Temporaries::allocate(std::int64_t limbs) {
  constexpr std::int64_t kMostLimbs = PTRDIFF_MAX / sizeof(Limb);
  if (limbs > kMostLimbs || block_count_ == kMostTaken) {
    // GMP has a message for an impossible size, and aborts.
    __mpz_struct impossible = {};
    gmp_._mpz_realloc(&impossible, LONG_MAX);
    std::abort();
  }
  void* (*allocate_bytes)(size_t) = nullptr;
  gmp_.mp_get_memory_functions(&allocate_bytes, nullptr, nullptr);
  const size_t bytes = static_cast<size_t>(limbs) * sizeof(Limb);
  void* start = allocate_bytes(bytes);
  blocks_[block_count_++] = {start, bytes};
  return static_cast<Limb*>(start);
}

// Last first, which suits an allocator that works like a stack.
void Temporaries::release() {
  void (*release_bytes)(void*, size_t) = nullptr;
  gmp_.mp_get_memory_functions(nullptr, nullptr, &release_bytes);
  while (block_count_ > 0) {
    const Block& block = blocks_[--block_count_];
    release_bytes(block.start, block.bytes);
  }
}

}  // namespace mpngcd::mpz
