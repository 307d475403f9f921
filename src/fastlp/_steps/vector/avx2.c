/* The loops for x86-64 with AVX2 and FMA. Only this file is compiled for them. */
#include "loops.h"

#ifdef FASTLP_X86_64
#include <immintrin.h>

#include "common.h"

#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx2,fma"))), apply_to = function)
#elif defined(__GNUC__)
#pragma GCC target("avx2,fma")
#endif

enum { LANES = 4, FLOAT_LANES = 8, TILE_LINES = 4, TILE = 3 };
typedef __m256d Vec;
typedef __m256d Mask;
typedef __m256 FloatVec;
typedef __m256i Ints;

INLINE Vec load(const double *p) { return _mm256_loadu_pd(p); }
INLINE Ints first_lanes(int count) { return _mm256_cmpgt_epi64(_mm256_set1_epi64x(count), _mm256_set_epi64x(3, 2, 1, 0)); }
INLINE Vec load_first(const double *p, int count) { return _mm256_maskload_pd(p, first_lanes(count)); }
INLINE Vec load_strided(const double *p, ptrdiff_t step) { return _mm256_set_pd(p[3 * step], p[2 * step], p[step], *p); }
INLINE Vec load_column(const double *rows, int n, int j) { return load_strided(rows + j, n); }
INLINE void store(double *p, Vec a) { _mm256_storeu_pd(p, a); }
INLINE void store_first(double *p, Vec a, int count) { _mm256_maskstore_pd(p, first_lanes(count), a); }
INLINE Vec splat(double x) { return _mm256_set1_pd(x); }
INLINE Vec gather(const double *p, const int *at) { return _mm256_set_pd(p[at[3]], p[at[2]], p[at[1]], p[at[0]]); }
INLINE Vec lane_numbers(void) { return _mm256_set_pd(3, 2, 1, 0); }
INLINE Vec add(Vec a, Vec b) { return _mm256_add_pd(a, b); }
INLINE Vec sub(Vec a, Vec b) { return _mm256_sub_pd(a, b); }
INLINE Vec mul(Vec a, Vec b) { return _mm256_mul_pd(a, b); }
INLINE Vec divide(Vec a, Vec b) { return _mm256_div_pd(a, b); }
INLINE Vec mul_add(Vec a, Vec b, Vec c) { return _mm256_fmadd_pd(a, b, c); }
INLINE Vec product_less(Vec a, Vec b, Vec c) { return _mm256_fmsub_pd(a, b, c); }
INLINE Vec magnitude(Vec a) { return _mm256_andnot_pd(splat(-0.0), a); }
INLINE Vec larger(Vec a, Vec b) { return _mm256_max_pd(a, b); }
INLINE Vec smaller(Vec a, Vec b) { return _mm256_min_pd(a, b); }
INLINE Mask above(Vec a, Vec b) { return _mm256_cmp_pd(a, b, _CMP_GT_OQ); }
INLINE Mask at_most(Vec a, Vec b) { return _mm256_cmp_pd(a, b, _CMP_LE_OQ); }
INLINE Mask differs(Vec a, Vec b) { return _mm256_cmp_pd(a, b, _CMP_NEQ_UQ); }
INLINE Mask both(Mask a, Mask b) { return _mm256_and_pd(a, b); }
INLINE Vec choose(Mask m, Vec yes, Vec no) {
#if defined(__GNUC__) && !defined(__clang__) /* which would compare the mask with zero first */
    Vec chosen;
    __asm__("vblendvpd %3, %2, %1, %0" : "=x"(chosen) : "x"(no), "xm"(yes), "x"(m));
    return chosen;
#else
    return _mm256_blendv_pd(no, yes, m);
#endif
}
INLINE Vec keep(Mask m, Vec a) { return _mm256_and_pd(m, a); }
INLINE int bits(Mask m) { return _mm256_movemask_pd(m); }
INLINE Vec evens(Vec a, Vec b, int level) { return level ? _mm256_permute2f128_pd(a, b, 0x20) : _mm256_unpacklo_pd(a, b); }
INLINE Vec odds(Vec a, Vec b, int level) { return level ? _mm256_permute2f128_pd(a, b, 0x31) : _mm256_unpackhi_pd(a, b); }
INLINE double total(Vec a) {
    __m128d half = _mm_add_pd(_mm256_castpd256_pd128(a), _mm256_extractf128_pd(a, 1));
    return _mm_cvtsd_f64(_mm_add_sd(half, _mm_unpackhi_pd(half, half)));
}
INLINE void four_totals(double *out, const Vec *a) {
    Vec front = add(_mm256_blend_pd(a[0], a[1], 10), _mm256_shuffle_pd(a[0], a[1], 5));
    Vec back = add(_mm256_blend_pd(a[2], a[3], 10), _mm256_shuffle_pd(a[2], a[3], 5));
    store(out, add(_mm256_blend_pd(front, back, 12), _mm256_permute2f128_pd(front, back, 0x21)));
}
INLINE double largest(Vec a) {
    __m128d half = _mm_max_pd(_mm256_castpd256_pd128(a), _mm256_extractf128_pd(a, 1));
    return _mm_cvtsd_f64(_mm_max_sd(half, _mm_unpackhi_pd(half, half)));
}
INLINE double smallest(Vec a) {
    __m128d half = _mm_min_pd(_mm256_castpd256_pd128(a), _mm256_extractf128_pd(a, 1));
    return _mm_cvtsd_f64(_mm_min_sd(half, _mm_unpackhi_pd(half, half)));
}

INLINE Mask mask_of(int lanes) {
    const __m256i each = _mm256_set_epi64x(8, 4, 2, 1);
    return _mm256_castsi256_pd(_mm256_cmpeq_epi64(_mm256_and_si256(_mm256_set1_epi64x(lanes), each), each));
}
INLINE Vec one_of_each(const double *const *p, ptrdiff_t k) { return _mm256_set_pd(p[3][k], p[2][k], p[1][k], p[0][k]); }
INLINE Vec mul_add_where(Mask m, Vec a, Vec b, Vec c) { return mul_add(a, choose(m, b, splat(1)), keep(m, c)); }
INLINE Vec exponent_field(Vec a) {
    const Vec integers = splat(0x1p52);
    return sub(_mm256_or_pd(_mm256_castsi256_pd(_mm256_srli_epi64(_mm256_castpd_si256(a), 52)), integers), integers);
}
INLINE Vec with_exponent_field(Vec a) { return _mm256_castsi256_pd(_mm256_slli_epi64(_mm256_castpd_si256(a), 52)); }
INLINE void transpose(Vec *square) {
    Vec pairs[4];
    for (int k = 0; k < 4; k += 2) {
        pairs[k] = _mm256_unpacklo_pd(square[k], square[k + 1]);
        pairs[k + 1] = _mm256_unpackhi_pd(square[k], square[k + 1]);
    }
    for (int k = 0; k < 2; k++) {
        square[k] = _mm256_permute2f128_pd(pairs[k], pairs[k + 2], 0x20);
        square[k + 2] = _mm256_permute2f128_pd(pairs[k], pairs[k + 2], 0x31);
    }
}

INLINE FloatVec float_load(const float *p) { return _mm256_loadu_ps(p); }
INLINE void float_store(float *p, FloatVec a) { _mm256_storeu_ps(p, a); }
INLINE FloatVec float_splat(float x) { return _mm256_set1_ps(x); }
INLINE FloatVec float_mul_add(FloatVec a, FloatVec b, FloatVec c) { return _mm256_fmadd_ps(a, b, c); }
INLINE FloatVec float_add(FloatVec a, FloatVec b) { return _mm256_add_ps(a, b); }
INLINE FloatVec float_without(FloatVec a, int lane) {
    return _mm256_and_ps(a, _mm256_cmp_ps(_mm256_set_ps(7, 6, 5, 4, 3, 2, 1, 0), float_splat((float)lane), _CMP_NEQ_OQ));
}
INLINE FloatVec narrow(const double *p) {
    return _mm256_insertf128_ps(_mm256_castps128_ps256(_mm256_cvtpd_ps(load(p))), _mm256_cvtpd_ps(load(p + LANES)), 1);
}
INLINE void widen(double *p, FloatVec a) {
    store(p, _mm256_cvtps_pd(_mm256_castps256_ps128(a)));
    store(p + LANES, _mm256_cvtps_pd(_mm256_extractf128_ps(a, 1)));
}

INLINE Ints as_ints(Vec a) { return _mm256_castpd_si256(a); }
INLINE Vec as_doubles(Ints a) { return _mm256_castsi256_pd(a); }
INLINE Ints int_splat(int64_t x) { return _mm256_set1_epi64x(x); }
INLINE Ints int_lane_numbers(void) { return _mm256_set_epi64x(3, 2, 1, 0); }
INLINE Ints int_sub(Ints a, Ints b) { return _mm256_sub_epi64(a, b); }
INLINE Ints int_and(Ints a, Ints b) { return _mm256_and_si256(a, b); }
INLINE Ints int_or(Ints a, Ints b) { return _mm256_or_si256(a, b); }

#define TABLE fastlp_avx2
#define TABLE_NAME "avx2"
#include "hits.h"
#include "table.h"

#if defined(__clang__)
#pragma clang attribute pop
#endif
#endif
