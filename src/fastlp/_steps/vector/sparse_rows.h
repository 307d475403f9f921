/* The passes over the nonzeros of the user's matrix. A row is read in whole vectors, which may run on into the next
 * rows: most rows then take one turn, and no jump depends on their lengths. */

/* Some entries of a row, and the numbers of x that they multiply. The lanes beyond the row hold zeros. */
typedef struct {
    Vec entries, x;
} Terms;

INLINE Terms load_terms(const SparseRows *A, ptrdiff_t k, ptrdiff_t end, const double *x) {
    const Mask inside = above(splat((double)(end - k)), lane_numbers());
    if (MOSTLY(k + LANES <= A->start[A->rows]))
        return (Terms){keep(inside, load(A->value + k)), keep(inside, gather(x, A->index + k))};
    double entries[LANES] = {0}, numbers[LANES] = {0};
    for (int lane = 0; k + lane < end; lane++) entries[lane] = A->value[k + lane], numbers[lane] = x[A->index[k + lane]];
    return (Terms){load(entries), load(numbers)};
}

/* Run the statement for each vector of terms in row i. Those of its run need no indices. */
#define IN_TERMS(terms, A, i, x, ...)                                                                   \
    do {                                                                                                \
        const ptrdiff_t first = (A)->start[i], run = (A)->run[i], end = (A)->start[(i) + 1];            \
        IN_BLOCKS(j, run, {                                                                             \
            const Terms terms = {load((A)->value + first + j), load((x) + (A)->index[first] + j)};      \
            __VA_ARGS__;                                                                                \
        });                                                                                             \
        for (ptrdiff_t at = first + run; at < end; at += LANES) {                                       \
            const Terms terms = load_terms(A, at, end, x);                                              \
            __VA_ARGS__;                                                                                \
        }                                                                                               \
    } while (0)

static void sparse_activities(const SparseRows *given, const double *x, double *activity, double *row_size) {
    const SparseRows A = *given;
    IN_GROUPS(i, 0, A.rows, {
        Vec sum[LANES], sizes[LANES];
        EACH(k, size) {
            sum[k] = sizes[k] = splat(0);
            IN_TERMS(terms, &A, i + k, x, {
                const Vec product = mul(terms.entries, terms.x);
                sum[k] = add(sum[k], product), sizes[k] = add(sizes[k], magnitude(product));
            });
        }
        store_some(activity + i, fold(sum, size, add), size);
        store_some(row_size + i, fold(sizes, size, add), size);
    });
}

static void add_sparse_rows(const SparseRows *given, const int *list, int count, const double *y, double *ATy,
                            double *column_size) {
    const SparseRows A = *given;
    for (const int *i = list; i < list + count; i++) {
        const double price = y[*i];
        const ptrdiff_t first = A.start[*i], run = A.run[*i], end = A.start[*i + 1];
        IN_BLOCKS(j, run, {
            const ptrdiff_t at = A.index[first] + j;
            const Vec product = mul(load(A.value + first + j), splat(price));
            store(ATy + at, add(load(ATy + at), product));
            store(column_size + at, add(load(column_size + at), magnitude(product)));
        });
        for (ptrdiff_t k = first + run; k < end; k++) {
            const double product = A.value[k] * price;
            ATy[A.index[k]] += product, column_size[A.index[k]] += fabs(product);
        }
    }
}

static void exact_activities(const SparseRows *given, const int *list, int count, const double *x,
                             const double *row_size, double *activity, double *rest) {
    const SparseRows A = *given;
    IN_GROUPS(i, 0, count, {
        Vec high[LANES], low[LANES];
        EACH(k, size) {
            const Vec grid = splat(4 * row_size[list[i + k]]);
            high[k] = low[k] = splat(0);
            IN_TERMS(terms, &A, list[i + k], x, add_exactly(terms.entries, terms.x, grid, high + k, low + k));
        }
        store_some(activity + i, fold(high, size, add), size);
        store_some(rest + i, fold(low, size, add), size);
    });
}
