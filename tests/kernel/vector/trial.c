#include "trial.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

/* The top 53 bits of a linear congruential generator, as a number in [0, 1). */
static double uniform(Trial *t) {
    t->state = t->state * 6364136223846793005u + 1442695040888963407u;
    return ldexp((double)(t->state >> 11), -53);
}

static void *block(Trial *t, int count, size_t size) {
    assert(t->block_count < MOST_BLOCKS);
    return t->blocks[t->block_count++] = calloc(count, size);
}

void begin_trial(Trial *t, uint64_t seed, Flavour flavour, int n, int lines) {
    t->state = seed * 0x9e3779b97f4a7c15u;
    t->flavour = flavour;
    t->n = n;
    t->length = (n + PADDING - 1) / PADDING * PADDING;
    t->stride = t->length + PADDING * below(t, 2);
    t->lines = lines;
    t->rounding = 1e-12;
    t->block_count = t->output_count = 0;
}

void end_trial(Trial *t) {
    while (t->block_count) free(t->blocks[--t->block_count]);
}

int below(Trial *t, int bound) { return (int)(uniform(t) * bound); }

double number(Trial *t) {
    static const double edges[] = {NAN, INFINITY, -INFINITY, -0.0};
    /* About one edge to a line, since many would turn every sum into NaN. */
    if (t->flavour == EDGES && below(t, t->n + 2) == 0) return edges[below(t, 4)];
    if (below(t, 4) == 0) return 0;
    return t->flavour == RANDOM ? 4 * uniform(t) - 2 : (below(t, 17) - 8) / 4.0;
}

double *filled(Trial *t, int count, double value) {
    double *x = block(t, count, sizeof *x);
    for (int i = 0; i < count; i++) x[i] = value;
    return x;
}

double *numbers(Trial *t, int count) {
    double *x = filled(t, count, 0);
    for (int i = 0; i < count; i++) x[i] = number(t);
    return x;
}

double *magnitudes(Trial *t, int count) {
    double *x = numbers(t, count);
    for (int i = 0; i < count; i++) x[i] = isnan(x[i]) ? 0 : fabs(x[i]);
    return x;
}

float *floats(Trial *t, int count) {
    float *x = block(t, count, sizeof *x);
    for (int i = 0; i < count; i++) x[i] = (float)number(t);
    return x;
}

int *integers(Trial *t, int count) { return block(t, count, sizeof(int)); }

double *matrix(Trial *t) { return numbers(t, t->lines * t->stride); }

double *padded(Trial *t) {
    double *x = filled(t, t->length, 0);
    for (int i = 0; i < t->n; i++) x[i] = number(t);
    return x;
}

double *bounds(Trial *t, int side) {
    double *x = magnitudes(t, t->length);
    for (int i = 0; i < t->length; i++) x[i] = side * (below(t, 4) ? x[i] : INFINITY);
    return x;
}

int *some_lines(Trial *t, int *count) {
    int *list = integers(t, t->lines);
    *count = 0;
    for (int i = 0; i < t->lines; i++)
        if (below(t, 4)) list[(*count)++] = i;
    return list;
}

void record(Trial *t, double value) {
    assert(t->output_count < MOST_OUTPUTS);
    t->outputs[t->output_count++] = value;
}

void record_all(Trial *t, const double *values, int count) {
    for (int i = 0; i < count; i++) record(t, values[i]);
}

void record_floats(Trial *t, const float *values, int count) {
    for (int i = 0; i < count; i++) record(t, values[i]);
}

void record_list(Trial *t, const int *list, int count) {
    record(t, count);
    for (int i = 0; i < count; i++) record(t, list[i]);
}
