// Lehmer's steps on four doubles.
#include <immintrin.h>

#include "kernels/lehmer_algorithm.h"
#include "kernels/x86_64.h"

namespace mpngcd::avx2 {
namespace {

struct Doubles {
  using Vec = __m256d;
  static constexpr Size kCount = 4;

  static Vec repeat(double first, double second) { return Vec{first, second, first, second}; }
  static Vec load(const double* from) { return *reinterpret_cast<const Vec*>(from); }
  static void store(double* to, Vec x) { *reinterpret_cast<Vec*>(to) = x; }
  static Vec fma(Vec x, Vec y, Vec z) { return _mm256_fmadd_pd(x, y, z); }
  static Vec exchange(Vec x) { return _mm256_shuffle_pd(x, x, 0b0101); }
  static Vec raise(Vec lower, Vec upper) { return _mm256_permute2f128_pd(lower, upper, 0x21); }
};

}  // namespace

void lehmer(LehmerTask& task) { LehmerAlgorithm<Doubles>::run(task); }

}  // namespace mpngcd::avx2
