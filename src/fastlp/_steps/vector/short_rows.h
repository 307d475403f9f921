/* A whole pivot in one pass, for rows so short that the pivot row stays in registers. */

enum { SHORT_VECTORS = SHORT_ROW / LANES };

/* Read the pivot column, and move the values along it. */
INLINE void move_along_column(const Exchange *e, double *column, double start, double step, double noise) {
    const double *cell = e->cells + e->q;
    Vec row = lane_numbers();
    for (ptrdiff_t i = 0; i < e->rows; i += LANES, cell += LANES * e->stride, row = add(row, splat(LANES))) {
        const Mask other = differs(row, splat(e->r));
        Vec u = load_strided(cell, e->stride);
        u = choose(other, keep(both(above(magnitude(u), splat(noise)), above(splat(e->rows), row)), u), splat(1));
        store(column + i, u);
        store(e->values + i, mul_add(splat(step), u, choose(other, load(e->values + i), splat(start))));
    }
}

/* The pivot row, in vectors that start at `at`. The first holds the pivot, in the lane that `other` leaves out. */
typedef struct {
    Vec entries[SHORT_VECTORS];
    ptrdiff_t at[SHORT_VECTORS];
    Mask other;
} PivotRow;

INLINE Vec load_cleared(const PivotRow *v, const double *line, int c) {
    return c ? load(line + v->at[c]) : keep(v->other, load(line + v->at[c]));
}

INLINE void exchange_pivot_row(const Exchange *e, int vectors, double inverse, PivotRow *v) {
    const ptrdiff_t first = e->q & -LANES;
    const Vec price = splat(e->prices[e->q]);
    v->other = differs(lane_numbers(), splat(e->q & (LANES - 1)));
    EACH(c, vectors) {
        v->at[c] = c ? (c - (c * LANES <= first)) * LANES : first;
        v->entries[c] = mul(splat(-inverse), load(e->row + v->at[c]));
        if (c == 0) v->entries[c] = choose(v->other, v->entries[c], splat(inverse));
        store(e->row + v->at[c], v->entries[c]);
        store(e->prices + v->at[c], mul_add(price, v->entries[c], load_cleared(v, e->prices, c)));
        store(e->cells + e->r * e->stride + c * LANES, splat(0));
    }
}

/* Returns the row's squares, by lane. */
INLINE Vec update_short_row(double *row, int vectors, Vec factor, const PivotRow *v) {
    Vec squares = splat(1.0 / LANES);
    EACH(c, vectors) {
        const Vec cell = mul_add(factor, v->entries[c], load_cleared(v, row, c));
        store(row + v->at[c], cell);
        squares = mul_add(cell, cell, squares);
    }
    return squares;
}

INLINE void exchange_vectors(Exchange e, int vectors, double inverse, double start, double step, double noise) {
    double column[SHORT_COLUMN], *row = e.cells;
    Vec squares[GROUP];
    PivotRow v;
    move_along_column(&e, column, start, step, noise);
    exchange_pivot_row(&e, vectors, inverse, &v);
    for (ptrdiff_t i = 0; i < e.rows; i += GROUP) {
        EACH(k, GROUP) squares[k] = splat(1.0 / LANES);
        EACH(k, GROUP) {
            if (i + k == e.rows) break;
            squares[k] = update_short_row(row, vectors, splat(column[i + k]), &v);
            row += e.stride;
        }
        four_totals(e.norm + i, squares);
    }
}

#define SHORT_CASE(count)                                                                     \
    case count:                                                                               \
        if (count <= SHORT_VECTORS) exchange_vectors(*e, count, inverse, start, step, noise); \
        break;

static void exchange_short(const Exchange *e, double inverse, double start, double step, double noise) {
    const int vectors = vectors_in(e->columns);
    switch (vectors) {
        SHORT_CASE(1) SHORT_CASE(2) SHORT_CASE(3) SHORT_CASE(4) SHORT_CASE(5) SHORT_CASE(6) SHORT_CASE(7) SHORT_CASE(8)
    default:
        if (SHORT_VECTORS > 8) exchange_vectors(*e, vectors, inverse, start, step, noise);
    }
}
