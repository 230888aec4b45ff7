// Included before the avx512 tier's sources, to repair the fused multiply-add of Bochs 2.7.
//
// Where x y + z cancels exactly 63 leading bits, Bochs gives zero. So each lane that comes out as
// zero is computed again from halves of x and y. For a sum that is truly zero, or that small, each
// of the three steps is exact, in any rounding mode, and none cancels that many bits. On a sound
// CPU this changes no value and raises no flag.
#pragma once

#include <immintrin.h>

namespace mpngcd::test {

[[gnu::always_inline]] inline __m512d repair_fma(__m512d result, __m512d x, __m512d y, __m512d z) {
  const __mmask8 zeros = _mm512_cmp_pd_mask(result, __m512d{}, _CMP_EQ_OQ);
  if (zeros == 0) return result;
  const auto x_high = __m512d(__m512i(x) >> 26 << 26);
  const auto y_high = __m512d(__m512i(y) >> 27 << 27);
  __m512d sum = _mm512_maskz_fmadd_pd(zeros, x_high, y_high, z);
  sum = _mm512_maskz_fmadd_pd(zeros, x_high, y - y_high, sum);
  return _mm512_mask_mov_pd(result, zeros, _mm512_maskz_fmadd_pd(zeros, x - x_high, y, sum));
}

template <int kRounding>
[[gnu::always_inline]] inline __m512d exact_fma(__m512d x, __m512d y, __m512d z) {
  return repair_fma(_mm512_fmadd_round_pd(x, y, z, kRounding), x, y, z);
}

}  // namespace mpngcd::test

#undef _mm512_fmadd_round_pd
#define _mm512_fmadd_round_pd(x, y, z, rounding) mpngcd::test::exact_fma<rounding>(x, y, z)
#define _mm512_fmadd_pd(x, y, z) _mm512_fmadd_round_pd(x, y, z, _MM_FROUND_CUR_DIRECTION)
