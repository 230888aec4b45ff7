// What `mpngcd run --remember` knows, and when it is worth asking.
//
//   Memory       one for the process: ProcessMemory
//     Table      recent answers, each to a Question about two OddParts
//     Sightings  recent questions, of which only those that come again get their answers kept
//     Governor   one for each thread and class of sizes, which keeps a useless table out of the way
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "mpz/arithmetic.h"
#include "tools/remember/governor.h"
#include "tools/remember/sightings.h"
#include "tools/remember/table.h"

namespace mpngcd::tools {

// All zero at the start. The operands are normalised, and have two limbs or more.
class Memory {
 public:
  // Where to account for a look at these, or null if they are to be computed without one.
  [[gnu::always_inline]] Governor* admit(Number a, Number b) {
    if (a.n > LongAnswers::kMostLimbs - b.n) return nullptr;
    Governor& governor = governor_for(a.n + b.n);
    return !governor.is_aside() || governor.samples(quick_hash(a, b)) ? &governor : nullptr;
  }

  // The factors that compute() gives, or remembered ones in take(count): see Table::recall.
  template <class Take, class Compute>
  [[gnu::noinline]] mpz::Factors look(Governor& governor, Number a, Number b, bool with_rests,
                                      Take take, Compute compute) {
    const Question question(a, b, with_rests);
    const Size limbs = a.n + b.n;
    const auto look_in = [&](auto& answers) {
      const std::int32_t copying = cycles_to_keep_or_recall(limbs);
      if (const auto answer = answers.recall(question, take)) {
        governor.account(copying - cycles_to_compute(question, answer->gcd), copying);
        return *answer;
      }
      const mpz::Factors answer = compute();
      const std::int32_t cycles = cycles_to_compute(question, answer.gcd);
      const bool keeps =
          cycles > kCyclesToEarnALimb * limbs &&
          (cycles > kCyclesToBeKeptAtOnce * limbs || sightings_.repeats(question.hash()));
      if (keeps) answers.keep(question, answer);
      governor.account(keeps ? copying : kCyclesToMiss, copying);
      return answer;
    };
    return limbs < kFewestLongLimbs ? look_in(short_answers_) : look_in(long_answers_);
  }

 private:
  // A short gcd does not repay a visit to the outer caches, so its table is one that stays near.
  // With limbs of 64 bits the rings have 128 KiB and 4 MiB.
  static constexpr Size kFewestLongLimbs = 32;
  using ShortAnswers = Table<14, 10>;
  using LongAnswers = Table<19, 14>;

  // Cheaper than a Question's. Factors of two seldom change it either.
  static std::uint64_t quick_hash(Number a, Number b) {
    const auto low_odd_bits = [](Limb x) {
      return static_cast<std::uint16_t>(x >> trailing_zeros(x | Limb{1} << (kLimbBits - 1)));
    };
    return (std::uint64_t{low_odd_bits(a.limbs[0])} + low_odd_bits(b.limbs[0])) * kGoldenRatio;
  }

  // Rough figures, which only steer. The costs are about twice what the table's own code takes, for
  // it also drives the program's data and branches out of the caches.
  static constexpr std::int32_t kCyclesToMiss = 400;
  // An answer that would save less for each limb of its operands only displaces better ones.
  static constexpr Size kCyclesToEarnALimb = 100;
  // One that would save this much is worth keeping on the mere chance.
  static constexpr Size kCyclesToBeKeptAtOnce = 600;
  static std::int32_t cycles_to_keep_or_recall(Size limbs) {
    return static_cast<std::int32_t>(500 + 8 * limbs);
  }

  // Steps for the bits that go, and rows of products for the limbs. So a gcd that is nearly the
  // whole operand is cheap, and is not kept.
  static std::int32_t cycles_to_compute(const Question& question, Number gcd) {
    const BitCount a = question.operand(0).bits();
    const BitCount b = question.operand(1).bits();
    const BitCount g = OddPart(gcd).bits();
    const BitCount shorter = std::min(a, b);
    const std::int64_t products = (a + b - 2 * g + kLimbBits) * shorter / (kLimbBits * kLimbBits);
    return static_cast<std::int32_t>(std::min<std::int64_t>(
        350 + 8 * (shorter - g) + (a + b) / 4 + 2 * products, (1 << 24) - 1));
  }

  // Each call writes to its governor, so threads have cache lines of their own, as far as a hash
  // of the megabyte that their stacks are in keeps them apart.
  [[gnu::always_inline]] Governor& governor_for(Size limbs) {
    const std::uint64_t thread = reinterpret_cast<std::uintptr_t>(__builtin_dwarf_cfa()) >> 20;
    const auto size_class = std::bit_width(static_cast<std::uint32_t>(limbs)) - 1;
    return governors_[thread * kGoldenRatio >> (64 - kThreadBits)][size_class];
  }

  static constexpr int kThreadBits = 8;
  static constexpr int kSizeClasses = 16;
  static_assert(LongAnswers::kMostLimbs < 1 << kSizeClasses);

  alignas(128) Governor governors_[1 << kThreadBits][kSizeClasses];
  Sightings<15> sightings_;
  ShortAnswers short_answers_;
  LongAnswers long_answers_;
};

// mpz::find_factors, and the divisions that a later hit is to save. One by a single limb costs no
// more than to fetch its quotient. They take only the temporaries that the caller would have.
inline mpz::Factors find_factors_to_keep(mpz::Temporaries& temporaries, Number a, Number b,
                                         mpz::Rests wanted) {
  mpz::Factors found = mpz::find_factors(temporaries, a, b, wanted);
  if (wanted == mpz::Rests::kBoth && found.gcd.n > 1) {
    if (found.rest_of_a.n == 0) found.rest_of_a = mpz::exact_quotient(temporaries, a, found.gcd);
    if (found.rest_of_b.n == 0) found.rest_of_b = mpz::exact_quotient(temporaries, b, found.gcd);
  }
  return found;
}

// mpn_gcd has only the stack to put a gcd on, and takes no more of that than the layer does.
inline bool is_remembered_by_mpn_gcd(Number x, Number y) {
  constexpr Size kMostOnStack = 6144 / sizeof(Limb);
  const Size shorter = std::min(x.n, y.n);
  return shorter >= 2 && shorter < kMostOnStack;
}

// Unlike mpn_gcd, this leaves the operands as they are.
inline mpz::Factors find_gcd_to_keep(Limb* room, Number x, Number y) {
  return {{room, mpngcd_gcd_any(room, x.limbs, x.n, y.limbs, y.n)}, {}, {}};
}

}  // namespace mpngcd::tools
