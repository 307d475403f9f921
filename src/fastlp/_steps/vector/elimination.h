/* The rank-1 update, with the edge norms summed in the same pass over memory. */

/* What the groups of lines share. The vector that holds the cleared position comes first, and the rest wrap round. */
typedef struct {
    double *cells, *norm;
    const double *u, *v;
    ptrdiff_t stride, length, start;
    Mask kept;
} Update;

INLINE void eliminate_vector(const Update *e, double *const *line, const Vec *factor, int size, ptrdiff_t j, int clears,
                             Vec *squares, int across, int first) {
    Vec shared = load(e->v + j), sum = across && !first ? load(e->norm + j) : splat(1), cell[GROUP];
    EACH(k, size)
        cell[k] = mul_add(factor[k], shared, clears ? keep(e->kept, load(line[k] + j)) : load(line[k] + j));
    EACH(k, size) {
        store(line[k] + j, cell[k]);
        if (across)
            sum = mul_add(cell[k], cell[k], sum);
        else
            squares[k] = mul_add(cell[k], cell[k], squares[k]);
    }
    if (across) store(e->norm + j, sum);
}

/* Lines i onwards, of the list if there is one. */
INLINE void eliminate_group(const Update *e, const int *list, ptrdiff_t i, int size, int across, int first) {
    double *line[GROUP], sums[GROUP];
    Vec factor[GROUP], squares[GROUP];
    EACH(k, size) {
        const ptrdiff_t index = list ? list[i + k] : i + k;
        line[k] = e->cells + index * e->stride;
        factor[k] = splat(e->u[index]);
        squares[k] = splat(1.0 / LANES);
    }
    eliminate_vector(e, line, factor, size, e->start, 1, squares, across, first);
    for (ptrdiff_t done = LANES, j = e->start; done < e->length; done += LANES) {
        j = j + LANES < e->length ? j + LANES : 0;
        eliminate_vector(e, line, factor, size, j, 0, squares, across, first);
    }
    if (!across) store_totals(list ? sums : e->norm + i, squares, size);
    for (int k = 0; k < size && list && !across; k++) e->norm[list[i + k]] = sums[k];
}

INLINE void eliminate(double *cells, ptrdiff_t stride, const int *list, int count, const double *u, const double *v,
                      int cleared, int length, double *norm, int backwards, int across) {
    const int start = cleared & -LANES, odd = count ? (count - 1) % GROUP + 1 : 0, whole = count - odd;
    const Update e = {cells, norm, u, v, stride, length, start, differs(lane_numbers(), splat(cleared - start))};
    if (odd == 1) eliminate_group(&e, list, whole, 1, across, 1);
    if (odd == 2) eliminate_group(&e, list, whole, 2, across, 1);
    if (odd == 3) eliminate_group(&e, list, whole, 3, across, 1);
    if (odd == 4) eliminate_group(&e, list, whole, 4, across, 1);
    for (ptrdiff_t i = backwards ? whole - GROUP : 0; (size_t)i < (size_t)whole; i += backwards ? -GROUP : GROUP)
        eliminate_group(&e, list, i, GROUP, across, 0);
}

static void eliminate_along(double *cells, ptrdiff_t stride, const int *list, int count, const double *u,
                            const double *v, int cleared, int length, double *norm, int backwards) {
    if (list)
        eliminate(cells, stride, list, count, u, v, cleared, length, norm, backwards, 0);
    else
        eliminate(cells, stride, NULL, count, u, v, cleared, length, norm, backwards, 0);
}

static void eliminate_across(double *cells, ptrdiff_t stride, int count, const double *u, const double *v, int cleared,
                             int length, double *norm, int backwards) {
    eliminate(cells, stride, NULL, count, u, v, cleared, length, norm, backwards, 1);
}

static int list_blocks(const double *v, int length, int *blocks) {
    int count = 0;
    for (ptrdiff_t j = 0; j < length; j += PADDING) {
        int hits = 0;
        for (int k = 0; k < PADDING; k += LANES) hits |= bits(above(magnitude(load(v + j + k)), splat(0)));
        blocks[count] = (int)j;
        count += hits != 0;
    }
    return count;
}

INLINE void blocks_group(double *cells, ptrdiff_t stride, const int *list, int size, const double *u, const double *v,
                         const int *blocks, int block_count, double *gain, int across) {
    double *line[GROUP], sums[GROUP];
    Vec factor[GROUP], gained[GROUP];
    EACH(k, size) {
        line[k] = cells + list[k] * stride;
        factor[k] = splat(u[list[k]]);
        gained[k] = splat(0);
    }
    for (int b = 0; b < block_count; b++)
        for (int part = 0; part < PADDING; part += LANES) {
            const ptrdiff_t j = blocks[b] + part;
            Vec shared = load(v + j), sum = across ? load(gain + j) : splat(0);
            EACH(k, size) {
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
    EACH(k, size) gain[list[k]] += sums[k];
}

INLINE void all_blocks(double *cells, ptrdiff_t stride, const int *list, int count, const double *u, const double *v,
                       const int *blocks, int block_count, double *gain, int across) {
    ptrdiff_t i = 0;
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
    EACH(k, size) squares[k] = splat(1.0 / LANES);
    IN_BLOCKS(j, length, EACH(k, size) {
        Vec cell = load(cells + k * stride + j);
        squares[k] = mul_add(cell, cell, squares[k]);
    });
    store_totals(norm, squares, size);
}

APART void norms_any(const double *cells, ptrdiff_t stride, int count, int length, double *norm) {
    ptrdiff_t i = 0;
    for (; i + GROUP <= count; i += GROUP) norms_group(cells + i * stride, stride, GROUP, length, norm + i);
    for (; i < count; i++) norms_group(cells + i * stride, stride, 1, length, norm + i);
}

static void norms_across(const double *cells, ptrdiff_t stride, int count, int length, double *norm) {
    for (ptrdiff_t i = 0; i < count; i++, cells += stride)
        for (ptrdiff_t j = 0; j < length; j += LANES)
            store(norm + j, mul_add(load(cells + j), load(cells + j), load(norm + j)));
}
