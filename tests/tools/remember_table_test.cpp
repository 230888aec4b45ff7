// The table and the governor of `mpngcd run --remember`, by themselves.
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>

#include <array>
#include <csetjmp>
#include <csignal>
#include <cstring>
#include <functional>

#include "tools/remember/governor.h"
#include "tools/remember_case.h"

namespace mpngcd::test {
namespace {

using tools::Governor;

// The limbs of short operands, and more cases than the ring holds even of those.
constexpr Size kShort = 3;
constexpr int kLap = 20;

TEST(Table, ComparesOperandsWhole) {
  for (const Case::Part part : {Case::kA, Case::kB}) {
    for (int bit = 1; bit < 6 * kLimbBits; ++bit) {
      TinyTable table;
      const Case kept(1, 6);
      kept.keep_in(table);
      Case near = kept;
      near.limbs[part][bit / kLimbBits] ^= Limb{1} << bit % kLimbBits;
      if (bit >= kLimbBits && bit < 4 * kLimbBits) {
        ASSERT_EQ(near.question().hash(), kept.question().hash());
      }
      ASSERT_EQ(near.recall_from(table), Recall::kNothing) << bit;
      ASSERT_EQ(kept.recall_from(table), Recall::kRight) << bit;
    }
  }
}

TEST(Table, ForgetsAfterALapUnlessAskedMeanwhile) {
  TinyTable table;
  const Case asked(100), unasked(101);
  asked.keep_in(table);
  unasked.keep_in(table);
  for (int k = 0; k < kLap; ++k) {
    Case(k, kShort).keep_in(table);
    EXPECT_EQ(asked.recall_from(table), Recall::kRight) << k;
  }
  EXPECT_EQ(unasked.recall_from(table), Recall::kNothing);
}

TEST(Table, BelievesNoEntryWithASpoiledBit) {
  const Case kept(1);
  int noticed = 0;
  for (size_t bit = 0; bit < 8 * sizeof(TinyTable); ++bit) {
    TinyTable table;
    kept.keep_in(table);
    reinterpret_cast<unsigned char*>(&table)[bit / 8] ^= static_cast<unsigned char>(1 << bit % 8);
    const Recall recall = kept.recall_from(table);
    ASSERT_NE(recall, Recall::kWrong) << bit;
    noticed += int{recall == Recall::kNothing};
  }
  EXPECT_GE(noticed, (5 + 5 + 2 + 4 + 1) * kLimbBits);
}

// How a process went on after an interruption.
enum Ending { kWrong, kUnharmed, kHarmed, kOther };
using Endings = std::array<int, kOther + 1>;  // How many there were of each.

sigjmp_buf top_level;

// Runs `call` an instruction at a time, and forks at each. The child runs `interrupt` from the
// signal handler, goes on at full speed, and ends with what `judge` then says.
Endings at_every_instruction(const std::function<void()>& call,
                             const std::function<void()>& interrupt,
                             const std::function<Ending()>& judge) {
  static constexpr greg_t kTrapFlag = 0x100;
  static std::atomic<bool> is_stepping, is_child;
  static const std::function<void()>* handler;
  static Endings endings;
  handler = &interrupt;
  endings = {};
  struct sigaction action = {};
  action.sa_flags = SA_SIGINFO;
  action.sa_sigaction = [](int /*number*/, siginfo_t* /*info*/, void* context) {
    greg_t& flags = static_cast<ucontext_t*>(context)->uc_mcontext.gregs[REG_EFL];
    flags &= ~kTrapFlag;
    if (!is_stepping) return;
    is_child = fork() == 0;
    if (is_child) return (*handler)();
    int status = -1;
    wait(&status);
    ++endings[WIFEXITED(status) && WEXITSTATUS(status) <= kOther ? WEXITSTATUS(status) : kWrong];
    flags |= kTrapFlag;
  };
  sigaction(SIGTRAP, &action, nullptr);
  is_stepping = true;
  if (sigsetjmp(top_level, 1) == 0) {
    asm volatile("int3" ::: "memory");
    call();
  }
  is_stepping = false;
  if (is_child) _exit(judge());
  std::signal(SIGTRAP, SIG_DFL);
  return endings;
}

// A later lap skips the start of the ring, by as much as an entry runs on past its end.
void move_off_the_start(TinyTable& table) { Case(kLap).keep_in(table); }

void write_a_lap(TinyTable& table) {
  for (int k = 0; k < kLap; ++k) Case(k).keep_in(table);
}

TEST(Table, AJumpAtAnyInstructionLosesNothing) {
  TinyTable table;
  const Case earlier(1), left(2, kShort);
  const tools::Question question = left.question();
  earlier.keep_in(table);
  const auto judge = [&] {
    const Recall recall = left.recall_from(table);
    if (recall == Recall::kWrong || earlier.recall_from(table) != Recall::kRight) return kWrong;
    // Its slot in the index and its limbs in the ring serve again.
    for (int k = 0; k < kLap; ++k) {
      left.keep_in(table);
      if (left.recall_from(table) != Recall::kRight) return kWrong;
    }
    return recall == Recall::kRight ? kUnharmed : kHarmed;
  };
  const Endings endings = at_every_instruction([&] { table.keep(question, left.answer()); },
                                               [] { siglongjmp(top_level, 1); }, judge);
  EXPECT_EQ(endings[kWrong], 0);
  EXPECT_GT(endings[kHarmed], 100);
  EXPECT_GT(endings[kUnharmed], 0);
}

// As a thread does that loses its core, or whose signal handler computes gcds and returns.
TEST(Table, AWriterThatSleepsThroughALapSpoilsOneLimbAtMost) {
  TinyTable table;
  move_off_the_start(table);
  const Case slow(100, kShort);
  const tools::Question question = slow.question();
  using Image = std::array<Limb, sizeof table / sizeof(Limb)>;
  Image before = {};
  const auto lap = [&] {
    write_a_lap(table);
    std::memcpy(before.data(), static_cast<const void*>(&table), sizeof table);
  };
  const auto judge = [&] {
    Image after = {};
    std::memcpy(after.data(), static_cast<const void*>(&table), sizeof table);
    if (slow.recall_from(table) == Recall::kWrong) return kWrong;
    for (int k = 0; k < kLap; ++k) {
      std::memcpy(static_cast<void*>(&table), after.data(), sizeof table);  // To recall may write.
      if (Case(k).recall_from(table) == Recall::kWrong) return kWrong;
    }
    if (after[0] != before[0]) return kOther;  // It made its claim only after the lap.
    int changed = 0;                           // One is its slot in the index.
    for (size_t i = 0; i < after.size(); ++i) changed += int{after[i] != before[i]};
    return changed <= 1 ? kUnharmed : changed == 2 ? kHarmed : kWrong;
  };
  const Endings endings =
      at_every_instruction([&] { table.keep(question, slow.answer()); }, lap, judge);
  EXPECT_EQ(endings[kWrong], 0);
  EXPECT_GT(endings[kHarmed], 0);
  EXPECT_GT(endings[kUnharmed], 50);
}

TEST(Table, AReaderThatSleepsThroughALapIsNotMisled) {
  TinyTable table;
  move_off_the_start(table);
  const Case slow(100, kShort);
  slow.keep_in(table);
  Recall recall = Recall::kWrong;
  const Endings endings = at_every_instruction(
      [&] { recall = slow.recall_from(table); }, [&] { write_a_lap(table); },
      [&] {
        return recall == Recall::kWrong ? kWrong : recall == Recall::kRight ? kUnharmed : kHarmed;
      });
  EXPECT_EQ(endings[kWrong], 0);
  EXPECT_GT(endings[kHarmed], 100);
  EXPECT_GT(endings[kUnharmed], 0);
}

TEST(Governor, StepsAsideWhileHitsAreRareAndComesBack) {
  constexpr std::int32_t kCost = 500;
  Governor governor;
  // Of many looks, one in `period` saves ten times its cost. Returns how many found it aside.
  const auto looks_aside = [&](int period) {
    int count = 0;
    for (int k = 1; k <= 4 * Governor::kPatience; ++k) {
      count += int{governor.is_aside()};
      governor.account(k % period == 0 ? -9 * kCost : kCost, kCost);
    }
    return count;
  };
  EXPECT_EQ(looks_aside(8), 0);
  EXPECT_GT(looks_aside(50), 2 * Governor::kPatience);
  EXPECT_EQ(looks_aside(12), 4 * Governor::kPatience);
  EXPECT_LT(looks_aside(5), 2 * Governor::kProof);
  EXPECT_FALSE(governor.is_aside());
}

TEST(Governor, EveryPairHasItsTurnInTheSample) {
  for (const std::uint64_t hash : {std::uint64_t{0}, tools::kGoldenRatio, ~std::uint64_t{0}}) {
    Governor governor;
    std::uint32_t sampled = 0;
    for (std::uint32_t k = 0; k < Governor::kCallsInTurn << Governor::kSampleBits; ++k)
      sampled += std::uint32_t{governor.samples(hash)};
    EXPECT_EQ(sampled, Governor::kCallsInTurn);
  }
}

}  // namespace
}  // namespace mpngcd::test
