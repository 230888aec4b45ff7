// What run.sh runs on each build of src/secure. The status is 0, kLeak, or kBroken.
//
//     probe memcheck   under Valgrind: nothing is steered by the operands, which are undefined
//     probe residue    the stack and the registers end up the same for all operands
//     probe write K    prints the Kth kind of operands at every size
//     probe invert     inverts what `write` printed, with no branch of its own on the values
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>
#include <valgrind/memcheck.h>

#include "secure/invert.h"

namespace mpngcd::secure {
namespace {

enum Status { kClean, kLeak = 3, kBroken };
enum Kind { kInvertible, kAboveModulus, kModulusOne, kZero, kEqual, kSharedFactor, kKinds };

// From 7 limbs on, every kind of round occurs.
constexpr Size kMostLimbs = 7;
constexpr Size kSizes[] = {1, kMostLimbs};

struct Problem {
  Limb a[kMostLimbs], m[kMostLimbs];
};

bool has_inverse(int kind) { return kind < kZero; }

Problem make_problem(int kind, Size n) {
  Problem x = {};
  auto state = static_cast<std::uint64_t>(kind);
  for (Size i = 0; i < n; ++i) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    const Limb random = static_cast<Limb>(state >> (64 - kLimbBits)) | 1;
    // Two odd numbers that differ by a power of two are coprime.
    const Limb power = i == n - 1 ? kTopBit : 0;
    const Limb a[kKinds] = {random & ~power, random | power, random, 0, random, random / 6 * 6 + 3};
    const Limb m[kKinds] = {random | power, random & ~power, Limb{i == 0},
                            random,         random,          ~Limb{0}};
    x.a[i] = a[kind];
    x.m[i] = m[kind];
  }
  return x;
}

// Static, so that every call has the same addresses.
Problem operands;
Limb inverse[kMostLimbs], scratch[invert_scratch(kMostLimbs)];

int invert_operands(Size n) {
  return invert(inverse, operands.a, operands.m, n, as_unsigned(2 * n * kLimbBits), scratch);
}

// Whether the build works at all: the inverse of the inverse is A.
bool inverts() {
  const Problem x = make_problem(kInvertible, kMostLimbs);
  operands = x;
  if (invert_operands(kMostLimbs) != 1 || memcmp(inverse, x.a, sizeof x.a) == 0) return false;
  memcpy(operands.a, inverse, sizeof inverse);
  return invert_operands(kMostLimbs) == 1 && memcmp(inverse, x.a, sizeof x.a) == 0;
}

Status memcheck() {
  const auto errors_of_libc = VALGRIND_COUNT_ERRORS;
  for (const Size n : kSizes) {
    for (int kind = 0; kind < kKinds; ++kind) {
      operands = make_problem(kind, n);
      VALGRIND_MAKE_MEM_UNDEFINED(&operands, sizeof operands);
      VALGRIND_MAKE_MEM_UNDEFINED(scratch, sizeof scratch);
      const Limb all_but_parity = ~Limb{1};
      if (VALGRIND_SET_VBITS(operands.m, &all_but_parity, sizeof(Limb)) != 1) return kBroken;
      int returned = invert_operands(n);
      VALGRIND_MAKE_MEM_DEFINED(&returned, sizeof returned);
      if (returned != int{has_inverse(kind)}) return kBroken;
    }
  }
  return VALGRIND_COUNT_ERRORS == errors_of_libc ? kClean : kLeak;
}

// A child inverts on `stack` and then traps, which writes every register to `signal_stack`.
struct Memory {
  alignas(64) char stack[16 << 10];
  alignas(64) char signal_stack[64 << 10];
} memory;
Memory snapshots[kKinds];
int snapshot_file;
Problem problems[kKinds];

// Limb by limb, since memcpy would leave them in registers that the inversion never touches.
void load_operands(const volatile Problem& x) {
  for (Size i = 0; i < kMostLimbs; ++i) {
    operands.a[i] = x.a[i];
    operands.m[i] = x.m[i];
  }
}

void invert_and_trap() {
  invert_operands(kMostLimbs);
  __builtin_trap();
}

void take_snapshot(int /*signal*/) {
  _exit(write(snapshot_file, &memory, sizeof memory) == sizeof memory ? kClean : kBroken);
}

Status residue() {
  snapshot_file = memfd_create("snapshots", 0);
  const stack_t signal_stack = {memory.signal_stack, 0, sizeof memory.signal_stack};
  struct sigaction action = {};
  action.sa_handler = take_snapshot;
  action.sa_flags = SA_ONSTACK;
  static ucontext_t context;
  if (snapshot_file < 0 || sigaltstack(&signal_stack, nullptr) != 0 ||
      sigaction(SIGILL, &action, nullptr) != 0 || sigaction(SIGTRAP, &action, nullptr) != 0 ||
      getcontext(&context) != 0) {
    return kBroken;
  }
  context.uc_stack = {memory.stack, 0, sizeof memory.stack};
  makecontext(&context, invert_and_trap, 0);
  for (int kind = 0; kind < kKinds; ++kind) problems[kind] = make_problem(kind, kMostLimbs);
  for (int kind = 0; kind < kKinds; ++kind) {
    load_operands(problems[kind]);
    if (fork() == 0) setcontext(&context);
    int status = -1;
    if (wait(&status) < 0 || status != 0) return kBroken;
  }
  if (pread(snapshot_file, snapshots, sizeof snapshots, 0) != sizeof snapshots) return kBroken;
  // The caller is told whether there is an inverse, so only like is compared with like.
  for (int kind = 1; kind < kKinds; ++kind) {
    if (has_inverse(kind) == has_inverse(kind - 1) &&
        memcmp(snapshots + kind, snapshots + kind - 1, sizeof memory) != 0) {
      return kLeak;
    }
  }
  return kClean;
}

Status write_problems(int kind) {
  if (kind < 0 || kind >= kKinds) return kBroken;
  for (const Size n : kSizes) {
    const Problem x = make_problem(kind, n);
    if (write(STDOUT_FILENO, &x, sizeof x) != sizeof x) return kBroken;
  }
  return kClean;
}

Status invert_input() {
  for (const Size n : kSizes) {
    if (read(STDIN_FILENO, &operands, sizeof operands) != sizeof operands) return kBroken;
    invert_operands(n);
  }
  return kClean;
}

}  // namespace
}  // namespace mpngcd::secure

int main(int argc, char** argv) {
  using namespace mpngcd::secure;
  const auto is_mode = [&](const char* name) { return argc > 1 && strcmp(argv[1], name) == 0; };
  if (is_mode("invert")) return invert_input();
  if (is_mode("write") && argc == 3) return write_problems(argv[2][0] - '0');
  if (is_mode("memcheck")) return memcheck();
  return is_mode("residue") && inverts() ? residue() : kBroken;
}
