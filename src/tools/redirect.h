// How a preloaded module takes over the gcds of each copy of GMP in a process.
//
// A module defines none of GMP's names, for it could not tell which copy a caller meant. When a
// copy is loaded, its own symbols are pointed at replacements made for that copy. The dynamic
// loader then binds callers as it always does, and nothing is looked up on a call.
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "tools/loaded_object.h"
#include "tools/replaced.h"

namespace mpngcd::tools {

using Functions = std::array<Address, kRoutineCount>;

// A symbol that is not in kSymbols does not compile.
consteval int routine_of(std::string_view symbol) {
  int routine = 0;
  while (kSymbols[routine] != symbol) ++routine;
  return routine;
}

struct Gmp {
  mpz::GmpCalls calls;
  Functions own;        // What was replaced.
  Address allocator;    // Its __gmp_allocate_func, which tells it from the others.
  Address deallocator;  // Its __gmp_free_func.
};

// Any more that are loaded at the same time are left alone.
inline constexpr int kMostCopies = 16;
inline constinit Gmp copies[kMostCopies] = {};

// Each module defines this. It is called as a copy is loaded, perhaps before any constructor.
Functions replacements(int copy);

// The address of a function of that signature, which returns kCall(copies[copy], arguments...).
template <auto kCall, class Result, class... Parameters>
Address bound_to(int copy, Result (* /*signature*/)(Parameters...)) {
  static constexpr auto kBound = []<size_t... kCopy>(std::index_sequence<kCopy...>) {
    return std::array{+[](Parameters... given) { return kCall(copies[kCopy], given...); }...};
  }
  (std::make_index_sequence<kMostCopies>());
  return reinterpret_cast<Address>(kBound.begin()[copy]);
}

}  // namespace mpngcd::tools
