#include "harness/guarded.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <new>

namespace mpngcd::test {
namespace {

constexpr Size kCanaries = 16;
constexpr Limb kRubbish = kLimbMax / 255 * 0xa5;

Size page_limbs() { return sysconf(_SC_PAGESIZE) / Size{sizeof(Limb)}; }

// Regions are kept for reuse, by size: mapping each afresh would dominate the tests' time.
std::multimap<Size, Limb*>& idle_regions() {
  static std::multimap<Size, Limb*> regions;
  return regions;
}

Limb* take_region(Size room) {
  if (const auto node = idle_regions().extract(room)) return node.mapped();
  const auto bytes = [](Size limbs) { return static_cast<size_t>(limbs) * sizeof(Limb); };
  void* pages =
      mmap(nullptr, bytes(room + 2 * page_limbs()), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) throw std::bad_alloc();
  Limb* region = static_cast<Limb*>(pages) + page_limbs();
  if (mprotect(region, bytes(room), PROT_READ | PROT_WRITE) != 0) throw std::bad_alloc();
  return region;
}

bool is_rubbish(const Limb* x, Size n) { return std::count(x, x + n, kRubbish) == n; }

}  // namespace

Guarded::Guarded(Size n)
    : size_(n),
      room_(std::max(page_limbs(),
                     static_cast<Size>(std::bit_ceil(static_cast<Limb>(n + kCanaries))))),
      region_(take_region(room_)) {
  static Random ends(1);
  const bool guard_above = ends.coin();
  data_ = guard_above ? region_ + room_ - n : region_;
  canaries_ = guard_above ? data_ - kCanaries : data_ + n;
  std::fill_n(std::min(data_, canaries_), n + kCanaries, kRubbish);
}

Guarded::Guarded(const Limbs& contents) : Guarded(std::ssize(contents)) {
  std::ranges::copy(contents, data_);
}

Guarded::~Guarded() {
  if (!is_rubbish(canaries_, kCanaries)) {
    std::fprintf(stderr, "a limb beside a buffer of %ld was overwritten\n", size_);
    std::abort();
  }
  idle_regions().emplace(room_, region_);
}

bool Guarded::untouched_from(Size start) const { return is_rubbish(data_ + start, size_ - start); }

}  // namespace mpngcd::test
