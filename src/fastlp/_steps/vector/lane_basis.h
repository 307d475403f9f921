/* One basis tried on the LPs of all lanes, and the choice of that basis. */

INLINE void multiply_group(const double *cells, const int *outputs, ptrdiff_t output_step, int size, const int *inputs,
                           ptrdiff_t input_step, int count, const double *operands, double *results) {
    Vec sum[GROUP];
    for (int k = 0; k < size; k++) sum[k] = splat(0);
    for (int s = 0; s < count; s++)
        for (int k = 0; k < size; k++)
            sum[k] = mul_add(splat(cells[outputs[k] * output_step + inputs[s] * input_step]), get(operands, s), sum[k]);
    for (int k = 0; k < size; k++) put(results, k, sum[k]);
}

/* results = the cells at the listed outputs and inputs, times the operands. */
INLINE void multiply_listed(const SharedBasis *b, int outputs, ptrdiff_t output_step, int inputs, ptrdiff_t input_step) {
    int k = 0;
    for (; k + GROUP <= outputs; k += GROUP)
        multiply_group(b->cells, b->outputs + k, output_step, GROUP, b->inputs, input_step, inputs, b->operands, b->results + k * LANES);
    for (; k < outputs; k++)
        multiply_group(b->cells, b->outputs + k, output_step, 1, b->inputs, input_step, inputs, b->operands, b->results + k * LANES);
}

/* List an operand unless it is zero in every lane. Returns the new count. */
INLINE int list_operand(const SharedBasis *b, int count, int position, Vec operand) {
    b->inputs[count] = position;
    put(b->operands, count, operand);
    return count + (bits(nonzero(operand)) != 0);
}

INLINE Vec scaled_cost(const LaneLPs *lps, int k) { return k < lps->n ? mul(get(lps->cost, k), get(lps->factor, k)) : splat(0); }

static void price_basis(const LaneLPs *__restrict lps, const SharedBasis *__restrict b, LaneAnswers *__restrict a) {
    const ptrdiff_t m = lps->m, n = lps->n;
    int count = 0;
    for (int i = 0; i < m; i++) put(a->price, b->basic[i], splat(0));
    if (b->prices) {
        for (ptrdiff_t j = 0; j < n; j++) put(a->price, b->nonbasic[j], splat(b->prices[j]));
        return;
    }
    for (int i = 0; i < m; i++)
        if (b->basic[i] < n) count = list_operand(b, count, i, scaled_cost(lps, b->basic[i]));
    for (ptrdiff_t j = 0; j < n; j++) b->outputs[j] = (int)j;
    multiply_listed(b, n, b->column_step, count, b->row_step);
    for (ptrdiff_t j = 0; j < n; j++) put(a->price, b->nonbasic[j], add(scaled_cost(lps, b->nonbasic[j]), get(b->results, j)));
}

/* Column j's scaled value. The lanes in which it may not lie there are taken out of `placed`. */
INLINE Vec place_column(const LaneLPs *lps, const SharedBasis *b, int j, Vec price, Vec noise, Vec large,
                        LaneSet *placed) {
    const int k = b->nonbasic[j];
    const Vec lower = get(lps->lower, k), upper = get(lps->upper, k);
    const Mask pressed = above(magnitude(price), noise), movable = above(upper, lower);
    const Vec side = choose(movable, choose(pressed, negated(price), splat(b->side[j])), splat(-1));
    const Vec value = choose(positive(side), upper, keep(nonzero(side), lower));
    large = smaller(mul(large, get(lps->factor, k)), splat(MOST_USUAL));
    const LaneSet near = bits(at_most(keep(movable, choose(positive(side), value, negated(value))), large));
    const LaneSet free = bits(above(smaller(negated(lower), upper), large)), bounded = bits(nonzero(side));
    *placed &= finite_lanes(magnitude(value)) & (near | bits(pressed)) & (bounded | free);
    b->at_upper[j] = bits(positive(side));
    return mul(value, get(lps->inverse, k));
}

static LaneSet place_basis(const LaneLPs *__restrict lps, const LaneRules *__restrict rules,
                           const SharedBasis *__restrict b, LaneAnswers *__restrict a) {
    const ptrdiff_t m = lps->m, n = lps->n;
    const Vec large = mul(load(lps->value_unit), splat(rules->large_scaled));
    Vec top = splat(0);
    LaneSet placed = ALL_LANES;
    int count = 0, basic = 0;
    for (ptrdiff_t j = 0; j < n; j++) top = larger(magnitude(scaled_cost(lps, j)), top);
    for (ptrdiff_t j = 0; j < n; j++) {
        if (b->point && b->nonbasic[j] < n) {
            put(a->point, b->nonbasic[j], splat(b->point[j]));
            b->at_upper[j] = b->side[j] > 0 ? ALL_LANES : 0;
            if (b->point[j] != 0) count = list_operand(b, count, j, splat(b->point[j]));
            continue;
        }
        Vec value = place_column(lps, b, j, get(a->price, b->nonbasic[j]),
                                 mul(top, splat(rules->noise / PRESSURE_SHARE)), large, &placed);
        if (b->nonbasic[j] < n) put(a->point, b->nonbasic[j], value);
        count = list_operand(b, count, j, value);
    }
    for (int i = 0; i < m; i++) {
        b->outputs[basic] = i;
        basic += b->basic[i] < n;
    }
    multiply_listed(b, basic, b->row_step, count, b->column_step);
    for (ptrdiff_t k = 0; k < basic; k++) put(a->point, b->basic[b->outputs[k]], get(b->results, k));
    return placed;
}

static void centre_lanes(double *values, const double *origins, int count, double none) {
    const Vec large = splat(fabs(none));
    for (int k = 0; k < count; k++) {
        const Vec value = get(values, k), clipped = larger(smaller(value, large), negated(large));
        put(values, k, sub(choose(differs(value, value), splat(none), clipped), splat(origins[k])));
    }
}

/* The scores of `size` lines of weights, less those that are not below the ceiling if there is one. Returns the top. */
INLINE Vec score_group(const double *weights, int size, ptrdiff_t terms, const double *values, const double *ceiling,
                       Vec *sum) {
    EACH(k, size) sum[k] = splat(weights[k * (terms + 1)]);
    for (ptrdiff_t s = 0; s < terms; s++)
        EACH(k, size) sum[k] = mul_add(splat(weights[k * (terms + 1) + 1 + s]), get(values, s), sum[k]);
    if (ceiling) EACH(k, size) sum[k] = choose(above(load(ceiling), sum[k]), sum[k], splat(-INFINITY));
    Vec top = splat(-INFINITY);
    EACH(k, size) top = larger(sum[k], top);
    return top;
}

INLINE void note_best(Vec score, int place, Vec *best, Vec *where) {
    *where = choose(above(score, *best), splat(place), *where);
    *best = larger(score, *best);
}

static void best_score(const double *weights, int count, int terms, const double *values, const double *ceiling,
                       double *score, double *where) {
    enum { SIZE = 2 * GROUP };
    Vec best = splat(-INFINITY), position = splat(-1), sum[SIZE];
    int first = 0;
    for (; first + SIZE <= count; first += SIZE, weights += SIZE * (terms + 1)) {
        if (!bits(above(score_group(weights, SIZE, terms, values, ceiling, sum), best))) continue;
        EACH(k, SIZE) note_best(sum[k], first + k, &best, &position);
    }
    for (; first < count; first++, weights += terms + 1)
        note_best(score_group(weights, 1, terms, values, ceiling, sum), first, &best, &position);
    store(score, best);
    store(where, position);
}
