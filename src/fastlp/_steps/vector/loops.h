/* The leaf loops of the kernel, as a table of functions with one table for each instruction set.
 *
 * A `length` is a multiple of PADDING, and the padding holds neutral values. Only the user's own
 * matrix (from `survey` on) comes unpadded. A matrix is a run of lines, `stride` doubles apart.
 */
#ifndef FASTLP_LOOPS_H
#define FASTLP_LOOPS_H

#include <stddef.h>

#include "lane_loops.h"

enum { PADDING = 8, SKETCH_WIDTH = 64, SKETCH_BLOCK = 2 * PADDING };

typedef struct {
    double smallest;    /* the least nonzero magnitude, as a share of its row's scale */
    double least_scale; /* of a row, or one if that is less */
    double nonzeros;
    double poison;      /* zero, or NaN if any entry is not finite */
} Survey;

typedef struct {
    double least, largest;
} Range;

/* The binary exponents of some numbers. */
typedef struct {
    double total, count;
} Tally;

/* The columns of an answer: `size` is |A|^T |y|, and `factor` the scale. */
typedef struct {
    const double *cost, *x, *lower, *upper, *size, *factor;
} Columns;

typedef struct {
    double objective; /* c . x, or NaN if a size is not finite */
    double terms;     /* |c| . |x| */
    double largest_value;
    double largest_cost, largest_size; /* scaled */
} ColumnSums;

typedef struct Loops {
    const char *name;
    /* The table for a tiny LP. The widest vectors slow the processor's clock by more than they save there. */
    const struct Loops *narrow;
    const LaneLoops *lanes;

    /* y += factor * x */
    void (*add_multiple)(double *y, const double *x, double factor, int length);
    /* to = from, with magnitudes up to `noise` made zero. Returns how many nonzeros are left. */
    int (*copy_clean)(double *to, const double *from, double noise, int length);
    /* The same for `count` numbers that lie `step` apart. It may clear the padding of `to`. */
    int (*gather_clean)(double *to, const double *from, ptrdiff_t step, double noise, int count);
    /* line *= -inverse, but line[q] = inverse. Then prices += prices[q] * line, from zero at q itself. */
    void (*exchange_row)(double *line, double *prices, int q, double inverse, int length);
    /* List the positions of the nonzeros and NaNs, at any length, in a list that is padded. Returns how many. */
    int (*list_nonzeros)(const double *x, int length, int *list);
    /* out[i] = line i . v */
    void (*dot_lines)(const double *cells, ptrdiff_t stride, int count, const double *v, int length, double *out);
    /* out += the sum of u[i] * line i */
    void (*add_lines)(const double *cells, ptrdiff_t stride, int count, const double *u, int length, double *out);

    /* The position with the greatest violation^2 / weight among violations above `tolerance`, or -1. It
     * may take one whose quotient is up to 0.3% less. */
    int (*most_violated)(const double *value, const double *lower, const double *upper, const double *weight,
                         double tolerance, int length);
    /* The same choice, with no tolerance or padding, made for each remainder of the positions by PADDING. Returns how
     * many positions it has listed. */
    int (*list_most_violated)(const double *value, const double *lower, const double *upper, const double *weight,
                              int count, int *list);
    /* The greatest t at which value + t * sign * line passes no bound by more than `tolerance`, ignoring rates
     * up to `least_rate`. room[i] = the distance to the bound ahead, or infinity. */
    double (*longest_step)(const double *value, const double *lower, const double *upper, const double *line,
                           double sign, double least_rate, double tolerance, int length, double *room);
    /* List the positions with room < step * |line|. Returns how many. */
    int (*list_within)(const double *room, const double *line, double step, int length, int *list);
    /* Of those, the position with the largest |line| to seven digits, or -1. */
    int (*largest_within)(const double *room, const double *line, double step, int length);

    /* For each listed i, or with no list each i < count: line i is cleared at one position and gains u[i] * v, and
     * norm[i] = 1 + its sum of squares. The order of the lines matters only to the cache. */
    void (*eliminate_along)(double *cells, ptrdiff_t stride, const int *list, int count, const double *u,
                            const double *v, int cleared, int length, double *norm, int backwards);
    /* The same update, of at least one line, but norm[j] = 1 + the squares at position j. */
    void (*eliminate_across)(double *cells, ptrdiff_t stride, int count, const double *u, const double *v, int cleared,
                             int length, double *norm, int backwards);
    /* List where the blocks of PADDING numbers start that hold a nonzero. Returns how many. */
    int (*list_blocks)(const double *v, int length, int *blocks);
    /* line i += u[i] * v in the listed blocks alone. gain[i], or across gain[j], += the change in its squares. */
    void (*eliminate_blocks)(double *cells, ptrdiff_t stride, const int *list, int count, const double *u,
                             const double *v, const int *blocks, int block_count, double *gain, int across);
    /* The norms of the first `count` lines, with no update. Across, the squares are added to `norm`. */
    void (*norms_along)(const double *cells, ptrdiff_t stride, int count, int length, double *norm);
    void (*norms_across)(const double *cells, ptrdiff_t stride, int count, int length, double *norm);

    /* line i += the sum over t < rank of u[t][i] * v[t], for each i < count. */
    void (*eliminate_delayed)(double *cells, ptrdiff_t stride, int count, const double *u, ptrdiff_t u_stride,
                              const double *v, ptrdiff_t v_stride, int rank, int length);
    /* `copy_clean` of from + the sum over t < rank of u[t] * v[t]. */
    int (*copy_updated)(double *to, const double *from, const double *u, const double *v, ptrdiff_t v_stride, int rank,
                        double noise, int length);
    /* sketch[j % SKETCH_WIDTH] = the sum of signs[j] * line[j] */
    void (*sketch_line)(const double *line, const double *signs, int length, float *sketch);
    /* Clear sketch `own`. Then sketch i += u[i] * change, and norm[i] = 1 + its sum of squares. Each SKETCH_BLOCK
     * sketches are interleaved, bucket by bucket. */
    void (*update_sketches)(float *sketches, const double *u, int length, const float *change, int own, double *norm,
                            int backwards);

    /* row_scale[i] = a power of two near row i's largest magnitude; column_top[j] = the largest
     * magnitude so far in column j of the scaled rows. Adds to `found`. */
    void (*survey)(const double *A, int m, int n, double *row_scale, double *column_top, Survey *found);
    /* Position j of line i, or across position i of line j, = A[i, j] / row_factor[i] * column_factor[j]. The factors
     * are powers of two. Along, it clears the padding of each line. */
    void (*copy_along)(double *cells, ptrdiff_t stride, const double *A, int m, int n, const double *row_factor,
                       const double *column_factor);
    void (*copy_across)(double *cells, ptrdiff_t stride, const double *A, int m, int n, const double *row_factor,
                        const double *column_factor);
    /* activity = A x. x is padded. */
    void (*activities)(const double *A, int m, int n, const double *x, double *activity);
    /* activity = A x and row_size = |A| |x|; ATy += y A and column_size += |y| |A|. x is padded. */
    void (*measure)(const double *A, int m, int n, const double *x, const double *y, double *activity,
                    double *row_size, double *ATy, double *column_size);
    /* a . x to twice the precision, as the result plus `rest`. `size` is |a| . |x|, and x is padded. */
    double (*exact_dot)(const double *a, const double *x, int n, double size, double *rest);
    /* The same for the sum of a[k] * x[index[k]]. */
    double (*exact_sparse_dot)(const double *a, const int *index, const double *x, int count, double size,
                               double *rest);

    /* row_top[i] = the largest |A[i, j]| * column_weight[j]; column_top[j] = the largest |A[i, j]| * row_weight[i]
     * so far. */
    void (*largest_entries)(const double *A, int m, int n, const double *row_weight, const double *column_weight,
                            double *row_top, double *column_top);
    /* Copy the entries whose magnitude is above first[j] * first_factor, second[j] * second_factor or `most`, and
     * zeros for the others. Returns how many. */
    int (*copy_above)(double *to, const double *row, const double *first, double first_factor, const double *second,
                      double second_factor, double most, int n);
    /* For each nonzero, column_total[j] += its exponent less the row's mean one, and column_count[j] += 1. */
    void (*centre_exponents)(const double *row, int n, double *column_total, double *column_count);

    /* cost = sign * given, whose numbers lie `step` apart. Finds the range of the magnitudes but zero, and returns
     * whether all are finite. */
    int (*copy_costs)(double *cost, const double *given, ptrdiff_t step, double sign, int count, Range *found);
    /* Copy bounds, with NaN and magnitudes from `none` on made infinite. Extends `found` by the other magnitudes but
     * zero, and returns whether any two bounds cross. */
    int (*copy_bounds)(double *lower, double *upper, const double *given_lower, ptrdiff_t lower_step,
                       const double *given_upper, ptrdiff_t upper_step, double none, int count, Range *found);
    /* Divide the bounds by `factor`, powers of two, and tally those whose given magnitude is inside `usual`. Returns
     * how far from zero the furthest finite one lies, on its own side. */
    double (*scale_bounds)(double *lower, double *upper, const double *given_lower, const double *given_upper,
                           const double *factor, int count, Range usual, Tally *tally);
    /* cost = given * factor, with the same tally. */
    void (*scale_costs)(double *cost, const double *given, const double *factor, int count, Range usual, Tally *tally);
    /* Whether every size is finite, and no activity is beyond a bound by more than tolerance * size. */
    int (*rows_hold)(const double *activity, const double *size, const double *lower, const double *upper,
                     double tolerance, int count);
    /* The largest |activity - value * factor| / (size + min(unit * factor, 1)). */
    double (*largest_residual)(const double *activity, const double *size, const double *value, const double *factor,
                               double unit, int count);
    /* x = value * factor, or the given bound where the value is within `touch` of the nearer scaled one, or past it. */
    void (*unscale_point)(double *x, const double *value, const double *factor, const double *lower,
                          const double *upper, const double *given_lower, const double *given_upper, double touch,
                          int count);
    /* price = cost - price, and room = how far x could move the way that this asks. Lists the columns whose room is
     * not zero, in a list that is padded, and returns how many. */
    int (*price_columns)(double *price, double *room, int *movable, const Columns *given, int count, ColumnSums *found);
} Loops;

#if defined(__x86_64__) || defined(_M_X64)
#define FASTLP_X86_64
extern const Loops fastlp_avx512, fastlp_avx2;
#elif defined(__aarch64__) || defined(_M_ARM64)
#define FASTLP_ARM64
extern const Loops fastlp_neon;
#endif
extern const Loops fastlp_portable;

/* The tables that this processor can run, fastest first, then NULL. */
const Loops *fastlp_loops(int rank);

#endif
