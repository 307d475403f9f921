/* The rank-1 update, with the edge norms summed in the same pass over memory. */

INLINE void eliminate_group(double *cells, ptrdiff_t stride, const int *list, int size, const double *u,
                            const double *v, int length, double *norm, int across) {
    double *line[GROUP];
    Vec factor[GROUP], squares[GROUP];
    for (int k = 0; k < size; k++) {
        line[k] = cells + list[k] * stride;
        factor[k] = splat(u[list[k]]);
        squares[k] = splat(0);
    }
    for (int j = 0; j < length; j += LANES) {
        Vec shared = load(v + j), sum = across ? load(norm + j) : splat(0), cell[GROUP];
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
    int i = 0;
    for (; i + GROUP <= count; i += GROUP) eliminate_group(cells, stride, list + i, GROUP, u, v, length, norm, across);
    for (; i < count; i++) eliminate_group(cells, stride, list + i, 1, u, v, length, norm, across);
}

static void eliminate_along(double *cells, ptrdiff_t stride, const int *list, int count, const double *u,
                            const double *v, int length, double *norm) {
    eliminate(cells, stride, list, count, u, v, length, norm, 0);
}

static void eliminate_across(double *cells, ptrdiff_t stride, const int *list, int count, const double *u,
                             const double *v, int length, double *norm) {
    eliminate(cells, stride, list, count, u, v, length, norm, 1);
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
