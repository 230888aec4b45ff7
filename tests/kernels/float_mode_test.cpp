// The caller's floating-point mode is never changed, not even for a moment, and any mode gets the
// right answers.
#include "kernels/float_mode.h"

#include <sys/time.h>
#include <ucontext.h>

#include <atomic>
#include <cfenv>
#include <csignal>

#include "cpu/dispatch.h"
#include "harness/fixture.h"

#if defined(__x86_64__) || defined(__aarch64__)
namespace mpngcd::test {
namespace {

MPNGCD_SUITE(FloatMode, configurations_with(&Kernels::lehmer));
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(FloatMode);

struct Mode {
  int rounding, traps;
  bool suits_doubles;
};

constexpr Mode kModes[] = {
    {FE_TONEAREST, 0, true},
    {FE_TONEAREST, FE_INVALID | FE_OVERFLOW | FE_DIVBYZERO, true},  // SBCL's.
    {FE_TONEAREST, FE_ALL_EXCEPT & ~FE_INEXACT, true},
    {FE_TONEAREST, FE_ALL_EXCEPT, false},
    {FE_UPWARD, 0, false},
    {FE_DOWNWARD, 0, false},
    {FE_TOWARDZERO, 0, false},
};

#ifdef __x86_64__
constexpr Limb kFlagBits = 0x3f;
Limb mode_at(const void* context) {
  return static_cast<const ucontext_t*>(context)->uc_mcontext.fpregs->mxcsr & ~kFlagBits;
}
#else
constexpr Limb kFlagBits = 0;
Limb mode_at(const void* /*context*/) { return FloatRegisters::mode(); }  // A handler inherits it.
#endif

// While it lives, the mode is in force and a timer looks at what a jump out would leave behind.
class WatchedMode {
 public:
  explicit WatchedMode(const Mode& mode) {
    std::fegetenv(&before_);
    std::feclearexcept(FE_ALL_EXCEPT);
    std::fesetround(mode.rounding);
    // Most AArch64 CPUs cannot trap.
    suits_doubles = feenableexcept(mode.traps) < 0 ? true : mode.suits_doubles;
    expected = FloatRegisters::mode() & ~kFlagBits;
    looks = changes = 0;
    struct sigaction action = {};
    action.sa_flags = SA_SIGINFO | SA_RESTART;
    action.sa_sigaction = [](int /*signal*/, siginfo_t* /*info*/, void* context) {
      ++looks;
      changes += int{mode_at(context) != expected};
    };
    sigaction(SIGALRM, &action, nullptr);
    const itimerval often = {{0, 1000}, {0, 1000}};
    setitimer(ITIMER_REAL, &often, nullptr);
  }
  ~WatchedMode() {
    const itimerval never = {};
    setitimer(ITIMER_REAL, &never, nullptr);
    std::fesetenv(&before_);
  }
  WatchedMode(const WatchedMode&) = delete;
  WatchedMode& operator=(const WatchedMode&) = delete;

  bool suits_doubles;
  static inline std::atomic<int> looks, changes;

 private:
  static inline Limb expected;
  std::fenv_t before_;
};

const Kernels* spied_on = nullptr;
Size lehmer_calls = 0;
Size transform_calls = 0;

TEST_P(FloatMode, IsKeptThroughoutAndChoosesTheKernels) {
  spied_on = &tier().kernels;
  TransformKernels transform = *spied_on->transform;
  transform.make_twiddles = [](const TransformPlan& plan) {
    ++transform_calls;
    spied_on->transform->make_twiddles(plan);
  };
  Tier spy = tier();
  spy.parameters.half_gcd = spy.parameters.half_gcd_leaf = spy.parameters.transform_matrix = 32;
  spy.kernels.transform = &transform;
  spy.kernels.lehmer = [](LehmerTask& task) {
    ++lehmer_calls;
    spied_on->lehmer(task);
  };
  chosen_tier = &spy;

  const Operands x = shape_named("common-factor").make(random, 500);
  const Limbs expected = reference_gcd(x.a, x.b);
  for (const Mode& mode : kModes) {
    SCOPED_TRACE(&mode - kModes);
    lehmer_calls = transform_calls = 0;
    const WatchedMode watched(mode);
    while (WatchedMode::looks < 20) {
      Limbs g(x.a.size() + x.b.size());
      mpngcd_gcd_any(g.data(), x.a.data(), std::ssize(x.a), x.b.data(), std::ssize(x.b));
      ASSERT_TRUE(trimmed(g) == expected);
    }
    EXPECT_EQ(WatchedMode::changes, 0);
    EXPECT_EQ(std::fetestexcept(FE_ALL_EXCEPT), 0);
    EXPECT_EQ(lehmer_calls > 0, watched.suits_doubles);
    EXPECT_EQ(transform_calls > 0, watched.suits_doubles || !transform.on_doubles);
  }
}

}  // namespace
}  // namespace mpngcd::test
#endif
