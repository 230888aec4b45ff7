#include "mpz/on_oracle.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <memory>

#include "harness/guarded.h"
#include "reference/oracle.h"

namespace mpngcd::test {
namespace {

#define MPNGCD_ORACLES(name) gmp().find<decltype(::name)>(MPNGCD_SYMBOL_OF(name))

std::map<void*, std::unique_ptr<Guarded>> blocks;

Size limbs_for(size_t bytes) {
  return static_cast<Size>((bytes + sizeof(Limb) - 1) / sizeof(Limb));
}

void* allocate(size_t bytes) {
  auto block = std::make_unique<Guarded>(limbs_for(bytes));
  void* start = block->data();
  blocks[start] = std::move(block);
  return start;
}

void release(void* start, size_t bytes) {
  const auto block = blocks.extract(start);
  if (block.empty() || block.mapped()->size() != limbs_for(bytes)) {
    std::fprintf(stderr, "no block of %zu bytes is at %p\n", bytes, start);
    std::abort();
  }
}

// Always moves the block, and spoils the old one.
void* reallocate(void* old, size_t old_bytes, size_t bytes) {
  auto* start = static_cast<char*>(allocate(bytes));
  std::copy_n(static_cast<char*>(old), std::min(old_bytes, bytes), start);
  std::fill_n(static_cast<char*>(old), old_bytes, '?');
  release(old, old_bytes);
  return start;
}

}  // namespace

const mpz::GmpCalls& oracle_calls() {
#define MPNGCD_CALL(name) MPNGCD_ORACLES(name),
  static const mpz::GmpCalls calls = {MPNGCD_GMP_CALLS(MPNGCD_CALL)};
  return calls;
}

const MpzLibrary& layer_on_oracle() {
  static const MpzLibrary library = [] {
    MpzLibrary replaced = oracle_library();
#define MPNGCD_REPLACE(Result, name, parameters, arguments) \
  replaced.name = [] parameters { return mpz::name(MPNGCD_BARE arguments, oracle_calls()); };
    MPNGCD_MPZ_LAYER(MPNGCD_REPLACE)
    return replaced;
  }();
  return library;
}

GuardedOracleHeap::GuardedOracleHeap() {
  MPNGCD_ORACLES(mp_set_memory_functions)(allocate, reallocate, release);
}

GuardedOracleHeap::~GuardedOracleHeap() {
  MPNGCD_ORACLES(mp_set_memory_functions)(nullptr, nullptr, nullptr);
  blocks.clear();
}

std::size_t GuardedOracleHeap::live_blocks() { return blocks.size(); }

}  // namespace mpngcd::test
