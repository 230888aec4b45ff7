#include "tools/compare/session.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <ctime>

#include "tools/loaded_gmp.h"
#include "tools/once.h"

namespace mpngcd::tools {
namespace {

void* load_private_gmp() {
  // GMP that is part of some other object cannot be loaded by itself; the system's stands in.
  Dl_info origin = {};
  dladdr(reinterpret_cast<void*>(served_gmp()._mpz_realloc), &origin);
  const bool is_library =
      origin.dli_fname != nullptr && std::strstr(origin.dli_fname, "libgmp") != nullptr;
  void* library = dlmopen(LM_ID_NEWLM, is_library ? origin.dli_fname : "libgmp.so.10", RTLD_NOW);
  if (library == nullptr) fail("compare", dlerror());
  if (dlsym(library, "__gmpn_gcd_22") == nullptr) fail("compare", "GMP 6.2 or later is needed");
  // That namespace has a malloc of its own, which a fork would not leave in order.
  MPNGCD_FIND(library, mp_set_memory_functions)
  ([](size_t bytes) { return checked(std::malloc(bytes)); },
   [](void* block, size_t /*old_bytes*/, size_t bytes) {
     return checked(std::realloc(block, bytes));
   },
   [](void* block, size_t /*bytes*/) { std::free(block); });
  return library;
}

mpz::GmpCalls find_private_calls() { return gmp_calls_in(private_gmp()); }

// A process that outlives the command, or has lost the variable, counts into memory of its own.
Ledger* map_ledger() {
  const int callers_errno = errno;
  const char* path = std::getenv(kLedgerVariable);
  const int file = path != nullptr ? open(path, O_RDWR | O_CLOEXEC) : -1;
  void* memory = mmap(nullptr, sizeof(Ledger), PROT_READ | PROT_WRITE,
                      file >= 0 ? MAP_SHARED : MAP_PRIVATE | MAP_ANONYMOUS, file, 0);
  if (file >= 0) close(file);
  if (memory == MAP_FAILED) fail("compare", "cannot map the ledger");
  mpngcd_tier();  // So that choosing it is not timed.
  errno = callers_errno;
  return static_cast<Ledger*>(memory);
}

Ledger& ledger() { return *once<map_ledger>(); }

int size_class_of(std::span<const SignedNumber> operands) {
  Size longest = 0;
  for (const SignedNumber& x : operands) longest = std::max(longest, x.magnitude.n);
  return size_class(static_cast<std::uint64_t>(longest));
}

// Time spent waiting for a core must not count. The thread's own clock leaves it out, but takes as
// long to read as a short call does; a short call that takes this long is left out instead.
constexpr int kLongestShortCall = size_class(64);
constexpr std::uint64_t kInterruptionNanoseconds = 500'000;

}  // namespace

// There are only a few namespaces, so threads that race must not each take one.
void* private_gmp() {
  static constinit pthread_once_t control = PTHREAD_ONCE_INIT;
  static constinit void* library = nullptr;
  pthread_once(&control, [] { library = load_private_gmp(); });
  return library;
}

const mpz::GmpCalls& private_calls() { return once<find_private_calls>(); }

Trial::Trial(RoutineId routine, std::span<const SignedNumber> operands)
    : size_class_(size_class_of(operands)),
      clock_(size_class_ <= kLongestShortCall ? CLOCK_MONOTONIC : CLOCK_THREAD_CPUTIME_ID),
      start_(now()),
      routine_(routine),
      operands_(operands),
      tally_(ledger().tallies[routine.index][size_class_]),
      // The Thue-Morse sequence is balanced, and unlike strict turns it has no period to share with
      // the program's own pattern of calls.
      first_(std::popcount(tally_.calls++) % 2 == 0 ? kGmp : kOurs) {}

Trial::~Trial() {
  const std::uint64_t elapsed = now() - start_;
  if (!was_interrupted(elapsed)) tally_.whole_time += elapsed;
}

bool Trial::was_interrupted(std::uint64_t nanoseconds) const {
  return clock_ == CLOCK_MONOTONIC && nanoseconds > kInterruptionNanoseconds;
}

std::uint64_t Trial::now() const {
  timespec time = {};
  clock_gettime(clock_, &time);
  return static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000 +
         static_cast<std::uint64_t>(time.tv_nsec);
}

void Trial::report_mismatch() const {
  ++tally_.mismatches;
  if (ledger().mismatches++ >= kMostSavedMismatches) return;
  std::FILE* file = std::fopen(ledger().mismatch_path, "ae");
  if (file == nullptr) return;
  flock(fileno(file), LOCK_EX);
  std::fputs(kRoutineNames[routine_.index], file);
  for (const auto& [magnitude, negative] : operands_) {
    std::fputs(negative ? " -0x" : " 0x", file);
    if (magnitude.n == 0) std::fputc('0', file);
    for (Size i = magnitude.n - 1; i >= 0; --i)
      std::fprintf(file, "%0*lx", kLimbBits / 4, magnitude.limbs[i]);
  }
  std::fputc('\n', file);
  std::fclose(file);
}

Buffer::Buffer(Size limbs)
    : limbs_(static_cast<Limb*>(checked(std::calloc(static_cast<size_t>(limbs), sizeof(Limb))))) {}

Buffer::~Buffer() { std::free(limbs_); }

}  // namespace mpngcd::tools
