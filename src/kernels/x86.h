// The kernels of the 32-bit x86 tiers: NASM in asm/k6 and asm/k7.
#pragma once

#include "kernels/kernels.h"

namespace mpngcd {

extern "C" {
#pragma GCC visibility push(hidden)
Gcd11Kernel mpngcd_k6_gcd_11, mpngcd_k7_gcd_11, mpngcd_k7_gcd_11_counting;
Gcd22Kernel mpngcd_k7_gcd_22_counting;
SweepKernel mpngcd_k7_sweep_inverse, mpngcd_k7_sweep_inverse_wide, mpngcd_k7_sweep_forward;
PassKernel mpngcd_k6_mul_1, mpngcd_k7_mul_1;
PassKernel mpngcd_k6_addmul_1, mpngcd_k7_addmul_1;
PassKernel mpngcd_k6_submul_1, mpngcd_k7_submul_1;
CarryKernel mpngcd_k6_add_n, mpngcd_k6_sub_n;
#pragma GCC visibility pop
}

}  // namespace mpngcd
