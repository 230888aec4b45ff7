#include "reference/allocator_hook.h"

#include <algorithm>
#include <cstdlib>

namespace mpngcd::test {
namespace {

void* allocate(size_t bytes) {
  AllocatorHook& hook = allocator_hook();
  if (hook.on_allocate != nullptr && !hook.on_allocate()) return nullptr;
  auto* block = static_cast<char*>(std::malloc(bytes + hook.misalignment));
  if (block == nullptr) return nullptr;
  hook.live_blocks.push_back(block);
  hook.live_bytes += bytes;
  hook.peak_bytes = std::max(hook.peak_bytes, hook.live_bytes);
  return block + hook.misalignment;
}

void release(void* block, size_t bytes) {
  AllocatorHook& hook = allocator_hook();
  void* start = static_cast<char*>(block) - hook.misalignment;
  hook.live_bytes -= bytes;
  std::erase(hook.live_blocks, start);
  std::free(start);
}

}  // namespace

void AllocatorHook::release_everything() {
  for (void* block : live_blocks) std::free(block);
  live_blocks.clear();
  live_bytes = 0;
}

AllocatorHook& allocator_hook() {
  thread_local AllocatorHook hook;
  return hook;
}

extern "C" {
auto* __gmp_allocate_func = allocate;
auto* __gmp_free_func = release;
}

}  // namespace mpngcd::test
