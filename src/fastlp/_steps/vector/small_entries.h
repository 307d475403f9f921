/* The passes over a dense matrix that has small entries. Its rows are not padded, but vectors by column are. */

static void largest_entries(const double *A, int m, int n, const double *row_weight, const double *column_weight,
                            double *row_top, double *column_top) {
    IN_GROUPS(i, 0, m, {
        Vec top[LANES];
        EACH(k, size) top[k] = splat(0);
        IN_VECTORS(j, n, {
            Vec column = load(column_top + j);
            EACH(k, size) {
                Vec a = magnitude(load_some(A + (i + k) * n + j, width));
                top[k] = larger(mul(a, load(column_weight + j)), top[k]);
                column = larger(mul(a, splat(row_weight[i + k])), column);
            }
            store(column_top + j, column);
        });
        store_some(row_top + i, fold(top, size, larger), size);
    });
}

static int copy_above(double *to, const double *row, const double *first, double first_factor, const double *second,
                      double second_factor, double most, int n) {
    int kept = 0;
    IN_VECTORS(j, n, {
        Vec least = smaller(mul(load(first + j), splat(first_factor)), mul(load(second + j), splat(second_factor)));
        Vec a = load_some(row + j, width);
        Mask real = above(magnitude(a), smaller(least, splat(most)));
        store_some(to + j, keep(real, a), width);
        kept += count_hits(both(real, first_of(width)));
    });
    return kept;
}

static void centre_exponents(const double *row, int n, double *column_total, double *column_count) {
    Vec sum = splat(0), count = splat(0);
    IN_VECTORS(j, n, {
        Vec a = magnitude(load_some(row + j, width));
        sum = add(sum, keep(above(a, splat(0)), exponents(a)));
        count = add(count, keep(above(a, splat(0)), splat(1)));
    });
    const Vec mean = splat(total(sum) / total(count));
    IN_VECTORS(j, n, {
        Vec a = magnitude(load_some(row + j, width));
        store(column_total + j, add(load(column_total + j), keep(above(a, splat(0)), sub(exponents(a), mean))));
        store(column_count + j, add(load(column_count + j), keep(above(a, splat(0)), splat(1))));
    });
}
