// The portable kernels. Every other tier is tested against them.
#pragma once

#include "kernels/kernels.h"

namespace mpngcd::generic {

Gcd11Kernel gcd_11;
BatchKernel gcd_batch;
BinaryRoundKernel binary_round, binary_round_jacobi;
PassKernel mul_1, addmul_1, submul_1;
CarryKernel add_n, sub_n;
SweepKernel sweep_inverse, sweep_inverse_wide, sweep_forward;
extern const TransformKernels kTransform;

}  // namespace mpngcd::generic
