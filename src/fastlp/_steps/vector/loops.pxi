# The leaf loops in C, each documented in vector/loops.h.

include "lane_loops.pxi"

ctypedef const double* In

cdef extern from "vector/common.h" nogil:
    int exponent_of(double x)
    double power_of_two(int exponent)

cdef extern from "vector/loops.h" nogil:
    enum:
        PADDING
        SKETCH_WIDTH
        SKETCH_BLOCK

    ctypedef struct Survey:
        double smallest
        double least_scale
        double nonzeros
        double poison

    ctypedef struct Range:
        double least
        double largest

    ctypedef struct Tally:
        double total
        double count

    ctypedef struct Columns:
        In cost
        In x
        In lower
        In upper
        In size
        In factor

    ctypedef struct ColumnSums:
        double objective
        double terms
        double largest_value
        double largest_cost
        double largest_size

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
        int (*most_violated)(In, In, In, In, double, int) noexcept nogil
        int (*list_most_violated)(In, In, In, In, int, int*) noexcept nogil
        double (*longest_step)(In, In, In, In, double, double, double, int, double*) noexcept nogil
        int (*list_within)(In, In, double, int, int*) noexcept nogil
        int (*largest_within)(In, In, double, int) noexcept nogil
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
        void (*sketch_line)(In, In, int, float*) noexcept nogil
        void (*update_sketches)(float*, In, int, const float*, int, double*, int) noexcept nogil
        void (*survey)(In, int, int, double*, double*, Survey*) noexcept nogil
        void (*copy_along)(double*, ptrdiff_t, In, int, int, In, In) noexcept nogil
        void (*copy_across)(double*, ptrdiff_t, In, int, int, In, In) noexcept nogil
        void (*activities)(In, int, int, In, double*) noexcept nogil
        double (*exact_dot)(In, In, int, double, double*) noexcept nogil
        double (*exact_sparse_dot)(In, const int*, In, int, double, double*) noexcept nogil
        void (*measure)(In, int, int, In, In, double*, double*, double*, double*) noexcept nogil
        void (*largest_entries)(In, int, int, In, In, double*, double*) noexcept nogil
        int (*copy_above)(double*, In, In, double, In, double, double, int) noexcept nogil
        void (*centre_exponents)(In, int, double*, double*) noexcept nogil
        bint (*copy_costs)(double*, In, ptrdiff_t, double, int, Range*) noexcept nogil
        int (*copy_bounds)(double*, double*, In, ptrdiff_t, In, ptrdiff_t, double, int, Range*) noexcept nogil
        double (*scale_bounds)(double*, double*, In, In, In, int, Range, Tally*) noexcept nogil
        void (*scale_costs)(double*, In, In, int, Range, Tally*) noexcept nogil
        bint (*rows_hold)(In, In, In, In, double, int) noexcept nogil
        double (*largest_residual)(In, In, In, In, double, int) noexcept nogil
        void (*unscale_point)(double*, In, In, In, In, In, In, double, int) noexcept nogil
        int (*price_columns)(double*, double*, int*, const Columns*, int, ColumnSums*) noexcept nogil

    const Loops* fastlp_loops(int rank)
