/* The loops in plain C, one number at a time: for any processor, and the reference for the others. */
#include "common.h"
#include "loops.h"

enum { LANES = 1, FLOAT_LANES = 1, TILE_LINES = 4, TILE = 3 };
typedef double Vec;
typedef int Mask;
typedef float FloatVec;
typedef int64_t Ints;

INLINE Vec load(const double *p) { return *p; }
INLINE Vec load_first(const double *p, int count) { return count ? *p : 0; }
INLINE Vec load_strided(const double *p, ptrdiff_t step) { return p[0 * step]; }
INLINE Vec load_column(const double *rows, int n, int j) { return load_strided(rows + j, n); }
INLINE void store(double *p, Vec a) { *p = a; }
INLINE void store_first(double *p, Vec a, int count) { count ? store(p, a) : (void)0; }
INLINE Vec splat(double x) { return x; }
INLINE Vec gather(const double *p, const int *at) { return p[*at]; }
INLINE Vec lane_numbers(void) { return 0; }
INLINE Vec add(Vec a, Vec b) { return a + b; }
INLINE Vec sub(Vec a, Vec b) { return a - b; }
INLINE Vec mul(Vec a, Vec b) { return a * b; }
INLINE Vec divide(Vec a, Vec b) { return a / b; }
INLINE Vec mul_add(Vec a, Vec b, Vec c) { return a * b + c; }
/* a * b - c for c near a * b, without rounding the product: Dekker's split into halves of 26 bits. */
INLINE Vec product_less(Vec a, Vec b, Vec c) {
    const double split = 134217729.0;
    double a_high = a * split - (a * split - a), a_low = a - a_high;
    double b_high = b * split - (b * split - b), b_low = b - b_high;
    return (a * b - c) + (((a_high * b_high - a * b) + a_high * b_low + a_low * b_high) + a_low * b_low);
}
INLINE Vec magnitude(Vec a) { return fabs(a); }
/* On every path, these two give b where a is NaN. */
INLINE Vec larger(Vec a, Vec b) { return a > b ? a : b; }
INLINE Vec smaller(Vec a, Vec b) { return a < b ? a : b; }
INLINE Mask above(Vec a, Vec b) { return a > b; }
INLINE Mask at_most(Vec a, Vec b) { return a <= b; }
INLINE Mask differs(Vec a, Vec b) { return a != b; }
INLINE Mask both(Mask a, Mask b) { return a & b; }
INLINE Vec choose(Mask m, Vec yes, Vec no) { return m ? yes : no; }
INLINE Vec keep(Mask m, Vec a) { return m ? a : 0; }
INLINE int bits(Mask m) { return m; }
/* The two halves of a and b that one level of `fold` combines. */
INLINE Vec evens(Vec a, Vec b, int level) { return (void)level, (void)b, a; }
INLINE Vec odds(Vec a, Vec b, int level) { return (void)level, (void)a, b; }
INLINE double total(Vec a) { return a; }
INLINE void four_totals(double *out, const Vec *a) { memcpy(out, a, 4 * sizeof(double)); }
INLINE double largest(Vec a) { return a; }
INLINE double smallest(Vec a) { return a; }

/* For LPs in lanes. */
INLINE Mask mask_of(int lanes) { return lanes & 1; }
INLINE Vec one_of_each(const double *const *p, ptrdiff_t k) { return p[0][k]; }
/* a * b + c where the mask is set, and a elsewhere. */
INLINE Vec mul_add_where(Mask m, Vec a, Vec b, Vec c) { return m ? a * b + c : a; }
/* The exponent field of a magnitude, as a number; and the double whose exponent field is a's lowest bits. */
INLINE Vec exponent_field(Vec a) { return exponent_of(a) + 1023; }
INLINE Vec with_exponent_field(Vec a) {
    uint64_t raw;
    memcpy(&raw, &a, sizeof raw);
    raw <<= 52;
    memcpy(&a, &raw, sizeof raw);
    return a;
}
INLINE void transpose(Vec *square) { (void)square; }

INLINE FloatVec float_load(const float *p) { return *p; }
INLINE void float_store(float *p, FloatVec a) { *p = a; }
INLINE FloatVec float_splat(float x) { return x; }
INLINE FloatVec float_mul_add(FloatVec a, FloatVec b, FloatVec c) { return a * b + c; }
INLINE FloatVec float_add(FloatVec a, FloatVec b) { return a + b; }
INLINE FloatVec float_without(FloatVec a, int lane) { return lane ? a : 0; }
INLINE FloatVec narrow(const double *p) { return (float)*p; }
INLINE void widen(double *p, FloatVec a) { *p = a; }

/* The same bits, as integers and back. */
INLINE Ints as_ints(Vec a) { return (union { Vec real; Ints whole; }){.real = a}.whole; }
INLINE Vec as_doubles(Ints a) { return (union { Vec real; Ints whole; }){.whole = a}.real; }
INLINE Ints int_splat(int64_t x) { return x; }
INLINE Ints int_lane_numbers(void) { return 0; }
INLINE Ints int_sub(Ints a, Ints b) { return (Ints)((uint64_t)a - (uint64_t)b); }
INLINE Ints int_and(Ints a, Ints b) { return a & b; }
INLINE Ints int_or(Ints a, Ints b) { return a | b; }

#define TABLE fastlp_portable
#define TABLE_NAME "portable"
#include "hits.h"
#include "table.h"
