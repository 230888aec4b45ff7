#include "race/race.h"

#include <stdexcept>

namespace mpngcd::tune {
namespace {

// A round takes one batch, and operands come again only after a whole pool: enough that no branch
// predictor learns them. Batches are made as they are needed, so a short race sets up little.
constexpr Size kPoolLimbs = Size{1} << 16;
constexpr Size kBatchLimbs = Size{1} << 12;
constexpr Size kMostCalls = 1024;

}  // namespace

double Race::round(Batch& batch) {
  const size_t first = rounds();
  double total = 0;
  Limbs expected;
  for (size_t turn = 0; turn < sides_.count(); ++turn) {
    const size_t side = (first + turn) % sides_.count();
    take_peak_bytes();
    Run* const run = side == Sides::kPeer ? routine_.peers : routine_.ours;
    const bool borrows_ours = side == Sides::kPeer && routine_.opponent == Routine::kOurselves;
    times_[side].push_back(
        run(&sides_[borrows_ours ? size_t{Sides::kOurs} : side], batch.restore()));
    total += times_[side].back();
    if (side == Sides::kOurs) peak_bytes_ = std::max(peak_bytes_, take_peak_bytes());
    if (turn == 0) {
      expected = batch.results();
    } else if (batch.results() != expected) {
      throw std::runtime_error("the results differ from the peer's");
    }
  }
  return total * static_cast<double>(batch.size()) * 1e-9;
}

Measurement Race::measurement() const {
  const std::vector<double>& ours = times_[Sides::kOurs];
  const std::vector<double>& peers = times_[Sides::kPeer];
  const auto over_ours = [&](std::vector<double> times) {
    std::ranges::transform(times, ours, times.begin(), std::divides());
    return median(std::move(times));
  };
  Measurement m = {
      .our_nanoseconds = median(ours),
      .peer_nanoseconds = median(peers),
      .ratio = over_ours(peers),
      .best_ratio = std::ranges::min(peers) / std::ranges::min(ours),
      .scratch_limbs = static_cast<double>(peak_bytes_) / sizeof(Limb),
  };
  if (sides_.has_rival()) {
    m.rival_nanoseconds = median(times_[Sides::kRival]);
    m.rival_ratio = over_ours(times_[Sides::kRival]);
  }
  return m;
}

std::optional<Measurement> measure(const Sides& sides, const Routine& routine, const Source& source,
                                   Size bits, double seconds, std::uint64_t seed) {
  const Size n = limbs_in(bits);
  const Size calls = std::max(std::min(kBatchLimbs / n, kMostCalls), routine.least_calls);
  const auto pool_size = static_cast<size_t>(std::max<Size>(kPoolLimbs / (calls * n), 1));
  Random random(seed);
  std::vector<std::unique_ptr<Batch>> pool;
  Race race(sides, routine);
  double timed_seconds = 0;
  const Stopwatch stopwatch;
  // Making operands can cost far more than their gcd, and must not take all the time. A median
  // wants three rounds, unless they are very long.
  const auto wants_more = [&] {
    return race.rounds() == 0 || stopwatch.seconds() < seconds || timed_seconds < seconds / 20 ||
           (race.rounds() < 3 && timed_seconds < std::max(3 * seconds, 0.1));
  };
  while (wants_more()) {
    if (pool.size() < pool_size) {
      pool.push_back(fresh_batch(routine, source, bits, calls, random));
      if (pool.back() == nullptr) return std::nullopt;
    }
    timed_seconds += race.round(*pool[race.rounds() % pool_size]);
  }
  return race.measurement();
}

}  // namespace mpngcd::tune
