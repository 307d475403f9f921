/* The passes over the user's own matrix, whose rows are not padded. They take up to LANES rows at a time, so
 * that a vector holds one result for each row. */

INLINE void survey_group(const double *A, int size, ptrdiff_t n, double *row_scale, double *column_top, Findings *all) {
    Vec top[LANES];
    double inverse[LANES];
    EACH(k, size) top[k] = splat(0);
    IN_VECTORS(j, n, EACH(k, size) top[k] = larger(magnitude(load_some(A + k * n + j, width)), top[k]));
    const Vec scale = scales_for(fold(top, size, larger));
    store_some(row_scale, scale, size);
    store(inverse, inverse_powers(scale));
    all->least_scale = smaller(scale, all->least_scale);
    IN_VECTORS(j, n, {
        Vec column = load(column_top + j);
        EACH(k, size) {
            Vec entry = magnitude(load_some(A + k * n + j, width)), scaled = mul(entry, splat(inverse[k]));
            column = larger(scaled, column);
            note_entries(all, entry, scaled);
        }
        store(column_top + j, column);
    });
}

static void survey(const double *A, int m, int n, double *row_scale, double *column_top, Survey *found) {
    Findings all = {splat(found->smallest), splat(found->least_scale), splat(0), splat(0)};
    const int thin = thin_rows(m, n);
    if (thin) WITH_CONSTANT(few, n, survey_thin(A, thin, few, row_scale, column_top, &all))
    IN_GROUPS(i, thin, m, survey_group(A + i * n, size, n, row_scale + i, column_top, &all));
    found->smallest = smallest(all.least);
    found->least_scale = smallest(smaller(all.least_scale, splat(1)));
    found->nonzeros += total(all.nonzeros);
    found->poison += total(all.poison);
}

static void copy_along(double *cells, ptrdiff_t stride, const double *A, int m, int n, const double *row_factor,
                       const double *column_factor) {
    for (ptrdiff_t i = 0; i < m; i++, A += n, cells += stride) {
        const Vec inverse = inverse_powers(splat(row_factor[i]));
        for (ptrdiff_t j = n & -LANES; j & (PADDING - 1) || j < n; j += LANES) store(cells + j, splat(0));
        IN_VECTORS(j, n, store(cells + j, mul(mul(load_some(A + j, width), inverse), load_some(column_factor + j, width))));
    }
}

static void copy_across(double *cells, ptrdiff_t stride, const double *A, int m, int n, const double *row_factor,
                        const double *column_factor) {
    for (ptrdiff_t i = 0; i < m; i += LANES) {
        const int size = m - i < LANES ? (int)(m - i) : LANES;
        const Vec inverse = inverse_powers(load_some(row_factor + i, size));
        IN_VECTORS(j, n, {
            Vec square[LANES];
            EACH(k, LANES) square[k] = k < size ? load_some(A + (i + k) * n + j, width) : splat(0);
            transpose(square);
            EACH(k, LANES) if (k < width)
                store_some(cells + (j + k) * stride + i, mul(mul(square[k], inverse), splat(column_factor[j + k])), size);
        });
    }
}

INLINE void activity_group(const double *A, int size, ptrdiff_t n, const double *x, double *activity) {
    Vec sum[LANES];
    EACH(k, size) sum[k] = splat(0);
    IN_VECTORS(j, n, EACH(k, size) sum[k] = mul_add(load_some(A + k * n + j, width), load(x + j), sum[k]));
    store_some(activity, fold(sum, size, add), size);
}

static void activities(const double *A, int m, int n, const double *x, double *activity) {
    const int thin = thin_rows(m, n);
    if (thin) WITH_CONSTANT(few, n, activities_thin(A, thin, few, x, activity))
    IN_GROUPS(i, thin, m, activity_group(A + i * n, size, n, x, activity + i));
}

INLINE void measure_group(const double *A, int size, ptrdiff_t n, const double *x, const double *y, int priced,
                          double *activity, double *row_size, double *ATy, double *column_size) {
    Vec sum[LANES], sizes[LANES];
    EACH(k, size) sum[k] = sizes[k] = splat(0);
    IN_VECTORS(j, n, {
        Vec product = priced ? load(ATy + j) : splat(0), weighed = priced ? load(column_size + j) : splat(0);
        EACH(k, size) {
            Vec a = load_some(A + k * n + j, width);
            sum[k] = mul_add(a, load(x + j), sum[k]);
            sizes[k] = mul_add(magnitude(a), magnitude(load(x + j)), sizes[k]);
            product = mul_add(a, splat(y[k]), product);
            weighed = mul_add(magnitude(a), splat(fabs(y[k])), weighed);
        }
        if (priced) {
            store(ATy + j, product);
            store(column_size + j, weighed);
        }
    });
    store_some(activity, fold(sum, size, add), size);
    store_some(row_size, fold(sizes, size, add), size);
}

static void measure(const double *A, int m, int n, const double *x, const double *y, double *activity,
                    double *row_size, double *ATy, double *column_size) {
    const int thin = thin_rows(m, n);
    if (thin) WITH_CONSTANT(few, n, measure_thin(A, thin, few, x, y, activity, row_size, ATy, column_size))
    IN_GROUPS(i, thin, m, {
        if (size < LANES || bits(differs(load(y + i), splat(0))))
            measure_group(A + i * n, size, n, x, y + i, 1, activity + i, row_size + i, ATy, column_size);
        else
            measure_group(A + i * n, size, n, x, y + i, 0, activity + i, row_size + i, ATy, column_size);
    });
}

/* Adding and taking away a number well above `size` rounds a product to a common grid, on which sums are
 * exact. What the rounding cut off is summed apart. */
INLINE void add_exactly(Vec left, Vec right, Vec grid, Vec *high, Vec *low) {
    Vec rounded = sub(add(mul(left, right), grid), grid);
    *high = add(*high, rounded);
    *low = add(*low, product_less(left, right, rounded));
}

static double exact_dot(const double *a, const double *x, int n, double size, double *rest) {
    Vec high = splat(0), low = high;
    IN_VECTORS(j, n, add_exactly(load_some(a + j, width), load(x + j), splat(4 * size), &high, &low));
    *rest = total(low);
    return total(high);
}

static double exact_sparse_dot(const double *a, const int *index, const double *x, int count, double size,
                               double *rest) {
    Vec high = splat(0), low = high;
    for (int k = 0; k < count; k += LANES) {
        int at[LANES];
        for (int lane = 0; lane < LANES; lane++) at[lane] = index[k + lane < count ? k + lane : k];
        add_exactly(load_some(a + k, count - k < LANES ? count - k : LANES), gather(x, at), splat(4 * size), &high, &low);
    }
    *rest = total(low);
    return total(high);
}
