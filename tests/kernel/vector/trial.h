/* One run of one loop: its inputs, drawn from a seed, and a record of its outputs. */
#ifndef TRIAL_H
#define TRIAL_H

#include <stdint.h>

#include "loops.h"

typedef enum {
    TIDY,   /* small quarters, with ties and zeros: the arithmetic is exact, so the paths must be equal */
    EDGES,  /* the same, with NaN, infinities and -0 among them */
    RANDOM, /* full mantissas: the paths may differ by rounding */
    FLAVOURS
} Flavour;

enum { MOST_BLOCKS = 40, MOST_OUTPUTS = 1 << 14 };

typedef struct {
    Flavour flavour;
    int n;      /* the length of an unpadded line */
    int length; /* n, padded */
    int stride; /* at least `length` */
    int lines;
    double rounding; /* how far RANDOM outputs may differ, relative to 1 + their size */

    uint64_t state;
    void *blocks[MOST_BLOCKS];
    int block_count;
    double outputs[MOST_OUTPUTS];
    int output_count;
} Trial;

void begin_trial(Trial *t, uint64_t seed, Flavour flavour, int n, int lines);
void end_trial(Trial *t);

/* Inputs. Each array is a block of exactly its size, so that AddressSanitizer sees an overrun. */
int below(Trial *t, int bound);
double number(Trial *t);
double *numbers(Trial *t, int count);
double *magnitudes(Trial *t, int count);
double *filled(Trial *t, int count, double value);
float *floats(Trial *t, int count);
int *integers(Trial *t, int count);
/* lines * stride numbers. */
double *matrix(Trial *t);
/* n numbers, then zeros up to `length`. */
double *padded(Trial *t);
/* `length` lower bounds for a side of -1, or upper ones for 1. Some are infinite, and none is NaN. */
double *bounds(Trial *t, int side);
/* Some of the lines, in rising order. */
int *some_lines(Trial *t, int *count);

/* Outputs. */
void record(Trial *t, double value);
void record_all(Trial *t, const double *values, int count);
void record_floats(Trial *t, const float *values, int count);
void record_list(Trial *t, const int *list, int count);

typedef struct {
    const char *name;
    void (*run)(const Loops *loops, Trial *t);
} Check;

/* One for each function of a table. */
enum {
    CHECK_COUNT = (sizeof(Loops) - offsetof(Loops, add_multiple)) / sizeof(void (*)(void)),
    LANE_CHECK_COUNT = (sizeof(LaneLoops) - offsetof(LaneLoops, read)) / sizeof(void (*)(void)),
};
extern const Check *const checks, *const lane_checks;

#endif
