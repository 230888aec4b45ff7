// Lehmer's steps on eight doubles.
#include "kernels/avx512/lanes.h"
#include "kernels/lehmer_algorithm.h"
#include "kernels/x86_64.h"

namespace mpngcd::avx512 {
namespace {

struct Doubles {
  using Vec = __m512d;
  static constexpr Size kCount = 8;

  static Vec repeat(double x, double y) { return Vec{x, y, x, y, x, y, x, y}; }
  static Vec load(const double* from) { return _mm512_load_pd(from); }
  static void store(double* to, Vec x) { _mm512_store_pd(to, x); }
  static Vec fma(Vec x, Vec y, Vec z) { return _mm512_fmadd_pd(x, y, z); }
  static Vec exchange(Vec x) { return __builtin_shufflevector(x, x, 1, 0, 3, 2, 5, 4, 7, 6); }
  static Vec raise(Vec lower, Vec upper) {
    return Vec(Lanes::window<kCount - 2>(Lanes::Vec(lower), Lanes::Vec(upper)));
  }
};

}  // namespace

void lehmer(LehmerTask& task) { LehmerAlgorithm<Doubles>::run(task); }

}  // namespace mpngcd::avx512
