// Makes the table step aside while it costs more than it saves.
//
// While aside it still takes a sample of the calls. That is chosen by the operands, so a pair in it
// is seen every time, and repeats are as frequent in it as in the whole.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>

namespace mpngcd::tools {

// Threads that share one can lose each other's updates, which changes no answer.
class Governor {
 public:
  // The debt at which it steps aside, and what the sample must then pay off, in answers kept in
  // vain.
  static constexpr int kPatience = 2048;
  static constexpr int kProof = 128;
  // One pair in 2^kSampleBits is in the sample. Each gets its turn, lest a few hot ones never do.
  static constexpr int kSampleBits = 6;
  static constexpr std::uint32_t kCallsInTurn = 1 << 14;

  bool is_aside() const { return debt_.load(std::memory_order_relaxed) >= kAside; }

  // For each call while it is aside.
  bool samples(std::uint64_t hash_of_pair) {
    const std::uint32_t calls = calls_aside_.load(std::memory_order_relaxed);
    calls_aside_.store(calls + 1, std::memory_order_relaxed);
    return hash_of_pair >> (64 - kSampleBits) == calls / kCallsInTurn % (1 << kSampleBits);
  }

  // Enters what a look at the table has lost, or if negative gained, against what it costs to keep
  // an answer. Both are in one unit, and below 2^24.
  void account(std::int32_t loss, std::int32_t cost_to_keep) {
    const std::int32_t before = debt_.load(std::memory_order_relaxed);
    std::int32_t debt = before + kOne * loss / cost_to_keep;
    if (debt >= kAside) {
      debt = before < kAside ? kMostDebt : std::min(debt, kMostDebt);
    } else {
      // It comes back to a table that has only the sample, and needs time to fill it.
      debt = before >= kAside ? kAside / 2 : std::max(debt, 0);
    }
    debt_.store(debt, std::memory_order_relaxed);
  }

 private:
  static constexpr std::int32_t kOne = 64;  // The debt is in fixed point.
  static constexpr std::int32_t kAside = kPatience * kOne;
  static constexpr std::int32_t kMostDebt = (kPatience + kProof) * kOne;

  std::atomic<std::int32_t> debt_ = 0;
  std::atomic<std::uint32_t> calls_aside_ = 0;
};

}  // namespace mpngcd::tools
