// The floating-point mode of the kernels on doubles. Only files compiled for AVX may include this.
#pragma once

#include <immintrin.h>

namespace mpngcd::avx2 {

// Rounds to nearest and masks the caller's traps, and then gives back the caller's mode and
// exception flags as they were.
class NearestRounding {
 public:
  [[gnu::always_inline]] NearestRounding() : callers_(_mm_getcsr()) {
    set(_MM_MASK_MASK | _MM_ROUND_NEAREST);
  }
  [[gnu::always_inline]] ~NearestRounding() { set(callers_); }
  NearestRounding(const NearestRounding&) = delete;
  NearestRounding& operator=(const NearestRounding&) = delete;

 private:
  // The clobber keeps loads and stores, and so the arithmetic between them, inside the scope.
  [[gnu::always_inline]] static void set(unsigned mode) {
    asm volatile("vldmxcsr %0" : : "m"(mode) : "memory");
  }
  unsigned callers_;
};

}  // namespace mpngcd::avx2
