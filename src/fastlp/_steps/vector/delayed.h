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

static void sketch_line(const double *line, const double *signs, int length, float *sketch, int width) {
    enum { VECTORS = NARROWEST_SKETCH / LANES };
    for (int k = 0; k < width; k += NARROWEST_SKETCH) {
        double sums[NARROWEST_SKETCH];
        Vec sum[VECTORS];
        ptrdiff_t j = k;
        EACH(c, VECTORS) sum[c] = splat(0);
        for (; j + NARROWEST_SKETCH <= length; j += width)
            EACH(c, VECTORS) sum[c] = mul_add(load(signs + j + c * LANES), load(line + j + c * LANES), sum[c]);
        if (j < length)
            EACH(c, PADDING / LANES) sum[c] = mul_add(load(signs + j + c * LANES), load(line + j + c * LANES), sum[c]);
        EACH(c, VECTORS) store(sums + c * LANES, sum[c]);
        for (int c = 0; c < NARROWEST_SKETCH; c += FLOAT_LANES) float_store(sketch + k + c, narrow(sums + c));
    }
}

/* By whole vectors, which the update can then load without waiting. */
INLINE void clear_sketch(float *block, int width, int own) {
    float *at = block + (own & -FLOAT_LANES);
    for (int k = 0; k < width; k++, at += SKETCH_BLOCK)
        float_store(at, float_without(float_load(at), own & (FLOAT_LANES - 1)));
}

INLINE void update_sketch_lanes(float *at, int width, const double *u, const float *change, double *norm) {
    FloatVec factor = narrow(u), squares[GROUP];
    EACH(c, GROUP) squares[c] = float_splat(1.0f / GROUP);
    for (const float *end = change + width; change < end; change += 2 * GROUP, at += 2 * GROUP * SKETCH_BLOCK)
        EACH(c, 2 * GROUP) {
            FloatVec cell = float_mul_add(factor, float_splat(change[c]), float_load(at + c * SKETCH_BLOCK));
            float_store(at + c * SKETCH_BLOCK, cell);
            squares[c % GROUP] = float_mul_add(cell, cell, squares[c % GROUP]);
        }
    widen(norm, float_add(float_add(squares[0], squares[1]), float_add(squares[2], squares[3])));
}

INLINE void update_sketch_block(float *block, int width, const double *u, const float *change, double *norm, int count) {
    for (int lane = 0; lane < count; lane += FLOAT_LANES)
        update_sketch_lanes(block + lane, width, u + lane, change, norm + lane);
}

static void update_sketches(float *sketches, int width, const double *u, int length, const float *change, int own,
                            double *norm, int backwards) {
    const ptrdiff_t whole = length & -SKETCH_BLOCK;
    if (own >= 0) clear_sketch(sketches + (ptrdiff_t)(own & -SKETCH_BLOCK) * width, width, own % SKETCH_BLOCK);
    for (ptrdiff_t done = 0; done < whole; done += SKETCH_BLOCK) {
        const ptrdiff_t i = backwards ? whole - SKETCH_BLOCK - done : done;
        update_sketch_block(sketches + i * width, width, u + i, change, norm + i, SKETCH_BLOCK);
    }
    if (whole < length && PADDING % FLOAT_LANES == 0)
        update_sketch_block(sketches + whole * width, width, u + whole, change, norm + whole, PADDING);
    else if (whole < length) {
        double last[SKETCH_BLOCK] = {0};
        memcpy(last, u + whole, PADDING * sizeof(double));
        update_sketch_block(sketches + whole * width, width, last, change, last, SKETCH_BLOCK);
        memcpy(norm + whole, last, PADDING * sizeof(double));
    }
}
