// Which questions were asked lately. Most are never asked again, and those that are come many
// times. So an answer that waits for its question's second coming spares the table nearly all its
// writes, and loses a tenth of the hits.
#pragma once

#include <atomic>
#include <cstdint>

namespace mpngcd::tools {

// All zero at the start. A wrong guess, after a collision or a race, changes no answer.
template <int kBits>
class Sightings {
 public:
  // Notes a question by its hash, and returns whether it had been noted before.
  bool repeats(std::uint64_t hash) {
    std::atomic<std::uint16_t>& slot = marks_[hash >> (64 - kBits)];
    const auto mark = static_cast<std::uint16_t>(hash >> (48 - kBits) | 1);
    const bool seen = slot.load(std::memory_order_relaxed) == mark;
    slot.store(mark, std::memory_order_relaxed);
    return seen;
  }

 private:
  std::atomic<std::uint16_t> marks_[1 << kBits] = {};
};

}  // namespace mpngcd::tools
