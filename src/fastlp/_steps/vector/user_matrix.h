/* The passes over the user's own matrix, whose rows are not padded. */

INLINE Vec load_part(const double *row, ptrdiff_t j, int n) {
    return j + LANES <= n ? load(row + j) : load_first(row + j, (int)(n - j));
}

static void survey(const double *A, int m, int n, double *row_scale, double *column_top, Survey *found) {
    const Vec zero = splat(0), one = splat(1);
    Vec least = splat(found->smallest), nonzeros = zero, poison = zero;
    for (ptrdiff_t i = 0; i < m; i++, A += n) {
        Vec top = zero, row_poison = zero, row_least = splat(INFINITY), row_nonzeros = zero;
        for (ptrdiff_t j = 0; j < n; j += LANES) {
            Vec a = magnitude(load_part(A, j, n));
            Mask real = above(a, zero);
            top = larger(a, top);
            row_least = smaller(choose(real, a, splat(INFINITY)), row_least);
            row_nonzeros = add(row_nonzeros, keep(real, one));
            row_poison = add(row_poison, mul(a, zero));
        }
        int exponent = exponent_of(largest(top));
        if (exponent == -1023) exponent = 0;
        row_scale[i] = power_of_two(exponent);
        Vec inverse = splat(power_of_two(-exponent));
        for (ptrdiff_t j = 0; j < n; j += LANES)
            store(column_top + j, larger(mul(magnitude(load_part(A, j, n)), inverse), load(column_top + j)));
        least = smaller(mul(row_least, inverse), least);
        nonzeros = add(nonzeros, row_nonzeros);
        poison = add(poison, row_poison);
    }
    found->smallest = smallest(least);
    found->nonzeros += total(nonzeros);
    found->poison += total(poison);
}

INLINE void activity_group(const double *A, int size, int n, const double *x, double *activity) {
    Vec sum[GROUP];
    for (int k = 0; k < size; k++) sum[k] = splat(0);
    for (ptrdiff_t j = 0; j < n; j += LANES)
        for (int k = 0; k < size; k++) sum[k] = mul_add(load_part(A + (ptrdiff_t)k * n, j, n), load(x + j), sum[k]);
    store_totals(activity, sum, size);
}

static void activities(const double *A, int m, int n, const double *x, double *activity) {
    ptrdiff_t i = 0;
    for (; i + GROUP <= m; i += GROUP) activity_group(A + i * n, GROUP, n, x, activity + i);
    for (; i < m; i++) activity_group(A + i * n, 1, n, x, activity + i);
}

INLINE void measure_group(const double *A, int size, int n, const double *x, const double *y, int priced,
                          double *activity, double *row_size, double *ATy, double *column_size) {
    Vec sum[GROUP], sizes[GROUP];
    for (int k = 0; k < size; k++) sum[k] = sizes[k] = splat(0);
    for (ptrdiff_t j = 0; j < n; j += LANES) {
        Vec product = priced ? load(ATy + j) : splat(0), weighed = priced ? load(column_size + j) : splat(0);
        for (int k = 0; k < size; k++) {
            Vec a = load_part(A + (ptrdiff_t)k * n, j, n), term = mul(a, load(x + j));
            sum[k] = add(sum[k], term);
            sizes[k] = add(sizes[k], magnitude(term));
            term = mul(a, splat(y[k]));
            product = add(product, term);
            weighed = add(weighed, magnitude(term));
        }
        if (priced) {
            store(ATy + j, product);
            store(column_size + j, weighed);
        }
    }
    store_totals(activity, sum, size);
    store_totals(row_size, sizes, size);
}

static void measure(const double *A, int m, int n, const double *x, const double *y, double *activity,
                    double *row_size, double *ATy, double *column_size) {
    ptrdiff_t i = 0;
    for (; i + GROUP <= m; i += GROUP, A += (ptrdiff_t)GROUP * n) {
        if ((y[i] != 0) | (y[i + 1] != 0) | (y[i + 2] != 0) | (y[i + 3] != 0))
            measure_group(A, GROUP, n, x, y + i, 1, activity + i, row_size + i, ATy, column_size);
        else
            measure_group(A, GROUP, n, x, y + i, 0, activity + i, row_size + i, ATy, column_size);
    }
    for (; i < m; i++, A += n) measure_group(A, 1, n, x, y + i, 1, activity + i, row_size + i, ATy, column_size);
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
    for (ptrdiff_t j = 0; j < n; j += LANES) add_exactly(load_part(a, j, n), load(x + j), splat(4 * size), &high, &low);
    *rest = total(low);
    return total(high);
}

static double exact_sparse_dot(const double *a, const int *index, const double *x, int count, double size,
                               double *rest) {
    Vec high = splat(0), low = high;
    for (int k = 0; k < count; k += LANES) {
        int at[LANES];
        for (int lane = 0; lane < LANES; lane++) at[lane] = index[k + lane < count ? k + lane : k];
        add_exactly(load_part(a, k, count), gather(x, at), splat(4 * size), &high, &low);
    }
    *rest = total(low);
    return total(high);
}
