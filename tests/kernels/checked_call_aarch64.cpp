#include <gtest/gtest.h>

#include <random>

#include "kernels/checked_call.h"

namespace mpngcd::test {
namespace {

struct Environment {
  Limb mode, flags;

  static Environment current() {
    Environment now = {};
    asm volatile("mrs %0, fpcr; mrs %1, fpsr" : "=r"(now.mode), "=r"(now.flags) : : "memory");
    return now;
  }

  void install() const {
    asm volatile("msr fpcr, %0; msr fpsr, %1" : : "r"(mode), "r"(flags) : "memory");
  }
};

// Any that suits the kernels on doubles. A CPU ignores the bits that it lacks.
Environment any_environment() {
  constexpr Limb kTrapsButInexact = 0x8f00;
  constexpr Limb kFlushingAndNans = 0x7080000;
  constexpr Limb kFlags = 0x800009f;
  static std::mt19937_64 bits;
  return {bits() & (kTrapsButInexact | kFlushingAndNans), bits() & kFlags};
}

}  // namespace

void run_checked(CheckedCall& call) {
  const Environment tests_own = Environment::current();
  any_environment().install();
  const Environment before = Environment::current();
  mpngcd_test_checked_call(&call);
  const Environment after = Environment::current();
  tests_own.install();
  EXPECT_EQ(call.changed, 0U) << "a preserved register was changed";
  EXPECT_EQ(after.mode, before.mode) << "the floating-point mode was changed";
  EXPECT_EQ(after.flags, before.flags) << "the floating-point flags were changed";
}

}  // namespace mpngcd::test
