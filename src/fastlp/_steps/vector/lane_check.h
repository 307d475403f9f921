/* The checks of check/, for answers in lanes. They are stricter, so that they need no refinement and know no
 * widened rows: a row or a column has no floor under its size, and may be off by little more than rounding. One
 * that a single solve might polish may be off by rounding alone. NaN fails each. */

INLINE Vec largest_of(const double *values, int count, Vec top) {
    for (int k = 0; k < count; k++) top = larger(magnitude(get(values, k)), top);
    return top;
}

INLINE Vec unless_noise(Vec value, Vec noise) { return choose(at_most(magnitude(value), noise), splat(0), value); }

static void take_lanes(const LaneLPs *__restrict lps, const LaneRules *__restrict rules, LaneAnswers *__restrict a) {
    const ptrdiff_t m = lps->m, n = lps->n;
    const Vec share = splat(rules->noise), sixteenth = splat(1.0 / 16);
    const Vec noise = mul(share, largest_of(a->point, n, mul(load(lps->value_unit), sixteenth)));
    const Vec price_noise = mul(share, largest_of(a->price + n * LANES, m, mul(load(lps->cost_unit), sixteenth)));
    for (ptrdiff_t j = 0; j < n; j++) {
        Vec lower = get(lps->lower, j), upper = get(lps->upper, j), touch = mul(noise, get(lps->factor, j));
        Vec x = unless_noise(mul(get(a->point, j), get(lps->factor, j)), touch);
        Vec nearer = choose(at_most(sub(x, lower), sub(upper, x)), lower, upper);
        put(a->values, j, choose(at_most(smaller(sub(x, lower), sub(upper, x)), touch), nearer, x));
    }
    for (ptrdiff_t k = n; k < n + m; k++) put(a->prices, k, mul(unless_noise(get(a->price, k), price_noise), get(lps->inverse, k)));
}

static LaneSet check_rows_lanes(const LaneLPs *__restrict lps, const LaneRules *__restrict rules,
                                const LaneAnswers *__restrict a) {
    LaneSet passed = ALL_LANES;
    for (ptrdiff_t k = lps->n; k < lps->n + lps->m; k++) {
        Vec activity = get(a->values, k), size = get(a->sizes, k);
        Vec excess = larger(sub(get(lps->lower, k), activity), sub(activity, get(lps->upper, k)));
        Vec share = choose(nonzero(get(a->price, k)), splat(rules->sound), splat(LANE_VIOLATION));
        Vec allowed = smaller(mul(share, size), splat(rules->absolute));
        passed &= bits(both(at_most(excess, allowed), above(splat(rules->absolute / GAP_ROUNDING), size)));
    }
    return passed;
}

/* The bound of variable k at which weight times it is least, or zero for no weight. */
INLINE Vec bound_for(const LaneLPs *lps, int k, Vec weight) {
    return keep(nonzero(weight), choose(positive(weight), get(lps->lower, k), get(lps->upper, k)));
}

static LaneSet check_farkas_lanes(const LaneLPs *__restrict lps, const LaneRules *__restrict rules,
                                  const LaneAnswers *__restrict a) {
    Vec margin = splat(0), size = margin, terms = margin;
    for (ptrdiff_t k = lps->n; k < lps->n + lps->m; k++) {
        Vec y = get(a->prices, k), term = mul(y, bound_for(lps, k, y));
        margin = add(margin, term);
        terms = add(terms, magnitude(term));
        size = add(size, add(magnitude(term), magnitude(y)));
    }
    for (ptrdiff_t j = 0; j < lps->n; j++) {
        Vec weight = negated(get(a->prices, j)), bound = bound_for(lps, j, weight), own = get(a->sizes, j);
        Mask cancelled = at_most(magnitude(weight), mul(splat(rules->proof_noise), own));
        bound = choose(at_most(splat(rules->large_bound), keep(cancelled, magnitude(bound))), splat(0),
                       bound);
        margin = mul_add(weight, bound, margin);
        size = add(size, magnitude(mul(weight, bound)));
        terms = mul_add(own, magnitude(bound), terms);
    }
    return bits(above(margin, mul(splat(rules->margin), size))) & bits(above(margin, mul(splat(16 * rules->proof_noise), terms)));
}

static LaneSet check_ray_lanes(const LaneLPs *__restrict lps, const LaneRules *__restrict rules,
                               const LaneAnswers *__restrict a) {
    Vec gain = splat(0), terms = gain;
    LaneSet passed = ALL_LANES;
    for (ptrdiff_t k = 0; k < lps->n + lps->m; k++) {
        Vec rate = get(a->values, k), size = k < lps->n ? splat(0) : get(a->sizes, k);
        LaneSet open = ~finite_lanes(magnitude(bound_for(lps, k, negated(rate))));
        passed &= (open | bits(at_most(magnitude(rate), mul(splat(rules->proof_noise), size)))) & finite_lanes(size);
    }
    for (ptrdiff_t j = 0; j < lps->n; j++) {
        Vec term = mul(get(lps->cost, j), get(a->values, j));
        gain = sub(gain, term), terms = add(terms, magnitude(term));
    }
    return passed & bits(above(gain, mul(splat(LEAST_RAY_GAIN), terms)));
}

/* List the columns at which any lane's x is not zero, and return how many; or -1, unless the matrix is shared and
 * whole. */
INLINE int list_support(const LaneLPs *lps, const LaneAnswers *a) {
    int count = 0;
    if (!is_shared_whole(lps)) return -1;
    for (ptrdiff_t j = 0; j < lps->n; j++) {
        a->support[count] = (int)j;
        count += bits(differs(get(a->values, j), splat(0))) != 0;
    }
    return count;
}

/* Row i's activity less `bound`, from sums to twice the precision. */
INLINE Vec exact_excess(const LaneLPs *lps, const LaneAnswers *a, int listed, ptrdiff_t i, Vec bound) {
    const ptrdiff_t n = lps->n;
    Vec high = splat(0), low = high, grid = mul(splat(4), get(a->sizes, n + i));
    if (lps->matrix)
        for (ptrdiff_t j = 0; j < n; j++) add_exactly(get(lps->matrix, i * n + j), get(a->values, j), grid, &high, &low);
    else if (listed >= 0)
        for (ptrdiff_t k = 0; k < listed; k++)
            add_exactly(splat(lps->rows.value[i * n + a->support[k]]), get(a->values, a->support[k]), grid, &high, &low);
    else
        for (ptrdiff_t k = lps->rows.start[i]; k < lps->rows.start[i + 1]; k++)
            add_exactly(splat(lps->rows.value[k]), get(a->values, lps->rows.index[k]), grid, &high, &low);
    return add(sub(high, bound), low);
}

/* What the check of the prices adds up. */
typedef struct {
    LaneSet passed;
    Vec gap;                        /* the magnitudes of its terms, and of their rounding errors */
    Vec correction;                 /* y . (A x - b), by which c . x exceeds the Lagrangian */
    Vec terms;                      /* |c| . |x| */
    Vec largest_cost;               /* in the user's units */
    Vec scaled_cost, scaled_size;   /* the largest of each */
} PriceSums;

/* A row with a price is on the bound that the price belongs to. */
INLINE void check_duals(const LaneLPs *lps, const LaneRules *rules, Vec sense, LaneAnswers *a, PriceSums *sums) {
    const int listed = list_support(lps, a);
    for (ptrdiff_t k = lps->n; k < lps->n + lps->m; k++) {
        const Vec y = get(a->prices, k), size = get(a->sizes, k);
        if (!bits(differs(y, splat(0)))) continue;
        const Vec excess = keep(nonzero(y), exact_excess(lps, a, listed, k - lps->n, bound_for(lps, k, y)));
        sums->passed &= bits(at_most(magnitude(excess), allowed_error(rules->sound, rules->absolute, size)));
        sums->gap = mul_add(magnitude(y), mul_add(splat(GAP_ROUNDING), size, magnitude(excess)), sums->gap);
        sums->correction = mul_add(y, excess, sums->correction);
        put(a->prices, k, add(mul(sense, y), splat(0)));
    }
}

/* So is a column, and only a nonbasic one may have a price. */
INLINE void check_columns(const LaneLPs *lps, const LaneRules *rules, Vec sense, LaneAnswers *a, PriceSums *sums) {
    for (ptrdiff_t j = 0; j < lps->n; j++) {
        const Vec cost = get(lps->cost, j), x = get(a->values, j), size = get(a->sizes, j), factor = get(lps->factor, j);
        const Vec price = sub(cost, get(a->prices, j));
        const Vec slack = choose(positive(price), sub(x, get(lps->lower, j)), sub(get(lps->upper, j), x));
        const Vec reduced = keep(at_most(slack, splat(0)), keep(nonzero(get(a->price, j)), price));
        const Vec error = magnitude(sub(price, reduced));
        const Vec terms = add(magnitude(cost), size);
        sums->passed &= bits(at_most(error, choose(nonzero(get(a->price, j)), mul(splat(LANE_VIOLATION), terms),
                                                   allowed_error(rules->sound, rules->absolute, terms))));
        sums->gap = mul_add(error, magnitude(x), sums->gap);
        sums->terms = add(sums->terms, magnitude(mul(cost, x)));
        sums->largest_cost = larger(magnitude(cost), sums->largest_cost);
        sums->scaled_cost = larger(mul(magnitude(cost), factor), sums->scaled_cost);
        sums->scaled_size = larger(mul(size, factor), sums->scaled_size);
        put(a->prices, j, add(mul(sense, reduced), splat(0)));
    }
}

/* As `polish_objective` of check/optimality.pxi. */
INLINE Vec lagrangian(const LaneLPs *lps, const LaneAnswers *a, const PriceSums *sums) {
    Vec high = splat(0), low = high, grid = mul(splat(4), sums->terms);
    for (ptrdiff_t j = 0; j < lps->n; j++) add_exactly(get(lps->cost, j), get(a->values, j), grid, &high, &low);
    Vec correction = keep(at_most(magnitude(sums->correction), mul(splat(MOST_CORRECTION), sums->terms)), sums->correction);
    return unless_noise(add(high, sub(low, correction)), mul(splat(TWICE_ROUNDED), sums->terms));
}

static LaneSet check_prices_lanes(const LaneLPs *__restrict lps, const LaneRules *__restrict rules, double sense,
                                  LaneAnswers *__restrict a) {
    const Vec zero = splat(0);
    PriceSums sums = {ALL_LANES, zero, zero, zero, zero, zero, zero};
    check_duals(lps, rules, splat(sense), a, &sums);
    check_columns(lps, rules, splat(sense), a, &sums);
    const Vec floor = smaller(smaller(sums.largest_cost, splat(1)), mul(load(lps->value_unit), load(lps->cost_unit)));
    const Vec objective = lagrangian(lps, a, &sums);
    store(a->objective, objective);
    sums.passed &= bits(at_most(sums.scaled_size, mul(splat(LANE_DUAL_GROWTH), sums.scaled_cost)));
    return sums.passed & finite_lanes(magnitude(objective)) & bits(at_most(sums.gap, mul(splat(rules->gap), add(sums.terms, floor))));
}
