// A preload that samples a program's calls of GMP's mpz and mpq gcd functions, uniformly, and
// writes them at exit to the file that MPNGCD_RECORDING names. bench/recording.h gives the format.
#include <dlfcn.h>
#include <gmp.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <initializer_list>
#include <mutex>
#include <random>
#include <string>
#include <vector>

#include "workload/arguments.h"

namespace mpngcd::tune {
namespace {

using Numbers = std::initializer_list<mpz_srcptr>;

std::string line_for(const char* routine, unsigned aliasing, Numbers numbers) {
  std::string line = std::string(routine) + ' ' + std::to_string(aliasing);
  for (mpz_srcptr x : numbers) {
    std::vector<char> digits(mpz_sizeinbase(x, 16) + 2);
    line.append(" ").append(mpz_get_str(digits.data(), 16, x));
  }
  return line;
}

// Reservoir sampling: Knuth, The Art of Computer Programming, 3.4.2, algorithm R.
class Sample {
 public:
  // PHP has dropped its environment by the time that it exits.
  Sample() {
    if (const char* path = std::getenv("MPNGCD_RECORDING")) path_ = path;
  }

  void offer(const char* routine, unsigned aliasing, Numbers numbers) {
    const std::lock_guard lock(mutex_);
    const std::uint64_t place = ++calls_ <= kLines ? lines_.size() : random_() % calls_;
    if (place >= kLines) return;
    if (place == lines_.size()) lines_.emplace_back();
    lines_[static_cast<size_t>(place)] = line_for(routine, aliasing, numbers);
  }

  // A shell or helper that made no call leaves the file alone.
  void write() {
    const std::lock_guard lock(mutex_);
    if (calls_ == 0) return;
    std::ofstream file(path_);
    file << "calls " << calls_ << '\n';
    for (const std::string& line : lines_) file << line << '\n';
    if (!file.flush()) std::fputs("recorder: MPNGCD_RECORDING names no writable file\n", stderr);
  }

 private:
  static constexpr std::uint64_t kLines = 30'000;

  std::string path_;
  std::mutex mutex_;
  std::mt19937_64 random_;
  std::uint64_t calls_ = 0;
  std::vector<std::string> lines_;
};

// It is never destroyed, since calls can come until the process ends.
Sample& sample() {
  static auto* const kept = new Sample;
  return *kept;
}

[[gnu::destructor]] void write_sample() { sample().write(); }

// Records a call, but not those that GMP makes for it while this lives.
class Recorded {
 public:
  Recorded(const char* routine, unsigned aliasing, Numbers numbers) {
    if (depth_++ == 0) sample().offer(routine, aliasing, numbers);
  }
  Recorded(const Recorded&) = delete;
  ~Recorded() { --depth_; }

 private:
  static inline thread_local int depth_ = 0;
};

unsigned aliasing_of(const void* result, const void* first, const void* second) {
  return (result == first ? kResultIsFirst : 0U) | (result == second ? kResultIsSecond : 0U) |
         (second == first ? kSecondIsFirst : 0U);
}

}  // namespace

#define MPNGCD_QUOTE(symbol) #symbol
// The definition that this library hides.
#define NEXT(function)                                                   \
  ([] {                                                                  \
    static void* const found = dlsym(RTLD_NEXT, MPNGCD_QUOTE(function)); \
    return reinterpret_cast<decltype(::function)*>(found);               \
  }())

#define RECORD_INTEGERS(Result, name)                         \
  Result name(mpz_ptr r, mpz_srcptr a, mpz_srcptr b) {        \
    const Recorded call(#name, aliasing_of(r, a, b), {a, b}); \
    return NEXT(name)(r, a, b);                               \
  }

#define RECORD_FRACTIONS(name)                                                         \
  void name(mpq_ptr r, mpq_srcptr x, mpq_srcptr y) {                                   \
    const Recorded call(#name, aliasing_of(r, x, y),                                   \
                        {mpq_numref(x), mpq_denref(x), mpq_numref(y), mpq_denref(y)}); \
    NEXT(name)(r, x, y);                                                               \
  }

extern "C" {

RECORD_INTEGERS(void, mpz_gcd)
RECORD_INTEGERS(void, mpz_lcm)
RECORD_INTEGERS(int, mpz_invert)
RECORD_FRACTIONS(mpq_add)
RECORD_FRACTIONS(mpq_sub)
RECORD_FRACTIONS(mpq_mul)
RECORD_FRACTIONS(mpq_div)

unsigned long mpz_gcd_ui(mpz_ptr g, mpz_srcptr a, unsigned long b) {
  mpz_t second;
  const Recorded call("mpz_gcd_ui", aliasing_of(g, a, second), {a, mpz_roinit_n(second, &b, 1)});
  return NEXT(mpz_gcd_ui)(g, a, b);
}

void mpz_gcdext(mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr a, mpz_srcptr b) {
  const Recorded call(t != nullptr ? "mpz_gcdext" : "mpz_gcdext_s", 0, {a, b});
  NEXT(mpz_gcdext)(g, s, t, a, b);
}

int mpz_jacobi(mpz_srcptr a, mpz_srcptr b) {
  const Recorded call("mpz_jacobi", 0, {a, b});
  return NEXT(mpz_jacobi)(a, b);
}

void mpq_canonicalize(mpq_ptr x) {
  const Recorded call("mpq_canonicalize", kResultIsFirst, {mpq_numref(x), mpq_denref(x)});
  NEXT(mpq_canonicalize)(x);
}

// PHP opens its extensions with RTLD_DEEPBIND, which would take their calls past a preload.
void* dlopen(const char* file, int mode) noexcept {
  return NEXT(dlopen)(file, mode & ~RTLD_DEEPBIND);
}

}  // extern "C"
}  // namespace mpngcd::tune
