/* The steps of a dual pivot for ABREAST small LPs at once, one to each vector lane. Every array holds
 * ABREAST numbers at each position, and a choice of -1 means none. */

INLINE Mask equal(Vec a, Vec b) { return at_most(magnitude(sub(a, b)), splat(0)); }

INLINE void offsets_of(const double *chosen, int stride, int *offsets) {
    for (int k = 0; k < LANES; k++) offsets[k] = (chosen[k] < 0 ? 0 : (int)chosen[k]) * stride + k;
}

static void evaluate_abreast(const double *cells, int m, int n, const double *point, Abreast *rows) {
    for (int lane = 0; lane < ABREAST; lane += LANES)
        for (int i = 0; i < m; i++) {
            Vec sum = splat(0), squares = splat(1);
            for (int j = 0; j < n; j++) {
                Vec cell = load(cells + (i * n + j) * ABREAST + lane);
                sum = mul_add(cell, load(point + j * ABREAST + lane), sum);
                squares = mul_add(cell, cell, squares);
            }
            store(rows->value[i] + lane, sum);
            store(rows->line[i] + lane, squares);
        }
}

static void price_abreast(int m, Abreast *rows) {
    for (int lane = 0; lane < ABREAST; lane += LANES) {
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

static void ratios_abreast(const double *cells, int n, const Abreast *rows, const double *sign, double least_rate,
                           Abreast *columns) {
    for (int lane = 0; lane < ABREAST; lane += LANES) {
        Vec best = splat(INFINITY), where = splat(-1), position = splat(0);
        int offsets[LANES];
        offsets_of(rows->chosen + lane, n * ABREAST, offsets);
        for (int j = 0; j < n; j++, position = add(position, splat(1))) {
            Vec entry = gather(cells + j * ABREAST + lane, offsets), rate = mul(load(sign + lane), entry);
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

static void pivot_abreast(double *cells, int m, int n, const double *inverse, const double *step,
                          const double *price, Abreast *rows, Abreast *columns) {
    const Vec zero = splat(0), one = splat(1);
    for (int lane = 0; lane < ABREAST; lane += LANES) {
        Vec kept[ABREAST_SIDE], position = zero, by = load(inverse + lane);
        int offsets[LANES];
        offsets_of(columns->chosen + lane, ABREAST, offsets);
        for (int j = 0; j < n; j++, position = add(position, one)) {
            Mask own = equal(position, load(columns->chosen + lane));
            Vec v = choose(own, by, mul(sub(zero, by), load(columns->line[j] + lane)));
            kept[j] = choose(own, zero, one);
            store(columns->line[j] + lane, v);
            store(columns->value[j] + lane, mul_add(load(price + lane), v, mul(kept[j], load(columns->value[j] + lane))));
        }
        position = zero;
        for (int i = 0; i < m; i++, position = add(position, one)) {
            double *row = cells + i * n * ABREAST + lane;
            Mask other = above(magnitude(sub(position, load(rows->chosen + lane))), zero);
            Vec u = choose(other, gather(row, offsets), one), squares = one;
            store(rows->value[i] + lane, mul_add(u, load(step + lane), load(rows->value[i] + lane)));
            for (int j = 0; j < n; j++) {
                Vec cell = mul_add(keep(other, load(row + j * ABREAST)), kept[j], mul(u, load(columns->line[j] + lane)));
                store(row + j * ABREAST, cell);
                squares = mul_add(cell, cell, squares);
            }
            store(rows->line[i] + lane, squares);
        }
    }
}
