/* Sums of products to twice the precision. */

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

INLINE Vec excess_group(const double *A, int size, ptrdiff_t n, const double *x, Vec y, const double *row_size,
                        const double *lower, const double *upper) {
    Vec high[LANES], low[LANES], grid[LANES];
    EACH(k, size) high[k] = low[k] = splat(0), grid[k] = mul(splat(4), splat(row_size[k]));
    IN_VECTORS(j, n, EACH(k, size) add_exactly(load_some(A + k * n + j, width), load(x + j), grid[k], high + k, low + k));
    const Vec bound = choose(above(y, splat(0)), load_some(lower, size), load_some(upper, size));
    return keep(differs(y, splat(0)), mul(y, add(sub(fold(high, size, add), bound), fold(low, size, add))));
}

APART double excess_any(const double *A, int m, int n, const double *x, const double *y, const double *row_size,
                        const double *lower, const double *upper) {
    Vec sum = splat(0);
    IN_GROUPS(i, 0, m, {
        const Vec price = load_some(y + i, size);
        if (bits(differs(price, splat(0))))
            sum = add(sum, excess_group(A + i * n, size, n, x, price, row_size + i, lower + i, upper + i));
    });
    return total(sum);
}

INLINE double excess_tiny(const double *A, int m, int n, int vectors, const double *x, const double *y,
                          const double *row_size, const double *lower, const double *upper) {
    Vec rest = splat(0);
    for (ptrdiff_t i = 0; i < m; i++, A += n) {
        const Vec price = splat(y[i]), grid = mul(splat(4), splat(row_size[i]));
        Vec high = splat(0), low = high;
        EACH(c, vectors) add_exactly(load_part(A, c, vectors, n), load(x + c * LANES), grid, &high, &low);
        const Vec bound = choose(above(price, splat(0)), splat(lower[i]), splat(upper[i]));
        const Vec excess = mul_add(sub(splat(total(high)), bound), splat(1.0 / LANES), low);
        rest = add(rest, keep(differs(price, splat(0)), mul(price, excess)));
    }
    return total(rest);
}

static double priced_excess(const double *A, int m, int n, const double *x, const double *y, const double *row_size,
                            const double *lower, const double *upper) {
    if (!is_tiny(m, n)) return excess_any(A, m, n, x, y, row_size, lower, upper);
    WITH_CONSTANT(vectors, vectors_in(n), return excess_tiny(A, m, n, vectors, x, y, row_size, lower, upper))
}
