#include "cpu/tier.h"

#include <cstring>

#include "kernels/generic/binary_rounds.h"
#include "kernels/generic/binary_step.h"
#include "kernels/generic/generic.h"
#include "kernels/generic/sweeps.h"

#if defined(MPNGCD_ASSEMBLY) && defined(__x86_64__)
#include "kernels/x86_64.h"
#elif defined(MPNGCD_ASSEMBLY) && defined(__i386__)
#include "kernels/x86.h"
#elif defined(MPNGCD_ASSEMBLY) && defined(__aarch64__)
#include "kernels/aarch64.h"
#endif

namespace mpngcd {
namespace {

namespace shipped {
#include MPNGCD_SHIPPED_PARAMETERS
}
using namespace shipped;

namespace chosen {

// The tuner's output: one Parameters for each tier. The build may name a file of the user's, from
// any release's tuner. Its names hide the shipped ones, and a tier that it lacks keeps those.
#include MPNGCD_PARAMETERS

// For CPUs that divide slowly, whatever was best on the machine that was tuned.
constexpr Parameters without_division(Parameters parameters) {
  parameters.hardware_division = 0;
  parameters.division_gap = kLimbBits / 4;
  return parameters;
}

// The portable kernels, built on the given ones.
template <Gcd11Kernel* gcd_11, PassKernel* mul_1, PassKernel* addmul_1, PassKernel* submul_1>
constexpr Kernels composed() {
  return {
      .gcd_11 = gcd_11,
      .gcd_22 = generic::gcd_22<gcd_11>,
      .gcd_11_pair = generic::gcd_11_pair<gcd_11>,
      .gcd_batch = generic::gcd_batch,
      .binary_rounds = generic::kRoundsOf<generic::binary_round, generic::binary_round_jacobi>,
      .mul_1 = mul_1,
      .addmul_1 = addmul_1,
      .submul_1 = submul_1,
      .add_n = generic::add_n,
      .sub_n = generic::sub_n,
      .sweeps = generic::ComposedSweeps<mul_1, addmul_1, submul_1>::kSweeps,
      .digits = nullptr,
      .transform = &generic::kTransform,
  };
}

constexpr Kernels kGeneric = [] {
  Kernels kernels =
      composed<generic::gcd_11, generic::mul_1, generic::addmul_1, generic::submul_1>();
  kernels.sweeps = {generic::sweep_inverse, generic::sweep_forward, generic::sweep_inverse_wide};
  return kernels;
}();

#if defined(MPNGCD_ASSEMBLY) && defined(__x86_64__)
constexpr Kernels kX86_64 = {
    .gcd_11 = mpngcd_x86_64_gcd_11,
    .gcd_22 = mpngcd_x86_64_gcd_22,
    .gcd_11_pair = mpngcd_x86_64_gcd_11_pair,
    .gcd_batch = generic::gcd_batch,
    .binary_rounds = {mpngcd_x86_64_binary_rounds, mpngcd_x86_64_binary_rounds_jacobi, true},
    .mul_1 = mpngcd_x86_64_mul_1,
    .addmul_1 = mpngcd_x86_64_addmul_1,
    .submul_1 = mpngcd_x86_64_submul_1,
    .add_n = mpngcd_x86_64_add_n,
    .sub_n = mpngcd_x86_64_sub_n,
    .sweeps = {mpngcd_x86_64_sweep_inverse, mpngcd_x86_64_sweep_forward},
    .digits = nullptr,
    .transform = &generic::kTransform,
};

constexpr Kernels kAvx2 = {
    .gcd_11 = mpngcd_avx2_gcd_11,
    .gcd_22 = mpngcd_avx2_gcd_22,
    .gcd_11_pair = mpngcd_avx2_gcd_11_pair,
    .gcd_batch = avx2::gcd_batch,
    .binary_rounds = {mpngcd_avx2_binary_rounds, mpngcd_avx2_binary_rounds_jacobi, true},
    .mul_1 = mpngcd_avx2_mul_1,
    .addmul_1 = mpngcd_avx2_addmul_1,
    .submul_1 = mpngcd_avx2_submul_1,
    .add_n = mpngcd_x86_64_add_n,
    .sub_n = mpngcd_x86_64_sub_n,
    .products = {mpngcd_avx2_multiply, mpngcd_avx2_subtract_product},
    .sweeps = {mpngcd_avx2_sweep_inverse, mpngcd_avx2_sweep_forward},
    .digits = nullptr,
    .lehmer = avx2::lehmer,
    .transform = &avx2::kTransform,
};

// Without a divider, Lehmer's steps overtake binary ones about twice as late.
constexpr Parameters kAvx2SlowDividerParameters = [] {
  Parameters parameters = without_division(kAvx2Parameters);
  parameters.lehmer *= 2;
  parameters.lehmer_gcdext *= 2;
  return parameters;
}();

constexpr Kernels kAvx512 = [] {
  Kernels kernels = kAvx2;
  kernels.gcd_batch = avx512::gcd_batch;
  kernels.digits = &avx512::kDigits;
  kernels.lehmer = avx512::lehmer;
  kernels.transform = &avx512::kTransform;
  return kernels;
}();
#elif defined(MPNGCD_ASSEMBLY) && defined(__i386__)
constexpr Kernels kK6 = [] {
  Kernels kernels =
      composed<mpngcd_k6_gcd_11, mpngcd_k6_mul_1, mpngcd_k6_addmul_1, mpngcd_k6_submul_1>();
  kernels.add_n = mpngcd_k6_add_n;
  kernels.sub_n = mpngcd_k6_sub_n;
  return kernels;
}();

constexpr Kernels kK7 = [] {
  Kernels kernels =
      composed<mpngcd_k7_gcd_11, mpngcd_k7_mul_1, mpngcd_k7_addmul_1, mpngcd_k7_submul_1>();
  kernels.add_n = kK6.add_n;
  kernels.sub_n = kK6.sub_n;
  kernels.sweeps = {mpngcd_k7_sweep_inverse, mpngcd_k7_sweep_forward, mpngcd_k7_sweep_inverse_wide};
  return kernels;
}();

constexpr Kernels kK7Counting = [] {
  Kernels kernels = kK7;
  kernels.gcd_11 = mpngcd_k7_gcd_11_counting;
  kernels.gcd_22 = mpngcd_k7_gcd_22_counting;
  kernels.gcd_11_pair = generic::gcd_11_pair<mpngcd_k7_gcd_11_counting>;
  return kernels;
}();
#elif defined(MPNGCD_ASSEMBLY) && defined(__aarch64__)
// The portable sweeps already run at the speed of the multiplier.
constexpr Kernels kAarch64 = [] {
  Kernels kernels = kGeneric;
  kernels.gcd_11 = mpngcd_aarch64_gcd_11;
  kernels.gcd_22 = mpngcd_aarch64_gcd_22;
  kernels.gcd_11_pair = mpngcd_aarch64_gcd_11_pair;
  kernels.binary_rounds =
      generic::kRoundsOf<mpngcd_aarch64_binary_round, mpngcd_aarch64_binary_round_jacobi>;
  kernels.mul_1 = mpngcd_aarch64_mul_1;
  kernels.addmul_1 = mpngcd_aarch64_addmul_1;
  kernels.submul_1 = mpngcd_aarch64_submul_1;
  kernels.add_n = mpngcd_aarch64_add_n;
  kernels.sub_n = mpngcd_aarch64_sub_n;
  kernels.lehmer = aarch64::lehmer;
  kernels.transform = &aarch64::kTransform;
  return kernels;
}();
#endif

constexpr Tier kTiers[] = {
    {"generic", 0, kGeneric, without_division(kGenericParameters)},
#if defined(MPNGCD_ASSEMBLY) && defined(__x86_64__)
    {"x86_64", 0, kX86_64, without_division(kX86_64Parameters), "x86_64-slow-divider"},
    {"x86_64", feature::kFastDivider, kX86_64, kX86_64Parameters, "x86_64-fast-divider"},
    {"avx2", feature::kAvx2, kAvx2, kAvx2SlowDividerParameters, "avx2-slow-divider"},
    {"avx2", feature::kAvx2 | feature::kFastDivider, kAvx2, kAvx2Parameters, "avx2-fast-divider"},
    {"avx512", feature::kAvx512, kAvx512, kAvx512Parameters},
#elif defined(MPNGCD_ASSEMBLY) && defined(__i386__)
    {"k6", 0, kK6, without_division(kK6Parameters)},
    {"k7", feature::kCmov, kK7, without_division(kK7Parameters), "k7-slow-count"},
    {"k7", feature::kCmov | feature::kFastZeroCount, kK7Counting, without_division(kK7Parameters),
     "k7-slow-divider"},
    {"k7", feature::kCmov | feature::kFastZeroCount | feature::kFastDivider, kK7Counting,
     kK7Parameters, "k7-fast-divider"},
#elif defined(MPNGCD_ASSEMBLY) && defined(__aarch64__)
    {"aarch64", 0, kAarch64, kAarch64Parameters},
#endif
};

}  // namespace chosen
}  // namespace

std::span<const Tier> all_tiers() { return chosen::kTiers; }

const Tier* best_tier(FeatureSet features, const char* name) {
  constexpr FeatureSet kOnlySpeed = feature::kFastDivider | feature::kFastZeroCount;
  const Tier* best = nullptr;
  for (const Tier& tier : all_tiers()) {
    if (name != nullptr && tier.variant != nullptr && std::strcmp(name, tier.variant) == 0) {
      return (tier.needs & ~(features | kOnlySpeed)) == 0 ? &tier : nullptr;
    }
    const bool named = name == nullptr || std::strcmp(name, tier.name) == 0;
    if (named && (tier.needs & ~features) == 0) best = &tier;
  }
  return best;
}

}  // namespace mpngcd
