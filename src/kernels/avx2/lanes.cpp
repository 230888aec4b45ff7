// The vector algorithms on four lanes. AVX2 has no wide integer product, so the transform works on
// doubles that hold exact integers.
#include <immintrin.h>

#include "kernels/batch_algorithm.h"
#include "kernels/double_field.h"
#include "kernels/transform_algorithm.h"
#include "kernels/x86_64.h"

namespace mpngcd::avx2 {
namespace {

struct Lanes {
  using Vec = Limb __attribute__((vector_size(32)));
  using Doubles = __m256d;
  static constexpr Size kCount = 4;

  static Vec broadcast(Limb x) { return Vec{x, x, x, x}; }
  static Vec load(const Limb* from) {
    return Vec(_mm256_loadu_si256(reinterpret_cast<const __m256i_u*>(from)));
  }
  // Not vpmaskmovq: some AMD CPUs and emulators fault on the lanes that it masks off.
  static Vec load_first(const Limb* from, Size count) {
    return Vec{from[0], count > 1 ? from[1] : 0, count > 2 ? from[2] : 0, 0};
  }
  template <int kWidth>
  static Vec load_repeating(const Limb* from) {
    if constexpr (kWidth == 1) return broadcast(*from);
    if constexpr (kWidth == 2) {
      return Vec(
          _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i_u*>(from))));
    }
    return load(from);
  }
  static void store(Limb* to, Vec x) {
    _mm256_storeu_si256(reinterpret_cast<__m256i_u*>(to), __m256i(x));
  }
  static void zip(Vec& x, Vec& y) {
    const Vec first = __builtin_shufflevector(x, y, 0, 4, 1, 5);
    y = __builtin_shufflevector(x, y, 2, 6, 3, 7);
    x = first;
  }
  static void unzip(Vec& x, Vec& y) {
    const Vec even = __builtin_shufflevector(x, y, 0, 2, 4, 6);
    y = __builtin_shufflevector(x, y, 1, 3, 5, 7);
    x = even;
  }
  static Vec reverse(Vec x) { return __builtin_shufflevector(x, x, 3, 2, 1, 0); }
  static bool any(Vec x) { return _mm256_testz_si256(__m256i(x), __m256i(x)) == 0; }
  static Vec min(Vec x, Vec y) { return x < y ? x : y; }
  static Vec shift_left(Vec x, Vec count) {
    return Vec(_mm256_sllv_epi64(__m256i(x), __m256i(count)));
  }
  static Vec shift_right(Vec x, Vec count) {
    return Vec(_mm256_srlv_epi64(__m256i(x), __m256i(count)));
  }
  // The lowest set bit converts exactly to a float, in one half of the lane; the other half gives
  // an exponent of zero, which the saturating subtraction of the bias leaves at zero.
  static Vec trailing_zeros(Vec x) {
    const __m256i floats = _mm256_castps_si256(_mm256_cvtepi32_ps(__m256i(x & -x)));
    const __m256i exponents = _mm256_srli_epi32(_mm256_slli_epi32(floats, 1), 24);
    const Vec bias = broadcast(Limb{127 - 32} << 32 | 127);
    return Vec(_mm256_sad_epu8(_mm256_subs_epu8(exponents, __m256i(bias)), __m256i{}));
  }
  static Vec small_product(Vec x, Vec y) { return Vec(_mm256_mul_epu32(__m256i(x), __m256i(y))); }
  static Doubles add_product(Doubles z, Doubles x, Doubles y) { return _mm256_fmadd_pd(x, y, z); }
  static Doubles subtract_product(Doubles z, Doubles x, Doubles y) {
    return _mm256_fnmadd_pd(x, y, z);
  }
};

}  // namespace

constinit const TransformKernels kTransform = TransformAlgorithm<DoubleField<Lanes>>::kKernels;

void gcd_batch(Limb* g, const Limb* a, const Limb* b, Size count) {
  BatchAlgorithm<Lanes, 4>::run(g, a, b, count);
}

}  // namespace mpngcd::avx2
