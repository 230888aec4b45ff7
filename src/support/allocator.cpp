#include "support/allocator.h"

#include <cstdlib>
#include <utility>

// Libtool defines PIC for the objects of the shared library only. The static one must not pull in
// the dynamic loader.
#if (defined(MPNGCD_SHARED) || defined(PIC)) && __has_include(<sys/single_threaded.h>)
#define MPNGCD_FINDS_LATE_GMP
#include <sys/single_threaded.h>

#include "support/loaded_object.h"
#pragma weak __libc_single_threaded  // A preload is inherited by musl programs, which lack it.
#endif

// Weak: absent unless GMP is linked in or was in the global scope when we were loaded. These are
// the variables behind mp_get_memory_functions, which itself is not there in most static links.
extern "C" {
[[gnu::weak,
  gnu::visibility("default")]] extern decltype(mpngcd::Allocator::allocate) __gmp_allocate_func;
[[gnu::weak,
  gnu::visibility("default")]] extern decltype(mpngcd::Allocator::release) __gmp_free_func;
}

namespace mpngcd {
namespace {

struct Census {
  int copies;  // Of GMP. The variables are those of one of them.
  decltype(Allocator::allocate)* allocate;
  decltype(Allocator::release)* release;
};

// This sees a GMP that was loaded after us or with RTLD_LOCAL, as Python does. It sees none once
// there are threads, for one could unload the copy, or fork while the walk holds the loader's lock.
Census take_census() {
  static constinit Census census = {};
#ifdef MPNGCD_FINDS_LATE_GMP
  if (&__libc_single_threaded == nullptr || __libc_single_threaded == 0) return {};
  const auto have_objects_changed = [](dl_phdr_info* info, size_t /*size*/, void* /*context*/) {
    static constinit unsigned long long changes_seen = 0;
    const unsigned long long changes = info->dlpi_adds + info->dlpi_subs;
    return std::exchange(changes_seen, changes) != changes ? 1 : -1;
  };
  if (dl_iterate_phdr(have_objects_changed, nullptr) < 0) return census;
  census = {};
  for_each_loaded_object([](const LoadedObject& object) {
    if (object.find("__gmp_default_allocate") == 0) return;
    census = {census.copies + 1,
              LoadedObject::at<decltype(Allocator::allocate)>(object.find("__gmp_allocate_func")),
              LoadedObject::at<decltype(Allocator::release)>(object.find("__gmp_free_func"))};
  });
#endif
  return census;
}

}  // namespace

Allocator current_allocator() {
  const Census census = take_census();
  if (census.copies <= 1 &&
      (&mpngcd_serves_several_gmps == nullptr || !mpngcd_serves_several_gmps)) {
    if (&__gmp_allocate_func != nullptr) return {__gmp_allocate_func, __gmp_free_func};
    if (census.allocate != nullptr && census.release != nullptr)
      return {*census.allocate, *census.release};
  }
  return {std::malloc, [](void* block, size_t /*bytes*/) { std::free(block); }};
}

}  // namespace mpngcd
