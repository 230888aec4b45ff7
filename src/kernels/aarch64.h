// The kernels of the AArch64 tier: assembly in asm/aarch64, and NEON intrinsics in aarch64/.
#pragma once

#include "kernels/kernels.h"

namespace mpngcd {

extern "C" {
Gcd11Kernel mpngcd_aarch64_gcd_11;
Gcd22Kernel mpngcd_aarch64_gcd_22;
Gcd11PairKernel mpngcd_aarch64_gcd_11_pair;
BinaryRoundKernel mpngcd_aarch64_binary_round, mpngcd_aarch64_binary_round_jacobi;
PassKernel mpngcd_aarch64_mul_1, mpngcd_aarch64_addmul_1, mpngcd_aarch64_submul_1;
CarryKernel mpngcd_aarch64_add_n, mpngcd_aarch64_sub_n;
}

namespace aarch64 {
LehmerKernel lehmer;
extern const TransformKernels kTransform;
}  // namespace aarch64

}  // namespace mpngcd
