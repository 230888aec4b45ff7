// The kernels of the x86-64 tiers: NASM in asm/x86_64, and intrinsics in avx2/ and avx512/.
#pragma once

#include "kernels/kernels.h"

namespace mpngcd {

extern "C" {
Gcd11Kernel mpngcd_x86_64_gcd_11, mpngcd_avx2_gcd_11;
Gcd22Kernel mpngcd_x86_64_gcd_22, mpngcd_avx2_gcd_22;
Gcd11PairKernel mpngcd_x86_64_gcd_11_pair, mpngcd_avx2_gcd_11_pair;
BinaryRoundsKernelOn<Limb> mpngcd_x86_64_binary_rounds, mpngcd_avx2_binary_rounds;
BinaryRoundsKernelOn<Limb> mpngcd_x86_64_binary_rounds_jacobi, mpngcd_avx2_binary_rounds_jacobi;
BinaryRoundsKernelOn<Digit> mpngcd_avx512_digit_rounds, mpngcd_avx512_digit_rounds_jacobi;
PassKernel mpngcd_x86_64_mul_1, mpngcd_avx2_mul_1;
PassKernel mpngcd_x86_64_addmul_1, mpngcd_avx2_addmul_1;
PassKernel mpngcd_x86_64_submul_1, mpngcd_avx2_submul_1;
CarryKernel mpngcd_x86_64_add_n, mpngcd_x86_64_sub_n;
void mpngcd_avx2_multiply(Limb* r, const Limb* a, Size an, const Limb* b, Size bn);
Limb mpngcd_avx2_subtract_product(Limb* r, const Limb* a, Size an, const Limb* b, Size bn);
SweepKernel mpngcd_x86_64_sweep_inverse, mpngcd_avx2_sweep_inverse;
SweepKernel mpngcd_x86_64_sweep_forward, mpngcd_avx2_sweep_forward;
}

namespace avx2 {
BatchKernel gcd_batch;
LehmerKernel lehmer;
extern const TransformKernels kTransform;
}  // namespace avx2

namespace avx512 {
BatchKernel gcd_batch;
LehmerKernel lehmer;
extern const DigitKernels kDigits;
extern const TransformKernels kTransform;
}  // namespace avx512

}  // namespace mpngcd
