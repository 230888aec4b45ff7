// Removing what a computation on secrets has left behind.
#pragma once

#include "secure/word.h"

namespace mpngcd::secure {

inline void erase(Limb* limbs, Size n) {
  volatile Limb* const kept = limbs;
#pragma GCC unroll 8
  for (Size i = 0; i < n; ++i) kept[i] = 0;
}

// Clears the registers that a call need not preserve: a signal or the loader would write them to
// the stack. There is no portable way, so other architectures keep theirs.
inline void erase_registers() {
#ifdef __x86_64__
  asm volatile(
      ".irp r, eax, ecx, edx, esi, edi, r8d, r9d, r10d, r11d; xor %%\\r, %%\\r; .endr\n\t"
      ".irp k, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15\n\t"
#ifdef __AVX__
      "vpxor %%xmm\\k, %%xmm\\k, %%xmm\\k\n\t"
#else
      "pxor %%xmm\\k, %%xmm\\k\n\t"
#endif
      ".endr\n\t"
#ifdef __AVX512VL__
      ".irp k, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31\n\t"
      "vpxord %%xmm\\k, %%xmm\\k, %%xmm\\k; .endr"
#endif
      :
      :
      : "rax", "rcx", "rdx", "rsi", "rdi", "r8", "r9", "r10", "r11", "xmm0", "xmm1", "xmm2", "xmm3",
        "xmm4", "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14",
        "xmm15",
#ifdef __AVX512VL__
        "xmm16", "xmm17", "xmm18", "xmm19", "xmm20", "xmm21", "xmm22", "xmm23", "xmm24", "xmm25",
        "xmm26", "xmm27", "xmm28", "xmm29", "xmm30", "xmm31",
#endif
        "cc", "memory");
#elif defined(__i386__)  // The library is built without SSE.
  asm volatile(".irp r, eax, ecx, edx; xor %%\\r, %%\\r; .endr" ::
                   : "eax", "ecx", "edx", "cc", "memory");
#elif defined(__aarch64__)
  asm volatile(
      ".irp k, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18\n\t"
      "mov x\\k, xzr\n\t.endr\n\t"
      ".irp k, 0, 1, 2, 3, 4, 5, 6, 7, 16, 17, 18, 19, 20, 21, 22, 23, "
      "24, 25, 26, 27, 28, 29, 30, 31\n\t"
      "movi v\\k\\().2d, 0\n\t.endr\n\t"
      "cmp xzr, xzr"
      :
      :
      : "x0", "x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9", "x10", "x11", "x12", "x13",
        "x14", "x15", "x16", "x17", "x18", "v0", "v1", "v2", "v3", "v4", "v5", "v6", "v7", "v16",
        "v17", "v18", "v19", "v20", "v21", "v22", "v23", "v24", "v25", "v26", "v27", "v28", "v29",
        "v30", "v31", "cc", "memory");
#endif
}

// Clears the stack below the caller. It must reach past the deepest frame of the work, which
// tests/secure/run.sh checks for each compiler and level of optimisation.
[[gnu::noinline]] inline void erase_stack() {
#ifdef __OPTIMIZE__
  constexpr Size kBytes = 1024;
#else
  constexpr Size kBytes = 4096;
#endif
  Limb frame[kBytes / sizeof(Limb)];
  erase(frame, sizeof frame / sizeof(Limb));
}

template <class Work>
[[gnu::noinline, gnu::flatten]] int in_own_frame(const Work& work) {
  return work();
}

// The top of erase_stack's frame has padding that it cannot write, so the work starts lower.
template <class Work>
[[gnu::noinline]] int below_a_gap(const Work& work) {
  char gap[128];
  const int result = in_own_frame(work);
  asm volatile("" : "=m"(gap) : : "memory");
  return result;
}

// Returns work(), having cleared the stack and the registers that it used.
template <class Work>
int without_trace(const Work& work) {
  const int result = below_a_gap(work);
  erase_registers();
  erase_stack();
  return result;
}

}  // namespace mpngcd::secure
