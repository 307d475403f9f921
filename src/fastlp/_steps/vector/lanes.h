/* The steps of a dual pivot on tableaux in lanes. */

INLINE void start_bounds(const LaneLPs *lps, double large_scaled, Mask wanted, LaneTableaux *t) {
    const Vec large = mul(load(lps->value_unit), splat(large_scaled));
    for (int k = 0; k < lps->m + lps->n; k++) {
        Vec lower = mul(get(lps->lower, k), get(lps->inverse, k)), upper = mul(get(lps->upper, k), get(lps->inverse, k));
        Mask movable = above(upper, lower);
        put(t->lower, k, choose(above(keep(movable, negated(lower)), large), splat(-INFINITY), lower));
        put(t->upper, k, choose(above(keep(movable, upper), large), splat(INFINITY), upper));
    }
    for (int i = 0; i < lps->m; i++) {
        put_where(wanted, t->value_lower, i, get(t->lower, lps->n + i));
        put_where(wanted, t->value_upper, i, get(t->upper, lps->n + i));
    }
}

INLINE void start_column(int j, Vec cost, Vec box, Mask wanted, LaneTableaux *t) {
    const Vec zero = splat(0), infinity = splat(INFINITY), lower = get(t->lower, j), upper = get(t->upper, j);
    const Mask has_lower = above(lower, negated(infinity)), has_upper = above(infinity, upper);
    const Vec wish = choose(nonzero(cost), cost, choose(has_lower, splat(1), keep(has_upper, splat(-1))));
    const Mask down = positive(wish), up = above(zero, wish), fixed = at_most(upper, lower);
    const Vec low = choose(has_lower, lower, sub(smaller(upper, zero), box));
    const Vec high = choose(has_upper, upper, add(larger(lower, zero), box));
    put_where(wanted, t->price, j, cost);
    put_where(wanted, t->point, j, choose(down, low, keep(up, high)));
    put_where(wanted, t->price_lower, j, choose(fixed, negated(infinity), keep(up, negated(infinity))));
    put_where(wanted, t->price_upper, j, choose(fixed, infinity, keep(down, infinity)));
}

static void start_lanes(const LaneLPs *__restrict lps, const LaneRules *__restrict rules, double box, LaneSet lanes,
                        LaneTableaux *__restrict t) {
    const ptrdiff_t m = lps->m, n = lps->n;
    const Mask wanted = mask_of(lanes);
    const double *matrix = lps->matrix, *factor = lps->factor;
    double *cells = t->cells;
    start_bounds(lps, rules->large_scaled, wanted, t);
    for (int j = 0; j < n; j++)
        start_column(j, mul(get(lps->cost, j), get(factor, j)), mul(load(lps->value_unit), splat(box)), wanted, t);
    for (int i = 0; i < m; i++) {
        const Vec inverse = get(lps->inverse, n + i);
        for (int j = 0; j < n; j++)
            put_where(wanted, cells, i * n + j, mul(mul(get(matrix, i * n + j), inverse), get(factor, j)));
    }
}

INLINE void offsets_of(const double *chosen, int stride, int *offsets) {
    for (int k = 0; k < LANES; k++) offsets[k] = (chosen[k] < 0 ? 0 : (int)chosen[k]) * stride + k;
}

static void read_row_lanes(int n, LaneTableaux *__restrict t) {
    const double *cells = t->cells;
    double *line = t->line;
    int offsets[LANES];
    offsets_of(t->row, n * LANES, offsets);
    for (int j = 0; j < n; j++) put(line, j, gather(cells + j * LANES, offsets));
}

/* The greatest of some quotients, found without dividing. */
typedef struct {
    Vec top, bottom, where;
} Quotient;

INLINE void take_if_greater(Quotient *best, Vec top, Vec bottom, int position) {
    Mask greater = above(mul(top, best->bottom), mul(best->top, bottom));
    best->top = choose(greater, top, best->top);
    best->bottom = choose(greater, bottom, best->bottom);
    best->where = choose(greater, splat(position), best->where);
}

/* Two are found at once, among the even and the odd positions, since each comparison waits for the one before. */
INLINE Vec position_of_greater(Quotient even, Quotient odd) {
    return choose(above(mul(odd.top, even.bottom), mul(even.top, odd.bottom)), odd.where, even.where);
}

INLINE void take_ratio(const LaneTableaux *t, int j, double least_rate, Quotient *best) {
    const Vec rate = mul(load(t->sign), get(t->line, j)), speed = magnitude(rate), price = get(t->price, j);
    const Vec slack = choose(positive(rate), sub(get(t->price_upper, j), price),
                             sub(price, get(t->price_lower, j)));
    const Vec relaxed = add(larger(slack, splat(0)), load(t->dual_tolerance));
    take_if_greater(best, keep(above(speed, splat(least_rate)), speed), relaxed, j);
}

static void ratios_lanes(int n, double least_rate, LaneTableaux *__restrict t) {
    Quotient even = {splat(0), splat(1), splat(-1)}, odd = even;
    for (int j = 0; j < n; j += 2) {
        take_ratio(t, j, least_rate, &even);
        if (j + 1 < n) take_ratio(t, j + 1, least_rate, &odd);
    }
    store(t->column, position_of_greater(even, odd));
}

/* Some rows, from `first`, lose the pivot's row and column and gain u x v. Their values and norms follow. */
INLINE void update_rows(int first, int size, ptrdiff_t n, const int *offsets, Vec r, Vec q, const LaneTableaux *t) {
    double *row = t->cells + first * n * LANES;
    const double *line = t->line, *point = t->point;
    Vec u[GROUP], value[GROUP], squares[GROUP], position = splat(0);
    Mask other_row[GROUP];
    for (int k = 0; k < size; k++) {
        other_row[k] = differs(splat(first + k), r);
        u[k] = gather(row + k * n * LANES, offsets);
        value[k] = splat(0), squares[k] = splat(1);
    }
    for (ptrdiff_t j = 0; j < n; j++, position = add(position, splat(1))) {
        const Vec v = get(line, j), x = get(point, j);
        const Mask other = differs(position, q);
        for (int k = 0; k < size; k++) {
            Vec cell = mul_add_where(other_row[k], v, u[k], keep(other, get(row, k * n + j)));
            put(row, k * n + j, cell);
            value[k] = mul_add(cell, x, value[k]);
            squares[k] = mul_add(cell, cell, squares[k]);
        }
    }
    for (int k = 0; k < size; k++) put(t->value, first + k, value[k]), put(t->norm, first + k, squares[k]);
}

INLINE void price_row(const LaneTableaux *t, int i, Quotient *best) {
    const Vec value = get(t->value, i);
    const Vec violation = larger(sub(get(t->value_lower, i), value), sub(value, get(t->value_upper, i)));
    const Mask violated = above(violation, load(t->primal_tolerance));
    take_if_greater(best, keep(violated, mul(violation, violation)), get(t->norm, i), i);
}

INLINE void choose_rows(int m, LaneTableaux *t) {
    Quotient even = {splat(0), splat(1), splat(-1)}, odd = even;
    for (int i = 0; i < m; i += 2) {
        price_row(t, i, &even);
        if (i + 1 < m) price_row(t, i + 1, &odd);
    }
    store(t->row, position_of_greater(even, odd));
}

/* The rows are taken up and down in turn, so that the last of one pass are still in the cache for the next. */
static void pivot_lanes(int m, int n, LaneTableaux *__restrict t) {
    const Vec q = load(t->column);
    const Mask active = at_most(splat(0), q);
    const Vec r = choose(active, load(t->row), splat(-1));
    int i, offsets[LANES];
    offsets_of(t->column, LANES, offsets);
    const Vec inverse = divide(splat(1), gather(t->line, offsets)), entering = keep(active, gather(t->price, offsets));
    for (int j = 0; j < n; j++) {
        Mask other = differs(splat(j), q);
        Vec v = keep(active, choose(other, mul(negated(inverse), get(t->line, j)), inverse));
        put(t->line, j, v);
        put(t->price, j, mul_add(entering, v, keep(other, get(t->price, j))));
    }
    const int up = t->backwards = !t->backwards;
    for (i = 0; i + GROUP <= m; i += GROUP) update_rows(up ? m - GROUP - i : i, GROUP, n, offsets, r, q, t);
    if (i + 2 <= m) update_rows(up ? m - 2 - i : i, 2, n, offsets, r, q, t), i += 2;
    if (i < m) update_rows(up ? 0 : i, 1, n, offsets, r, q, t);
    choose_rows(m, t);
}
