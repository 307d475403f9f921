/* The leaf loops for LPs in SIMD lanes, one LP to each lane. No lane affects another.
 *
 * An array of doubles holds `width` numbers at each position. Variables 0..n-1 are the columns, and n..n+m-1 the
 * rows. A choice of -1 means none.
 */
#ifndef FASTLP_LANE_LOOPS_H
#define FASTLP_LANE_LOOPS_H

#include <stddef.h>

#include "tolerances.h"

enum { MOST_LANES = 8 };

typedef int LaneSet; /* a bit for each lane */

/* A matrix that all lanes share. Line i is from start[i] to start[i + 1]. */
typedef struct {
    ptrdiff_t *start;
    int *index;
    double *value;
} SharedLines;

/* The LPs in the user's units, with costs to be minimised, and their scales. */
typedef struct {
    int m, n;
    double *matrix; /* by rows, or NULL where `rows` and `columns` hold a shared one */
    SharedLines rows, columns;
    double *cost, *lower, *upper;
    double *factor, *inverse; /* user's value = factor * scaled value; powers of two */
    double value_unit[MOST_LANES], cost_unit[MOST_LANES]; /* a typical scaled bound and cost */
} LaneLPs;

typedef struct {
    double sound;         /* the share of its size by which a row or a column may be off */
    double absolute;      /* and the most in the user's units, unless that is rounding */
    double gap;           /* the share of the objective's terms that the duality gap may be */
    double noise;         /* a value or a price below this share of the largest is zero */
    double proof_noise; /* the share of its terms that may be left of a certificate's zero */
    double margin;        /* the share of its terms that a Farkas certificate must clear */
    double large_bound;   /* a bound so far out, in the user's units, may stand for none */
    double large_scaled;  /* as may one that is so many typical bounds away */
} LaneRules;

/* Answers on their way through the check. */
typedef struct {
    double *point;  /* scaled: the values, of which only the columns' are used */
    double *price;  /* scaled: every variable's reduced cost, or the rows' weights in a certificate */
    double *values; /* x, then A x */
    double *prices; /* y A, then y; it follows `values` in memory, as in a record */
    double *sizes;  /* |y| |A|, then |A| |x| */
    int *support;   /* room for a list of columns */
    double objective[MOST_LANES];
} LaneAnswers;

/* Scaled tableaux for the dual method. */
typedef struct {
    double *cells;
    /* by variable, with large ones made infinite */
    double *lower, *upper;
    double *value, *value_lower, *value_upper, *norm;         /* by row */
    double *price, *price_lower, *price_upper, *point, *line; /* by column */
    double primal_tolerance[MOST_LANES], dual_tolerance[MOST_LANES];
    double row[MOST_LANES], column[MOST_LANES]; /* the pivot */
    double sign[MOST_LANES];                    /* the prices move along sign * line */
    int backwards;                              /* the order of the last pivot's rows, which only the cache sees */
} LaneTableaux;

/* One scaled tableau for all lanes, and room to work with it. */
typedef struct {
    const double *cells;
    ptrdiff_t row_step, column_step;
    const int *basic, *nonbasic;
    const signed char *side; /* by column: -1 at its lower bound, 1 at its upper one, 0 between them */
    const double *prices;    /* by column, if all lanes have the same costs; else NULL */
    const double *point;     /* by column, if they have the same bounds on x too; else NULL */
    int *inputs, *outputs;   /* m + n each, as are the next two */
    double *operands, *results;
    LaneSet *at_upper;       /* by column: the lanes in which it was put there */
} SharedBasis;

typedef struct {
    int width;

    /* to[k] = times * from[lane][k * step] in the given lanes. Every lane's pointer must be readable. */
    void (*read)(double *to, const double *const *from, ptrdiff_t step, int count, double times, LaneSet lanes);
    /* to[lane][k] = from[k] in the given lanes. */
    void (*write)(double *const *to, const double *from, int count, LaneSet lanes);
    /* Make infinite each bound that is NaN or at least `none`. Returns the lanes in which two cross. */
    LaneSet (*settle_bounds)(double *lower, double *upper, int count, double none);
    /* Extend `least` and `largest` by the magnitudes that are neither zero nor infinite. */
    void (*extend_range)(const double *values, int count, double *least, double *largest);

    /* Choose the factors and the units of every lane. */
    void (*scale)(LaneLPs *lps, double large_bound);
    /* Fill the given lanes' tableaux for the slack basis. Each column goes where its cost wants it, and if it has
     * no near bound there, `box` typical bounds out. */
    void (*start)(const LaneLPs *lps, const LaneRules *rules, double box, LaneSet lanes, LaneTableaux *t);
    /* line = the chosen row. */
    void (*read_row)(int n, LaneTableaux *t);
    /* Choose the column with the least (slack + tolerance) / rate, among rates above `least_rate`. */
    void (*ratios)(int n, double least_rate, LaneTableaux *t);
    /* Pivot where a column is chosen. Then value = cells . point, and choose the row as `most_violated` does. */
    void (*pivot)(int m, int n, LaneTableaux *t);

    /* The prices of a shared basis under each lane's costs. */
    void (*price_basis)(const LaneLPs *lps, const SharedBasis *basis, LaneAnswers *a);
    /* Its point under each lane's bounds. A variable whose price is more than noise goes to the bound that the price
     * asks for. Returns the lanes in which each lies at a bound that is near or needed, or at zero if it has none. */
    LaneSet (*place_basis)(const LaneLPs *lps, const LaneRules *rules, const SharedBasis *basis, LaneAnswers *a);
    /* values[k] -= origins[k], after NaN is made `none` and nothing is left larger than that. */
    void (*centre)(double *values, const double *origins, int count, double none);
    /* Of `count` lines of weights, each a constant and then `terms` factors, the one with the greatest score below
     * `ceiling`, if that is not NULL, and that score. */
    void (*best_score)(const double *weights, int count, int terms, const double *values, const double *ceiling,
                       double *score, double *where);

    /* x and y from the point and the prices, less their noise, and with x moved onto any bound that it passes. */
    void (*take)(const LaneLPs *lps, const LaneRules *rules, LaneAnswers *a);
    /* From x and y, the rest of `values` and `prices`, and the sizes. */
    void (*measure)(const LaneLPs *lps, LaneAnswers *a);
    /* The lanes in which x meets the rows. This and the checks below follow `measure`. */
    LaneSet (*check_rows)(const LaneLPs *lps, const LaneRules *rules, const LaneAnswers *a);
    /* The lanes in which y proves infeasibility. */
    LaneSet (*check_farkas)(const LaneLPs *lps, const LaneRules *rules, const LaneAnswers *a);
    /* The lanes in which x is an improving ray. */
    LaneSet (*check_ray)(const LaneLPs *lps, const LaneRules *rules, const LaneAnswers *a);
    /* The lanes in which y proves x optimal, if x is feasible. Also finds the objective, to twice the precision,
     * and turns `prices` into the reduced costs and the duals, times `sense`. */
    LaneSet (*check_prices)(const LaneLPs *lps, const LaneRules *rules, double sense, LaneAnswers *a);
} LaneLoops;

#endif
