/* The rank-k update for delayed pivots, and the sketches that stand in for the edge norms. */
#include "delayed_lines.h"

/* A tile is GROUP lines by TILE vectors, and stays in registers through all k terms. */
enum { TILE = 3 };

INLINE int tile_vectors(int left) { return left >= TILE * LANES ? TILE : 1; }

static void pack_delayed(const double *v, ptrdiff_t v_stride, int rank, int length, double *packed) {
    for (int j = 0; j < length; j += tile_vectors(length - j) * LANES)
        for (int t = 0; t < rank; t++)
            for (int c = 0; c < tile_vectors(length - j); c++, packed += LANES)
                store(packed, load(v + t * v_stride + j + c * LANES));
}

INLINE void update_tile(double *const *line, int at, int vectors, const double *u, const double *packed, int rank) {
    Vec sum[GROUP][TILE];
    for (int k = 0; k < GROUP; k++)
        for (int c = 0; c < vectors; c++) sum[k][c] = load(line[k] + at + c * LANES);
    for (int t = 0; t < rank; t++, u += GROUP, packed += vectors * LANES) {
        Vec v[TILE];
        for (int c = 0; c < vectors; c++) v[c] = load(packed + c * LANES);
        for (int k = 0; k < GROUP; k++)
            for (int c = 0; c < vectors; c++) sum[k][c] = mul_add(splat(u[k]), v[c], sum[k][c]);
    }
    for (int k = 0; k < GROUP; k++)
        for (int c = 0; c < vectors; c++) store(line[k] + at + c * LANES, sum[k][c]);
}

static void eliminate_delayed(double *cells, ptrdiff_t stride, const int *list, int count, const double *u,
                           ptrdiff_t u_stride, const double *packed, int rank, int length) {
    for (int i = 0; i < count; i += GROUP) {
        double *line[GROUP], factors[MOST_DELAYED * GROUP];
        take_lines(cells, stride, list + i, count - i, GROUP, u, u_stride, rank, line, factors);
        int j = 0;
        for (; j + TILE * LANES <= length; j += TILE * LANES) update_tile(line, j, TILE, factors, packed + j * rank, rank);
        for (; j < length; j += LANES) update_tile(line, j, 1, factors, packed + j * rank, rank);
    }
}

static void sketch_line(const double *line, const double *signs, int length, float *sketch) {
    double sums[SKETCH_WIDTH];
    const int whole = length - length % SKETCH_WIDTH;
    for (int k = 0; k < SKETCH_WIDTH; k += GROUP * LANES) {
        Vec sum[GROUP];
        for (int c = 0; c < GROUP; c++) sum[c] = splat(0);
        for (int j = k; j < whole; j += SKETCH_WIDTH)
            for (int c = 0; c < GROUP; c++)
                sum[c] = mul_add(load(signs + j + c * LANES), load(line + j + c * LANES), sum[c]);
        for (int c = 0; c < GROUP; c++) store(sums + k + c * LANES, sum[c]);
    }
    for (int j = whole; j < length; j += LANES)
        store(sums + j - whole, mul_add(load(signs + j), load(line + j), load(sums + j - whole)));
    for (int k = 0; k < SKETCH_WIDTH; k++) sketch[k] = (float)sums[k];
}

static void update_sketches(float *sketches, const double *u, int count, const float *change, double *norm) {
    FloatVec delta[SKETCH_WIDTH / FLOAT_LANES];
    for (int k = 0; k < SKETCH_WIDTH / FLOAT_LANES; k++) delta[k] = float_load(change + k * FLOAT_LANES);
    for (int i = 0; i < count; i++, sketches += SKETCH_WIDTH) {
        if (u[i] == 0) continue;
        FloatVec factor = float_splat((float)u[i]), squares = float_splat(0);
        for (int k = 0; k < SKETCH_WIDTH / FLOAT_LANES; k++) {
            FloatVec cell = float_mul_add(factor, delta[k], float_load(sketches + k * FLOAT_LANES));
            float_store(sketches + k * FLOAT_LANES, cell);
            squares = float_mul_add(cell, cell, squares);
        }
        norm[i] = 1 + float_total(squares);
    }
}
