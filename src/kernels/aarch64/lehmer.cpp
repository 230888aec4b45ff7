// Lehmer's steps on two doubles.
#include <arm_neon.h>

#include "kernels/aarch64.h"
#include "kernels/lehmer_algorithm.h"

namespace mpngcd::aarch64 {
namespace {

struct Doubles {
  using Vec = float64x2_t;
  static constexpr Size kCount = 2;

  static Vec repeat(double first, double second) {
    return vcombine_f64(vdup_n_f64(first), vdup_n_f64(second));
  }
  static Vec load(const double* from) { return vld1q_f64(from); }
  static void store(double* to, Vec x) { vst1q_f64(to, x); }
  static Vec fma(Vec x, Vec y, Vec z) { return vfmaq_f64(z, x, y); }
  static Vec exchange(Vec x) { return vextq_f64(x, x, 1); }
  static Vec raise(Vec lower, Vec /*upper*/) { return lower; }
};

}  // namespace

void lehmer(LehmerTask& task) { LehmerAlgorithm<Doubles>::run(task); }

}  // namespace mpngcd::aarch64
