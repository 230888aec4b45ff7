// Recent questions and their answers, for all threads at once and without a lock.
//
// Entries are written one after another into a ring, and found through an index. A position counts
// the limbs that were ever claimed, so none is used twice. A writer claims its limbs in one atomic
// addition, fills them, and only then puts their position in the index. So a writer that never
// comes back, after a jump or in the child of a fork, leaves limbs that nothing points to, and that
// the next lap claims like any others.
//
// A reader copies the answer, and then checks that no claim has come round to the entry.
//
// That leaves a writer that sleeps for a whole lap and wakes among newer entries. Nobody can wait
// for it, since it may have jumped. It checks its claim before each store, so it spoils one limb at
// most; and each entry is sealed with a digest, which is certain to show that. Only if several such
// writers spoil the same entry is it left to the chance of 64 bits agreeing.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <optional>

#include "mpz/factors.h"
#include "tools/remember/question.h"

namespace mpngcd::tools {

// All zero at the start.
template <int kRingBits, int kIndexBits>
class Table {
  static constexpr Size kRingLimbs = Size{1} << kRingBits;

 public:
  // Of a question's two operands together.
  static constexpr Size kMostLimbs = std::min<Size>(kRingLimbs / 16, UINT16_MAX);

  // The answer lies in take(count), which is called once at most. Without rests, the count is at
  // most one more than the size of the shorter number.
  template <class Take>
  std::optional<mpz::Factors> recall(const Question& question, Take take) {
    const std::uint64_t slot = index_[place_of(question)].load(std::memory_order_acquire);
    const std::uint64_t position = slot >> kTagBits;
    if (slot % (1 << kTagBits) != tag_of(question) || is_overtaken(position)) return {};

    const std::atomic<Limb>* next = ring_ + position % kRingLimbs;
    HeaderLimbs header_limbs;
    for (Limb& limb : header_limbs) limb = next++->load(std::memory_order_relaxed);
    const auto header = std::bit_cast<Header>(header_limbs);
    if (!header.suits(question)) return {};
    Digest seal;
    const auto read = [&] {
      const Limb limb = next++->load(std::memory_order_relaxed);
      seal.add(limb);
      return limb;
    };
    Limb difference = 0;
    for (const int k : {0, 1})
      question.operand(k).for_each_limb([&](Limb limb) { difference |= limb ^ read(); });
    if (difference != 0) return {};

    const Sizes& sizes = header.sizes();
    const BitCount twos = question.common_twos();
    const auto own_twos = [&](int k) { return question.operand(k).twos() - twos; };
    Size room = room_with_twos(sizes.gcd, twos);
    for (int k = 0; k < sizes.rest_count(); ++k)
      room += room_with_twos(sizes.rests[k], own_twos(k));
    Limb* unused = take(room);
    const auto read_number = [&](Size n, BitCount its_twos) {
      const Number x = with_twos(unused, n, its_twos, read);
      unused += x.n;
      return x;
    };
    mpz::Factors answer = {read_number(sizes.gcd, twos), {}, {}};
    for (int k = 0; k < sizes.rest_count(); ++k)
      rest(answer, question, k) = read_number(sizes.rests[k], own_twos(k));

    std::atomic_thread_fence(std::memory_order_acquire);  // With the one in `keep`.
    if (is_overtaken(position) || seal.value != header.seal) return {};
    if (age_of(position) > kRingLimbs / 4) keep(question, answer);  // So that what is in use stays.
    return answer;
  }

  // The answer's rests are kept if the question is for them and both are there.
  void keep(const Question& question, const mpz::Factors& answer) {
    const auto size_of = [](const OddPart& x) { return static_cast<std::uint16_t>(x.size()); };
    const OddPart gcd(answer.gcd);
    Sizes sizes = {size_of(gcd), {}};
    if (question.with_rests() && answer.rest_of_a.n > 0 && answer.rest_of_b.n > 0) {
      for (const int k : {0, 1}) sizes.rests[k] = size_of(OddPart(rest(answer, question, k)));
    }
    Header header = {};
    Size limbs = kHeaderLimbs + sizes.gcd;
    for (const int k : {0, 1}) {
      header.halves[k] = {size_of(question.operand(k)), sizes};
      limbs += header.halves[k].operand_size + sizes.rests[k];
    }

    const std::uint64_t position =
        claimed_.fetch_add(static_cast<std::uint64_t>(limbs), std::memory_order_relaxed);
    std::atomic_thread_fence(std::memory_order_release);  // Who sees a limb sees the claim.
    std::atomic<Limb>* const start = ring_ + position % kRingLimbs;
    std::atomic<Limb>* next = start + kHeaderLimbs;
    const auto write = [&](Limb limb) {
      std::atomic_signal_fence(std::memory_order_seq_cst);  // Keeps each check beside its store.
      if (!is_overtaken(position)) [[likely]]
        next++->store(limb, std::memory_order_relaxed);
    };
    Digest seal;
    const auto write_sealed = [&](Limb limb) {
      seal.add(limb);
      write(limb);
    };
    for (const int k : {0, 1}) question.operand(k).for_each_limb(write_sealed);
    gcd.for_each_limb(write_sealed);
    for (int k = 0; k < sizes.rest_count(); ++k)
      OddPart(rest(answer, question, k)).for_each_limb(write_sealed);
    header.seal = seal.value;
    next = start;
    for (const Limb limb : std::bit_cast<HeaderLimbs>(header)) write(limb);

    index_[place_of(question)].store(position << kTagBits | tag_of(question),
                                     std::memory_order_release);
  }

 private:
  // Of the odd parts of an answer. Those of the rests are both 0 if it has none.
  struct Sizes {
    std::uint16_t gcd, rests[2];

    int rest_count() const { return rests[0] != 0 ? 2 : 0; }
    bool operator==(const Sizes&) const = default;
  };

  // An entry is this, then the odd parts of the operands, of the gcd, and of any rests.
  struct Header {
    std::uint64_t seal;
    // The answer's sizes say what the seal covers, so they are there twice, in different limbs.
    struct {
      std::uint16_t operand_size;
      Sizes sizes;
    } halves[2];

    const Sizes& sizes() const { return halves[0].sizes; }

    // Whatever has been written over a header, one that passes keeps a reader within its bounds.
    bool suits(const Question& question) const {
      const auto fits = [&](int k) {
        const Size n = question.operand(k).size();
        return halves[k].operand_size == n && sizes().gcd <= n &&
               sizes().rests[k] <= (question.with_rests() ? n : 0);
      };
      return fits(0) && fits(1) && sizes() == halves[1].sizes;
    }
  };
  static constexpr Size kHeaderLimbs = sizeof(Header) / sizeof(Limb);
  using HeaderLimbs = std::array<Limb, kHeaderLimbs>;
  // The rests are no longer than the operands, and the gcd than half of them.
  static constexpr Size kLongestEntry = kHeaderLimbs + 2 * kMostLimbs + kMostLimbs / 2;

  // A slot of the index is a position, above some bits of the hash that spare most misses a visit
  // to the ring. The lowest is set in a slot that is in use. After 2^56 limbs, which take years to
  // write, every position in the index looks overtaken.
  static constexpr int kTagBits = 8;
  static std::uint64_t hash_of(const Question& question) {
    return question.hash() >> (64 - kIndexBits - kTagBits);
  }
  static std::size_t place_of(const Question& question) {
    return static_cast<std::size_t>(hash_of(question) >> kTagBits);
  }
  static std::uint64_t tag_of(const Question& question) {
    return hash_of(question) % (1 << kTagBits) | 1;
  }

  static auto& rest(auto& answer, const Question& question, int k) {
    return question.is_a(k) ? answer.rest_of_a : answer.rest_of_b;
  }

  std::uint64_t age_of(std::uint64_t position) const {
    return claimed_.load(std::memory_order_relaxed) - position;
  }
  bool is_overtaken(std::uint64_t position) const { return age_of(position) > kRingLimbs; }

  static_assert(std::atomic<std::uint64_t>::is_always_lock_free);
  alignas(64) std::atomic<std::uint64_t> claimed_ = 0;
  // An entry that starts near the end runs on past it.
  std::atomic<Limb> ring_[kRingLimbs + kLongestEntry] = {};
  std::atomic<std::uint64_t> index_[1 << kIndexBits] = {};
};

}  // namespace mpngcd::tools
