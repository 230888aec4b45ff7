// The floating-point mode of the kernels on doubles.
#pragma once

#include "limb/limb.h"

namespace mpngcd::aarch64 {

// An FPCR of zero rounds to nearest and traps nothing. This sets that, and then gives back the
// caller's mode and exception flags as they were. Writing either register can drain the pipeline,
// so each is written only if it has to be.
class NearestRounding {
 public:
  [[gnu::always_inline]] NearestRounding() : callers_flags_(flags()) {
    asm volatile("mrs %0, fpcr" : "=r"(callers_mode_) : : "memory");
    if (callers_mode_ != 0) set_mode(0);
  }
  [[gnu::always_inline]] ~NearestRounding() {
    if (flags() != callers_flags_) asm volatile("msr fpsr, %0" : : "r"(callers_flags_) : "memory");
    if (callers_mode_ != 0) set_mode(callers_mode_);
  }
  NearestRounding(const NearestRounding&) = delete;
  NearestRounding& operator=(const NearestRounding&) = delete;

 private:
  // The clobbers keep loads and stores, and so the arithmetic between them, inside the scope.
  [[gnu::always_inline]] static Limb flags() {
    Limb fpsr = 0;
    asm volatile("mrs %0, fpsr" : "=r"(fpsr) : : "memory");
    return fpsr;
  }
  [[gnu::always_inline]] static void set_mode(Limb fpcr) {
    asm volatile("msr fpcr, %0" : : "r"(fpcr) : "memory");
  }

  Limb callers_flags_;
  Limb callers_mode_ = 0;
};

}  // namespace mpngcd::aarch64
