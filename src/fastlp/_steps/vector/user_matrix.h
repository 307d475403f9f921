/* The passes over the user's own matrix, whose rows are not padded. They take up to LANES rows at a time, so
 * that a vector holds one result for each row. */

/* The next group's rows come from memory while this one's are surveyed. There may be none. */
INLINE void prefetch_beyond(const double *A, ptrdiff_t offset) {
    const uintptr_t address = (uintptr_t)A + offset * sizeof(double);
    (void)address, prefetch((const void *)address);
}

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
            if (size == LANES && k * LANES % PADDING == 0) prefetch_beyond(A, size * (n + j) + k * LANES);
            Vec entry = magnitude(load_some(A + k * n + j, width)), scaled = mul(entry, splat(inverse[k]));
            column = larger(scaled, column);
            note_entries(all, entry, scaled);
        }
        store(column_top + j, column);
    });
}

APART void survey_any(const double *A, int m, int n, double *row_scale, double *column_top, Survey *found) {
    Findings all = start_findings(found);
    const int thin = thin_rows(m, n);
    if (thin) WITH_CONSTANT(few, n, survey_thin(A, thin, few, row_scale, column_top, &all))
    IN_GROUPS(i, thin, m, survey_group(A + i * n, size, n, row_scale + i, column_top, &all));
    end_findings(&all, found);
}

static void survey(const double *A, int m, int n, double *row_scale, double *column_top, Survey *found) {
    if (!is_tiny(m, n)) survey_any(A, m, n, row_scale, column_top, found);
    else WITH_CONSTANT(vectors, vectors_in(n), survey_tiny(A, m, n, vectors, row_scale, column_top, found))
}

APART void copy_any(double *cells, ptrdiff_t stride, const double *A, int m, int n, const double *row_factor,
                    const double *column_factor) {
    const ptrdiff_t whole = n & -PADDING;
    for (ptrdiff_t i = 0; i < m; i++, A += n, cells += stride) {
        const Vec inverse = inverse_powers(splat(row_factor[i]));
        IN_BLOCKS(j, whole, store(cells + j, mul(mul(load(A + j), inverse), load(column_factor + j))));
        if (whole == n) continue;
        IN_BLOCKS(k, PADDING, {
            const ptrdiff_t j = whole + k;
            const int width = n - j < LANES ? (int)(n - j) : LANES;
            Vec cell = splat(0);
            if (j < n) cell = mul(mul(load_first(A + j, width), inverse), load_first(column_factor + j, width));
            store(cells + j, cell);
        });
    }
}

static void copy_along(double *cells, ptrdiff_t stride, const double *A, int m, int n, const double *row_factor,
                       const double *column_factor) {
    if (!is_tiny(m, n)) copy_any(cells, stride, A, m, n, row_factor, column_factor);
    else WITH_CONSTANT(vectors, vectors_in(n), copy_tiny(cells, stride, A, m, n, vectors, row_factor, column_factor))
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

APART void measure_any(const double *A, int m, int n, const double *x, const double *y, double *activity,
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

static void measure(const double *A, int m, int n, const double *x, const double *y, double *activity,
                    double *row_size, double *ATy, double *column_size) {
    if (!is_tiny(m, n)) measure_any(A, m, n, x, y, activity, row_size, ATy, column_size);
    else WITH_CONSTANT(vectors, vectors_in(n), measure_tiny(A, m, n, vectors, x, y, activity, row_size, ATy, column_size))
}
