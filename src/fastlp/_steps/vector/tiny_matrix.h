/* The passes over a matrix of a few rows, each of at most four vectors. They keep one row in registers, and so need
 * next to no setting up. */
enum { TINY_ROWS = 16 };

INLINE int is_tiny(int m, int n) { return MOSTLY(m <= TINY_ROWS && (unsigned)(n - 1) < 4 * LANES); }

/* Vector c of a row of n numbers that is not padded. */
INLINE Vec load_part(const double *row, int c, int vectors, int n) {
    return c + 1 < vectors ? load(row + c * LANES) : load_first(row + c * LANES, n - c * LANES);
}

/* out[i] = line i . v, or else 1 + its squares. `out` is filled up to a multiple of GROUP. */
INLINE void sum_tiny(const double *cells, ptrdiff_t stride, int count, const double *v, int squares, int vectors,
                     double *out) {
    for (const double *end = out + count; out < end; out += GROUP) {
        Vec sum[GROUP];
        EACH(k, GROUP) sum[k] = splat(squares ? 1.0 / LANES : 0);
        EACH(k, GROUP) {
            if (out + k == end) break;
            EACH(c, vectors)
                sum[k] = mul_add(load(cells + c * LANES), load((squares ? cells : v) + c * LANES), sum[k]);
            cells += stride;
        }
        four_totals(out, sum);
    }
}

INLINE void survey_tiny(const double *A, int m, int n, int vectors, double *row_scale, double *column_top, Survey *found) {
    Findings all = start_findings(found);
    Vec column[4], entry[4];
    EACH(c, vectors) column[c] = load(column_top + c * LANES);
    for (const double *end = row_scale + m; row_scale < end; row_scale++, A += n) {
        Vec top = splat(0);
        EACH(c, vectors) top = larger(entry[c] = magnitude(load_part(A, c, vectors, n)), top);
        const Vec scale = scales_for(splat(largest(top))), inverse = inverse_powers(scale);
        memcpy(row_scale, &scale, sizeof(double));
        all.least_scale = smaller(scale, all.least_scale);
        EACH(c, vectors) {
            column[c] = larger(mul(entry[c], inverse), column[c]);
            note_entries(&all, entry[c], mul(entry[c], inverse));
        }
    }
    EACH(c, vectors) store(column_top + c * LANES, column[c]);
    end_findings(&all, found);
}

INLINE void copy_tiny(double *cells, ptrdiff_t stride, const double *A, int m, int n, int vectors,
                      const double *row_factor, const double *column_factor) {
    Vec factor[4];
    EACH(c, vectors) factor[c] = load_part(column_factor, c, vectors, n);
    for (const double *end = row_factor + m; row_factor < end; row_factor++, A += n, cells += stride) {
        const Vec inverse = inverse_powers(splat(*row_factor));
        EACH(c, vectors) store(cells + c * LANES, mul(mul(load_part(A, c, vectors, n), inverse), factor[c]));
        for (int j = vectors * LANES; j % PADDING; j += LANES) store(cells + j, splat(0));
    }
}

INLINE void measure_tiny(const double *A, int m, int n, int vectors, const double *x, const double *y,
                         double *activity, double *row_size, double *ATy, double *column_size) {
    Vec product[4], weighed[4];
    EACH(c, vectors) product[c] = load(ATy + c * LANES), weighed[c] = load(column_size + c * LANES);
    for (ptrdiff_t i = 0; i < m; i++, A += n) {
        Vec price = splat(y[i]), sum = splat(0), size = splat(0);
        EACH(c, vectors) {
            Vec a = load_part(A, c, vectors, n);
            sum = mul_add(a, load(x + c * LANES), sum);
            size = mul_add(magnitude(a), magnitude(load(x + c * LANES)), size);
            product[c] = mul_add(a, price, product[c]);
            weighed[c] = mul_add(magnitude(a), magnitude(price), weighed[c]);
        }
        activity[i] = total(sum), row_size[i] = total(size);
    }
    EACH(c, vectors) store(ATy + c * LANES, product[c]), store(column_size + c * LANES, weighed[c]);
}

static void dot_lines(const double *cells, ptrdiff_t stride, int count, const double *v, int length, double *out) {
    if (!is_tiny(count, length)) dot_any(cells, stride, count, v, length, out);
    else WITH_CONSTANT(vectors, vectors_in(length), sum_tiny(cells, stride, count, v, 0, vectors, out))
}

static void norms_along(const double *cells, ptrdiff_t stride, int count, int length, double *norm) {
    if (!is_tiny(count, length)) norms_any(cells, stride, count, length, norm);
    else WITH_CONSTANT(vectors, vectors_in(length), sum_tiny(cells, stride, count, NULL, 1, vectors, norm))
}
