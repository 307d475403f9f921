/* How to call each loop for LPs in lanes. Every table is given the same MOST_LANES LPs, as many at a time as it has
 * lanes. The portable one takes them one by one, so the comparison also shows that no lane affects another. */
#include <math.h>

#include "trial.h"

enum { MOST_ARRAYS = 32 };

typedef struct {
    Trial *t;
    const LaneLoops *loops;
    int width, m, n;
    uint64_t own_state[MOST_LANES]; /* each lane has its own random numbers; the Trial's are those that all share */
    LaneLPs lps;
    LaneAnswers answers;
    LaneTableaux tableaux;
    struct {
        const double *values;
        int count;
    } outputs[MOST_ARRAYS];
    int output_count;
} Lanes;

static const LaneRules RULES = {
    .sound = 1e-9, .absolute = 1e-6, .gap = 1e-9, .noise = 1e-13, .proof_noise = 1e-12, .margin = 1e-7,
    .large_bound = 1e9, .large_scaled = 1.5,
};

/* Inputs. */

static double draw_one(Lanes *l, int lane, double (*kind)(Trial *)) {
    const uint64_t shared = l->t->state;
    l->t->state = l->own_state[lane];
    const double value = kind(l->t);
    l->own_state[lane] = l->t->state;
    l->t->state = shared;
    return value;
}

static void redraw(Lanes *l, double *values, int count, double (*kind)(Trial *)) {
    for (int k = 0; k < count * l->width; k++) values[k] = draw_one(l, k % l->width, kind);
}

static double *draw(Lanes *l, int count, double (*kind)(Trial *)) {
    double *values = filled(l->t, count * l->width, 0);
    redraw(l, values, count, kind);
    return values;
}

static double plain(Trial *t) {
    const double value = number(t);
    return isfinite(value) ? value : 0;
}

static double share(Trial *t) { return below(t, 1024) / 1024.0; }
static double power(Trial *t) { return ldexp(1, below(t, 5) - 2); }
static double either_sign(Trial *t) { return below(t, 2) ? 1 : -1; }
static double far_apart(Trial *t) { return t->flavour == TIDY ? plain(t) : ldexp(1 + fabs(plain(t)), 30 - t->n % 60); }
static double upper_bound(Trial *t) { return below(t, 3) ? fabs(plain(t)) : INFINITY; }
static double lower_bound(Trial *t) { return -upper_bound(t); }

static LaneSet some_lanes(Lanes *l) {
    LaneSet lanes = 0;
    for (int lane = 0; lane < l->width; lane++) lanes |= (draw_one(l, lane, share) < 0.7) << lane;
    return lanes;
}

/* A position below `count` in each lane, or -1. */
static void draw_choices(Lanes *l, double *chosen, int count) {
    for (int lane = 0; lane < l->width; lane++) chosen[lane] = floor(draw_one(l, lane, share) * (count + 1)) - 1;
}

static SharedLines lines_of(Trial *t, const double *A, int count, int step, int length, int inner_step) {
    const int whole = below(t, 2);
    SharedLines lines = {(ptrdiff_t *)filled(t, count + 1, 0), integers(t, count * length), filled(t, count * length, 0)};
    for (int i = 0, at = 0; i < count; lines.start[++i] = at)
        for (int j = 0; j < length; j++)
            if (whole || A[i * step + j * inner_step] != 0)
                lines.index[at] = j, lines.value[at++] = A[i * step + j * inner_step];
    return lines;
}

static void draw_lps(Lanes *l) {
    LaneLPs *lps = &l->lps;
    const int size = l->m + l->n;
    lps->m = l->m, lps->n = l->n;
    lps->matrix = draw(l, l->m * l->n, plain);
    lps->cost = draw(l, l->n, plain);
    lps->lower = draw(l, size, lower_bound);
    lps->upper = draw(l, size, upper_bound);
    lps->factor = draw(l, size, power);
    lps->inverse = filled(l->t, size * l->width, 0);
    for (int k = 0; k < size * l->width; k++) lps->inverse[k] = 1 / lps->factor[k];
    redraw(l, lps->value_unit, 1, power);
    redraw(l, lps->cost_unit, 1, power);
}

/* Half of them share a matrix. */
static void draw_answers(Lanes *l) {
    const int m = l->m, n = l->n;
    draw_lps(l);
    if (below(l->t, 2)) {
        double *A = filled(l->t, m * n, 0);
        for (int k = 0; k < m * n; k++) A[k] = plain(l->t);
        l->lps.matrix = NULL;
        l->lps.rows = lines_of(l->t, A, m, n, n, 1);
        l->lps.columns = lines_of(l->t, A, n, 1, m, n);
    }
    l->answers.point = draw(l, m + n, plain);
    l->answers.price = draw(l, m + n, plain);
    l->answers.values = draw(l, 2 * (m + n), plain);
    l->answers.prices = l->answers.values + (m + n) * l->width;
    l->answers.sizes = draw(l, m + n, plain);
    l->answers.support = integers(l->t, n);
}

/* The bounds and costs are made to fit the answers. Then one number is spoiled in some lanes. */
static void draw_optima(Lanes *l) {
    const int width = l->width, size = l->m + l->n;
    LaneAnswers *a = &l->answers;
    draw_answers(l);
    l->loops->measure(&l->lps, a);
    for (int k = 0; k < size * width; k++) {
        const double price = k < l->n * width ? a->price[k] : a->prices[k];
        l->lps.lower[k] = a->values[k] + (price > 0 ? 0 : l->lps.lower[k]);
        l->lps.upper[k] = a->values[k] + (price < 0 ? 0 : l->lps.upper[k]);
        if (k < l->n * width) l->lps.cost[k] = a->prices[k] + price;
    }
    for (int lane = 0; lane < width; lane++) {
        const int k = (int)(draw_one(l, lane, share) * 2 * size);
        if (k < size) (k < l->n ? a->values : a->prices)[k * width + lane] = draw_one(l, lane, number);
    }
    l->loops->measure(&l->lps, a);
}

static void draw_tableaux(Lanes *l) {
    LaneTableaux *t = &l->tableaux;
    const int m = l->m, n = l->n;
    t->cells = draw(l, m * n, plain);
    t->lower = draw(l, m + n, lower_bound);
    t->upper = draw(l, m + n, upper_bound);
    t->value = draw(l, m, plain);
    t->value_lower = draw(l, m, lower_bound);
    t->value_upper = draw(l, m, upper_bound);
    t->norm = draw(l, m, plain);
    t->backwards = below(l->t, 2);
    t->price = draw(l, n, plain);
    t->price_lower = draw(l, n, lower_bound);
    t->price_upper = draw(l, n, upper_bound);
    t->point = draw(l, n, plain);
    t->line = draw(l, n, plain);
    redraw(l, t->sign, 1, either_sign);
    draw_choices(l, t->row, m);
    draw_choices(l, t->column, n);
    for (int lane = 0; lane < l->width; lane++) t->primal_tolerance[lane] = t->dual_tolerance[lane] = 0.125;
}

static SharedBasis draw_basis(Lanes *l) {
    const int m = l->m, n = l->n, by_rows = below(l->t, 2);
    int *order = integers(l->t, m + n);
    signed char *side = (signed char *)integers(l->t, n);
    double *cells = filled(l->t, m * n, 0);
    for (int k = 0; k < m + n; k++) {
        const int other = below(l->t, k + 1);
        order[k] = order[other], order[other] = k;
    }
    for (int j = 0; j < n; j++) side[j] = (signed char)(below(l->t, 3) - 1);
    for (int k = 0; k < m * n; k++) cells[k] = plain(l->t);
    double *prices = filled(l->t, n, 0), *point = filled(l->t, n, 0);
    const int known = below(l->t, 3);
    for (int j = 0; j < n; j++) prices[j] = plain(l->t), point[j] = plain(l->t);
    return (SharedBasis){
        .prices = known ? prices : NULL, .point = known == 2 ? point : NULL,
        .cells = cells, .row_step = by_rows ? n : 1, .column_step = by_rows ? 1 : m,
        .basic = order, .nonbasic = order + m, .side = side,
        .inputs = integers(l->t, m + n), .outputs = integers(l->t, m + n), .at_upper = integers(l->t, n),
        .operands = filled(l->t, (m + n) * l->width, 0), .results = filled(l->t, (m + n) * l->width, 0),
    };
}

/* Outputs. They are recorded lane by lane, at the end. */

static void output(Lanes *l, const double *values, int count) {
    l->outputs[l->output_count].values = values;
    l->outputs[l->output_count++].count = count;
}

static void output_sets(Lanes *l, const LaneSet *sets, int count) {
    double *members = filled(l->t, count * l->width, 0);
    for (int k = 0; k < count * l->width; k++) members[k] = sets[k / l->width] >> k % l->width & 1;
    output(l, members, count);
}

static void output_set(Lanes *l, LaneSet lanes) { output_sets(l, &lanes, 1); }

static void output_tableaux(Lanes *l) {
    const LaneTableaux *t = &l->tableaux;
    const double *by_row[] = {t->value, t->value_lower, t->value_upper, t->norm};
    const double *by_column[] = {t->price, t->price_lower, t->price_upper, t->point, t->line};
    for (int k = 0; k < 4; k++) output(l, by_row[k], l->m);
    for (int k = 0; k < 5; k++) output(l, by_column[k], l->n);
    output(l, t->cells, l->m * l->n);
    output(l, t->lower, l->m + l->n);
    output(l, t->upper, l->m + l->n);
    output(l, t->row, 1);
    output(l, t->column, 1);
}

static void in_lanes(const Loops *loops, Trial *t, void (*call)(Lanes *l)) {
    const uint64_t state = t->state;
    for (int first = 0; first < MOST_LANES; first += loops->lanes->width) {
        Lanes l = {.t = t, .loops = loops->lanes, .width = loops->lanes->width, .m = 1 + t->lines, .n = 1 + t->n % 19};
        for (int lane = 0; lane < l.width; lane++) l.own_state[lane] = state + (first + lane + 1) * 0x9e3779b97f4a7c15u;
        t->state = state;
        call(&l);
        for (int lane = 0; lane < l.width; lane++)
            for (int a = 0; a < l.output_count; a++)
                for (int k = 0; k < l.outputs[a].count; k++) record(t, l.outputs[a].values[k * l.width + lane]);
        end_trial(t);
    }
}

#define CHECK(name)                                                                      \
    static void call_##name(Lanes *l);                                                   \
    static void try_##name(const Loops *loops, Trial *t) { in_lanes(loops, t, call_##name); } \
    static void call_##name(Lanes *l)

CHECK(read) {
    const int step = 1 + below(l->t, 2), shared = below(l->t, 3) == 0, length = (l->n - 1) * step + 1;
    const double *from[MOST_LANES], *common = numbers(l->t, length);
    double *to = draw(l, l->n, number);
    for (int lane = 0; lane < l->width; lane++) {
        double *own = filled(l->t, length, 0);
        for (int k = 0; k < length; k++) own[k] = draw_one(l, lane, number);
        from[lane] = shared ? common : own;
    }
    l->loops->read(to, from, step, l->n, -1, some_lanes(l));
    output(l, to, l->n);
}

CHECK(write) {
    double *to[MOST_LANES], *from = draw(l, l->n, number), *written = filled(l->t, l->n * l->width, 0);
    for (int lane = 0; lane < l->width; lane++) to[lane] = filled(l->t, l->n, 7);
    l->loops->write(to, from, l->n, some_lanes(l));
    for (int k = 0; k < l->n * l->width; k++) written[k] = to[k % l->width][k / l->width];
    output(l, written, l->n);
}

CHECK(settle_bounds) {
    const int count = 1 + l->n % 3;
    double *lower = draw(l, count, number);
    double *upper = draw(l, count, number);
    output_set(l, l->loops->settle_bounds(lower, upper, count, 1.5));
    output(l, lower, count);
    output(l, upper, count);
}

CHECK(extend_range) {
    double *values = draw(l, l->n, number);
    double *least = draw(l, 1, power);
    double *largest = draw(l, 1, power);
    l->loops->extend_range(values, l->n, least, largest);
    output(l, least, 1);
    output(l, largest, 1);
}

CHECK(scale) {
    draw_lps(l);
    redraw(l, l->lps.matrix, l->n, far_apart);
    redraw(l, l->lps.upper, l->n, far_apart);
    l->loops->scale(&l->lps, RULES.large_bound);
    output(l, l->lps.factor, l->m + l->n);
    output(l, l->lps.inverse, l->m + l->n);
    output(l, l->lps.value_unit, 1);
    output(l, l->lps.cost_unit, 1);
}

CHECK(start) {
    draw_lps(l);
    draw_tableaux(l);
    l->loops->start(&l->lps, &RULES, 64, some_lanes(l), &l->tableaux);
    output_tableaux(l);
}

CHECK(read_row) {
    draw_tableaux(l);
    l->loops->read_row(l->n, &l->tableaux);
    output_tableaux(l);
}

CHECK(ratios) {
    draw_tableaux(l);
    l->loops->ratios(l->n, 0.25, &l->tableaux);
    output_tableaux(l);
}

CHECK(pivot) {
    LaneTableaux *t = &l->tableaux;
    draw_tableaux(l);
    for (int lane = 0; lane < l->width; lane++) {
        if (t->row[lane] < 0) t->column[lane] = -1;
        if (t->column[lane] >= 0) t->line[(int)t->column[lane] * l->width + lane] = draw_one(l, lane, power);
    }
    l->loops->pivot(l->m, l->n, t);
    output_tableaux(l);
}

CHECK(price_basis) {
    draw_answers(l);
    const SharedBasis basis = draw_basis(l);
    l->loops->price_basis(&l->lps, &basis, &l->answers);
    output(l, l->answers.price, l->m + l->n);
}

CHECK(place_basis) {
    draw_answers(l);
    const SharedBasis basis = draw_basis(l);
    output_set(l, l->loops->place_basis(&l->lps, &RULES, &basis, &l->answers));
    output_sets(l, basis.at_upper, l->n);
    output(l, l->answers.point, l->n);
}

CHECK(centre) {
    double *values = draw(l, l->n, number), *origins = numbers(l->t, l->n);
    l->loops->centre(values, origins, l->n, 1.5 * either_sign(l->t));
    output(l, values, l->n);
}

CHECK(best_score) {
    const int count = l->t->n % 30, terms = l->t->lines;
    double *weights = numbers(l->t, count * (terms + 1)), *values = draw(l, terms, plain);
    double *ceiling = draw(l, 1, upper_bound), *score = filled(l->t, l->width, 0), *where = filled(l->t, l->width, 0);
    l->loops->best_score(weights, count, terms, values, below(l->t, 2) ? ceiling : NULL, score, where);
    output(l, score, 1);
    output(l, where, 1);
}

CHECK(take) {
    LaneRules coarse = RULES;
    coarse.noise = 0.125;
    draw_answers(l);
    l->loops->take(&l->lps, &coarse, &l->answers);
    output(l, l->answers.values, 2 * (l->m + l->n));
}

CHECK(measure) {
    draw_answers(l);
    l->loops->measure(&l->lps, &l->answers);
    output(l, l->answers.values, 2 * (l->m + l->n));
    output(l, l->answers.sizes, l->m + l->n);
}

CHECK(check_rows) {
    draw_optima(l);
    output_set(l, l->loops->check_rows(&l->lps, &RULES, &l->answers));
}

/* The duals of an optimum prove infeasibility without its costs, once its bounds are tightened. */
CHECK(check_farkas) {
    draw_optima(l);
    for (int k = 0; k < l->n * l->width; k++) l->lps.lower[k] = l->lps.upper[k] = l->answers.values[k];
    for (int k = l->n * l->width; k < (l->n + l->m) * l->width; k++) l->lps.lower[k] += draw_one(l, k % l->width, plain);
    output_set(l, l->loops->check_farkas(&l->lps, &RULES, &l->answers));
}

CHECK(check_ray) {
    draw_optima(l);
    for (int k = 0; k < (l->m + l->n) * l->width; k++)
        if (draw_one(l, k % l->width, share) * (l->m + l->n) > 0.5)
            *(l->answers.values[k] > 0 ? &l->lps.upper[k] : &l->lps.lower[k]) = copysign(INFINITY, l->answers.values[k]);
    output_set(l, l->loops->check_ray(&l->lps, &RULES, &l->answers));
}

CHECK(check_prices) {
    draw_optima(l);
    const LaneSet passed = l->loops->check_prices(&l->lps, &RULES, -1, &l->answers);
    for (int k = 0; k < (l->m + l->n) * l->width; k++)
        if (!(passed >> k % l->width & 1)) l->answers.prices[k] = l->answers.objective[k % l->width] = 0;
    output_set(l, passed);
    output(l, l->answers.prices, l->m + l->n);
    output(l, l->answers.objective, 1);
}

static const Check all[] = {
    {"lanes: read", try_read},
    {"lanes: write", try_write},
    {"lanes: settle_bounds", try_settle_bounds},
    {"lanes: extend_range", try_extend_range},
    {"lanes: scale", try_scale},
    {"lanes: start", try_start},
    {"lanes: read_row", try_read_row},
    {"lanes: ratios", try_ratios},
    {"lanes: pivot", try_pivot},
    {"lanes: price_basis", try_price_basis},
    {"lanes: place_basis", try_place_basis},
    {"lanes: centre", try_centre},
    {"lanes: best_score", try_best_score},
    {"lanes: take", try_take},
    {"lanes: measure", try_measure},
    {"lanes: check_rows", try_check_rows},
    {"lanes: check_farkas", try_check_farkas},
    {"lanes: check_ray", try_check_ray},
    {"lanes: check_prices", try_check_prices},
};
_Static_assert(sizeof all / sizeof *all == LANE_CHECK_COUNT, "each function in LaneLoops needs a check here");
const Check *const lane_checks = all;
