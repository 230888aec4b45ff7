#include "race/sides.h"

#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <utility>

namespace mpngcd::tune {
namespace {

namespace fs = std::filesystem;

std::ptrdiff_t live_bytes = 0;
std::ptrdiff_t peak_bytes = 0;

void count_bytes(size_t taken, size_t returned) {
  live_bytes += static_cast<std::ptrdiff_t>(taken - returned);
  peak_bytes = std::max(peak_bytes, live_bytes);
}

void* allocate(size_t bytes) {
  count_bytes(bytes, 0);
  return std::malloc(bytes);
}

void* reallocate(void* block, size_t old_bytes, size_t bytes) {
  count_bytes(bytes, old_bytes);
  return std::realloc(block, bytes);
}

void release(void* block, size_t bytes) {
  count_bytes(0, bytes);
  std::free(block);
}

// Each namespace has its own malloc, but the sides take turns with the same variables.
Oracle gmp_on_our_heap(const std::string& path) {
  Oracle gmp(path);
  gmp.find<decltype(mp_set_memory_functions)>("__gmp_set_memory_functions")(allocate, reallocate,
                                                                            release);
  return gmp;
}

std::string linked_build() {
  Dl_info library = {};
  dladdr(mpngcd_version(), &library);
  return fs::path(library.dli_fname).parent_path();
}

}  // namespace

Sides::Sides(const SidePaths& paths) {
  sides_.push_back(gmp_on_our_heap(paths.peer));
  const std::string granted =
      add_build(paths.peer, paths.build.empty() ? linked_build() : paths.build);
  const char* wanted = std::getenv("MPNGCD_CPU");
  tier_ = wanted != nullptr && *wanted != '\0' ? wanted : granted;
  if (tier_.substr(0, tier_.find('-')) != granted) {
    throw std::runtime_error("cannot time the tier " + tier_);
  }
  description_ = std::string("mpngcd ") +
                 sides_[kOurs].find<decltype(mpngcd_version)>("mpngcd_version")() + ", tier " +
                 tier_ + ", against GMP " + sides_[kPeer].version() + " (" + paths.peer + ")";
  if (paths.rival.empty()) return;
  if (add_build(paths.peer, paths.rival) != granted) {
    throw std::runtime_error("the rival cannot run the tier " + tier_);
  }
  description_ += " and the rival in " + paths.rival;
}

std::string Sides::add_build(const std::string& peer, const std::string& directory) {
  Oracle& side = sides_.emplace_back(gmp_on_our_heap(peer));
  const auto own_product = [&] { return side.find<decltype(mpz_mul)>("__gmpz_mul"); };
  auto* const peers_product = own_product();
  side.load(fs::absolute(directory) / "libmpngcd.so");
  const fs::path layer = fs::absolute(directory) / "libmpngcd_mpz.so";
  if (fs::exists(layer)) {
    side.load(layer);
  } else {
    has_layers_ = false;
  }
  if (own_product() != peers_product) {
    throw std::runtime_error("the mpz layer cannot run on " + peer + ", which has another soname");
  }
  return side.find<decltype(mpngcd_tier)>("mpngcd_tier")();
}

std::vector<const Routine*> Sides::routines_against_gmp() const {
  std::vector<const Routine*> routines;
  for (const Routine& routine : all_routines()) {
    const bool takes_arrays = routine.least_calls > 1;
    if (can_race(routine) && routine.peer_library == nullptr && !takes_arrays) {
      routines.push_back(&routine);
    }
  }
  return routines;
}

void Sides::prepare(const Routine& routine) {
  if (!can_race(routine))
    throw std::runtime_error(std::string(routine.name) + " needs libmpngcd_mpz.so");
  if (routine.peer_library != nullptr) sides_[kPeer].load(routine.peer_library);
}

std::ptrdiff_t take_peak_bytes() {
  live_bytes = 0;
  return std::exchange(peak_bytes, 0);
}

}  // namespace mpngcd::tune
