// The kernels on doubles run in the caller's floating-point mode. To set one of their own would be
// to leave it set, whenever a signal handler jumps out of a call.
//
// Their values are normal numbers, far from overflow, so the only exception that they raise is
// "inexact". Flushing to zero and the other traps make no difference to them.
#pragma once

#include "limb/limb.h"

namespace mpngcd {

// The clobbers keep loads and stores, and so the arithmetic between them, on their own side.
struct FloatRegisters {
#ifdef __x86_64__
  static constexpr Limb kRelevantBits = 0x7000;  // Rounding, and the mask for "inexact".
  static constexpr Limb kSuitableBits = 0x1000;
  static constexpr Limb kInexact = 0x20;

  [[gnu::always_inline]] static Limb mode() { return flags(); }
  [[gnu::always_inline]] static Limb flags() {
    asm volatile("" : : : "memory");
    const Limb mxcsr = __builtin_ia32_stmxcsr();
    asm volatile("" : : : "memory");
    return mxcsr;
  }
  [[gnu::always_inline]] static void set_flags(Limb mxcsr) {
    __builtin_ia32_ldmxcsr(static_cast<unsigned>(mxcsr));
  }
#elif defined(__aarch64__)
  static constexpr Limb kRelevantBits = 0xc01007;  // Rounding, the trap, and FEAT_AFP's modes.
  static constexpr Limb kSuitableBits = 0;
  static constexpr Limb kInexact = 0x10;

  [[gnu::always_inline]] static Limb mode() {
    Limb fpcr = 0;
    asm volatile("mrs %0, fpcr" : "=r"(fpcr));
    return fpcr;
  }
  [[gnu::always_inline]] static Limb flags() {
    Limb fpsr = 0;
    asm volatile("mrs %0, fpsr" : "=r"(fpsr) : : "memory");
    return fpsr;
  }
  [[gnu::always_inline]] static void set_flags(Limb fpsr) {
    asm volatile("msr fpsr, %0" : : "r"(fpsr) : "memory");
  }
#else  // No other architecture has kernels on doubles.
  static constexpr Limb kRelevantBits = 0;
  static constexpr Limb kSuitableBits = 1;
  static constexpr Limb kInexact = 0;

  static Limb mode() { return 0; }
  static Limb flags() { return 0; }
  static void set_flags(Limb /*flags*/) {}
#endif
};

// Whether those kernels may be called: rounding is to nearest, and an inexact result does not trap.
[[gnu::always_inline]] inline bool mode_suits_doubles() {
  return (FloatRegisters::mode() & FloatRegisters::kRelevantBits) == FloatRegisters::kSuitableBits;
}

// Lowers the "inexact" flag at the end of its scope, unless the caller had raised it.
class InexactScope {
 public:
  [[gnu::always_inline]] InexactScope()
      : was_raised_((FloatRegisters::flags() & FloatRegisters::kInexact) != 0) {}
  [[gnu::always_inline]] ~InexactScope() {
    if (!was_raised_)
      FloatRegisters::set_flags(FloatRegisters::flags() & ~FloatRegisters::kInexact);
  }
  InexactScope(const InexactScope&) = delete;
  InexactScope& operator=(const InexactScope&) = delete;

 private:
  bool was_raised_;
};

}  // namespace mpngcd
