#include "tools/compare/rehearsal.h"

#include <algorithm>

#include "tools/compare/module.h"
#include "tools/compare/trial.h"
#include "tools/remember/process_memory.h"

namespace mpngcd::tools {
namespace {

[[gnu::constructor]] void map_memory() { ProcessMemory::map(); }

template <class Take, class Compute>
mpz::Factors rehearse(Number a, Number b, bool with_rests, Take take, Compute compute) {
  const Clock clock(std::max(a.n, b.n));
  const std::uint64_t before = clock.now();
  const std::uint64_t start = clock.now();
  const mpz::Factors computed = compute();
  const std::uint64_t middle = clock.now();
  Governor* const governor = ProcessMemory::admit(a, b);
  bool is_recalled = governor != nullptr;
  const auto miss = [&] {
    is_recalled = false;
    return computed;
  };
  const mpz::Factors answer =
      governor != nullptr ? ProcessMemory::get()->look(*governor, a, b, with_rests, take, miss)
                          : computed;
  const std::uint64_t end = clock.now();

  MemoryTally& tally = ledger->memory;
  ++tally.gcds;
  if (is_recalled) ++tally.recalled;
  if (!clock.was_interrupted(end - before)) {
    const std::uint64_t reading = start - before;
    const std::uint64_t spared = is_recalled ? middle - start - reading : 0;
    tally.saved_time += spared - (end - middle - reading);
  }
  return answer;
}

}  // namespace

mpz::Factors rehearse_factors(mpz::Temporaries& temporaries, Number a, Number b,
                              mpz::Rests wanted) {
  return rehearse(
      a, b, wanted == mpz::Rests::kBoth, [&](Size limbs) { return temporaries.take(limbs); },
      [&] { return find_factors_to_keep(temporaries, a, b, wanted); });
}

void rehearse_gcd(const Gmp& gmp, Number x, Number y) {
  x = normalized(x);
  y = normalized(y);
  if (!is_remembered_by_mpn_gcd(x, y)) return;
  const Size room = std::min(x.n, y.n) + 1;
  const Buffer buffer(gmp, 2 * room);
  rehearse(
      x, y, false, [&](Size /*limbs*/) { return buffer.limbs() + room; },
      [&] { return find_gcd_to_keep(buffer.limbs(), x, y); });
}

}  // namespace mpngcd::tools
