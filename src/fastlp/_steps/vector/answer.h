/* The passes over the variables that check an answer. Their arrays are not padded. */

/* As `allowance` of data/allowance.pxi. */
INLINE Vec allowed_error(double share, double absolute, Vec terms) {
    return smaller(mul(splat(share), terms), larger(splat(absolute), mul(splat(CHECK_ROUNDING), terms)));
}

static int list_doubtful_rows(const double *activity, const double *size, const double *lower, const double *upper,
                              double share, double absolute, int count, int *list) {
    int listed = 0;
    IN_VECTORS(i, count, {
        Vec value = load_some(activity + i, width);
        Vec allowed = smaller(mul(splat(share), load_some(size + i, width)), splat(absolute));
        Mask within = both(at_most(sub(load_some(lower + i, width), value), allowed),
                           at_most(sub(value, load_some(upper + i, width)), allowed));
        Mask held = both(within, above(splat(absolute / GAP_ROUNDING), load_some(size + i, width)));
        if (!MOSTLY(bits(held) == (1 << LANES) - 1))
            listed = append_hits(list, listed, (int)i, differs(keep(held, splat(1)), splat(1)));
    });
    return listed;
}

static double largest_residual(const double *activity, const double *size, const double *value, const double *factor,
                               double unit, int count) {
    Vec worst = splat(0);
    IN_VECTORS(i, count, {
        Vec scale = load_some(factor + i, width);
        Vec error = magnitude(sub(load_some(activity + i, width), mul(load_some(value + i, width), scale)));
        Vec terms = add(load_some(size + i, width), smaller(mul(splat(unit), scale), splat(1)));
        worst = larger(divide(error, allowed_error(SOUND_RESIDUAL, ABSOLUTE_TIMES * CHECK_TOLERANCE, terms)), worst);
    });
    return SOUND_RESIDUAL * largest(worst);
}

static void unscale_point(double *x, const double *value, const double *factor, const double *lower,
                          const double *upper, const double *given_lower, const double *given_upper, double touch,
                          int count) {
    IN_VECTORS(j, count, {
        Vec at = load_some(value + j, width);
        Vec below = sub(at, load_some(lower + j, width)), beyond = sub(load_some(upper + j, width), at);
        at = choose(at_most(beyond, splat(touch)), load_some(given_upper + j, width), mul(at, load_some(factor + j, width)));
        at = choose(both(at_most(below, splat(touch)), at_most(below, beyond)), load_some(given_lower + j, width), at);
        store_some(x + j, at, width);
    });
}

static void unscale_prices(double *y, const Rows *rows, int count) {
    const Rows r = *rows;
    IN_VECTORS(i, count, {
        Vec price = load_some(r.price + i, width), value = load_some(r.value + i, width);
        Vec below = sub(value, load_some(r.lower + i, width)), beyond = sub(load_some(r.upper + i, width), value);
        Mask two_bounds = differs(load_some(r.given_lower + i, width), load_some(r.given_upper + i, width));
        Vec distance = choose(two_bounds, choose(above(price, splat(0)), below, beyond), smaller(below, beyond));
        price = mul(price, inverse_powers(load_some(r.factor + i, width)));
        store_some(y + i, add(keep(at_most(distance, splat(0)), price), splat(0)), width);
    });
}

static int price_columns(double *price, int *doubtful, const Columns *columns, int count, ColumnSums *found) {
    const Columns given = *columns;
    Vec objective = splat(0), terms = objective, top_value = objective, top_cost = objective, top_size = objective;
    Vec gap = objective, worst_gap = objective, top_error = objective;
    int listed = 0;
    IN_VECTORS(j, count, {
        Vec cost = load_some(given.cost + j, width), x = load_some(given.x + j, width);
        Vec factor = load_some(given.factor + j, width), size = load_some(given.size + j, width);
        Vec reduced = sub(cost, load_some(price + j, width)), error = magnitude(reduced), term = mul(cost, x);
        Vec slack = choose(above(reduced, splat(0)), sub(x, load_some(given.lower + j, width)),
                          sub(load_some(given.upper + j, width), x));
        Mask movable = differs(slack, splat(0));
        Mask small = at_most(error, choose(movable, allowed_error(given.sound, ABSOLUTE_TIMES * given.slight, add(magnitude(cost), size)),
                                           mul(splat(given.slight), add(splat(given.floor), size))));
        Vec suspect = choose(movable, choose(small, splat(0), reduced), keep(small, reduced));
        listed = append_hits(doubtful, listed, (int)j, differs(suspect, splat(0)));
        store_some(price + j, add(choose(movable, suspect, reduced), splat(0)), width);
        gap = add(gap, keep(movable, mul(reduced, x)));
        worst_gap = add(worst_gap, keep(both(movable, above(splat(INFINITY), slack)), mul(error, slack)));
        top_error = larger(keep(movable, mul(error, factor)), top_error);
        objective = add(objective, mul_add(size, splat(0), term));
        terms = add(terms, magnitude(term));
        top_value = larger(magnitude(x), top_value);
        top_cost = larger(mul(magnitude(cost), factor), top_cost);
        top_size = larger(mul(size, factor), top_size);
    });
    double sums[4];
    four_totals(sums, (Vec[]){objective, terms, gap, worst_gap});
    *found = (ColumnSums){sums[0], sums[1], sums[2], sums[3],
                          largest(top_value), largest(top_cost), largest(top_size), largest(top_error)};
    return listed;
}

static void price_rows(const double *y, const double *activity, const double *low_part, const double *size,
                       const double *lower, const double *upper, double least, int count, RowSums *found) {
    Vec gap = splat(0), plain = gap, rounding = gap;
    IN_VECTORS(i, count, {
        const Vec price = load_some(y + i, width);
        const Mask priced = differs(price, splat(0));
        if (count > PADDING && !bits(priced)) continue;
        Vec bound = choose(above(price, splat(0)), load_some(lower + i, width), load_some(upper + i, width));
        Vec term = sub(load_some(activity + i, width), bound);
        term = keep(priced, mul(price, low_part ? add(term, load_some(low_part + i, width)) : term));
        term = choose(above(splat(least), term), splat(0), term);
        const Vec terms = keep(priced, mul(magnitude(price), load_some(size + i, width)));
        const Vec excess = sub(magnitude(term), mul(splat(GAP_ROUNDING), terms));
        gap = add(gap, term);
        plain = add(plain, choose(above(splat(0), excess), splat(0), excess));
        rounding = add(rounding, terms);
    });
    *found = (RowSums){total(gap), total(plain), total(rounding)};
}
