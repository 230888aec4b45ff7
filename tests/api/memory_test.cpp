// The stack, the heap, and allocators that misbehave.
#include <ucontext.h>

#include <algorithm>
#include <csetjmp>
#include <csignal>

#include "arith/workspace.h"
#include "harness/fixture.h"
#include "mpz/fractions.h"
#include "mpz/many.h"
#include "mpz/on_oracle.h"
#include "mpz/partial.h"
#include "reference/allocator_hook.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Memory, shipped_configurations());

// Operands, and the large routines on copies of them.
class Job {
 public:
  explicit Job(const Operands& x) : x_(for_mpn_gcd(x)), g_(x_.b.size()), s_(x_.b.size()) {}

  Size size() const { return std::ssize(x_.a); }
  Limbs expected_gcd() const { return reference_gcd(x_.a, x_.b); }

  Limbs gcd() {
    copy_ = x_;
    const Size n = mpngcd_gcd(g_.data(), copy_.a.data(), size(), copy_.b.data(), std::ssize(x_.b));
    return resized(g_, n);
  }
  void gcdext() {
    copy_ = x_;
    Size sn = 0;
    mpngcd_gcdext(g_.data(), s_.data(), &sn, copy_.a.data(), size(), copy_.b.data(),
                  std::ssize(x_.b));
  }
  void jacobi() {
    copy_ = {x_.a, resized(x_.b, size())};
    copy_.b[0] |= 1;
    mpngcd_jacobi_n(copy_.a.data(), copy_.b.data(), size(), 0);
  }
  void hgcd() {
    copy_ = {x_.a, resized(x_.b, size())};
    const Size room = (size() + 1) / 2 + 1;
    Limbs u(static_cast<size_t>(4 * room));
    Limb* p = u.data();
    hgcd_matrix m = {room, 1, {{p, p + room}, {p + 2 * room, p + 3 * room}}};
    m.p[0][0][0] = m.p[1][1][0] = 1;
    mpngcd_hgcd(copy_.a.data(), copy_.b.data(), size(), &m, nullptr);
  }
  void integers(const MpzLibrary& library) {
    with_results([&](mpz_ptr out) {
      library.mpz_gcd(out, View(x_.a), View(x_.b));
      library.mpz_gcdext(out, out + 1, nullptr, View(x_.a), View(x_.b));
      library.mpz_invert(out, View(x_.b), View(x_.a));
      library.mpz_jacobi(View(x_.b), View(x_.a));
    });
  }
  void fractions(const MpzLibrary& library) {
    const __mpq_struct x = {View(x_.a), View(x_.b)};
    const __mpq_struct y = {View(x_.b), View(x_.a)};
    const Limbs unit = {1};
    const __mpq_struct one = {View(unit), View(unit)};
    with_results([&](mpz_ptr out) {
      const auto r = reinterpret_cast<mpq_ptr>(out);
      library.mpz_lcm(out, View(x_.a), View(x_.b));
      library.mpz_gcdext(out, out + 1, out + 2, View(x_.a), View(x_.b));
      library.mpq_add(r, &x, &y);
      library.mpq_mul(r, &x, &y);
      library.mpq_div(r, &x, &y);
      library.mpq_mul(r, &x, &one);
      library.mpq_canonicalize(r);
    });
  }
  // These go through the mpz layer, which adds to the stack.
  template <Size kQuartersLeft>
  void partial_gcdext() {
    const Limbs& a = std::max(x_.a, x_.b, less);
    const Limbs& b = std::min(x_.a, x_.b, less);
    with_results([&](mpz_ptr out) {
      mpz::partial_gcdext(out, out + 1, out + 2, out + 3, View(a), View(b),
                          View(all_ones(size() * kQuartersLeft / 4 * kLimbBits)), oracle_calls());
    });
  }
  void reconstruct() {
    with_results([&](mpz_ptr out) {
      mpz::reconstruct(reinterpret_cast<mpq_ptr>(out), View(x_.b), View(x_.a), nullptr, nullptr,
                       oracle_calls());
    });
  }
  void continued_fraction() {
    const __mpq_struct x = {View(x_.a), View(x_.b)};
    mpz::continued_fraction(
        &x, [](void*, mpz_srcptr) { return 1; }, nullptr);
  }
  void approximate() {
    const __mpq_struct x = {View(x_.a), View(x_.b)};
    with_results([&](mpz_ptr out) {
      mpz::approximate(reinterpret_cast<mpq_ptr>(out), &x,
                       View(all_ones(size() * kLimbBits - kHalfLimbBits)), oracle_calls());
    });
  }
  void arrays() {
    const __mpz_struct x[] = {View(x_.b), View(x_.b), View(x_.a), View(x_.b)};
    with_results([&](mpz_ptr out) {
      mpz::gcd_many(out, x, oracle_calls());
      mpz::lcm_many(out, x, oracle_calls());
      mpz::reconstruct_many(reinterpret_cast<mpq_ptr>(out), {x, 2}, View(x_.a), nullptr, nullptr,
                            oracle_calls());
    });
  }

 private:
  struct View : __mpz_struct {
    explicit View(const Limbs& x)
        : __mpz_struct{0, static_cast<int>(x.size()), const_cast<Limb*>(x.data())} {}
    operator mpz_srcptr() const { return this; }
  };

  template <class Call>
  static void with_results(Call call) {
    __mpz_struct results[4];
    for (__mpz_struct& result : results) oracle_library().mpz_init(&result);
    call(results);
    for (__mpz_struct& result : results) oracle_library().mpz_clear(&result);
  }

  Operands x_, copy_;
  Limbs g_, s_;
};

TEST_P(Memory, PeakScratch) {
  const auto peak_in_operands = [](Job& job, auto routine) {
    allocator_hook().peak_bytes = 0;
    (job.*routine)();
    return static_cast<double>(allocator_hook().peak_bytes) / sizeof(Limb) /
           static_cast<double>(job.size());
  };
  const auto shapes = benchmark_shapes().first(
      std::min(benchmark_shapes().size(), static_cast<size_t>(trials(32))));
  // Just at a power of two, the matrices are largest for the operands.
  for (const Size n : {Size{2048}, trials(6000) + 1000}) {
    for (const Shape& shape : shapes) {
      Job job(shape.make(random, n));
      EXPECT_LE(peak_in_operands(job, &Job::gcd), 16) << shape.name << ", " << n;
      EXPECT_LE(peak_in_operands(job, &Job::jacobi), 16) << shape.name << ", " << n;
      EXPECT_LE(peak_in_operands(job, &Job::gcdext), 24) << shape.name << ", " << n;
    }
  }
  // The hook does not see the mpz layer's new results, which are four operands at most.
  for (const Size n : {Size{2050}, trials(3000) + 1100}) {
    for (const Shape& shape : shapes) {
      Job job(shape.make(random, n));
      EXPECT_LE(peak_in_operands(job, &Job::hgcd), 24) << shape.name << ", " << n;
      for (const auto routine : {&Job::partial_gcdext<0>, &Job::partial_gcdext<2>,
                                 &Job::reconstruct, &Job::continued_fraction}) {
        EXPECT_LE(peak_in_operands(job, routine) + 4, 24) << shape.name << ", " << n;
      }
      EXPECT_LE(peak_in_operands(job, &Job::approximate) + 2, 36) << shape.name << ", " << n;
    }
  }
  // Barrett's transforms are longest for this divisor, and this quotient is the least that has
  // them.
  Job unequal({random.number(2244), random.number(1282)});
  EXPECT_LE(peak_in_operands(unequal, &Job::gcd), 16);
  // The longest factors that wrap around, and the shortest that do not.
  for (const auto& [n, most] : {std::pair<size_t, size_t>{1408, 16}, {1409, 27}}) {
    const Limbs a = random.number(static_cast<Size>(n) + 1);
    Limbs r(2 * n);
    allocator_hook().peak_bytes = 0;
    mpngcd_mul(r.data(), a.data(), std::ssize(a) - 1, a.data() + 1, std::ssize(a) - 1);
    EXPECT_LE(allocator_hook().peak_bytes, most * n * sizeof(Limb));
  }
  // At two thirds of a power of two, its last division has the longest transforms for the operands.
  Job job(shapes.front().make(random, 1367));
  EXPECT_LE(peak_in_operands(job, &Job::approximate) + 2, 36);
}

// Runs the work on a painted stack, long enough for GMP too, and returns the bytes that it used.
// Not on a thread: under qemu-i386, the next signal would give its local storage to the main one.
template <class Work>
size_t stack_used_by(Work work) {
  constexpr size_t kBytes = size_t{512} << 10;
  constexpr unsigned char kPaint = 0xc3;
  alignas(4096) static unsigned char stack[kBytes];
  static const void* start = nullptr;
  static Work* pending = nullptr;
  std::ranges::fill(stack, kPaint);
  ucontext_t caller;
  ucontext_t painted;
  EXPECT_EQ(getcontext(&painted), 0);
  painted.uc_stack = {.ss_sp = stack, .ss_flags = 0, .ss_size = kBytes};
  painted.uc_link = &caller;
  const auto body = [] {
    start = __builtin_frame_address(0);
    (*pending)();
  };
  makecontext(&painted, body, 0);
  pending = &work;
  EXPECT_EQ(swapcontext(&caller, &painted), 0);
  pending = nullptr;
  const unsigned char* deepest =
      std::ranges::find_if(stack, [](unsigned char c) { return c != kPaint; });
  return static_cast<size_t>(static_cast<const unsigned char*>(start) - deepest);
}

TEST_P(Memory, StackStaysWithin32KiB) {
#ifdef MPNGCD_VERIFY
  GTEST_SKIP() << "the bound is for optimised builds without sanitizers";
#endif
  constexpr size_t kMostBytes = size_t{32} << 10;
  const bool is_best = best_tier(decode_features(read_cpuid()))->needs == tier().needs;
  const Operands large =
      shape_named("common-factor").make(random, trials(is_best ? 100'000 : 5000));
  std::vector<Job> jobs = {Job(large)};
  for (const Shape& shape : benchmark_shapes())
    jobs.emplace_back(shape.make(random, trials(2500) + 8));
  for (Job& job : jobs) {
    Limbs g;
    const auto work = [&] {
      g = job.gcd();
      job.gcdext();
      job.jacobi();
      job.hgcd();
      job.partial_gcdext<1>();
      job.reconstruct();
    };
    EXPECT_LE(stack_used_by(work), kMostBytes);
    // The first job is too long to repay these, and the others reach half-gcd too.
    const auto more_work = [&] {
      job.continued_fraction();
      job.approximate();
      job.arrays();
    };
    if (&job != jobs.data()) {
      EXPECT_LE(stack_used_by(more_work), kMostBytes);
    }
    EXPECT_TRUE(g == job.expected_gcd());
    // The layer calls GMP's products, which take what stack they like.
    EXPECT_LE(stack_used_by([&] { job.integers(layer_on_oracle()); }),
              std::max(kMostBytes, stack_used_by([&] { job.integers(oracle_library()); })));
  }
}

// A thread of PTHREAD_STACK_MIN has about 11 KiB for its calls. This leaves it room for a lazy
// binding or a signal.
TEST_P(Memory, ShortOperandsFitTheLeastThread) {
#ifdef MPNGCD_VERIFY
  GTEST_SKIP() << "the bound is for optimised builds without sanitizers";
#endif
  for (const Shape& shape : all_shapes()) {
    for (const Size n : {1, 2, 3, 4, 8, 12, 16}) {
      Job job(shape.make(random, n));
      if (job.size() > 16) continue;
      const auto work = [&] {
        job.gcd();
        job.gcdext();
        job.jacobi();
        job.hgcd();
        job.partial_gcdext<0>();
        job.reconstruct();
        job.continued_fraction();
        job.approximate();
        job.arrays();
        job.integers(layer_on_oracle());
        job.fractions(layer_on_oracle());
      };
      work();  // The loader binds GMP's calls now.
      EXPECT_LE(stack_used_by(work), size_t{job.size() <= 4 ? 6U : 8U} << 10)
          << shape.name << ", " << n;
    }
  }
}

TEST_P(Memory, ShortOperandsNeedNoHeap) {
#ifdef MPNGCD_VERIFY
  GTEST_SKIP() << "this build takes all its scratch from the heap";
#endif
  for (Size n = 1; n <= 40; ++n) {
    Job job(shape_named("random").make(random, n));
    job.gcd();
    job.gcdext();
    job.jacobi();
    job.integers(layer_on_oracle());
    job.fractions(layer_on_oracle());
    ASSERT_EQ(allocator_hook().peak_bytes, 0U) << n;
  }
}

TEST_P(Memory, AllocatorThatAlignsToALimbOnly) {
  allocator_hook().misalignment = sizeof(Limb);
  ASSERT_AGREES(check_family(shape_named("common-factor").make(random, 2500), random));
  EXPECT_GT(allocator_hook().peak_bytes, 0U);
}

std::jmp_buf escape;
int allocations_left = 0;

// Returns whether the routine finished before the allocator jumped out of it.
bool finishes_within(int allocations, Job& job) {
  allocations_left = allocations;
  allocator_hook().on_allocate = [] {
    if (allocations_left-- == 0) std::longjmp(escape, 1);
    return true;
  };
  if (setjmp(escape) != 0) return false;
  job.gcdext();
  return true;
}

TEST_P(Memory, AllocatorThatJumpsOut) {
  Job job(shape_named("common-factor").make(random, 2500));
  int jumps = 0;
  for (int allocations = 0; !finishes_within(allocations, job);
       allocations += allocations + 1, ++jumps) {
    allocator_hook().release_everything();
    allocator_hook().on_allocate = nullptr;
    ASSERT_TRUE(job.gcd() == job.expected_gcd());
  }
  EXPECT_GT(jumps, 1);
}

TEST(MemoryDeathTest, RunningOutEndsInOneLine) {
  const auto ask_for = [](std::int64_t limbs) {
    Workspace workspace(all_tiers().front());
    const Scratch scratch(workspace, limbs);
  };
  const auto aborted = ::testing::KilledBySignal(SIGABRT);
  EXPECT_EXIT(ask_for(INT64_MAX / 4), aborted, "^mpngcd: scratch: out of memory\n");
  allocator_hook().on_allocate = [] { return false; };
  EXPECT_EXIT(ask_for(100'000), aborted, "^mpngcd: scratch: out of memory\n");
  allocator_hook().on_allocate = nullptr;
}

}  // namespace
}  // namespace mpngcd::test
