// Eight lanes of AVX-512. Only files compiled for that tier may include this.
#pragma once

#include <immintrin.h>

#include "kernels/kernels.h"

namespace mpngcd::avx512 {

struct Lanes {
  using Vec = Limb __attribute__((vector_size(64)));
  static constexpr Size kCount = 8;
  static constexpr int kProductBits = kDigitBits;
  // The forms without a mask start from an undefined vector, which GCC 12 warns about.
  static constexpr __mmask8 kAll = 0xff;

  // The first `count` bits of a mask; count is any size from 0.
  static Limb first(Size count) {
    return _bzhi_u64(kLimbMax, static_cast<unsigned>(count < 64 ? count : 64));
  }

  static Vec broadcast(Limb x) { return Vec{} + x; }
  static Vec load(const void* from) { return Vec(_mm512_loadu_si512(from)); }
  static Vec load_first(const void* from, Size count) {
    return Vec(_mm512_maskz_loadu_epi64(static_cast<__mmask8>(first(count)), from));
  }
  template <int kWidth>
  static Vec load_repeating(const Limb* from) {
    if constexpr (kWidth == 1) return broadcast(*from);
    if constexpr (kWidth == 2)
      return Vec(_mm512_maskz_broadcast_i64x2(kAll, _mm_loadu_epi64(from)));
    if constexpr (kWidth == 4) {
      return Vec(_mm512_maskz_broadcast_i64x4(kAll, _mm256_loadu_epi64(from)));
    }
    return load(from);
  }
  static void store(void* to, Vec x) { _mm512_storeu_si512(to, __m512i(x)); }
  static void zip(Vec& x, Vec& y) {
    const Vec first = __builtin_shufflevector(x, y, 0, 8, 1, 9, 2, 10, 3, 11);
    y = __builtin_shufflevector(x, y, 4, 12, 5, 13, 6, 14, 7, 15);
    x = first;
  }
  static void unzip(Vec& x, Vec& y) {
    const Vec even = __builtin_shufflevector(x, y, 0, 2, 4, 6, 8, 10, 12, 14);
    y = __builtin_shufflevector(x, y, 1, 3, 5, 7, 9, 11, 13, 15);
    x = even;
  }
  static Vec spread(Vec x, int lane) {
    return Vec(_mm512_maskz_permutexvar_epi64(kAll, _mm512_set1_epi64(lane), __m512i(x)));
  }
  static Vec reverse(Vec x) { return __builtin_shufflevector(x, x, 7, 6, 5, 4, 3, 2, 1, 0); }
  // The eight lanes from lane kStart of the sixteen in (lower, upper).
  template <int kStart>
  static Vec window(Vec lower, Vec upper) {
    return Vec(_mm512_maskz_alignr_epi64(kAll, __m512i(upper), __m512i(lower), kStart));
  }
  static bool any(Vec x, Vec bits = ~Vec{}) {
    return _mm512_test_epi64_mask(__m512i(x), __m512i(bits)) != 0;
  }
  static Vec min(Vec x, Vec y) { return Vec(_mm512_maskz_min_epu64(kAll, __m512i(x), __m512i(y))); }
  static Vec shift_left(Vec x, Vec count) {
    return Vec(_mm512_maskz_sllv_epi64(kAll, __m512i(x), __m512i(count)));
  }
  static Vec shift_right(Vec x, Vec count) {
    return Vec(_mm512_maskz_srlv_epi64(kAll, __m512i(x), __m512i(count)));
  }
  static Vec trailing_zeros(Vec x) { return 63 - Vec(_mm512_lzcnt_epi64(__m512i(x & -x))); }
  static Vec add_low_product(Vec sum, Vec x, Vec y) {
    return Vec(_mm512_madd52lo_epu64(__m512i(sum), __m512i(x), __m512i(y)));
  }
  static Vec add_high_product(Vec sum, Vec x, Vec y) {
    return Vec(_mm512_madd52hi_epu64(__m512i(sum), __m512i(x), __m512i(y)));
  }
};

}  // namespace mpngcd::avx512
