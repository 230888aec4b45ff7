// Timing the sides in turns on the same operands.
#pragma once

#include <array>
#include <optional>

#include "race/sides.h"
#include "workload/sources.h"

namespace mpngcd::tune {

// Times and ratios are the medians of the rounds. A ratio is the other side's time over ours.
struct Measurement {
  double our_nanoseconds = 0, peer_nanoseconds = 0, ratio = 0;
  double rival_nanoseconds = 0, rival_ratio = 0;  // Zero if there is none.
  double best_ratio = 0;  // Of each side's fastest round, which shows the machine at its quietest.
  double scratch_limbs = 0;  // Our peak on the heap.
};

class Race {
 public:
  Race(const Sides& sides, const Routine& routine) : sides_(sides), routine_(routine) {}

  // Times each side once, and returns the seconds that they took together. The sides
  // take turns to go first. Throws std::runtime_error if their results differ.
  double round(Batch& batch);

  size_t rounds() const { return times_[0].size(); }
  // After at least one round.
  Measurement measurement() const;

 private:
  const Sides& sides_;
  const Routine& routine_;
  std::array<std::vector<double>, 3> times_;
  std::ptrdiff_t peak_bytes_ = 0;
};

// Races on fresh operands for about this long. Empty if the source has none that the routine takes.
std::optional<Measurement> measure(const Sides& sides, const Routine& routine, const Source& source,
                                   Size bits, double seconds, std::uint64_t seed);

}  // namespace mpngcd::tune
