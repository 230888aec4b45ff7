#include "support/allocator.h"

#include <cstdlib>

// Weak: absent unless GMP is linked in or was in the global scope when we were loaded. These are
// the variables behind mp_get_memory_functions, which itself is not there in most static links.
extern "C" {
[[gnu::weak,
  gnu::visibility("default")]] extern decltype(mpngcd::Allocator::allocate) __gmp_allocate_func;
[[gnu::weak,
  gnu::visibility("default")]] extern decltype(mpngcd::Allocator::release) __gmp_free_func;
}

namespace mpngcd {

// To look for any other GMP we would have to ask the loader, and so hold its lock, which a signal
// handler that jumps out of the call would leave held for good.
Allocator current_allocator() {
  const bool in_doubt = &mpngcd_serves_several_gmps != nullptr && mpngcd_serves_several_gmps;
  if (&__gmp_allocate_func != nullptr && !in_doubt) return {__gmp_allocate_func, __gmp_free_func};
  return {std::malloc, [](void* block, size_t /*bytes*/) { std::free(block); }};
}

}  // namespace mpngcd
