/* The leaf loops of the kernel, as a table of functions with one table for each instruction set.
 *
 * A `length` is a multiple of PADDING, and the padding holds neutral values. Only the user's own
 * matrix (from `survey` on) comes unpadded. A matrix is a run of lines, `stride` doubles apart.
 */
#ifndef FASTLP_LOOPS_H
#define FASTLP_LOOPS_H

#include <stddef.h>

#include "lane_loops.h"

enum { PADDING = 8, SHORT_ROW = 32, SHORT_COLUMN = 64 };
enum { NARROWEST_SKETCH = 16, WIDEST_SKETCH = 64, SKETCH_BLOCK = 2 * PADDING };

/* The points value + t * line, and their bounds. */
typedef struct {
    const double *value, *lower, *upper, *line;
    int length;
} Direction;

/* A pivot at row r and column q of cells whose lines are the rows. The vectors are padded, and the cells have
 * room for a padded column. */
typedef struct {
    double *cells;
    ptrdiff_t stride;
    int rows, columns, r, q;
    double *row, *prices, *values, *norm;
} Exchange;

typedef struct {
    double smallest;    /* the least nonzero magnitude, as a share of its row's scale */
    double least_scale; /* of a row, or one if that is less */
    double nonzeros;
    double poison;      /* zero, or NaN if any entry is not finite */
} Survey;

/* Row i is from start[i] to start[i + 1], and has each index once, in any order. Its first run[i] entries, a
 * multiple of PADDING, lie side by side, as those of a dense block do. */
typedef struct {
    const ptrdiff_t *start;
    const int *run, *index;
    const double *value;
    int rows;
} SparseRows;

typedef struct {
    double least, largest;
} Range;

/* The binary exponents of some numbers. */
typedef struct {
    double total, count;
} Tally;

/* The rows of a basic solution, scaled by `factor`, and their bounds as given. */
typedef struct {
    const double *price, *value, *lower, *upper, *factor, *given_lower, *given_upper;
} Rows;

/* The columns of an answer: `size` is |A|^T |y|, and `factor` the scale. A reduced cost is small up to
 * the share `sound` of |cost| + size, as for `allowed_error`, where its column could move the way that it asks, and else up
 * to slight * (floor + size). */
typedef struct {
    const double *cost, *x, *lower, *upper, *size, *factor;
    double sound, slight, floor;
} Columns;

typedef struct {
    double objective; /* c . x, or NaN if a size is not finite */
    double terms;     /* |c| . |x| */
    double gap;       /* of the columns that could move: reduced cost * x, */
    double worst_gap; /* and |reduced cost| * slack, where that is finite */
    double largest_value;
    double largest_cost, largest_size; /* scaled */
    double largest_error;              /* the scaled reduced cost of a column that could move */
} ColumnSums;

typedef struct {
    double gap;      /* each price times its row's distance from the bound that it belongs to */
    double plain;    /* the magnitudes of those terms, less their rounding */
    double rounding; /* |y| |A| |x| */
} RowSums;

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
    /* out[i] = line i . v. It may clear the padding of `out`. */
    void (*dot_lines)(const double *cells, ptrdiff_t stride, int count, const double *v, int length, double *out);
    /* out += the sum of u[i] * line i */
    void (*add_lines)(const double *cells, ptrdiff_t stride, int count, const double *u, int length, double *out);

    /* Whether any value is beyond a bound by more than `tolerance`. */
    int (*any_violated)(const double *value, const double *lower, const double *upper, double tolerance, int length);
    /* The position with the greatest violation^2 / weight among violations above `tolerance`, or -1. It
     * may take one whose quotient is up to 0.3% less. A violation of equal bounds counts `preference` times. */
    int (*most_violated)(const double *value, const double *lower, const double *upper, const double *weight,
                         double tolerance, double preference, int length);
    /* The same choice, with no tolerance, preference or padding, made for each remainder of the positions by
     * PADDING. Returns how many positions it has listed. */
    int (*list_most_violated)(const double *value, const double *lower, const double *upper, const double *weight,
                              int count, int *list);
    /* max_step = the greatest t at which value + t * sign * line passes no bound by more than `tolerance`,
     * ignoring rates up to `least_rate`. slack[i] = the distance to the bound ahead, or infinity. Of those
     * that block within the step length, returns the position with the largest |line| to seven digits, or
     * -1. */
    int (*harris)(const Direction *direction, double sign, double least_rate, double tolerance, double *slack,
                  double *max_step);
    /* List the positions with slack < step * |line|. Returns how many. */
    int (*list_within)(const double *slack, const double *line, double step, int length, int *list);

    /* For up to SHORT_COLUMN rows and SHORT_ROW columns. With u = column q, less its noise, u[r] = 1 and values[r] =
     * start: values += step * u, `exchange_row`, and `eliminate_along` from a cleared row r. */
    void (*exchange_short)(const Exchange *exchange, double inverse, double start, double step, double noise);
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
    /* The norms of the first `count` lines, with no update. `norm` is padded. Across, the squares add to it. */
    void (*norms_along)(const double *cells, ptrdiff_t stride, int count, int length, double *norm);
    void (*norms_across)(const double *cells, ptrdiff_t stride, int count, int length, double *norm);

    /* line i += the sum over t < rank of u[t][i] * v[t], for each i < count. */
    void (*eliminate_delayed)(double *cells, ptrdiff_t stride, int count, const double *u, ptrdiff_t u_stride,
                              const double *v, ptrdiff_t v_stride, int rank, int length);
    /* `copy_clean` of from + the sum over t < rank of u[t] * v[t]. */
    int (*copy_updated)(double *to, const double *from, const double *u, const double *v, ptrdiff_t v_stride, int rank,
                        double noise, int length);
    /* sketch[j % width] = the sum of signs[j] * line[j]. The width is a multiple of the narrowest. */
    void (*sketch_line)(const double *line, const double *signs, int length, float *sketch, int width);
    /* Clear sketch `own`. Then sketch i += u[i] * change, and norm[i] = 1 + its sum of squares. Each SKETCH_BLOCK
     * sketches are interleaved, bucket by bucket. */
    void (*update_sketches)(float *sketches, int width, const double *u, int length, const float *change, int own,
                            double *norm, int backwards);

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
    /* The sum of y[i] * (row i . x - the bound that y[i] belongs to), with each difference to twice the precision. */
    double (*priced_excess)(const double *A, int m, int n, const double *x, const double *y, const double *row_size,
                            const double *lower, const double *upper);

    /* The two halves of `measure` for a sparse matrix, the second for the listed rows alone. */
    void (*sparse_activities)(const SparseRows *A, const double *x, double *activity, double *row_size);
    void (*add_sparse_rows)(const SparseRows *A, const int *list, int count, const double *y, double *ATy,
                            double *column_size);
    /* `exact_dot` for each listed row, with the results in the order of the list. */
    void (*exact_activities)(const SparseRows *A, const int *list, int count, const double *x, const double *row_size,
                             double *activity, double *rest);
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
    /* List the positions at which either bound is not the old one, in a list that is padded. Returns how many, or
     * stops at some number beyond `most`. */
    int (*list_new_bounds)(const double *lower, const double *upper, const double *old_lower, const double *old_upper,
                           int count, int most, int *list);
    /* Divide the bounds by `factor`, powers of two, and tally those whose given magnitude is inside `usual`. Returns
     * how far from zero the furthest finite one lies, on its own side. */
    double (*scale_bounds)(double *lower, double *upper, const double *given_lower, const double *given_upper,
                           const double *factor, int count, Range usual, Tally *tally);
    /* cost = given * factor, with the same tally. */
    void (*scale_costs)(double *cost, const double *given, const double *factor, int count, Range usual, Tally *tally);
    /* List the rows whose activity is beyond a bound by more than share * size or `absolute`, or whose size is so large
     * that its rounding exceeds `absolute`, in a list that is padded. Returns how many. */
    int (*list_doubtful_rows)(const double *activity, const double *size, const double *lower, const double *upper,
                              double share, double absolute, int count, int *list);
    /* The largest |activity - value * factor| / (size + min(unit * factor, 1)). An error that is neither small in the
     * user's units nor rounding counts as more than SOUND_RESIDUAL. */
    double (*largest_residual)(const double *activity, const double *size, const double *value, const double *factor,
                               double unit, int count);
    /* x = value * factor, or the given bound where the value is within `touch` of the nearer scaled one, or past it. */
    void (*unscale_point)(double *x, const double *value, const double *factor, const double *lower,
                          const double *upper, const double *given_lower, const double *given_upper, double touch,
                          int count);
    /* y = price / factor where the row is at the bound that the price belongs to, or at either of an equation's, and
     * else zero. */
    void (*unscale_prices)(double *y, const Rows *rows, int count);
    /* price = cost - price, or zero where that is small and the column could move. Lists those that could move and
     * whose price is not small, and the others whose price is small but not zero, in a list that is padded. Returns
     * how many. */
    int (*price_columns)(double *price, int *doubtful, const Columns *columns, int count, ColumnSums *found);
    /* The rows' part of the duality gap. `low_part`, unless NULL, adds to `activity`. A term below `least` is zero. */
    void (*price_rows)(const double *y, const double *activity, const double *low_part, const double *size,
                       const double *lower, const double *upper, double least, int count, RowSums *found);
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
