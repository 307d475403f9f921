/* A x and y A for answers in lanes, each beside the sum of the magnitudes of its terms. */

INLINE void measure_rows(const double *matrix, int shared, int first, int size, ptrdiff_t n, const LaneAnswers *a) {
    const double *x = a->values;
    double *ATy = a->prices, *column_size = a->sizes;
    Vec sum[GROUP], sizes[GROUP], y[GROUP];
    for (int k = 0; k < size; k++) sum[k] = sizes[k] = splat(0), y[k] = get(a->prices, n + first + k);
    for (ptrdiff_t j = 0; j < n; j++) {
        Vec product = get(ATy, j), weighed = get(column_size, j), value = get(x, j);
        for (int k = 0; k < size; k++) {
            Vec cell = shared ? splat(matrix[(first + k) * n + j]) : get(matrix, (first + k) * n + j);
            sum[k] = mul_add(cell, value, sum[k]);
            sizes[k] = mul_add(magnitude(cell), magnitude(value), sizes[k]);
            product = mul_add(cell, y[k], product);
            weighed = mul_add(magnitude(cell), magnitude(y[k]), weighed);
        }
        put(ATy, j, product);
        put(column_size, j, weighed);
    }
    for (int k = 0; k < size; k++) {
        put(a->values, n + first + k, sum[k]);
        put(a->sizes, n + first + k, sizes[k]);
    }
}

INLINE void add_full_lines(const double *const *line, const Vec *weight, int size, int length, double *sums,
                           double *sizes) {
    for (ptrdiff_t at = 0; at < length; at++) {
        Vec sum = get(sums, at), terms = get(sizes, at);
        EACH(k, size) {
            sum = mul_add(splat(line[k][at]), weight[k], sum);
            terms = mul_add(magnitude(splat(line[k][at])), magnitude(weight[k]), terms);
        }
        put(sums, at, sum), put(sizes, at, terms);
    }
}

/* For lines that leave out no entry. A few at a time, so that they share each store. */
INLINE void add_dense_lines(const double *cells, int count, int length, const double *weights, double *sums,
                            double *sizes) {
    const double *line[GROUP];
    Vec weight[GROUP];
    int waiting = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        line[waiting] = cells + i * length, weight[waiting] = get(weights, i);
        waiting += bits(differs(get(weights, i), splat(0))) != 0;
        if (waiting == GROUP) add_full_lines(line, weight, GROUP, length, sums, sizes), waiting = 0;
    }
    if (waiting) WITH_CONSTANT(size, waiting, add_full_lines(line, weight, size, length, sums, sizes))
}

/* sums += each line times its weight, and sizes += the magnitudes of those terms. */
INLINE void add_shared_lines(SharedLines lines, int count, int length, const double *weights, double *sums,
                             double *sizes) {
    if (lines.start[count] == (ptrdiff_t)count * length) {
        add_dense_lines(lines.value, count, length, weights, sums, sizes);
        return;
    }
    for (int i = 0; i < count; i++) {
        const Vec weight = get(weights, i);
        if (!bits(differs(weight, splat(0)))) continue;
        for (ptrdiff_t k = lines.start[i], stop = lines.start[i + 1]; k < stop; k++) {
            const int at = lines.index[k];
            const Vec term = mul(splat(lines.value[k]), weight);
            put(sums, at, add(get(sums, at), term));
            put(sizes, at, add(get(sizes, at), magnitude(term)));
        }
    }
}

INLINE int is_shared_whole(const LaneLPs *lps) {
    return !lps->matrix && lps->rows.start[lps->m] == (ptrdiff_t)lps->m * lps->n;
}

INLINE void measure_all_rows(const double *matrix, int shared, ptrdiff_t m, ptrdiff_t n, const LaneAnswers *a) {
    int i = 0;
    for (; i + GROUP <= m; i += GROUP) measure_rows(matrix, shared, i, GROUP, n, a);
    for (; i < m; i++) measure_rows(matrix, shared, i, 1, n, a);
}

/* In a tiny shared matrix, it does not pay to pass over the lines whose weights are zero. */
static void measure_lanes(const LaneLPs *__restrict lps, LaneAnswers *__restrict a) {
    const ptrdiff_t m = lps->m, n = lps->n;
    for (ptrdiff_t j = 0; j < n; j++) put(a->prices, j, splat(0)), put(a->sizes, j, splat(0));
    if (lps->matrix || (m * n <= 128 && is_shared_whole(lps))) {
        if (lps->matrix) measure_all_rows(lps->matrix, 0, m, n, a);
        else measure_all_rows(lps->rows.value, 1, m, n, a);
        return;
    }
    for (int i = 0; i < m; i++) put(a->values, n + i, splat(0)), put(a->sizes, n + i, splat(0));
    add_shared_lines(lps->columns, n, m, a->values, a->values + n * LANES, a->sizes + n * LANES);
    add_shared_lines(lps->rows, m, n, a->prices + n * LANES, a->prices, a->sizes);
}
