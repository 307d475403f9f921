/* The rank-k update of delayed.h in 512-bit vectors, with the same bits. A line may end in half a vector.
 * It is the one loop that arithmetic limits, so the avx512 path takes all others from avx2.c. */
#include "loops.h"

#ifdef FASTLP_X86_64
#include <immintrin.h>

#include "common.h"

#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx512f"))), apply_to = function)
#elif defined(__GNUC__)
#pragma GCC target("avx512f")
#endif

#include "delayed_lines.h"

/* A tile is TILE_LINES by TILE vectors, and stays in 24 of the 32 registers through all k terms. */
enum { WIDE = 8, HALF = 4, TILE = 3, TILE_LINES = 8 };

INLINE int tile_width(int left) { return left >= TILE * WIDE ? TILE * WIDE : left >= WIDE ? WIDE : HALF; }

INLINE __m512d load_wide(const double *p, int width) {
    return width < WIDE ? _mm512_maskz_loadu_pd(0x0f, p) : _mm512_loadu_pd(p);
}

INLINE void store_wide(double *p, int width, __m512d a) {
    if (width < WIDE)
        _mm256_storeu_pd(p, _mm512_castpd512_pd256(a));
    else
        _mm512_storeu_pd(p, a);
}

void fastlp_pack_wide(const double *v, ptrdiff_t v_stride, int rank, int length, double *packed) {
    for (int j = 0; j < length; j += tile_width(length - j))
        for (int t = 0; t < rank; t++)
            for (int c = 0; c < tile_width(length - j); c += HALF, packed += HALF)
                _mm256_storeu_pd(packed, _mm256_loadu_pd(v + t * v_stride + j + c));
}

INLINE void update_tile(double *const *line, int at, int width, const double *u, const double *packed, int rank) {
    const int vectors = (width + WIDE - 1) / WIDE;
    __m512d sum[TILE_LINES][TILE];
    for (int k = 0; k < TILE_LINES; k++)
        for (int c = 0; c < vectors; c++) sum[k][c] = load_wide(line[k] + at + c * WIDE, width);
    for (int t = 0; t < rank; t++, u += TILE_LINES, packed += width) {
        __m512d v[TILE];
        for (int c = 0; c < vectors; c++) v[c] = load_wide(packed + c * WIDE, width);
        for (int k = 0; k < TILE_LINES; k++)
            for (int c = 0; c < vectors; c++) sum[k][c] = _mm512_fmadd_pd(_mm512_set1_pd(u[k]), v[c], sum[k][c]);
    }
    for (int k = 0; k < TILE_LINES; k++)
        for (int c = 0; c < vectors; c++) store_wide(line[k] + at + c * WIDE, width, sum[k][c]);
}

void fastlp_eliminate_wide(double *cells, ptrdiff_t stride, const int *list, int count, const double *u,
                           ptrdiff_t u_stride, const double *packed, int rank, int length) {
    for (int i = 0; i < count; i += TILE_LINES) {
        double *line[TILE_LINES], factors[MOST_DELAYED * TILE_LINES];
        take_lines(cells, stride, list + i, count - i, TILE_LINES, u, u_stride, rank, line, factors);
        int j = 0;
        for (; j + TILE * WIDE <= length; j += TILE * WIDE)
            update_tile(line, j, TILE * WIDE, factors, packed + j * rank, rank);
        for (; j + WIDE <= length; j += WIDE) update_tile(line, j, WIDE, factors, packed + j * rank, rank);
        if (j < length) update_tile(line, j, HALF, factors, packed + j * rank, rank);
    }
}

#if defined(__clang__)
#pragma clang attribute pop
#endif
#endif
