/* Compares each loop of each table that this processor can run with the portable one. */
#include <math.h>
#include <stdio.h>

#include "trial.h"

/* Sizes on both sides of a vector, a group of lines, a tile and a sketch. */
static const int SIZES[] = {0, 1, 2, 3, 4, 5, 7, 8, 9, 12, 13, 16, 18, 23, 24, 27, 31, 63, 64, 65, 131, 200};
static const int LINES[] = {0, 1, 2, 3, 4, 5, 8, 11, 17};
static const char *const FLAVOUR_NAMES[FLAVOURS] = {"tidy", "edge", "random"};
enum { SIZE_COUNT = sizeof SIZES / sizeof *SIZES, LINE_COUNT = sizeof LINES / sizeof *LINES, ROUNDS = 3 };

static void run(const Check *check, const Loops *loops, int seed, Trial *t) {
    int shape = seed / FLAVOURS;
    begin_trial(t, seed, seed % FLAVOURS, SIZES[shape % SIZE_COUNT], LINES[shape / SIZE_COUNT % LINE_COUNT]);
    check->run(loops, t);
    end_trial(t);
}

static int agree(double found, double expected, double rounding) {
    if (!isfinite(expected)) return isnan(expected) ? isnan(found) : found == expected;
    return fabs(found - expected) <= rounding * (1 + fabs(expected));
}

/* A list is recorded after its length, so records of different lengths differ before either ends. */
static int first_difference(const Trial *found, const Trial *expected) {
    double rounding = expected->flavour == RANDOM ? expected->rounding : 0;
    for (int k = 0; k < expected->output_count; k++)
        if (!agree(found->outputs[k], expected->outputs[k], rounding)) return k;
    return -1;
}

static int passes(const Check *check, const Loops *loops) {
    static Trial found, expected;
    for (int seed = 0; seed < ROUNDS * FLAVOURS * SIZE_COUNT * LINE_COUNT; seed++) {
        run(check, &fastlp_portable, seed, &expected);
        run(check, loops, seed, &found);
        int k = first_difference(&found, &expected);
        if (k < 0) continue;
        printf("%s %s, on %s input of %d x %d (seed %d): output %d is %.17g, but portable gives %.17g\n",
               loops->name, check->name, FLAVOUR_NAMES[found.flavour], found.lines, found.n, seed, k,
               found.outputs[k], expected.outputs[k]);
        return 0;
    }
    return 1;
}

int main(void) {
    const Loops *loops;
    int failures = 0;
    if (fastlp_loops(0) == &fastlp_portable) puts("This processor has no vector path to compare.");
    for (int rank = 0; (loops = fastlp_loops(rank)) != &fastlp_portable; rank++) {
        int passed = 0;
        for (int i = 0; i < CHECK_COUNT; i++) passed += passes(&checks[i], loops);
        for (int i = 0; i < LANE_CHECK_COUNT; i++) passed += passes(&lane_checks[i], loops);
        printf("%s: %d passed, %d failed\n", loops->name, passed, CHECK_COUNT + LANE_CHECK_COUNT - passed);
        failures += CHECK_COUNT + LANE_CHECK_COUNT - passed;
    }
    return failures > 0;
}
