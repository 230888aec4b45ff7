// The textbook algorithms beside ours, and the figures that the literature gives for them.
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <utility>

#include "tuner/textbook.h"
#include "tuner/tuner.h"
#include "workload/sources.h"

namespace mpngcd::tune {
namespace {

constexpr int kSamples = 200'000;
constexpr int kRounds = 15;

// Measured on a chain of dependent additions, since cycle counters are often out of reach.
double cycles_per_nanosecond() {
  constexpr int kAdditions = 1 << 22;
  double best = 0;
  for (int attempt = 0; attempt < 20; ++attempt) {
    unsigned sum = 1;
    unsigned step = 1;
    const Stopwatch stopwatch;
#pragma GCC unroll 16
    for (int i = 0; i < kAdditions; ++i) {
      sum += step;
      asm volatile("" : "+r"(sum), "+r"(step));
    }
    best = std::max(best, kAdditions / (stopwatch.seconds() * 1e9));
  }
  return best;
}

// Nanoseconds for a stand-in for one of the benchmark's routines, in turns with the real one.
struct Duel {
  double stand_in, ours;
};

template <class StandIn>
Duel duel(const Routine& routine, Size n, StandIn stand_in) {
  Random random(static_cast<std::uint64_t>(n));
  const auto batch =
      fresh_batch(routine, sources_for(routine, {})[0], n * kLimbBits, (1 << 15) / n, random);
  routine.peers(&test::gmp(), batch->restore());
  const Limbs expected = batch->results();
  const auto checked = [&](double nanoseconds) {
    if (batch->results() != expected) throw std::runtime_error("the results differ from GMP's");
    return nanoseconds;
  };
  std::vector<double> ours;
  std::vector<double> theirs;
  for (int round = 0; round < kRounds; ++round) {
    ours.push_back(checked(routine.ours(nullptr, batch->restore())));
    theirs.push_back(checked(timed(batch->restore(), stand_in)));
  }
  return {median(theirs), median(ours)};
}

double iterations_per_bit(const TextbookGcd& algorithm) {
  Random random(1);
  Size total = 0;
  for (int i = 0; i < kSamples; ++i)
    total += algorithm.iterations(random.limb() | 1, random.limb() | 1);
  return static_cast<double>(total) / kSamples / kLimbBits;
}

void report_single_limbs(double clock) {
  std::puts(
      "| One limb | Iterations a bit | Cycles a bit | Time over `mpngcd_gcd_11`'s "
      "|\n|---|--:|--:|--:|");
  for (const TextbookGcd& algorithm : textbook_gcds()) {
    const Duel times = duel(routine_named("gcd_11"), 1, [&](Call& c) {
      c.returned = static_cast<long>(algorithm.gcd(*c.a->_mp_d, *c.b->_mp_d));
    });
    std::printf("| %s | %.2f | %.1f | %.2f |\n", algorithm.name, iterations_per_bit(algorithm),
                times.stand_in * clock / kLimbBits, times.stand_in / times.ours);
  }
  std::puts("");
}

void report_lehmer() {
  std::puts("| Limbs | Classical Lehmer's time over `mpngcd_gcd`'s |\n|--:|--:|");
  for (const Size n : {4, 16, 64, 256}) {
    const Duel times = duel(routine_named("gcd"), n, [n](Call& c) {
      c.out->_mp_size = static_cast<int>(classical_lehmer(c.out->_mp_d, c.a->_mp_d, c.b->_mp_d, n));
    });
    std::printf("| %ld | %.1f |\n", n, times.stand_in / times.ours);
  }
  std::puts("");
}

// The first and the last quotients follow other laws, so they are left out.
double share_of_small_quotients() {
  constexpr int kSkipped = 3;
  constexpr int kCounted = kLimbBits / 6;
  Random random(1);
  double small = 0;
  for (int i = 0; i < kSamples; ++i) {
    Limb a = random.limb();
    Limb b = random.limb();
    for (int step = 0; step < kSkipped + kCounted && b != 0; ++step, a = std::exchange(b, a % b)) {
      small += step >= kSkipped && a / b <= 3 ? 1 : 0;
    }
  }
  return small / kSamples / kCounted;
}

// The operands shrink by the size of the matrix.
double bits_removed_by_hgcd2() {
  Random random(1);
  double bits = 0;
  for (int i = 0; i < kSamples; ++i) {
    const Limbs x = random.number(4);
    hgcd_matrix1 m = {{{1, 0}, {0, 1}}};
    mpngcd_hgcd2(x[0] | ~(kLimbMax / 2), x[1], x[2], x[3], &m);
    bits += std::log2(static_cast<double>(m.u[0][0] + m.u[0][1]));
  }
  return bits / kSamples;
}

}  // namespace

void report_classics(const std::string& cpu) {
  const double clock = cycles_per_nanosecond();
  std::printf("%s at %.1f GHz, tier `%s`, %d-bit limbs.\n\n", cpu.c_str(), clock, mpngcd_tier(),
              kLimbBits);
  report_single_limbs(clock);
  report_lehmer();
  std::printf("Quotients 1, 2 and 3 are %.1f%% of all. `hgcd2` removes %.1f bits a call.\n",
              100 * share_of_small_quotients(), bits_removed_by_hgcd2());
}

}  // namespace mpngcd::tune
