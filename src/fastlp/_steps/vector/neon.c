/* The loops for arm64, where NEON is always there. */
#include "loops.h"

#ifdef FASTLP_ARM64
#include <arm_neon.h>

#include "common.h"

enum { LANES = 2, FLOAT_LANES = 4, TILE_LINES = 4, TILE = 3 };
typedef float64x2_t Vec;
typedef uint64x2_t Mask;
typedef float32x4_t FloatVec;
typedef int64x2_t Ints;

INLINE Vec load(const double *p) { return vld1q_f64(p); }
INLINE void store(double *p, Vec a) { vst1q_f64(p, a); }
INLINE void store_first(double *p, Vec a, int count) { count > 1 ? store(p, a) : (void)(*p = vgetq_lane_f64(a, 0)); }
INLINE Vec splat(double x) { return vdupq_n_f64(x); }
INLINE Vec load_first(const double *p, int count) { return count > 1 ? load(p) : vsetq_lane_f64(*p, splat(0), 0); }
INLINE Vec load_strided(const double *p, ptrdiff_t step) { return vsetq_lane_f64(p[step], splat(*p), 1); }
INLINE Vec load_column(const double *rows, int n, int j) { return load_strided(rows + j, n); }
INLINE Vec gather(const double *p, const int *at) { return vsetq_lane_f64(p[at[1]], splat(p[at[0]]), 1); }
INLINE Vec lane_numbers(void) { return vsetq_lane_f64(1, splat(0), 1); }
INLINE Vec add(Vec a, Vec b) { return vaddq_f64(a, b); }
INLINE Vec sub(Vec a, Vec b) { return vsubq_f64(a, b); }
INLINE Vec mul(Vec a, Vec b) { return vmulq_f64(a, b); }
INLINE Vec divide(Vec a, Vec b) { return vdivq_f64(a, b); }
INLINE Vec mul_add(Vec a, Vec b, Vec c) { return vfmaq_f64(c, a, b); }
INLINE Vec product_less(Vec a, Vec b, Vec c) { return vfmaq_f64(vnegq_f64(c), a, b); }
INLINE Vec magnitude(Vec a) { return vabsq_f64(a); }
INLINE Vec larger(Vec a, Vec b) { return vmaxnmq_f64(a, b); }
INLINE Vec smaller(Vec a, Vec b) { return vminnmq_f64(a, b); }
INLINE Mask above(Vec a, Vec b) { return vcgtq_f64(a, b); }
INLINE Mask at_most(Vec a, Vec b) { return vcleq_f64(a, b); }
INLINE Mask differs(Vec a, Vec b) { return vceqzq_u64(vceqq_f64(a, b)); }
INLINE Mask both(Mask a, Mask b) { return vandq_u64(a, b); }
INLINE Vec choose(Mask m, Vec yes, Vec no) { return vbslq_f64(m, yes, no); }
INLINE Vec keep(Mask m, Vec a) { return vreinterpretq_f64_u64(vandq_u64(m, vreinterpretq_u64_f64(a))); }
INLINE int bits(Mask m) { return (int)((vgetq_lane_u64(m, 0) & 1) | (vgetq_lane_u64(m, 1) & 2)); }
INLINE Vec evens(Vec a, Vec b, int level) { return (void)level, vuzp1q_f64(a, b); }
INLINE Vec odds(Vec a, Vec b, int level) { return (void)level, vuzp2q_f64(a, b); }
INLINE double total(Vec a) { return vaddvq_f64(a); }
INLINE void four_totals(double *out, const Vec *a) {
    store(out, vpaddq_f64(a[0], a[1]));
    store(out + 2, vpaddq_f64(a[2], a[3]));
}
INLINE double largest(Vec a) { return vmaxnmvq_f64(a); }
INLINE double smallest(Vec a) { return vminnmvq_f64(a); }

INLINE Mask mask_of(int lanes) { return vtstq_u64(vdupq_n_u64((uint64_t)lanes), vsetq_lane_u64(2, vdupq_n_u64(1), 1)); }
INLINE Vec one_of_each(const double *const *p, ptrdiff_t k) { return vsetq_lane_f64(p[1][k], splat(p[0][k]), 1); }
INLINE Vec mul_add_where(Mask m, Vec a, Vec b, Vec c) { return choose(m, mul_add(a, b, c), a); }
INLINE Vec exponent_field(Vec a) { return vcvtq_f64_u64(vshrq_n_u64(vreinterpretq_u64_f64(a), 52)); }
INLINE Vec with_exponent_field(Vec a) { return vreinterpretq_f64_u64(vshlq_n_u64(vreinterpretq_u64_f64(a), 52)); }
INLINE void transpose(Vec *square) {
    Vec first = vzip1q_f64(square[0], square[1]);
    square[1] = vzip2q_f64(square[0], square[1]);
    square[0] = first;
}

INLINE FloatVec float_load(const float *p) { return vld1q_f32(p); }
INLINE void float_store(float *p, FloatVec a) { vst1q_f32(p, a); }
INLINE FloatVec float_splat(float x) { return vdupq_n_f32(x); }
INLINE FloatVec float_mul_add(FloatVec a, FloatVec b, FloatVec c) { return vfmaq_f32(c, a, b); }
INLINE FloatVec float_add(FloatVec a, FloatVec b) { return vaddq_f32(a, b); }
INLINE FloatVec float_without(FloatVec a, int lane) {
    static const int32_t lanes[] = {0, 1, 2, 3};
    return vbslq_f32(vceqq_s32(vld1q_s32(lanes), vdupq_n_s32(lane)), float_splat(0), a);
}
INLINE FloatVec narrow(const double *p) { return vcvt_high_f32_f64(vcvt_f32_f64(load(p)), load(p + LANES)); }
INLINE void widen(double *p, FloatVec a) {
    store(p, vcvt_f64_f32(vget_low_f32(a)));
    store(p + LANES, vcvt_high_f64_f32(a));
}

INLINE Ints as_ints(Vec a) { return vreinterpretq_s64_f64(a); }
INLINE Vec as_doubles(Ints a) { return vreinterpretq_f64_s64(a); }
INLINE Ints int_splat(int64_t x) { return vdupq_n_s64(x); }
INLINE Ints int_lane_numbers(void) { return vsetq_lane_s64(1, int_splat(0), 1); }
INLINE Ints int_sub(Ints a, Ints b) {
    return vreinterpretq_s64_u64(vsubq_u64(vreinterpretq_u64_s64(a), vreinterpretq_u64_s64(b)));
}
INLINE Ints int_and(Ints a, Ints b) { return vandq_s64(a, b); }
INLINE Ints int_or(Ints a, Ints b) { return vorrq_s64(a, b); }

#define TABLE fastlp_neon
#define TABLE_NAME "neon"
#include "hits.h"
#include "table.h"
#endif
