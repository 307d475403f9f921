/* The loops for x86-64 with AVX-512 (F, DQ and VL). Only this file is compiled for it. */
#include "loops.h"

#ifdef FASTLP_X86_64
#include <immintrin.h>

#include "common.h"

#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx512f,avx512dq,avx512vl,fma,popcnt"))), apply_to = function)
#elif defined(__GNUC__)
#pragma GCC target("avx512f,avx512dq,avx512vl,fma,popcnt")
#endif

enum { LANES = 8, FLOAT_LANES = 16, TILE_LINES = 6, TILE = 4 };
typedef __m512d Vec;
typedef __mmask8 Mask;
typedef __m512 FloatVec;
typedef __m512i Ints;

INLINE Vec load(const double *p) { return _mm512_loadu_pd(p); }
INLINE Vec load_first(const double *p, int count) { return _mm512_maskz_loadu_pd((Mask)((1 << count) - 1), p); }
INLINE __m256d four_apart(const double *p, ptrdiff_t step) { return _mm256_set_pd(p[3 * step], p[2 * step], p[step], *p); }
INLINE Vec load_strided(const double *p, ptrdiff_t step) {
    return _mm512_insertf64x4(_mm512_castpd256_pd512(four_apart(p, step)), four_apart(p + 4 * step, step), 1);
}
/* Column j of LANES rows of up to four numbers, from whole vectors. */
INLINE Vec load_column(const double *rows, int n, int j) {
    const __m512i at = _mm512_set_epi64(7 * n + j, 6 * n + j, 5 * n + j, 4 * n + j, 3 * n + j, 2 * n + j, n + j, j);
    const Mask back = (Mask)(0xffu << (2 * LANES - j + n - 1) / n);
    if (n == 1) return load(rows);
    Vec front = _mm512_permutex2var_pd(load(rows), at, load(rows + LANES));
    if (n == 2) return front;
    if (n == 3) return _mm512_mask_permutexvar_pd(front, back, at, load(rows + 2 * LANES));
    return _mm512_mask_blend_pd(back, front, _mm512_permutex2var_pd(load(rows + 2 * LANES), at, load(rows + 3 * LANES)));
}
INLINE void store(double *p, Vec a) { _mm512_storeu_pd(p, a); }
INLINE void store_first(double *p, Vec a, int count) { _mm512_mask_storeu_pd(p, (Mask)((1 << count) - 1), a); }
INLINE Vec splat(double x) { return _mm512_set1_pd(x); }
INLINE Vec gather(const double *p, const int *at) {
    return _mm512_set_pd(p[at[7]], p[at[6]], p[at[5]], p[at[4]], p[at[3]], p[at[2]], p[at[1]], p[at[0]]);
}
INLINE Vec lane_numbers(void) { return _mm512_set_pd(7, 6, 5, 4, 3, 2, 1, 0); }
INLINE Vec add(Vec a, Vec b) { return _mm512_add_pd(a, b); }
INLINE Vec sub(Vec a, Vec b) { return _mm512_sub_pd(a, b); }
INLINE Vec mul(Vec a, Vec b) { return _mm512_mul_pd(a, b); }
INLINE Vec divide(Vec a, Vec b) { return _mm512_div_pd(a, b); }
INLINE Vec mul_add(Vec a, Vec b, Vec c) { return _mm512_fmadd_pd(a, b, c); }
INLINE Vec product_less(Vec a, Vec b, Vec c) { return _mm512_fmsub_pd(a, b, c); }
INLINE Vec magnitude(Vec a) { return _mm512_andnot_pd(splat(-0.0), a); }
INLINE Vec larger(Vec a, Vec b) { return _mm512_max_pd(a, b); }
INLINE Vec smaller(Vec a, Vec b) { return _mm512_min_pd(a, b); }
INLINE Mask above(Vec a, Vec b) { return _mm512_cmp_pd_mask(a, b, _CMP_GT_OQ); }
INLINE Mask at_most(Vec a, Vec b) { return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ); }
INLINE Mask differs(Vec a, Vec b) { return _mm512_cmp_pd_mask(a, b, _CMP_NEQ_UQ); }
INLINE Mask both(Mask a, Mask b) { return a & b; }
INLINE Vec choose(Mask m, Vec yes, Vec no) { return _mm512_mask_blend_pd(m, no, yes); }
INLINE Vec keep(Mask m, Vec a) { return _mm512_maskz_mov_pd(m, a); }
INLINE int bits(Mask m) { return m; }
INLINE int count_hits(Mask m) { return (int)_mm_popcnt_u32(m); }
INLINE int append_hits(int *list, int count, int first, Mask m) {
    __m256i positions = _mm256_add_epi32(_mm256_set1_epi32(first), _mm256_set_epi32(7, 6, 5, 4, 3, 2, 1, 0));
    _mm256_storeu_si256((__m256i *)(list + count), _mm256_mask_compress_epi32(positions, m, positions));
    return count + count_hits(m);
}
INLINE Vec evens(Vec a, Vec b, int level) {
    return (void)level, _mm512_permutex2var_pd(a, _mm512_set_epi64(14, 12, 10, 8, 6, 4, 2, 0), b);
}
INLINE Vec odds(Vec a, Vec b, int level) {
    return (void)level, _mm512_permutex2var_pd(a, _mm512_set_epi64(15, 13, 11, 9, 7, 5, 3, 1), b);
}
INLINE double total(Vec a) { return _mm512_reduce_add_pd(a); }
INLINE void four_totals(double *out, const Vec *a) {
    Vec front = add(_mm512_unpacklo_pd(a[0], a[1]), _mm512_unpackhi_pd(a[0], a[1]));
    Vec back = add(_mm512_unpacklo_pd(a[2], a[3]), _mm512_unpackhi_pd(a[2], a[3]));
    Vec all = add(_mm512_mask_blend_pd(0xcc, front, back),
                  _mm512_permutex2var_pd(front, _mm512_set_epi64(13, 12, 7, 6, 9, 8, 3, 2), back));
    _mm256_storeu_pd(out, _mm256_add_pd(_mm512_castpd512_pd256(all), _mm512_extractf64x4_pd(all, 1)));
}
INLINE double largest(Vec a) { return _mm512_reduce_max_pd(a); }
INLINE double smallest(Vec a) { return _mm512_reduce_min_pd(a); }

INLINE Mask mask_of(int lanes) { return (Mask)lanes; }
INLINE Vec one_of_each(const double *const *p, ptrdiff_t k) {
    return _mm512_set_pd(p[7][k], p[6][k], p[5][k], p[4][k], p[3][k], p[2][k], p[1][k], p[0][k]);
}
INLINE Vec mul_add_where(Mask m, Vec a, Vec b, Vec c) { return _mm512_mask_fmadd_pd(a, m, b, c); }
INLINE Vec exponent_field(Vec a) { return _mm512_cvtepi64_pd(_mm512_srli_epi64(_mm512_castpd_si512(a), 52)); }
INLINE Vec with_exponent_field(Vec a) { return _mm512_castsi512_pd(_mm512_slli_epi64(_mm512_castpd_si512(a), 52)); }
INLINE void transpose(Vec *square) {
    Vec pairs[8], fours[8];
    for (int k = 0; k < 8; k += 2) {
        pairs[k] = _mm512_unpacklo_pd(square[k], square[k + 1]);
        pairs[k + 1] = _mm512_unpackhi_pd(square[k], square[k + 1]);
    }
    for (int c = 0; c < 4; c++) {
        const int k = c + (c & 2);
        fours[k] = _mm512_shuffle_f64x2(pairs[k], pairs[k + 2], 0x88);
        fours[k + 2] = _mm512_shuffle_f64x2(pairs[k], pairs[k + 2], 0xdd);
    }
    for (int k = 0; k < 4; k++) {
        square[k] = _mm512_shuffle_f64x2(fours[k], fours[k + 4], 0x88);
        square[k + 4] = _mm512_shuffle_f64x2(fours[k], fours[k + 4], 0xdd);
    }
}

INLINE FloatVec float_load(const float *p) { return _mm512_loadu_ps(p); }
INLINE void float_store(float *p, FloatVec a) { _mm512_storeu_ps(p, a); }
INLINE FloatVec float_splat(float x) { return _mm512_set1_ps(x); }
INLINE FloatVec float_add(FloatVec a, FloatVec b) { return _mm512_add_ps(a, b); }
INLINE FloatVec float_mul_add(FloatVec a, FloatVec b, FloatVec c) { return _mm512_fmadd_ps(a, b, c); }
INLINE FloatVec float_without(FloatVec a, int lane) { return _mm512_maskz_mov_ps((__mmask16)~(1 << lane), a); }
INLINE FloatVec narrow(const double *p) {
    return _mm512_insertf32x8(_mm512_castps256_ps512(_mm512_cvtpd_ps(load(p))), _mm512_cvtpd_ps(load(p + LANES)), 1);
}
INLINE void widen(double *p, FloatVec a) {
    store(p, _mm512_cvtps_pd(_mm512_castps512_ps256(a)));
    store(p + LANES, _mm512_cvtps_pd(_mm512_extractf32x8_ps(a, 1)));
}

INLINE Ints as_ints(Vec a) { return _mm512_castpd_si512(a); }
INLINE Vec as_doubles(Ints a) { return _mm512_castsi512_pd(a); }
INLINE Ints int_splat(int64_t x) { return _mm512_set1_epi64(x); }
INLINE Ints int_lane_numbers(void) { return _mm512_set_epi64(7, 6, 5, 4, 3, 2, 1, 0); }
INLINE Ints int_sub(Ints a, Ints b) { return _mm512_sub_epi64(a, b); }
INLINE Ints int_and(Ints a, Ints b) { return _mm512_and_si512(a, b); }
INLINE Ints int_or(Ints a, Ints b) { return _mm512_or_si512(a, b); }

#define NARROW_TABLE fastlp_avx2
#define TABLE fastlp_avx512
#define TABLE_NAME "avx512"
#include "table.h"

#if defined(__clang__)
#pragma clang attribute pop
#endif
#endif
