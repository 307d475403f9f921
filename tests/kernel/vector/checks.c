/* How to call each loop. For a new one, write a function that draws its inputs, calls it and records its
 * outputs, and list that at the end. Draw one input to a statement, since C does not order arguments. */
#include <float.h>
#include <math.h>

#include "trial.h"

static const double TOLERANCE = 0.25;

static int padded_lines(const Trial *t) { return (t->lines + PADDING - 1) & -PADDING; }

static void try_add_multiple(const Loops *loops, Trial *t) {
    double *y = padded(t), *x = padded(t);
    loops->add_multiple(y, x, number(t), t->length);
    record_all(t, y, t->length);
}

static void try_copy_clean(const Loops *loops, Trial *t) {
    double *to = padded(t), *from = padded(t);
    record(t, loops->copy_clean(to, from, TOLERANCE, t->length));
    record_all(t, to, t->length);
}

static void try_gather_clean(const Loops *loops, Trial *t) {
    int step = 1 + below(t, 3);
    double *to = padded(t), *from = numbers(t, t->n ? (t->n - 1) * step + 1 : 0);
    record(t, loops->gather_clean(to, from, step, TOLERANCE, t->n));
    record_all(t, to, t->length);
}

static void try_exchange_row(const Loops *loops, Trial *t) {
    double *line = padded(t), *prices = padded(t), inverse = number(t);
    if (t->n) loops->exchange_row(line, prices, below(t, t->n), inverse, t->length);
    record_all(t, line, t->length);
    record_all(t, prices, t->length);
}

static void try_list_nonzeros(const Loops *loops, Trial *t) {
    double *x = numbers(t, t->n);
    int *list = integers(t, t->length + 1);
    if (t->n) x[below(t, t->n)] = DBL_TRUE_MIN;
    record_list(t, list, loops->list_nonzeros(x, t->n, list));
    for (int j = 0; j < t->n; j++) x[j] = below(t, 32) ? copysign(0, x[j]) : x[j];
    record_list(t, list, loops->list_nonzeros(x, t->n, list));
}

static void try_dot_lines(const Loops *loops, Trial *t) {
    double *cells = matrix(t), *v = padded(t), *out = numbers(t, padded_lines(t));
    loops->dot_lines(cells, t->stride, t->lines, v, t->length, out);
    record_all(t, out, t->lines);
}

static void try_add_lines(const Loops *loops, Trial *t) {
    double *cells = matrix(t), *u = numbers(t, t->lines), *out = padded(t);
    loops->add_lines(cells, t->stride, t->lines, u, t->length, out);
    record_all(t, out, t->length);
}

/* All but one value are within their bounds, so that the answer depends on that one. */
static void try_any_violated(const Loops *loops, Trial *t) {
    double *value = filled(t, t->length, 0), *lower = bounds(t, -1), *upper = bounds(t, 1);
    int j = below(t, t->n);
    if (t->n) value[j] = 4 * number(t);
    record(t, loops->any_violated(value, lower, upper, TOLERANCE, t->length));
}

static void try_most_violated(const Loops *loops, Trial *t) {
    double *value = padded(t), *lower = bounds(t, -1), *upper = bounds(t, 1), *weight = padded(t);
    for (int j = 0; j < t->length; j++) weight[j] = 1 + fabs(weight[j]);
    for (int j = 0; j < t->n; j++) upper[j] = below(t, 4) || isinf(lower[j]) ? upper[j] : lower[j];
    record(t, loops->most_violated(value, lower, upper, weight, TOLERANCE, 4, t->length));
}

static void try_list_most_violated(const Loops *loops, Trial *t) {
    double *value = numbers(t, t->n), *lower = bounds(t, -1), *upper = bounds(t, 1), *weight = magnitudes(t, t->n);
    int *list = integers(t, PADDING);
    for (int j = 0; j < t->n; j++) weight[j] += 1;
    record_list(t, list, loops->list_most_violated(value, lower, upper, weight, t->n, list));
}

static void try_harris(const Loops *loops, Trial *t) {
    double *value = padded(t), *lower = bounds(t, -1), *upper = bounds(t, 1), *line = padded(t), *ratio = padded(t);
    double max_step, sign = below(t, 2) ? 1 : -1;
    record(t, loops->harris(&(Direction){value, lower, upper, line, t->length}, sign, TOLERANCE, TOLERANCE,
                            ratio, &max_step));
    record(t, max_step);
    record_all(t, ratio, t->length);
}

static void try_list_within(const Loops *loops, Trial *t) {
    double *slack = padded(t), *line = padded(t);
    int *list = integers(t, t->length + 1);
    record_list(t, list, loops->list_within(slack, line, number(t), t->length, list));
}

static void try_exchange_short(const Loops *loops, Trial *t) {
    if (!t->n || !t->lines || t->n > SHORT_ROW) return;
    double *cells = numbers(t, padded_lines(t) * t->stride), *row = padded(t), *prices = padded(t);
    double *values = numbers(t, padded_lines(t)), *norm = magnitudes(t, padded_lines(t));
    double inverse = number(t), start = number(t), step = number(t);
    int r = below(t, t->lines), q = below(t, t->n);
    for (int i = 0; i < t->lines; i++) {
        double *line = cells + i * t->stride;
        for (int j = t->n; j < t->length; j++) line[j] = 0;
        line[q] = isinf(line[q]) ? 1 : line[q]; /* or the padding would count, as far as a path reaches */
    }
    inverse = isfinite(inverse) ? inverse : 1;
    const Exchange exchange = {cells, t->stride, t->lines, t->n, r, q, row, prices, values, norm};
    loops->exchange_short(&exchange, inverse, start, step, TOLERANCE);
    record_all(t, values, t->lines);
    for (int i = 0; i < t->lines; i++) record_all(t, cells + i * t->stride, t->n);
    record_all(t, row, t->n);
    record_all(t, prices, t->n);
    record_all(t, norm, t->lines);
}

static void try_eliminate(const Loops *loops, Trial *t, int across) {
    int count, *list = some_lines(t, &count), norms = across ? t->length : t->lines;
    double *cells = matrix(t), *u = numbers(t, t->lines), *v = padded(t), *norm = magnitudes(t, norms);
    int cleared = below(t, t->n), backwards = below(t, 2), listed = below(t, 2);
    if (t->n && across) loops->eliminate_across(cells, t->stride, t->lines, u, v, cleared, t->length, norm, backwards);
    if (t->n && !across)
        loops->eliminate_along(cells, t->stride, listed ? list : NULL, listed ? count : t->lines, u, v, cleared,
                               t->length, norm, backwards);
    record_all(t, cells, t->lines * t->stride);
    record_all(t, norm, norms);
}

static void try_eliminate_along(const Loops *loops, Trial *t) { try_eliminate(loops, t, 0); }
static void try_eliminate_across(const Loops *loops, Trial *t) { try_eliminate(loops, t, 1); }

static void try_blocks(const Loops *loops, Trial *t) {
    int across = below(t, 2), gains = across ? t->length : t->lines, count, *list = some_lines(t, &count);
    double *cells = matrix(t), *u = numbers(t, t->lines), *v = padded(t), *gain = magnitudes(t, gains);
    int *blocks = integers(t, t->length / PADDING + 1);
    for (int j = 0; j < t->length; j++)
        if (below(t, 4)) v[j] = 0;
    int block_count = loops->list_blocks(v, t->length, blocks);
    record_list(t, blocks, block_count);
    loops->eliminate_blocks(cells, t->stride, list, count, u, v, blocks, block_count, gain, across);
    record_all(t, cells, t->lines * t->stride);
    record_all(t, gain, gains);
}

static void try_norms(const Loops *loops, Trial *t, int across) {
    int norms = across ? t->length : t->lines;
    double *cells = matrix(t), *norm = magnitudes(t, across ? norms : padded_lines(t));
    (across ? loops->norms_across : loops->norms_along)(cells, t->stride, t->lines, t->length, norm);
    record_all(t, norm, norms);
}

static void try_norms_along(const Loops *loops, Trial *t) { try_norms(loops, t, 0); }
static void try_norms_across(const Loops *loops, Trial *t) { try_norms(loops, t, 1); }

static void try_eliminate_delayed(const Loops *loops, Trial *t) {
    int rank = 1 + below(t, 30);
    double *cells = matrix(t), *u = numbers(t, rank * t->lines), *v = numbers(t, rank * t->length);
    loops->eliminate_delayed(cells, t->stride, t->lines, u, t->lines, v, t->length, rank, t->length);
    record_all(t, cells, t->lines * t->stride);
}

static void try_copy_updated(const Loops *loops, Trial *t) {
    double *to = padded(t), *from = padded(t), *u = numbers(t, t->lines), *v = matrix(t);
    record(t, loops->copy_updated(to, from, u, v, t->stride, t->lines, TOLERANCE, t->length));
    record_all(t, to, t->length);
}

static void try_sketch_line(const Loops *loops, Trial *t) {
    int width = NARROWEST_SKETCH << below(t, 3);
    double *line = padded(t), *signs = padded(t);
    float *sketch = floats(t, width);
    loops->sketch_line(line, signs, t->length, sketch, width);
    t->rounding = 1e-5;
    record_floats(t, sketch, width);
}

static void try_update_sketches(const Loops *loops, Trial *t) {
    int width = NARROWEST_SKETCH << below(t, 3);
    int count = (t->length + SKETCH_BLOCK - 1) / SKETCH_BLOCK * SKETCH_BLOCK * width;
    float *sketches = floats(t, count), *change = floats(t, width);
    double *u = padded(t), *norm = padded(t);
    int own = below(t, t->n + 1) - 1;
    loops->update_sketches(sketches, width, u, t->length, change, own, norm, below(t, 2));
    t->rounding = 1e-5;
    for (int k = 0; k < count; k++) /* what fills the last block is no sketch */
        if (k / (SKETCH_BLOCK * width) * SKETCH_BLOCK + k % SKETCH_BLOCK < t->length) record(t, sketches[k]);
    record_all(t, norm, t->length);
}

/* Of a user's matrix. Short rows have loops of their own, once there are enough of them. */
static int user_rows(Trial *t) { return t->n <= 5 ? 7 * t->lines : t->lines; }

static double *powers(Trial *t, int count) {
    double *x = filled(t, count, 0);
    for (int k = 0; k < count; k++) x[k] = ldexp(1, below(t, 9) - 4);
    return x;
}

static void try_survey(const Loops *loops, Trial *t) {
    int m = user_rows(t);
    double *A = numbers(t, m * t->n), *row_scale = numbers(t, m), *top = magnitudes(t, t->length);
    for (int k = 0; k < m * t->n; k++) A[k] = ldexp(A[k], (k / t->n % 5 - 2) * 510);
    Survey found = {.smallest = 1, .least_scale = 1, .nonzeros = 3, .poison = 0};
    loops->survey(A, m, t->n, row_scale, top, &found);
    record_all(t, (double[]){found.smallest, log2(found.least_scale), found.nonzeros, found.poison}, 4);
    record_all(t, row_scale, m);
    record_all(t, top, t->length);
}

static void try_copy_along(const Loops *loops, Trial *t) {
    double *cells = matrix(t), *A = numbers(t, t->lines * t->n);
    double *row_factor = powers(t, t->lines), *column_factor = powers(t, t->n);
    loops->copy_along(cells, t->stride, A, t->lines, t->n, row_factor, column_factor);
    record_all(t, cells, t->lines * t->stride);
}

static void try_copy_across(const Loops *loops, Trial *t) {
    double *cells = matrix(t), *A = numbers(t, t->lines * t->n);
    double *row_factor = powers(t, t->n), *column_factor = powers(t, t->lines);
    loops->copy_across(cells, t->stride, A, t->n, t->lines, row_factor, column_factor);
    record_all(t, cells, t->lines * t->stride);
}

static void try_activities(const Loops *loops, Trial *t) {
    int m = user_rows(t);
    double *A = numbers(t, m * t->n), *x = padded(t), *activity = numbers(t, m);
    loops->activities(A, m, t->n, x, activity);
    record_all(t, activity, m);
}

/* Rows with no price are skipped by groups, so the paths agree only on a finite matrix, which is all that they get. */
static void try_measure(const Loops *loops, Trial *t) {
    int m = user_rows(t);
    double *A = numbers(t, m * t->n), *x = padded(t), *ATy = padded(t), *column_size = padded(t);
    double *y = below(t, 4) ? numbers(t, m) : filled(t, m, 0);
    double *activity = numbers(t, m), *row_size = numbers(t, m);
    for (int k = 0; k < m * t->n; k++) A[k] = isfinite(A[k]) ? A[k] : 1;
    loops->measure(A, m, t->n, x, y, activity, row_size, ATy, column_size);
    record_all(t, activity, m);
    record_all(t, row_size, m);
    record_all(t, ATy, t->n);
    record_all(t, column_size, t->n);
}

static void try_exact_dot(const Loops *loops, Trial *t) {
    double *a = numbers(t, t->n), *x = padded(t), size = 0, rest;
    for (int j = 0; j < t->n; j++) size += fabs(a[j] * x[j]);
    record(t, loops->exact_dot(a, x, t->n, size, &rest));
    record(t, rest);
    t->rounding = 1e-24;
}

/* Rows that are empty, short, scattered, whole or out of order, in arrays with nothing to spare. */
static SparseRows sparse_rows(Trial *t) {
    ptrdiff_t *start = (ptrdiff_t *)numbers(t, t->lines + 1);
    int *columns = integers(t, t->lines * t->n), count = 0;
    for (int i = 0; i < t->lines; i++) {
        const int sixteenths = below(t, 4) * below(t, 8);
        start[i] = count;
        for (int j = 0; j < t->n; j++)
            if (below(t, 16) < sixteenths) columns[count++] = j;
        if (count - start[i] > 2 && below(t, 2)) {
            const int second = columns[start[i] + 1];
            columns[start[i] + 1] = columns[start[i] + 2], columns[start[i] + 2] = second;
        }
    }
    start[t->lines] = count;
    int *index = integers(t, count), *run = integers(t, t->lines);
    for (int k = 0; k < count; k++) index[k] = columns[k];
    for (int i = 0; i < t->lines; i++) {
        int k = 0;
        while (start[i] + k < start[i + 1] && index[start[i] + k] == index[start[i]] + k) k++;
        run[i] = k & -PADDING;
    }
    return (SparseRows){start, run, index, numbers(t, count), t->lines};
}

static int list_some_rows(Trial *t, int *list) {
    int count = 0;
    for (int i = 0; i < t->lines; i++)
        if (below(t, 3)) list[count++] = i;
    return count;
}

static void try_sparse_activities(const Loops *loops, Trial *t) {
    const SparseRows A = sparse_rows(t);
    double *x = numbers(t, t->n), *activity = numbers(t, t->lines), *size = numbers(t, t->lines);
    loops->sparse_activities(&A, x, activity, size);
    record_all(t, activity, t->lines);
    record_all(t, size, t->lines);
}

static void try_add_sparse_rows(const Loops *loops, Trial *t) {
    const SparseRows A = sparse_rows(t);
    double *y = numbers(t, t->lines), *ATy = numbers(t, t->n), *size = magnitudes(t, t->n);
    int *list = integers(t, t->lines), count = list_some_rows(t, list);
    loops->add_sparse_rows(&A, list, count, y, ATy, size);
    record_all(t, ATy, t->n);
    record_all(t, size, t->n);
}

static void try_exact_activities(const Loops *loops, Trial *t) {
    const SparseRows A = sparse_rows(t);
    int *list = integers(t, t->lines), count = list_some_rows(t, list);
    double *x = numbers(t, t->n), *size = filled(t, t->lines, 0), *activity = numbers(t, count), *rest = numbers(t, count);
    for (int i = 0; i < t->lines; i++)
        for (ptrdiff_t k = A.start[i]; k < A.start[i + 1]; k++) size[i] += fabs(A.value[k] * x[A.index[k]]);
    loops->exact_activities(&A, list, count, x, size, activity, rest);
    record_all(t, activity, count);
    record_all(t, rest, count);
    t->rounding = 1e-24;
}

/* The bounds are the activities as rounded, so that only what the rounding cut off is left. */
static void try_priced_excess(const Loops *loops, Trial *t) {
    double *A = numbers(t, t->lines * t->n), *x = padded(t), *y = numbers(t, t->lines), *size = filled(t, t->lines, 0);
    double *lower = filled(t, t->lines, -INFINITY), *upper = filled(t, t->lines, INFINITY);
    for (int i = 0; i < t->lines; i++) {
        double activity = 0;
        for (int j = 0; j < t->n; j++) activity += A[i * t->n + j] * x[j], size[i] += fabs(A[i * t->n + j] * x[j]);
        y[i] = below(t, 3) && isfinite(y[i]) ? y[i] : 0;
        if (y[i]) (y[i] > 0 ? lower : upper)[i] = activity + (t->flavour == RANDOM ? 0 : 1);
    }
    record(t, loops->priced_excess(A, t->lines, t->n, x, y, size, lower, upper));
    t->rounding = 1e-24;
}

static void try_largest_entries(const Loops *loops, Trial *t) {
    double *A = numbers(t, t->lines * t->n), *row_weight = powers(t, t->lines), *column_weight = powers(t, t->length);
    double *row_top = numbers(t, t->lines), *column_top = magnitudes(t, t->length);
    loops->largest_entries(A, t->lines, t->n, row_weight, column_weight, row_top, column_top);
    record_all(t, row_top, t->lines);
    record_all(t, column_top, t->length);
}

static void try_copy_above(const Loops *loops, Trial *t) {
    double *to = numbers(t, t->n), *row = numbers(t, t->n), *first = powers(t, t->length), *second = powers(t, t->length);
    record(t, loops->copy_above(to, row, first, 0.5, second, 2, 1.25, t->n));
    record_all(t, to, t->n);
}

static void try_centre_exponents(const Loops *loops, Trial *t) {
    double *row = numbers(t, t->n), *total = padded(t), *count = padded(t);
    loops->centre_exponents(row, t->n, total, count);
    record_all(t, total, t->length);
    record_all(t, count, t->length);
}

/* t->n numbers, `step` apart. */
static double *given(Trial *t, int step) { return numbers(t, t->n ? (t->n - 1) * step + 1 : 0); }

static void try_copy_costs(const Loops *loops, Trial *t) {
    int step = below(t, 3);
    double *cost = numbers(t, t->n), *from = given(t, step);
    Range found;
    record(t, loops->copy_costs(cost, from, step, -1, t->n, &found));
    record_all(t, (double[]){found.least, found.largest}, 2);
    record_all(t, cost, t->n);
}

static void try_copy_bounds(const Loops *loops, Trial *t) {
    int lower_step = below(t, 3), upper_step = below(t, 3), ordered = below(t, 2);
    double *lower = numbers(t, t->n), *upper = numbers(t, t->n), *low = given(t, lower_step), *high = given(t, upper_step);
    for (int j = 0; ordered && j < t->n; j++)
        low[j * lower_step] = -fabs(low[j * lower_step]), high[j * upper_step] = fabs(high[j * upper_step]);
    Range found = {1, 0.5};
    record(t, loops->copy_bounds(lower, upper, low, lower_step, high, upper_step, 1.75, t->n, &found));
    record_all(t, (double[]){found.least, found.largest}, 2);
    record_all(t, lower, t->n);
    record_all(t, upper, t->n);
}

static const Range USUAL = {0.25, 1.75};

static void try_scale_bounds(const Loops *loops, Trial *t) {
    double *lower = numbers(t, t->n), *upper = numbers(t, t->n), *low = numbers(t, t->n), *high = numbers(t, t->n);
    Tally tally;
    record(t, loops->scale_bounds(lower, upper, low, high, powers(t, t->n), t->n, USUAL, &tally));
    record_all(t, (double[]){tally.total, tally.count}, 2);
    record_all(t, lower, t->n);
    record_all(t, upper, t->n);
}

static void try_scale_costs(const Loops *loops, Trial *t) {
    double *cost = numbers(t, t->n), *from = numbers(t, t->n);
    Tally tally;
    loops->scale_costs(cost, from, powers(t, t->n), t->n, USUAL, &tally);
    record_all(t, (double[]){tally.total, tally.count}, 2);
    record_all(t, cost, t->n);
}

static void try_list_new_bounds(const Loops *loops, Trial *t) {
    double *lower = filled(t, t->n, 0), *upper = filled(t, t->n, INFINITY), *old_lower = filled(t, t->n, 0);
    double *old_upper = filled(t, t->n, INFINITY);
    int most = below(t, PADDING), *list = integers(t, most + PADDING + 1);
    for (int j = 0; j < t->n; j++)
        if (!below(t, 8)) {
            double *side = below(t, 2) ? lower : upper;
            side[j] = number(t);
        }
    int count = loops->list_new_bounds(lower, upper, old_lower, old_upper, t->n, most, list);
    record_list(t, list, count > most ? most + 1 : count);
}

static void try_list_doubtful_rows(const Loops *loops, Trial *t) {
    double *activity = numbers(t, t->n), *size = magnitudes(t, t->n), *lower = bounds(t, -1), *upper = bounds(t, 1);
    int *list = integers(t, t->length + 1);
    record_list(t, list, loops->list_doubtful_rows(activity, size, lower, upper, TOLERANCE, TOLERANCE / 2, t->n, list));
}

static void try_largest_residual(const Loops *loops, Trial *t) {
    double *activity = numbers(t, t->n), *size = magnitudes(t, t->n), *value = numbers(t, t->n);
    record(t, loops->largest_residual(activity, size, value, powers(t, t->n), 0.5, t->n));
}

static void try_unscale_point(const Loops *loops, Trial *t) {
    double *x = numbers(t, t->n), *value = numbers(t, t->n), *factor = powers(t, t->n);
    double *lower = bounds(t, -1), *upper = bounds(t, 1), *low = numbers(t, t->n), *high = numbers(t, t->n);
    loops->unscale_point(x, value, factor, lower, upper, low, high, TOLERANCE, t->n);
    record_all(t, x, t->n);
}

static void try_unscale_prices(const Loops *loops, Trial *t) {
    double *y = numbers(t, t->n), *price = numbers(t, t->n), *value = numbers(t, t->n), *factor = powers(t, t->n);
    double *lower = bounds(t, -1), *upper = bounds(t, 1), *low = powers(t, t->n), *high = powers(t, t->n);
    for (int i = 0; i < t->n; i++) value[i] = isfinite(value[i]) ? value[i] : 0;
    loops->unscale_prices(y, &(Rows){price, value, lower, upper, factor, low, high}, t->n);
    record_all(t, y, t->n);
}

static void try_price_columns(const Loops *loops, Trial *t) {
    double *price = numbers(t, t->n), *cost = numbers(t, t->n), *x = numbers(t, t->n);
    double *lower = bounds(t, -1), *upper = bounds(t, 1), *size = magnitudes(t, t->n), *factor = powers(t, t->n);
    int *doubtful = integers(t, t->length + 1);
    const Columns columns = {cost, x, lower, upper, size, factor, 0.25, 0.5, 1};
    ColumnSums sums;
    for (int j = 0; j < t->n; j++) x[j] = below(t, 2) || isinf(lower[j]) ? x[j] : lower[j];
    record_list(t, doubtful, loops->price_columns(price, doubtful, &columns, t->n, &sums));
    record_all(t, (double[]){sums.objective, sums.terms, sums.gap, sums.worst_gap}, 4);
    record_all(t, (double[]){sums.largest_value, sums.largest_cost, sums.largest_size, sums.largest_error}, 4);
    record_all(t, price, t->n);
}

static void try_price_rows(const Loops *loops, Trial *t) {
    double *y = numbers(t, t->n), *activity = numbers(t, t->n), *low_part = numbers(t, t->n), *size = magnitudes(t, t->n);
    double *lower = numbers(t, t->n), *upper = numbers(t, t->n), least = below(t, 2) ? 0 : -INFINITY;
    int exactly = below(t, 2);
    RowSums sums;
    for (int i = 0; i < t->n; i++) y[i] = below(t, 3) ? 0 : y[i];
    loops->price_rows(y, activity, exactly ? low_part : NULL, size, lower, upper, least, t->n, &sums);
    /* GAP_ROUNDING is no small quarter, so the order of that sum shows in its last digits. */
    record_all(t, (double[]){sums.gap, sums.rounding, t->flavour == RANDOM ? sums.plain : (float)(1 + sums.plain)}, 3);
}

static const Check all[] = {
    {"add_multiple", try_add_multiple},
    {"copy_clean", try_copy_clean},
    {"gather_clean", try_gather_clean},
    {"exchange_row", try_exchange_row},
    {"list_nonzeros", try_list_nonzeros},
    {"dot_lines", try_dot_lines},
    {"add_lines", try_add_lines},
    {"most_violated", try_most_violated},
    {"list_most_violated", try_list_most_violated},
    {"any_violated", try_any_violated},
    {"harris", try_harris},
    {"list_within", try_list_within},
    {"exchange_short", try_exchange_short},
    {"eliminate_along", try_eliminate_along},
    {"eliminate_across", try_eliminate_across},
    {"list_blocks", try_blocks},
    {"eliminate_blocks", try_blocks},
    {"norms_along", try_norms_along},
    {"norms_across", try_norms_across},
    {"copy_updated", try_copy_updated},
    {"eliminate_delayed", try_eliminate_delayed},
    {"sketch_line", try_sketch_line},
    {"update_sketches", try_update_sketches},
    {"survey", try_survey},
    {"copy_along", try_copy_along},
    {"copy_across", try_copy_across},
    {"activities", try_activities},
    {"measure", try_measure},
    {"exact_dot", try_exact_dot},
    {"sparse_activities", try_sparse_activities},
    {"add_sparse_rows", try_add_sparse_rows},
    {"exact_activities", try_exact_activities},
    {"priced_excess", try_priced_excess},
    {"largest_entries", try_largest_entries},
    {"copy_above", try_copy_above},
    {"centre_exponents", try_centre_exponents},
    {"copy_costs", try_copy_costs},
    {"copy_bounds", try_copy_bounds},
    {"scale_bounds", try_scale_bounds},
    {"scale_costs", try_scale_costs},
    {"list_new_bounds", try_list_new_bounds},
    {"list_doubtful_rows", try_list_doubtful_rows},
    {"largest_residual", try_largest_residual},
    {"unscale_point", try_unscale_point},
    {"unscale_prices", try_unscale_prices},
    {"price_columns", try_price_columns},
    {"price_rows", try_price_rows},
};
_Static_assert(sizeof all / sizeof *all == CHECK_COUNT, "each function in Loops needs a check here");
const Check *const checks = all;
