/* LPs into lanes and answers out of them, and the scaling of LPs in lanes. */

enum { ALL_LANES = (1 << LANES) - 1 };

INLINE Vec get(const double *array, ptrdiff_t k) { return load(array + k * LANES); }
INLINE void put(double *array, ptrdiff_t k, Vec a) { store(array + k * LANES, a); }
INLINE void put_where(Mask m, double *array, ptrdiff_t k, Vec a) { put(array, k, choose(m, a, get(array, k))); }
INLINE Vec negated(Vec a) { return sub(splat(0), a); }
INLINE Mask positive(Vec a) { return above(a, splat(0)); }
INLINE Mask nonzero(Vec a) { return positive(magnitude(a)); }
INLINE LaneSet finite_lanes(Vec size) { return bits(above(splat(INFINITY), size)); }

/* 2 to the integer nearest to a, as in common.h. Adding 2^52 leaves an integer in the lowest bits. */
INLINE Vec powers_of_two(Vec a) {
    return with_exponent_field(add(larger(smaller(a, splat(1000)), splat(-1000)), splat(0x1p52 + 1023)));
}

/* The blocks of a transposed copy. The last one overlaps the one before. */
INLINE int block_start(int k, int count) { return k + LANES <= count ? k : count - LANES; }

static void read_lanes(double *to, const double *const *__restrict from, ptrdiff_t step, int count, double times,
                       LaneSet lanes) {
    const Mask wanted = mask_of(lanes);
    if (step == 1 && count >= LANES) {
        for (int k = 0; k < count; k += LANES) {
            const ptrdiff_t start = block_start(k, count);
            Vec block[LANES];
            for (int lane = 0; lane < LANES; lane++) block[lane] = load(from[lane] + start);
            transpose(block);
            for (int c = 0; c < LANES; c++) put_where(wanted, to, start + c, mul(block[c], splat(times)));
        }
        return;
    }
    int same = 1;
    for (int lane = 1; lane < LANES; lane++) same &= from[lane] == from[0];
    for (int k = 0; k < count; k++)
        put_where(wanted, to, k, mul(same ? splat(from[0][k * step]) : one_of_each(from, k * step), splat(times)));
}

INLINE void write_blocks(double *const *to, const double *from, int count, LaneSet lanes) {
    double *line[LANES];
    EACH(lane, LANES) line[lane] = to[lane];
    for (int k = 0; k < count; k += LANES) {
        const ptrdiff_t start = block_start(k, count);
        Vec block[LANES];
        EACH(c, LANES) block[c] = get(from, start + c);
        transpose(block);
        EACH(lane, LANES) if (lanes >> lane & 1) store(line[lane] + start, block[lane]);
    }
}

static void write_lanes(double *const *to, const double *from, int count, LaneSet lanes) {
    if (count >= LANES && lanes == ALL_LANES) write_blocks(to, from, count, ALL_LANES);
    else if (count >= LANES) write_blocks(to, from, count, lanes);
    for (int k = 0; k < count && count < LANES; k++)
        for (int lane = 0; lane < LANES; lane++)
            if (lanes >> lane & 1) to[lane][k] = from[k * LANES + lane];
}

static LaneSet settle_bounds(double *lower, double *upper, int count, double none) {
    const Vec large = splat(none), infinity = splat(INFINITY);
    LaneSet ordered = ALL_LANES;
    for (int k = 0; k < count; k++) {
        Vec low = get(lower, k), high = get(upper, k);
        low = choose(above(low, negated(large)), choose(above(large, low), low, infinity), negated(infinity));
        high = choose(above(large, high), choose(above(high, negated(large)), high, negated(infinity)),
                      infinity);
        ordered &= bits(at_most(splat(0), sub(high, low)));
        put(lower, k, low);
        put(upper, k, high);
    }
    return ALL_LANES & ~ordered;
}

INLINE void extend_by(Vec value, Vec *least, Vec *largest) {
    Vec size = magnitude(value);
    *least = smaller(choose(positive(size), size, splat(INFINITY)), *least);
    *largest = larger(keep(above(splat(INFINITY), size), size), *largest);
}

static void extend_range(const double *values, int count, double *least, double *largest) {
    Vec low = load(least), high = load(largest), other_low = low, other_high = high;
    for (int k = 0; k < count; k += 2) {
        extend_by(get(values, k), &low, &high);
        extend_by(get(values, k + 1 < count ? k + 1 : k), &other_low, &other_high);
    }
    store(least, smaller(low, other_low));
    store(largest, larger(high, other_high));
}

/* As `Typical` of tableau/units.pxi: the exponents of the usual sizes, and of all but zero and large
 * bounds. */
typedef struct {
    Vec total[2], count[2];
} TypicalLanes;

INLINE void note_sizes(TypicalLanes *typical, Vec user_value, Vec scale, double large_bound) {
    Vec size = magnitude(user_value), exponent = exponents(mul(size, scale));
    Mask counted[2] = {above(keep(above(splat(MOST_USUAL), size), size), splat(LEAST_USUAL)),
                       positive(keep(above(splat(large_bound), size), size))};
    for (int kind = 0; kind < 2; kind++) {
        typical->total[kind] = add(typical->total[kind], keep(counted[kind], exponent));
        typical->count[kind] = add(typical->count[kind], keep(counted[kind], splat(1)));
    }
}

INLINE Vec typical_size(const TypicalLanes *typical) {
    Mask usual = positive(typical->count[0]);
    Vec count = larger(choose(usual, typical->count[0], typical->count[1]), splat(1));
    return powers_of_two(divide(choose(usual, typical->total[0], typical->total[1]), count));
}

INLINE void set_factor(LaneLPs *lps, int k, Vec exponent) {
    put(lps->factor, k, powers_of_two(exponent));
    put(lps->inverse, k, powers_of_two(negated(exponent)));
}

/* Each row's largest entry becomes about one, and then that of each column in which it is far below. */
static void scale_lanes(LaneLPs *__restrict lps, double large_bound) {
    const ptrdiff_t m = lps->m, n = lps->n;
    const Vec zero = splat(0);
    TypicalLanes bounds = {{zero, zero}, {zero, zero}}, costs = bounds;
    double *column_top = lps->factor;
    for (int j = 0; j < n; j++) put(column_top, j, zero);
    for (int i = 0; i < m; i++) {
        const double *row = lps->matrix + i * n * LANES;
        Vec top = zero;
        for (int j = 0; j < n; j++) top = larger(magnitude(get(row, j)), top);
        set_factor(lps, n + i, keep(positive(top), exponents(top)));
        const Vec inverse = get(lps->inverse, n + i);
        for (int j = 0; j < n; j++) put(column_top, j, larger(mul(magnitude(get(row, j)), inverse), get(column_top, j)));
    }
    for (int j = 0; j < n; j++) {
        Vec top = keep(above(splat(1.0 / 16), get(column_top, j)), get(column_top, j));
        set_factor(lps, j, keep(positive(top), negated(exponents(top))));
        note_sizes(&costs, get(lps->cost, j), get(lps->factor, j), INFINITY);
    }
    for (int k = 0; k < m + n; k++) {
        note_sizes(&bounds, get(lps->lower, k), get(lps->inverse, k), large_bound);
        note_sizes(&bounds, get(lps->upper, k), get(lps->inverse, k), large_bound);
    }
    store(lps->value_unit, typical_size(&bounds));
    store(lps->cost_unit, typical_size(&costs));
}
