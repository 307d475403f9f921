/* The passes over the variables before the first pivot and after the last. Their arrays are not padded. */

INLINE Vec load_given(const double *p, ptrdiff_t step, int width) {
    if (step == 1) return load_some(p, width);
    if (step == 0) return keep(first_of(width), splat(*p));
    return width == LANES ? load_strided(p, step) : load_first_strided(p, step, width);
}

/* `sizes` holds the least magnitude so far but zero, and the largest. */
INLINE void extend_sizes(Vec *sizes, Vec size) {
    sizes[0] = choose(above(size, splat(0)), smaller(size, sizes[0]), sizes[0]);
    sizes[1] = larger(size, sizes[1]);
}

static int copy_costs(double *cost, const double *given, ptrdiff_t step, double sign, int count, Range *found) {
    Vec sizes[2] = {splat(INFINITY), splat(0)}, poison = splat(0);
    IN_VECTORS(j, count, {
        Vec signed_cost = mul(splat(sign), load_given(given + j * step, step, width));
        store_some(cost + j, signed_cost, width);
        extend_sizes(sizes, magnitude(signed_cost));
        poison = mul_add(signed_cost, splat(0), poison);
    });
    *found = (Range){smallest(sizes[0]), largest(sizes[1])};
    return !bits(differs(poison, splat(0)));
}

INLINE Vec take_given(Vec given, double none, double absent, Vec *sizes) {
    Vec size = magnitude(given);
    Mask finite = above(splat(none), size);
    extend_sizes(sizes, keep(finite, size));
    Vec other = choose(at_most(splat(none), size), mul(given, splat(INFINITY)), splat(absent));
    return choose(finite, given, other);
}

static int copy_bounds(double *lower, double *upper, const double *given_lower, ptrdiff_t lower_step,
                       const double *given_upper, ptrdiff_t upper_step, double none, int count, Range *found) {
    Vec sizes[2] = {splat(found->least), splat(found->largest)};
    int crossed = 0;
    IN_VECTORS(j, count, {
        Vec low = take_given(load_given(given_lower + j * lower_step, lower_step, width), none, -INFINITY, sizes);
        Vec high = take_given(load_given(given_upper + j * upper_step, upper_step, width), none, INFINITY, sizes);
        store_some(lower + j, low, width);
        store_some(upper + j, high, width);
        crossed |= bits(at_most(splat(0), sub(high, low))) ^ ((1 << LANES) - 1);
    });
    *found = (Range){smallest(sizes[0]), largest(sizes[1])};
    return crossed != 0;
}

INLINE void note_usual(Vec given, Vec scaled, Range usual, Vec *sum, Vec *count) {
    Mask counted = both(above(magnitude(given), splat(usual.least)), above(splat(usual.largest), magnitude(given)));
    *sum = add(*sum, keep(counted, exponents(magnitude(scaled))));
    *count = add(*count, keep(counted, splat(1)));
}

static double scale_bounds(double *lower, double *upper, const double *given_lower, const double *given_upper,
                           const double *factor, int count, Range usual, Tally *tally) {
    Vec sum = splat(0), counted = splat(0), furthest = splat(0);
    IN_VECTORS(j, count, {
        Vec inverse = inverse_powers(load_some(factor + j, width));
        Vec given_low = load_some(given_lower + j, width), low = mul(given_low, inverse);
        Vec given_high = load_some(given_upper + j, width), high = mul(given_high, inverse);
        store_some(lower + j, low, width);
        store_some(upper + j, high, width);
        note_usual(given_low, low, usual, &sum, &counted);
        note_usual(given_high, high, usual, &sum, &counted);
        low = keep(above(low, splat(-INFINITY)), sub(splat(0), low));
        furthest = larger(larger(low, keep(above(splat(INFINITY), high), high)), furthest);
    });
    *tally = (Tally){total(sum), total(counted)};
    return largest(furthest);
}

static void scale_costs(double *cost, const double *given, const double *factor, int count, Range usual, Tally *tally) {
    Vec sum = splat(0), counted = splat(0);
    IN_VECTORS(j, count, {
        Vec unscaled = load_some(given + j, width), scaled = mul(unscaled, load_some(factor + j, width));
        store_some(cost + j, scaled, width);
        note_usual(unscaled, scaled, usual, &sum, &counted);
    });
    *tally = (Tally){total(sum), total(counted)};
}

static int rows_hold(const double *activity, const double *size, const double *lower, const double *upper,
                     double tolerance, int count) {
    int held = (1 << LANES) - 1;
    IN_VECTORS(i, count, {
        Vec value = load_some(activity + i, width), allowed = mul(splat(tolerance), load_some(size + i, width));
        Mask within = both(at_most(sub(load_some(lower + i, width), value), allowed),
                           at_most(sub(value, load_some(upper + i, width)), allowed));
        held &= bits(both(within, above(splat(INFINITY), allowed)));
    });
    return held == (1 << LANES) - 1;
}

static double largest_residual(const double *activity, const double *size, const double *value, const double *factor,
                               double unit, int count) {
    Vec worst = splat(0);
    IN_VECTORS(i, count, {
        Vec scale = load_some(factor + i, width);
        Vec error = magnitude(sub(load_some(activity + i, width), mul(load_some(value + i, width), scale)));
        worst = larger(divide(error, add(load_some(size + i, width), smaller(mul(splat(unit), scale), splat(1)))), worst);
    });
    return largest(worst);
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

static int price_columns(double *price, double *room, int *movable, const Columns *given, int count, ColumnSums *found) {
    Vec objective = splat(0), terms = objective, top_value = objective, top_cost = objective, top_size = objective;
    Vec poison = objective;
    int listed = 0;
    IN_VECTORS(j, count, {
        Vec cost = load_some(given->cost + j, width), x = load_some(given->x + j, width);
        Vec factor = load_some(given->factor + j, width), size = load_some(given->size + j, width);
        Vec reduced = sub(cost, load_some(price + j, width)), term = mul(cost, x);
        Vec free = choose(above(reduced, splat(0)), sub(x, load_some(given->lower + j, width)),
                          sub(load_some(given->upper + j, width), x));
        store_some(price + j, reduced, width);
        store_some(room + j, free, width);
        listed = append_hits(movable, listed, (int)j, differs(free, splat(0)));
        objective = add(objective, term);
        terms = add(terms, magnitude(term));
        top_value = larger(magnitude(x), top_value);
        top_cost = larger(mul(magnitude(cost), factor), top_cost);
        top_size = larger(mul(size, factor), top_size);
        poison = mul_add(size, splat(0), poison);
    });
    *found = (ColumnSums){total(add(objective, poison)), total(terms), largest(top_value), largest(top_cost), largest(top_size)};
    return listed;
}
