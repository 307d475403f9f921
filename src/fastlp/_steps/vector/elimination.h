/* The rank-1 update, with the edge norms summed in the same pass over memory. */

INLINE void eliminate_group(double *cells, ptrdiff_t stride, const int *list, int size, const double *u,
                            const double *v, int length, double *norm, int across, int first) {
    double *line[GROUP];
    Vec factor[GROUP], squares[GROUP];
    for (int k = 0; k < size; k++) {
        line[k] = cells + list[k] * stride;
        factor[k] = splat(u[list[k]]);
        squares[k] = splat(0);
    }
    for (int j = 0; j < length; j += LANES) {
        Vec shared = load(v + j), sum = across && !first ? load(norm + j) : splat(1), cell[GROUP];
        for (int k = 0; k < size; k++) cell[k] = mul_add(factor[k], shared, load(line[k] + j));
        for (int k = 0; k < size; k++) {
            store(line[k] + j, cell[k]);
            if (across)
                sum = mul_add(cell[k], cell[k], sum);
            else
                squares[k] = mul_add(cell[k], cell[k], squares[k]);
        }
        if (across) store(norm + j, sum);
    }
    if (across) return;
    double sums[GROUP];
    store_totals(sums, squares, size);
    for (int k = 0; k < size; k++) norm[list[k]] = 1 + sums[k];
}

INLINE void eliminate(double *cells, ptrdiff_t stride, const int *list, int count, const double *u, const double *v,
                      int length, double *norm, int across) {
    int i = count ? (count - 1) % GROUP + 1 : 0;
    if (i == 1) eliminate_group(cells, stride, list, 1, u, v, length, norm, across, 1);
    if (i == 2) eliminate_group(cells, stride, list, 2, u, v, length, norm, across, 1);
    if (i == 3) eliminate_group(cells, stride, list, 3, u, v, length, norm, across, 1);
    if (i == 4) eliminate_group(cells, stride, list, 4, u, v, length, norm, across, 1);
    for (; i < count; i += GROUP) eliminate_group(cells, stride, list + i, GROUP, u, v, length, norm, across, 0);
}

static void eliminate_along(double *cells, ptrdiff_t stride, const int *list, int count, const double *u,
                            const double *v, int length, double *norm) {
    eliminate(cells, stride, list, count, u, v, length, norm, 0);
}

static void eliminate_across(double *cells, ptrdiff_t stride, const int *list, int count, const double *u,
                             const double *v, int length, double *norm) {
    eliminate(cells, stride, list, count, u, v, length, norm, 1);
}

static int list_blocks(const double *v, int length, int *blocks) {
    int count = 0;
    for (int j = 0; j < length; j += PADDING) {
        int hits = 0;
        for (int k = 0; k < PADDING; k += LANES) hits |= bits(above(magnitude(load(v + j + k)), splat(0)));
        blocks[count] = j;
        count += hits != 0;
    }
    return count;
}

INLINE void blocks_group(double *cells, ptrdiff_t stride, const int *list, int size, const double *u, const double *v,
                         const int *blocks, int block_count, double *gain, int across) {
    double *line[GROUP], sums[GROUP];
    Vec factor[GROUP], gained[GROUP];
    for (int k = 0; k < size; k++) {
        line[k] = cells + list[k] * stride;
        factor[k] = splat(u[list[k]]);
        gained[k] = splat(0);
    }
    for (int b = 0; b < block_count; b++)
        for (int part = 0; part < PADDING; part += LANES) {
            const int j = blocks[b] + part;
            Vec shared = load(v + j), sum = across ? load(gain + j) : splat(0);
            for (int k = 0; k < size; k++) {
                Vec old = load(line[k] + j), change = mul(factor[k], shared), cell = add(old, change);
                store(line[k] + j, cell);
                if (across)
                    sum = mul_add(change, add(old, cell), sum);
                else
                    gained[k] = mul_add(change, add(old, cell), gained[k]);
            }
            if (across) store(gain + j, sum);
        }
    if (across) return;
    store_totals(sums, gained, size);
    for (int k = 0; k < size; k++) gain[list[k]] += sums[k];
}

INLINE void all_blocks(double *cells, ptrdiff_t stride, const int *list, int count, const double *u, const double *v,
                       const int *blocks, int block_count, double *gain, int across) {
    int i = 0;
    for (; i + GROUP <= count; i += GROUP)
        blocks_group(cells, stride, list + i, GROUP, u, v, blocks, block_count, gain, across);
    for (; i < count; i++) blocks_group(cells, stride, list + i, 1, u, v, blocks, block_count, gain, across);
}

static void eliminate_blocks(double *cells, ptrdiff_t stride, const int *list, int count, const double *u,
                             const double *v, const int *blocks, int block_count, double *gain, int across) {
    if (across)
        all_blocks(cells, stride, list, count, u, v, blocks, block_count, gain, 1);
    else
        all_blocks(cells, stride, list, count, u, v, blocks, block_count, gain, 0);
}

INLINE void norms_group(const double *cells, ptrdiff_t stride, int size, int length, double *norm) {
    Vec squares[GROUP];
    for (int k = 0; k < size; k++) squares[k] = splat(1.0 / LANES);
    for (int j = 0; j < length; j += LANES)
        for (int k = 0; k < size; k++) {
            Vec cell = load(cells + k * stride + j);
            squares[k] = mul_add(cell, cell, squares[k]);
        }
    store_totals(norm, squares, size);
}

static void norms_along(const double *cells, ptrdiff_t stride, int count, int length, double *norm) {
    int i = 0;
    for (; i + GROUP <= count; i += GROUP) norms_group(cells + i * stride, stride, GROUP, length, norm + i);
    for (; i < count; i++) norms_group(cells + i * stride, stride, 1, length, norm + i);
}

static void norms_across(const double *cells, ptrdiff_t stride, int count, int length, double *norm) {
    for (int i = 0; i < count; i++, cells += stride)
        for (int j = 0; j < length; j += LANES)
            store(norm + j, mul_add(load(cells + j), load(cells + j), load(norm + j)));
}
