/* The passes over the variables before the first pivot. Their arrays are not padded. */

INLINE Vec load_given(const double *p, ptrdiff_t step, int width) {
    if (step == 1) return load_some(p, width);
    if (step == 0) return width == LANES ? splat(*p) : keep(first_of(width), splat(*p));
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

INLINE int take_bounds(double *lower, double *upper, const double *given_lower, ptrdiff_t lower_step,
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

APART int take_strided_bounds(double *lower, double *upper, const double *given_lower, ptrdiff_t lower_step,
                              const double *given_upper, ptrdiff_t upper_step, double none, int count, Range *found) {
    return take_bounds(lower, upper, given_lower, lower_step, given_upper, upper_step, none, count, found);
}

/* The steps of SciPy's two kinds of rows are made constants. */
static int copy_bounds(double *lower, double *upper, const double *given_lower, ptrdiff_t lower_step,
                       const double *given_upper, ptrdiff_t upper_step, double none, int count, Range *found) {
    if (upper_step == 1 && lower_step == 0)
        return take_bounds(lower, upper, given_lower, 0, given_upper, 1, none, count, found);
    if (upper_step == 1 && lower_step == 1)
        return take_bounds(lower, upper, given_lower, 1, given_upper, 1, none, count, found);
    return take_strided_bounds(lower, upper, given_lower, lower_step, given_upper, upper_step, none, count, found);
}

static int list_new_bounds(const double *lower, const double *upper, const double *old_lower, const double *old_upper,
                           int count, int most, int *list) {
    int listed = 0;
    IN_VECTORS(j, count, {
        const Mask low = differs(load_some(lower + j, width), load_some(old_lower + j, width));
        const Mask high = differs(load_some(upper + j, width), load_some(old_upper + j, width));
        if (MOSTLY(!(bits(low) | bits(high)))) continue;
        listed = append_hits(list, listed, (int)j, above(choose(low, splat(1), keep(high, splat(1))), splat(0)));
        if (listed > most) return listed;
    });
    return listed;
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
