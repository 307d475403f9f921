# The leaf loops for LPs in SIMD lanes, each documented in vector/lane_loops.h.

cdef extern from "vector/lane_loops.h" nogil:
    enum:
        MOST_LANES

    ctypedef int LaneSet

    ctypedef struct SharedLines:
        ptrdiff_t* start
        int* index
        double* value

    ctypedef struct LaneLPs:
        int m, n
        double* matrix
        SharedLines rows, columns
        double* cost
        double* lower
        double* upper
        double* factor
        double* inverse
        double value_unit[MOST_LANES]
        double cost_unit[MOST_LANES]

    ctypedef struct LaneRules:
        double sound, absolute, gap, noise, proof_noise, margin, large_bound, large_scaled

    ctypedef struct LaneAnswers:
        double* point
        double* price
        double* values
        double* prices
        double* sizes
        int* support
        double objective[MOST_LANES]

    ctypedef struct LaneTableaux:
        double* cells
        double* lower
        double* upper
        double* value
        double* value_lower
        double* value_upper
        double* norm
        double* price
        double* price_lower
        double* price_upper
        double* point
        double* line
        double primal_tolerance[MOST_LANES]
        double dual_tolerance[MOST_LANES]
        double row[MOST_LANES]
        double column[MOST_LANES]
        double sign[MOST_LANES]

    ctypedef struct SharedBasis:
        const double* cells
        ptrdiff_t row_step, column_step
        const int* basic
        const int* nonbasic
        const signed char* side
        const double* prices
        const double* point
        int* inputs
        int* outputs
        double* operands
        double* results
        LaneSet* at_upper

    ctypedef struct LaneLoops:
        int width
        void (*read)(double*, const double**, ptrdiff_t, int, double, LaneSet) noexcept nogil
        void (*write)(double**, const double*, int, LaneSet) noexcept nogil
        LaneSet (*settle_bounds)(double*, double*, int, double) noexcept nogil
        void (*extend_range)(const double*, int, double*, double*) noexcept nogil
        void (*scale)(LaneLPs*, double) noexcept nogil
        void (*start)(LaneLPs*, LaneRules*, double, LaneSet, LaneTableaux*) noexcept nogil
        void (*read_row)(int, LaneTableaux*) noexcept nogil
        void (*ratios)(int, double, LaneTableaux*) noexcept nogil
        void (*pivot)(int, int, LaneTableaux*) noexcept nogil
        void (*price_basis)(LaneLPs*, SharedBasis*, LaneAnswers*) noexcept nogil
        LaneSet (*place_basis)(LaneLPs*, LaneRules*, SharedBasis*, LaneAnswers*) noexcept nogil
        void (*centre)(double*, const double*, int, double) noexcept nogil
        void (*best_score)(const double*, int, int, const double*, const double*, double*,
                           double*) noexcept nogil
        void (*take)(LaneLPs*, LaneRules*, LaneAnswers*) noexcept nogil
        void (*measure)(LaneLPs*, LaneAnswers*) noexcept nogil
        LaneSet (*check_rows)(LaneLPs*, LaneRules*, LaneAnswers*) noexcept nogil
        LaneSet (*check_farkas)(LaneLPs*, LaneRules*, LaneAnswers*) noexcept nogil
        LaneSet (*check_ray)(LaneLPs*, LaneRules*, LaneAnswers*) noexcept nogil
        LaneSet (*check_prices)(LaneLPs*, LaneRules*, double, LaneAnswers*) noexcept nogil


cdef extern from "vector/common.h" nogil:
    void prefetch(const void* address)
