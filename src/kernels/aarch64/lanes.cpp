// The transform on two lanes. NEON has no wide integer product, so it works on doubles.
#include <arm_neon.h>

#include "kernels/aarch64.h"
#include "kernels/double_field.h"
#include "kernels/transform_algorithm.h"

namespace mpngcd::aarch64 {
namespace {

struct Lanes {
  using Vec = uint64x2_t;
  using Doubles = float64x2_t;
  static constexpr Size kCount = 2;

  static Vec broadcast(Limb x) { return vdupq_n_u64(x); }
  static Vec load(const Limb* from) { return vld1q_u64(from); }
  static Vec load_first(const Limb* from, Size /*count*/) {
    return vld1q_lane_u64(from, broadcast(0), 0);
  }
  template <int kWidth>
  static Vec load_repeating(const Limb* from) {
    return kWidth == 1 ? broadcast(*from) : load(from);
  }
  static void store(Limb* to, Vec x) { vst1q_u64(to, x); }
  static void zip(Vec& x, Vec& y) {
    const Vec first = vzip1q_u64(x, y);
    y = vzip2q_u64(x, y);
    x = first;
  }
  static void unzip(Vec& x, Vec& y) { zip(x, y); }
  static Vec reverse(Vec x) { return vextq_u64(x, x, 1); }
  static Vec small_product(Vec x, Vec y) { return vmull_u32(vmovn_u64(x), vmovn_u64(y)); }
  static Doubles round(Doubles x) { return vrndnq_f64(x); }
  static Doubles subtract_product(Doubles z, Doubles x, Doubles y) { return vfmsq_f64(z, x, y); }
};

}  // namespace

constinit const TransformKernels kTransform = TransformAlgorithm<DoubleField<Lanes>>::kKernels;

}  // namespace mpngcd::aarch64
