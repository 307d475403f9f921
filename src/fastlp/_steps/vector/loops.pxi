# The leaf loops in C, each documented in vector/loops.h.

include "tolerances.pxi"
include "lane_loops.pxi"

ctypedef const double* In

cdef extern from "vector/common.h" nogil:
    int exponent_of(double x)
    double power_of_two(int exponent)
    int lowest_bit(uint64_t bits)

cdef extern from "vector/loops.h" nogil:
    enum:
        PADDING
        NARROWEST_SKETCH
        WIDEST_SKETCH
        SKETCH_BLOCK
        SHORT_ROW
        SHORT_COLUMN

    ctypedef struct Direction:
        In value
        In lower
        In upper
        In line
        int length

    ctypedef struct Exchange:
        double* cells
        ptrdiff_t stride
        int rows
        int columns
        int r
        int q
        double* row
        double* prices
        double* values
        double* norm

    ctypedef struct Survey:
        double smallest
        double least_scale
        double nonzeros
        double poison

    ctypedef struct SparseRows:
        const ptrdiff_t* start
        const int* run
        const int* index
        In value
        int rows

    ctypedef struct Range:
        double least
        double largest

    ctypedef struct Tally:
        double total
        double count

    ctypedef struct Rows:
        In price
        In value
        In lower
        In upper
        In factor
        In given_lower
        In given_upper

    ctypedef struct Columns:
        In cost
        In x
        In lower
        In upper
        In size
        In factor
        double sound
        double slight
        double floor

    ctypedef struct ColumnSums:
        double objective
        double terms
        double gap
        double worst_gap
        double largest_value
        double largest_cost
        double largest_size
        double largest_error

    ctypedef struct RowSums:
        double gap
        double plain
        double rounding

    ctypedef struct Loops:
        const char* name
        const LaneLoops* lanes
        const Loops* narrow
        void (*add_multiple)(double*, In, double, int) noexcept nogil
        int (*copy_clean)(double*, In, double, int) noexcept nogil
        int (*gather_clean)(double*, In, ptrdiff_t, double, int) noexcept nogil
        void (*exchange_row)(double*, double*, int, double, int) noexcept nogil
        int (*list_nonzeros)(In, int, int*) noexcept nogil
        void (*dot_lines)(In, ptrdiff_t, int, In, int, double*) noexcept nogil
        void (*add_lines)(In, ptrdiff_t, int, In, int, double*) noexcept nogil
        bint (*any_violated)(In, In, In, double, int) noexcept nogil
        int (*most_violated)(In, In, In, In, double, double, int) noexcept nogil
        int (*list_most_violated)(In, In, In, In, int, int*) noexcept nogil
        int (*harris)(const Direction*, double, double, double, double*, double*) noexcept nogil
        int (*list_within)(In, In, double, int, int*) noexcept nogil
        void (*exchange_short)(const Exchange*, double, double, double, double) noexcept nogil
        void (*eliminate_along)(
            double*, ptrdiff_t, const int*, int, In, In, int, int, double*, int
        ) noexcept nogil
        void (*eliminate_across)(double*, ptrdiff_t, int, In, In, int, int, double*, int) noexcept nogil
        int (*list_blocks)(In, int, int*) noexcept nogil
        void (*eliminate_blocks)(
            double*, ptrdiff_t, const int*, int, In, In, const int*, int, double*, int
        ) noexcept nogil
        void (*norms_along)(In, ptrdiff_t, int, int, double*) noexcept nogil
        void (*norms_across)(In, ptrdiff_t, int, int, double*) noexcept nogil
        void (*eliminate_delayed)(
            double*, ptrdiff_t, int, In, ptrdiff_t, In, ptrdiff_t, int, int
        ) noexcept nogil
        int (*copy_updated)(double*, In, In, In, ptrdiff_t, int, double, int) noexcept nogil
        void (*sketch_line)(In, In, int, float*, int) noexcept nogil
        void (*update_sketches)(float*, int, In, int, const float*, int, double*, int) noexcept nogil
        void (*survey)(In, int, int, double*, double*, Survey*) noexcept nogil
        void (*copy_along)(double*, ptrdiff_t, In, int, int, In, In) noexcept nogil
        void (*copy_across)(double*, ptrdiff_t, In, int, int, In, In) noexcept nogil
        void (*activities)(In, int, int, In, double*) noexcept nogil
        double (*exact_dot)(In, In, int, double, double*) noexcept nogil
        void (*sparse_activities)(const SparseRows*, In, double*, double*) noexcept nogil
        void (*add_sparse_rows)(const SparseRows*, const int*, int, In, double*, double*) noexcept nogil
        void (*exact_activities)(const SparseRows*, const int*, int, In, In, double*, double*) noexcept nogil
        double (*priced_excess)(In, int, int, In, In, In, In, In) noexcept nogil
        void (*measure)(In, int, int, In, In, double*, double*, double*, double*) noexcept nogil
        void (*largest_entries)(In, int, int, In, In, double*, double*) noexcept nogil
        int (*copy_above)(double*, In, In, double, In, double, double, int) noexcept nogil
        void (*centre_exponents)(In, int, double*, double*) noexcept nogil
        bint (*copy_costs)(double*, In, ptrdiff_t, double, int, Range*) noexcept nogil
        int (*copy_bounds)(double*, double*, In, ptrdiff_t, In, ptrdiff_t, double, int, Range*) noexcept nogil
        int (*list_new_bounds)(In, In, In, In, int, int, int*) noexcept nogil
        double (*scale_bounds)(double*, double*, In, In, In, int, Range, Tally*) noexcept nogil
        void (*scale_costs)(double*, In, In, int, Range, Tally*) noexcept nogil
        int (*list_doubtful_rows)(In, In, In, In, double, double, int, int*) noexcept nogil
        double (*largest_residual)(In, In, In, In, double, int) noexcept nogil
        void (*unscale_point)(double*, In, In, In, In, In, In, double, int) noexcept nogil
        void (*unscale_prices)(double*, const Rows*, int) noexcept nogil
        int (*price_columns)(double*, int*, const Columns*, int, ColumnSums*) noexcept nogil
        void (*price_rows)(In, In, In, In, In, In, double, int, RowSums*) noexcept nogil

    const Loops* fastlp_loops(int rank)
