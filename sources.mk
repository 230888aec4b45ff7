# The sources and their flags, for both builds: Makefile.am includes this file, and
# cmake/ReadSources.cmake reads it. Keep to NAME = words, with backslashes to continue a line.
# Both builds put these flags after the user's, so that they win.

# For all code: the kernels on doubles are exact only as written.
math_flags = -ffp-contract=off -fno-fast-math
# For every link. A compiler that links with fast math adds a constructor which turns on
# flush-to-zero for the whole process, and only another -O cancels -Ofast.
math_link_flags = -O3 -fno-fast-math -fno-unsafe-math-optimizations

core_sources = \
  src/api/exports.cpp \
  src/api/gcd_pair.cpp \
  src/arith/barrett.cpp \
  src/arith/digit_division.cpp \
  src/arith/divide.cpp \
  src/arith/divides.cpp \
  src/arith/exact_quotient.cpp \
  src/arith/hensel.cpp \
  src/arith/hensel_1.cpp \
  src/arith/matrix.cpp \
  src/arith/multiply.cpp \
  src/arith/transform.cpp \
  src/arith/workspace.cpp \
  src/arith/wraparound.cpp \
  src/cpu/dispatch.cpp \
  src/cpu/features.cpp \
  src/cpu/tier.cpp \
  src/engine/binary_steps.cpp \
  src/engine/digit_copy.cpp \
  src/engine/division_step.cpp \
  src/engine/half_gcd.cpp \
  src/engine/jacobi_state.cpp \
  src/engine/lehmer_matrix.cpp \
  src/engine/lehmer_step.cpp \
  src/engine/lehmer_steps.cpp \
  src/engine/opening.cpp \
  src/engine/quotient_stream.cpp \
  src/engine/record.cpp \
  src/engine/reduce.cpp \
  src/gcd/approximate.cpp \
  src/gcd/continued_fraction.cpp \
  src/gcd/gcd.cpp \
  src/gcd/gcdext.cpp \
  src/gcd/gcdext_1.cpp \
  src/gcd/hgcd.cpp \
  src/gcd/jacobi.cpp \
  src/gcd/partial.cpp \
  src/gcd/reconstruct.cpp \
  src/kernels/generic/binary.cpp \
  src/kernels/generic/fused_sweeps.cpp \
  src/kernels/generic/lanes.cpp \
  src/kernels/generic/mul_1.cpp \
  src/limb/limbs.cpp \
  src/secure/invert.cpp \
  src/support/allocator.cpp \
  src/support/diagnostics.cpp
# A preload is inherited by musl programs, which lack the functions that _FORTIFY_SOURCE calls, and
# libstdc++'s assertions call its runtime. Fedora defines both with -Wp, which a plain -U precedes.
core_flags = -fno-exceptions -fno-rtti -fvisibility=hidden -fno-plt -U_FORTIFY_SOURCE \
  -Wp,-U_FORTIFY_SOURCE -Wp,-U_GLIBCXX_ASSERTIONS -D_GLIBCXX_NO_ASSERTIONS

x86_64_assembly = \
  asm/x86_64/add_sub.asm \
  asm/x86_64/binary_rounds.asm \
  asm/x86_64/digit_rounds.asm \
  asm/x86_64/gcd_11.asm \
  asm/x86_64/gcd_11_pair.asm \
  asm/x86_64/gcd_22.asm \
  asm/x86_64/products.asm \
  asm/x86_64/mul_1.asm \
  asm/x86_64/sweeps.asm

i386_assembly = \
  asm/k6/add_sub.asm \
  asm/k6/gcd_11.asm \
  asm/k6/mul_1.asm \
  asm/k7/gcd_11.asm \
  asm/k7/gcd_22.asm \
  asm/k7/mul_1.asm \
  asm/k7/sweeps.asm
# Nothing that a K6 lacks: no cmov, no SSE, and no long no-ops, which endbr32 is.
i386_flags = -march=i586 -mtune=generic -mno-sse -fcf-protection=none
# In their place for a compiler that is set to -fcf-protection, and so has left the K6 behind.
i386_cet_flags = -march=i686 -mtune=generic -mno-sse

# The transform's error bounds hold for the operations exactly as written.
avx2_sources = \
  src/kernels/avx2/lanes.cpp \
  src/kernels/avx2/lehmer.cpp
avx2_flags = -O3 -mavx2 -mfma -mbmi -mbmi2 -mlzcnt -ffp-contract=off

avx512_sources = \
  src/kernels/avx512/digits.cpp \
  src/kernels/avx512/division.cpp \
  src/kernels/avx512/lanes.cpp \
  src/kernels/avx512/lehmer.cpp
avx512_flags = -O3 -mavx512f -mavx512dq -mavx512cd -mavx512bw -mavx512vl -mavx512ifma -mavx512vbmi \
  -mbmi -mbmi2 -mlzcnt -ffp-contract=off

aarch64_assembly = \
  asm/aarch64/add_sub.S \
  asm/aarch64/binary_round.S \
  asm/aarch64/gcd_11.S \
  asm/aarch64/gcd_22.S \
  asm/aarch64/mul_1.S
neon_sources = \
  src/kernels/aarch64/lanes.cpp \
  src/kernels/aarch64/lehmer.cpp
neon_flags = -O3 -ffp-contract=off

# ---- What needs GMP's header ----

mpz_sources = \
  src/mpz/arithmetic.cpp \
  src/mpz/bezout.cpp \
  src/mpz/factors.cpp \
  src/mpz/integers.cpp \
  src/mpz/jacobi.cpp \
  src/mpz/long_rationals.cpp \
  src/mpz/products.cpp \
  src/mpz/rationals.cpp \
  src/mpz/small.cpp \
  src/mpz/temporaries.cpp
# What the layer uses of the core that the core does not export.
mpz_borrowed_sources = src/arith/hensel_1.cpp
# The functions of mpngcd_mpz.h.
mpz_header_sources = \
  src/mpz/divisor.cpp \
  src/mpz/fractions.cpp \
  src/mpz/gcd_many.cpp \
  src/mpz/lcm_many.cpp \
  src/mpz/natural.cpp \
  src/mpz/partial.cpp \
  src/mpz/reconstruct_many.cpp
mpz_library_sources = \
  src/mpz/exports.cpp \
  src/support/diagnostics.cpp

run_module_sources = \
  src/tools/redirect.cpp \
  src/tools/run_module.cpp
remember_module_sources = src/tools/remember/module.cpp
compare_module_sources = \
  src/tools/compare/module.cpp \
  src/tools/compare/mpn.cpp \
  src/tools/compare/mpz.cpp \
  src/tools/compare/rehearsal.cpp \
  src/tools/compare/trial.cpp \
  src/tools/redirect.cpp

command_sources = \
  src/tools/command/binutils.cpp \
  src/tools/command/compare.cpp \
  src/tools/command/gcd.cpp \
  src/tools/command/gmp_prefix.cpp \
  src/tools/command/gmp_release.cpp \
  src/tools/command/info.cpp \
  src/tools/command/json_file.cpp \
  src/tools/command/launch.cpp \
  src/tools/command/lines.cpp \
  src/tools/command/main.cpp \
  src/tools/command/merge.cpp \
  src/tools/command/numerals.cpp \
  src/tools/command/report.cpp \
  src/tools/command/rows.cpp \
  src/tools/command/shared_ledger.cpp

oracle_sources = \
  tests/reference/euclid.cpp \
  tests/reference/naturals.cpp \
  tests/reference/oracle.cpp \
  tests/reference/quotients.cpp \
  tests/reference/shapes.cpp
check_sources = \
  tests/harness/checks.cpp \
  tests/harness/configurations.cpp \
  tests/harness/guarded.cpp \
  tests/harness/partial_checks.cpp
