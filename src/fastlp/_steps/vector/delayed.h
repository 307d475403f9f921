/* The rank-k update for delayed pivots, and the sketches that stand in for the edge norms. */

INLINE void add_term(Vec sum[][TILE], int lines, int vectors, const double *u, const double *v) {
    Vec shared[TILE];
    EACH(c, vectors) shared[c] = load(v + c * LANES);
    EACH(k, lines) EACH(c, vectors) sum[k][c] = mul_add(splat(u[k]), shared[c], sum[k][c]);
}

/* A tile is up to TILE_LINES lines by TILE vectors, and stays in registers through all k terms. Meanwhile it fetches
 * the tile to its right, a cache line with each term. */
INLINE void update_tile(double *cells, ptrdiff_t stride, int lines, int vectors, const double *u, ptrdiff_t u_stride,
                        const double *v, ptrdiff_t v_stride, int rank) {
    Vec sum[TILE_LINES][TILE];
    EACH(k, lines) EACH(c, vectors) sum[k][c] = load(cells + k * stride + c * LANES);
    for (int j = 0; vectors == TILE && j < TILE * LANES && rank >= lines; j += PADDING, rank -= lines) {
        const double *ahead = cells + TILE * LANES + j;
        for (const double *last = v + lines * v_stride; v != last; u += u_stride, v += v_stride, ahead += stride) {
            prefetch(ahead);
            add_term(sum, lines, vectors, u, v);
        }
    }
    for (; rank > 0; rank--, u += u_stride, v += v_stride) add_term(sum, lines, vectors, u, v);
    EACH(k, lines) EACH(c, vectors) store(cells + k * stride + c * LANES, sum[k][c]);
}

INLINE void update_strip(double *cells, ptrdiff_t stride, int count, int vectors, const double *u, ptrdiff_t u_stride,
                         const double *v, ptrdiff_t v_stride, int rank) {
    ptrdiff_t i = 0;
    for (; i + TILE_LINES <= count; i += TILE_LINES)
        update_tile(cells + i * stride, stride, TILE_LINES, vectors, u + i, u_stride, v, v_stride, rank);
    for (; i + 2 <= count; i += 2) update_tile(cells + i * stride, stride, 2, vectors, u + i, u_stride, v, v_stride, rank);
    for (; i < count; i++) update_tile(cells + i * stride, stride, 1, vectors, u + i, u_stride, v, v_stride, rank);
}

static void eliminate_delayed(double *cells, ptrdiff_t stride, int count, const double *u, ptrdiff_t u_stride,
                              const double *v, ptrdiff_t v_stride, int rank, int length) {
    ptrdiff_t j = 0;
    for (; j + TILE * LANES <= length; j += TILE * LANES)
        update_strip(cells + j, stride, count, TILE, u, u_stride, v + j, v_stride, rank);
    for (; j + 2 * LANES <= length; j += 2 * LANES)
        update_strip(cells + j, stride, count, 2, u, u_stride, v + j, v_stride, rank);
    for (; j < length; j += LANES) update_strip(cells + j, stride, count, 1, u, u_stride, v + j, v_stride, rank);
}

INLINE int catch_up_part(double *to, const double *from, int vectors, const double *u, const double *v,
                         ptrdiff_t v_stride, int rank, double noise) {
    Vec sum[2 * GROUP];
    int count = 0;
    EACH(c, vectors) sum[c] = load(from + c * LANES);
    for (int t = 0; t < rank; t++, v += v_stride)
        EACH(c, vectors) sum[c] = mul_add(splat(u[t]), load(v + c * LANES), sum[c]);
    EACH(c, vectors) count += store_clean(to + c * LANES, sum[c], noise);
    return count;
}

static int copy_updated(double *to, const double *from, const double *u, const double *v, ptrdiff_t v_stride, int rank,
                        double noise, int length) {
    int count = 0;
    ptrdiff_t j = 0;
    for (; j + 2 * GROUP * LANES <= length; j += 2 * GROUP * LANES)
        count += catch_up_part(to + j, from + j, 2 * GROUP, u, v + j, v_stride, rank, noise);
    for (; j + 3 * LANES <= length; j += 3 * LANES)
        count += catch_up_part(to + j, from + j, 3, u, v + j, v_stride, rank, noise);
    for (; j < length; j += LANES) count += catch_up_part(to + j, from + j, 1, u, v + j, v_stride, rank, noise);
    return count;
}

static void sketch_line(const double *line, const double *signs, int length, float *sketch) {
    double sums[SKETCH_WIDTH];
    const int whole = length - length % SKETCH_WIDTH;
    for (int k = 0; k < SKETCH_WIDTH; k += 2 * GROUP * LANES) {
        Vec sum[2 * GROUP];
        EACH(c, 2 * GROUP) sum[c] = splat(0);
        for (ptrdiff_t j = k; j < whole; j += SKETCH_WIDTH)
            EACH(c, 2 * GROUP)
                sum[c] = mul_add(load(signs + j + c * LANES), load(line + j + c * LANES), sum[c]);
        EACH(c, 2 * GROUP) store(sums + k + c * LANES, sum[c]);
    }
    for (ptrdiff_t j = whole; j < length; j += LANES)
        store(sums + j - whole, mul_add(load(signs + j), load(line + j), load(sums + j - whole)));
    for (int k = 0; k < SKETCH_WIDTH; k += FLOAT_LANES) float_store(sketch + k, narrow(sums + k));
}

/* By whole vectors, which the update can then load without waiting. */
INLINE void clear_sketch(float *block, int own) {
    float *at = block + (own & -FLOAT_LANES);
    for (int k = 0; k < SKETCH_WIDTH; k++, at += SKETCH_BLOCK)
        float_store(at, float_without(float_load(at), own & (FLOAT_LANES - 1)));
}

INLINE void update_sketch_block(float *block, const double *u, const float *change, double *norm, int own) {
    if (0 <= own && own < SKETCH_BLOCK) clear_sketch(block, own);
    for (int lane = 0; lane < SKETCH_BLOCK; lane += FLOAT_LANES) {
        FloatVec factor = narrow(u + lane), squares[GROUP];
        EACH(c, GROUP) squares[c] = float_splat(1.0f / GROUP);
        for (int k = 0; k < SKETCH_WIDTH; k += GROUP)
            EACH(c, GROUP) {
                float *at = block + (k + c) * SKETCH_BLOCK + lane;
                FloatVec cell = float_mul_add(factor, float_splat(change[k + c]), float_load(at));
                float_store(at, cell);
                squares[c] = float_mul_add(cell, cell, squares[c]);
            }
        widen(norm + lane, float_add(float_add(squares[0], squares[1]), float_add(squares[2], squares[3])));
    }
}

static void update_sketches(float *sketches, const double *u, int length, const float *change, int own, double *norm,
                            int backwards) {
    const int whole = length - length % SKETCH_BLOCK;
    for (int done = 0; done < whole; done += SKETCH_BLOCK) {
        const ptrdiff_t i = backwards ? whole - SKETCH_BLOCK - done : done;
        update_sketch_block(sketches + i * SKETCH_WIDTH, u + i, change, norm + i, own - (int)i);
    }
    if (whole < length) {
        double last[SKETCH_BLOCK] = {0};
        memcpy(last, u + whole, PADDING * sizeof(double));
        update_sketch_block(sketches + (ptrdiff_t)whole * SKETCH_WIDTH, last, change, last, own - whole);
        memcpy(norm + whole, last, PADDING * sizeof(double));
    }
}
