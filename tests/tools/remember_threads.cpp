// Threads ask and answer in one tiny table, and in one whole Memory, while the process forks. Each
// child goes on with whatever they had half written. This is also built with ThreadSanitizer.
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <thread>

#include "tools/remember/process_memory.h"
#include "tools/remember_case.h"

namespace mpngcd::test {
namespace {

constexpr int kThreads = 6;
constexpr int kForks = 20;
constexpr int kRounds = 500;

constinit TinyTable table;

// Whether every answer was right, and some were remembered.
bool ask_and_answer(std::uint64_t state, const std::atomic<bool>& goes_on) {
  tools::Memory& memory = *tools::ProcessMemory::get();
  int recalled = 0;
  for (int round = 0; round < kRounds || goes_on.load(std::memory_order_relaxed); ++round) {
    state = state * tools::kGoldenRatio + 1;
    const Case x(state >> 61, 4 + static_cast<Size>(state >> 62), state >> 40 & 1);
    const Recall recall = x.recall_from(table);
    if (recall == Recall::kWrong) return false;
    if (recall == Recall::kNothing) x.keep_in(table);
    recalled += int{recall == Recall::kRight};

    Limb room[3 * (Case::kRoom + 1)];
    const auto take = [&](Size /*limbs*/) { return room; };
    const auto compute = [&] { return x.answer(); };
    tools::Governor* const governor = memory.admit(x[Case::kA], x[Case::kB]);
    if (governor != nullptr &&
        !x.is_answered_by(memory.look(*governor, x[Case::kA], x[Case::kB], true, take, compute)))
      return false;
  }
  return recalled > 0;
}

int count_failures() {
  std::atomic<bool> goes_on = true;
  std::atomic<int> failures = 0;
  std::thread threads[kThreads];
  std::uint64_t seed = 0;
  for (std::thread& thread : threads)
    thread = std::thread([&, own = ++seed] { failures += int{!ask_and_answer(own, goes_on)}; });
  for (int k = 0; k < kForks; ++k) {
    const pid_t child = fork();
    if (child == 0) _exit(int{!ask_and_answer(seed, false)});
    int status = 1;
    failures += int{child < 0 || waitpid(child, &status, 0) != child || status != 0};
  }
  goes_on = false;
  for (std::thread& thread : threads) thread.join();
  return failures;
}

}  // namespace
}  // namespace mpngcd::test

int main() {
  mpngcd::tools::ProcessMemory::map();
  const int failures = mpngcd::test::count_failures();
  if (failures > 0) std::fprintf(stderr, "%d threads or children failed\n", failures);
  return int{failures > 0};
}
