/* The passes over the user's own matrix, whose rows are not padded. */

INLINE Vec load_part(const double *row, int j, int n) {
    return j + LANES <= n ? load(row + j) : load_first(row + j, n - j);
}

static void survey(const double *A, int m, int n, double *row_scale, double *column_top, Survey *found) {
    const Vec zero = splat(0), one = splat(1);
    Vec least = splat(found->smallest), nonzeros = zero, poison = zero;
    for (int i = 0; i < m; i++, A += n) {
        Vec top = zero, row_poison = zero;
        for (int j = 0; j < n; j += LANES) {
            Vec a = load_part(A, j, n);
            top = larger(magnitude(a), top);
            row_poison = add(row_poison, mul(a, zero));
        }
        poison = add(poison, row_poison);
        int exponent = exponent_of(largest(top));
        if (exponent == -1023) exponent = 0;
        row_scale[i] = power_of_two(exponent);
        Vec inverse = splat(power_of_two(-exponent));
        for (int j = 0; j < n; j += LANES) {
            Vec a = magnitude(load_part(A, j, n)), scaled = mul(a, inverse);
            Mask real = above(a, zero);
            store(column_top + j, larger(scaled, load(column_top + j)));
            least = smaller(choose(real, scaled, one), least);
            nonzeros = add(nonzeros, keep(real, one));
        }
    }
    found->smallest = smallest(least);
    found->nonzeros += total(nonzeros);
    found->poison += total(poison);
}

INLINE void measure_row(const double *row, int n, const double *x, double y, int priced, double *activity,
                        double *row_size, double *pull, double *column_size) {
    Vec sum = splat(0), size = sum;
    for (int j = 0; j < n; j += LANES) {
        Vec a = load_part(row, j, n), term = mul(a, load(x + j));
        sum = add(sum, term);
        size = add(size, magnitude(term));
        if (priced) {
            term = mul(a, splat(y));
            store(pull + j, add(load(pull + j), term));
            store(column_size + j, add(load(column_size + j), magnitude(term)));
        }
    }
    *activity = total(sum);
    *row_size = total(size);
}

static void measure(const double *A, int m, int n, const double *x, const double *y, double *activity,
                    double *row_size, double *pull, double *column_size) {
    for (int i = 0; i < m; i++, A += n) {
        if (y[i] == 0)
            measure_row(A, n, x, 0, 0, activity + i, row_size + i, pull, column_size);
        else
            measure_row(A, n, x, y[i], 1, activity + i, row_size + i, pull, column_size);
    }
}
