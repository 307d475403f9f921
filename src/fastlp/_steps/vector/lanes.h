/* The steps of a dual pivot for BATCH_LANES small LPs at once, one to each vector lane. Every array holds
 * BATCH_LANES numbers at each position, and a choice of -1 means none. */

INLINE void offsets_of(const double *chosen, int stride, int *offsets) {
    for (int k = 0; k < LANES; k++) offsets[k] = (chosen[k] < 0 ? 0 : (int)chosen[k]) * stride + k;
}

static void evaluate_lanes(const double *cells, int m, int n, const double *point, LaneSide *rows) {
    for (int lane = 0; lane < BATCH_LANES; lane += LANES)
        for (int i = 0; i < m; i++) {
            Vec sum = splat(0), squares = splat(1);
            for (int j = 0; j < n; j++) {
                Vec cell = load(cells + (i * n + j) * BATCH_LANES + lane);
                sum = mul_add(cell, load(point + j * BATCH_LANES + lane), sum);
                squares = mul_add(cell, cell, squares);
            }
            store(rows->value[i] + lane, sum);
            store(rows->line[i] + lane, squares);
        }
}

static void price_lanes(int m, LaneSide *rows) {
    for (int lane = 0; lane < BATCH_LANES; lane += LANES) {
        Vec best = splat(0), where = splat(-1), position = splat(0);
        for (int i = 0; i < m; i++, position = add(position, splat(1))) {
            Vec x = load(rows->value[i] + lane);
            Vec violation = larger(sub(load(rows->lower[i] + lane), x), sub(x, load(rows->upper[i] + lane)));
            Vec score = divide(mul(violation, violation), load(rows->line[i] + lane));
            score = keep(above(violation, load(rows->tolerance + lane)), score);
            where = choose(above(score, best), position, where);
            best = larger(score, best);
        }
        store(rows->chosen + lane, where);
    }
}

static void ratios_lanes(const double *cells, int n, const LaneSide *rows, const double *sign, double least_rate,
                           LaneSide *columns) {
    for (int lane = 0; lane < BATCH_LANES; lane += LANES) {
        Vec best = splat(INFINITY), where = splat(-1), position = splat(0);
        int offsets[LANES];
        offsets_of(rows->chosen + lane, n * BATCH_LANES, offsets);
        for (int j = 0; j < n; j++, position = add(position, splat(1))) {
            Vec entry = gather(cells + j * BATCH_LANES + lane, offsets), rate = mul(load(sign + lane), entry);
            Vec x = load(columns->value[j] + lane), speed = magnitude(rate);
            Vec room = choose(above(rate, splat(0)), sub(load(columns->upper[j] + lane), x),
                              sub(x, load(columns->lower[j] + lane)));
            Vec ratio = divide(add(larger(room, splat(0)), load(columns->tolerance + lane)), speed);
            ratio = choose(above(speed, splat(least_rate)), ratio, splat(INFINITY));
            where = choose(above(best, ratio), position, where);
            best = smaller(ratio, best);
            store(columns->line[j] + lane, entry);
        }
        store(columns->chosen + lane, where);
    }
}

INLINE Mask is_other(int position, const double *chosen) {
    return above(magnitude(sub(splat(position), load(chosen))), splat(0));
}

/* Some rows, from `first`, lose the pivot's row and column and gain u x v. Their weights are summed anew. */
INLINE void update_lanes(double *cells, int first, int size, int n, int lane, const int *offsets,
                           const Mask *other_column, Vec step, LaneSide *rows, const LaneSide *columns) {
    double *row = cells + first * n * BATCH_LANES + lane;
    Vec u[GROUP], squares[GROUP];
    Mask other_row[GROUP];
    for (int k = 0; k < size; k++) {
        other_row[k] = is_other(first + k, rows->chosen + lane);
        u[k] = choose(other_row[k], gather(row + k * n * BATCH_LANES, offsets), splat(1));
        squares[k] = splat(1);
        store(rows->value[first + k] + lane, mul_add(u[k], step, load(rows->value[first + k] + lane)));
    }
    for (int j = 0; j < n; j++) {
        Vec v = load(columns->line[j] + lane);
        Mask other = other_column[j];
        for (int k = 0; k < size; k++) {
            double *at = row + (k * n + j) * BATCH_LANES;
            Vec cell = mul_add(u[k], v, keep(other, keep(other_row[k], load(at))));
            store(at, cell);
            squares[k] = mul_add(cell, cell, squares[k]);
        }
    }
    for (int k = 0; k < size; k++) store(rows->line[first + k] + lane, squares[k]);
}

static void pivot_lanes(double *cells, int m, int n, const double *inverse, const double *step,
                          const double *price, LaneSide *rows, LaneSide *columns) {
    for (int lane = 0; lane < BATCH_LANES; lane += LANES) {
        const Vec by = load(inverse + lane), move = load(step + lane);
        Mask other[LANE_SIDE];
        int i, offsets[LANES];
        offsets_of(columns->chosen + lane, BATCH_LANES, offsets);
        for (int j = 0; j < n; j++) {
            other[j] = is_other(j, columns->chosen + lane);
            Vec v = choose(other[j], mul(sub(splat(0), by), load(columns->line[j] + lane)), by);
            Vec kept = keep(other[j], load(columns->value[j] + lane));
            store(columns->line[j] + lane, v);
            store(columns->value[j] + lane, mul_add(load(price + lane), v, kept));
        }
        for (i = 0; i + GROUP <= m; i += GROUP)
            update_lanes(cells, i, GROUP, n, lane, offsets, other, move, rows, columns);
        for (; i < m; i++) update_lanes(cells, i, 1, n, lane, offsets, other, move, rows, columns);
    }
}
