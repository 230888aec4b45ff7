// Everything that the benchmark can race. To add routines, write a file like layer_entries.cpp and
// name its list in all_entries.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "bench/integer_batch.h"

namespace mpngcd::tune {

enum class Takes { kRandomPairs, kPairs, kFractions };

struct Entry {
  std::string name;
  // The sizes to try by default, as --sizes takes them. If there is one, no other means anything.
  std::string sizes;
  Takes takes;
  // Makes arguments meet the routine's preconditions. Returns false if it cannot.
  std::function<bool(Arguments&, test::Random&)> adapt;
  std::function<std::unique_ptr<Batch>(std::vector<Arguments>)> make_batch;
  // Whether ours is in libmpngcd_mpz, which some builds lack.
  bool needs_layer = false;
  // A library that has the peer's routine, if GMP does not. It is loaded onto the peer's GMP.
  const char* peer_library = nullptr;
};

// For Entry::make_batch.
inline auto integer_batches(IntegerRun* run, size_t results_per_call) {
  return [=](const std::vector<Arguments>& calls) {
    return std::make_unique<IntegerBatch>(run, results_per_call, calls);
  };
}

// The functions of libmpngcd_mpz that have GMP's names.
std::vector<Entry> layer_entries();
// Those of mpngcd_mpz.h.
std::vector<Entry> partial_entries();

std::span<const Entry> all_entries();
// Throws std::runtime_error for an unknown name.
const Entry& entry_named(std::string_view name);

// In bits: those of the list, unless it is empty or the routine has only one size.
std::vector<Size> sizes_for(const Entry& entry, const std::string& list, Size density);

}  // namespace mpngcd::tune
