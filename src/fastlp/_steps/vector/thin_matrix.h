/* The passes of user_matrix.h for rows of up to THIN numbers, which would leave most of a vector empty. Here each
 * lane has a row. They take a multiple of LANES rows, and n is a constant. */
enum { THIN = 4 };

/* How many of the rows they take. */
INLINE int thin_rows(int m, int n) { return 0 < n && n <= THIN && m >= 4 * PADDING ? m & -LANES : 0; }

typedef struct {
    Vec least, least_scale, sum, nonzeros;
} Findings;

INLINE Findings start_findings(const Survey *found) {
    return (Findings){splat(found->smallest), splat(found->least_scale), splat(0), splat(0)};
}

INLINE void end_findings(const Findings *all, Survey *found) {
    found->smallest = smallest(all->least);
    found->least_scale = smallest(smaller(all->least_scale, splat(1)));
    found->nonzeros += total(all->nonzeros);
    found->poison += 0 * total(all->sum);
}

/* A power of two near each magnitude, and one for those that are too small to have an exponent. */
INLINE Vec scales_for(Vec top) {
    Vec power = as_doubles(int_and(as_ints(top), as_ints(splat(INFINITY))));
    return choose(above(power, splat(0)), smaller(larger(power, splat(0x1p-1000)), splat(0x1p1000)), splat(1));
}

INLINE void note_entries(Findings *all, Vec entry, Vec scaled) {
    Mask real = above(entry, splat(0));
    all->least = choose(real, smaller(scaled, all->least), all->least);
    all->nonzeros = add(all->nonzeros, keep(real, splat(1)));
    all->sum = add(all->sum, scaled);
}

INLINE void survey_thin(const double *A, int m, int n, double *row_scale, double *column_top, Findings *all) {
    Vec column[THIN], entry[THIN];
    EACH(j, n) column[j] = splat(column_top[j]);
    for (ptrdiff_t i = 0; i < m; i += LANES) {
        Vec top = splat(0);
        EACH(j, n) top = larger(entry[j] = magnitude(load_column(A + i * n, n, j)), top);
        const Vec scale = scales_for(top), inverse = inverse_powers(scale);
        store(row_scale + i, scale);
        all->least_scale = smaller(scale, all->least_scale);
        EACH(j, n) {
            column[j] = larger(mul(entry[j], inverse), column[j]);
            note_entries(all, entry[j], mul(entry[j], inverse));
        }
    }
    EACH(j, n) column_top[j] = largest(column[j]);
}

INLINE void activities_thin(const double *A, int m, int n, const double *x, double *activity) {
    Vec factor[THIN];
    EACH(j, n) factor[j] = splat(x[j]);
    for (ptrdiff_t i = 0; i < m; i += LANES) {
        Vec sum = splat(0);
        EACH(j, n) sum = mul_add(load_column(A + i * n, n, j), factor[j], sum);
        store(activity + i, sum);
    }
}

INLINE void measure_thin(const double *A, int m, int n, const double *x, const double *y, double *activity,
                         double *row_size, double *ATy, double *column_size) {
    Vec factor[THIN], product[THIN], weighed[THIN];
    EACH(j, n) factor[j] = splat(x[j]), product[j] = weighed[j] = splat(0);
    for (ptrdiff_t i = 0; i < m; i += LANES) {
        Vec a[THIN], sum = splat(0), size = splat(0), price = load(y + i);
        EACH(j, n) {
            a[j] = load_column(A + i * n, n, j);
            sum = mul_add(a[j], factor[j], sum);
            size = mul_add(magnitude(a[j]), magnitude(factor[j]), size);
        }
        store(activity + i, sum);
        store(row_size + i, size);
        if (bits(differs(price, splat(0))))
            EACH(j, n) {
                product[j] = mul_add(a[j], price, product[j]);
                weighed[j] = mul_add(magnitude(a[j]), magnitude(price), weighed[j]);
            }
    }
    EACH(j, n) ATy[j] += total(product[j]), column_size[j] += total(weighed[j]);
}
