// Timing the sides in turns on the same operands.
#pragma once

#include <array>
#include <optional>

#include "bench/sides.h"
#include "bench/sources.h"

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
  explicit Race(const Sides& sides) : sides_(sides) {}

  // Times each side once, and returns the nanoseconds a call of all of them together. The sides
  // take turns to go first. Throws std::runtime_error if their results differ.
  double round(Batch& batch);

  size_t rounds() const { return times_[0].size(); }
  // After at least one round.
  Measurement measurement() const;

 private:
  const Sides& sides_;
  std::array<std::vector<double>, 3> times_;
  std::ptrdiff_t peak_bytes_ = 0;
};

// Races on fresh operands for about this long. Empty if the source has none that the routine takes.
std::optional<Measurement> measure(const Sides& sides, const Entry& entry, const Source& source,
                                   Size bits, double seconds, std::uint64_t seed);

inline Size limbs_in(Size bits) { return (bits + kLimbBits - 1) / kLimbBits; }

}  // namespace mpngcd::tune
