// How far `mpngcd run` and `compare` reach on this architecture.
#pragma once

namespace mpngcd::tools {

// The copies of GMP that a module takes over: none, those that a program starts with, or also those
// that dlopen brings. Loaders differ in how they bind a function, and a wrong guess crashes the
// program. So an architecture is listed only if tests/ports/run.sh or tests/tools runs on it.
enum class Reach { kNone, kStart, kAll };

#if defined(__x86_64__) || defined(__i386__) || defined(__AARCH64EL__) || defined(__s390x__) || \
    (defined(__ARMEL__) && defined(__ARM_PCS_VFP)) ||                                           \
    (defined(__mips64) && defined(__MIPSEL__)) ||                                               \
    (defined(__powerpc64__) && defined(__LITTLE_ENDIAN__))
inline constexpr Reach kReach = Reach::kAll;
#elif defined(__riscv) && __riscv_xlen == 64
inline constexpr Reach kReach = Reach::kStart;  // Its libraries do not call __gmon_start__.
#else
inline constexpr Reach kReach = Reach::kNone;
#endif

}  // namespace mpngcd::tools
