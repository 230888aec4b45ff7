// Everything that can be timed, and how the types here fit together:
//
//     a Source    makes Arguments of some shape and size;
//     a Routine   adapts them to its preconditions;
//     a Batch     lays many of them out as Calls, and restores them for each side;
//     a Run       of the routine makes those calls through one side, and times them.
#pragma once

#include <array>
#include <string_view>

#include "reference/oracle.h"
#include "workload/batch.h"

namespace mpngcd::tune {

using test::Oracle;

// Makes arguments meet a precondition. Returns false if that would spoil their shape.
using Precondition = bool(Arguments& x, Random& random);

// Returns the nanoseconds that a call takes. For the routines in mpngcd::Routines, a null side is
// the mpngcd that the program is linked with.
using Run = double(const Oracle* side, Calls calls);

struct Routine {
  enum Library { kCore, kLayer };
  enum Takes { kRandomPairs, kPairs, kFractions };
  enum Opponent { kPeer, kOurselves };

  const char* name;
  // The sizes to try by default, as --sizes takes them. If there is one, no other means anything.
  const char* sizes;
  Library library;
  Takes takes;
  std::array<Precondition*, 3> preconditions;
  // How many integers a call writes.
  size_t results;
  Run* ours;
  Run* peers = ours;
  // A library that has the peer's routine, if GMP does not. It is loaded onto the peer's GMP.
  const char* peer_library = nullptr;
  // The fewest calls in a batch, for a routine that takes a whole batch as its arrays.
  Size least_calls = 1;
  // Whose libraries `peers` calls.
  Opponent opponent = kPeer;

  bool adapt(Arguments& x, Random& random) const {
    return std::ranges::all_of(
        preconditions, [&](Precondition* meet) { return meet == nullptr || meet(x, random); });
  }
};

std::span<const Routine> all_routines();
// Throws std::runtime_error for an unknown name.
const Routine& routine_named(std::string_view name);

}  // namespace mpngcd::tune
