# LPs of a slice side by side, one to each SIMD lane. Their rows are too short to fill a vector, but the same
# number of each does. Every step from reading to writing the result is then made for all of them at once.

cdef enum:  # what there is to read of an LP, beside its matrix
    COSTS = 1
    COLUMN_BOUNDS = 2
    ROW_BOUNDS = 4


cdef struct Lanes:
    const LaneLoops* loops
    int width
    LaneLPs lps
    LaneRules rules
    LaneAnswers answers
    double* rays                  # in the user's units
    Py_ssize_t index[MOST_LANES]  # in the slice; an idle lane holds that of any LP


# The least and the greatest magnitudes but zero, in each lane.
cdef struct LaneRanges:
    double least[MOST_LANES]
    double largest[MOST_LANES]


cdef inline bint has_lane(LaneSet lanes, int lane) noexcept nogil:
    return lanes >> lane & 1


cdef inline double* carve_lanes(Arena* arena, Lanes* lanes, size_t count) noexcept nogil:
    arena.used += -arena.used % CACHE_LINE
    return carve_doubles(arena, count * lanes.width)


cdef void carve_lane_data(Arena* arena, Work* w, Lanes* lanes) noexcept nogil:
    """All but the matrix."""
    lanes.loops, lanes.width = w.lane_loops, w.lane_loops.width
    lanes.lps.m, lanes.lps.n = w.m, w.n
    lanes.lps.cost, lanes.rays = carve_lanes(arena, lanes, w.n), carve_lanes(arena, lanes, w.n)
    lanes.lps.lower, lanes.lps.upper = carve_lanes(arena, lanes, w.size), carve_lanes(arena, lanes, w.size)
    lanes.lps.factor, lanes.lps.inverse = carve_lanes(arena, lanes, w.size), carve_lanes(arena, lanes, w.size)
    lanes.answers.point = carve_lanes(arena, lanes, w.size)
    lanes.answers.price = carve_lanes(arena, lanes, w.size)
    lanes.answers.sizes = carve_lanes(arena, lanes, w.size)
    lanes.answers.values = carve_lanes(arena, lanes, 2 * w.size)
    lanes.answers.prices = <double*>(<size_t>lanes.answers.values + sizeof(double) * w.size * lanes.width)
    lanes.answers.support = carve_ints(arena, w.n)
    lanes.rules = LaneRules(
        sound=min(SOUND_RESIDUAL, w.rules.feasibility, w.rules.optimality),
        absolute=ABSOLUTE_TIMES * min(w.rules.feasibility, w.rules.optimality), gap=w.rules.optimality / 256,
        noise=w.rules.noise, proof_noise=w.rules.proof_noise, margin=w.rules.infeasibility_margin,
        large_bound=LARGE_BOUND, large_scaled=LARGE_SCALED,
    )


cdef inline void read_vector(
    Slice* lps, Lanes* lanes, LaneSet wanted, double* to, Strided strided, int count, double times
) noexcept nogil:
    cdef const double* origins[MOST_LANES]
    cdef int lane
    if count:
        for lane in range(lanes.width):
            origins[lane] = vector_of(lps, &strided, lanes.index[lane])
        lanes.loops.read(to, origins, strided.step, count, times, wanted)


cdef inline LaneRanges ranges_of(Lanes* lanes, const double* values, int count) noexcept nogil:
    cdef LaneRanges found
    cdef int lane
    for lane in range(MOST_LANES):
        found.least[lane], found.largest[lane] = INFINITY, 0
    lanes.loops.extend_range(values, count, found.least, found.largest)
    return found


cdef inline LaneSet lanes_with_rounding(Work* w, Lanes* lanes, LaneRanges* found, bint whole) noexcept nogil:
    """Those that may hold negligible numbers, or if `whole`, may hold nothing else."""
    cdef LaneSet doubtful = 0
    cdef int lane
    for lane in range(lanes.width):
        doubtful |= may_hold_rounding(w, Range(found.least[lane], found.largest[lane])) << lane
        doubtful |= (whole and is_only_rounding(w, found.largest[lane])) << lane
    return doubtful


cdef LaneSet read_vectors(Work* w, Slice* lps, Lanes* lanes, LaneSet wanted, int parts) noexcept nogil:
    """Returns the lanes that `read_lp` might read otherwise, for negligible numbers or bounds that cross."""
    cdef double* lower = lanes.lps.lower
    cdef double* upper = lanes.lps.upper
    cdef LaneSet doubtful = 0
    cdef LaneRanges found
    if parts & COSTS:
        read_vector(lps, lanes, wanted, lanes.lps.cost, w.source.cost, w.n, w.source.sense)
        found = ranges_of(lanes, lanes.lps.cost, w.n)
        doubtful |= lanes_with_rounding(w, lanes, &found, True)
    if parts & COLUMN_BOUNDS:
        read_vector(lps, lanes, wanted, lower, w.source.lower, w.n, 1)
        read_vector(lps, lanes, wanted, upper, w.source.upper, w.n, 1)
        doubtful |= lanes.loops.settle_bounds(lower, upper, w.n, NO_BOUND)
    if parts & ROW_BOUNDS:
        doubtful |= read_row_bounds(w, lps, lanes, wanted)
    return doubtful & wanted


cdef inline LaneSet read_row_bounds(Work* w, Slice* lps, Lanes* lanes, LaneSet wanted) noexcept nogil:
    cdef double* lower = lanes.lps.lower + w.n * lanes.width
    cdef double* upper = lanes.lps.upper + w.n * lanes.width
    cdef Block* block
    cdef int k, start = 0
    for k in range(2):
        block = &w.source.blocks[k]
        read_vector(lps, lanes, wanted, lower + start, block.lower, block.rows, 1)
        read_vector(lps, lanes, wanted, upper + start, block.upper, block.rows, 1)
        start += block.rows * lanes.width
    cdef LaneSet crossed = lanes.loops.settle_bounds(lower, upper, w.m, NO_BOUND)
    cdef LaneRanges found = ranges_of(lanes, lower, w.m)
    lanes.loops.extend_range(upper, w.m, found.least, found.largest)
    return crossed | lanes_with_rounding(w, lanes, &found, False)


cdef LaneSet read_matrices(Work* w, Slice* lps, Lanes* lanes, LaneSet wanted) noexcept nogil:
    """Returns the lanes that may hold negligible entries."""
    cdef double* to = lanes.lps.matrix
    cdef Block* block
    cdef Strided cells
    cdef int k
    for k in range(2):
        block = &w.source.blocks[k]
        cells = Strided(block.matrix.at, 1, block.matrix.next)
        read_vector(lps, lanes, wanted, to, cells, block.rows * w.n, 1)
        to += block.rows * w.n * lanes.width
    cdef LaneRanges found = ranges_of(lanes, lanes.lps.matrix, w.m * w.n)
    return lanes_with_rounding(w, lanes, &found, False) & wanted


cdef inline void put_in_lane(
    Lanes* lanes, int lane, double* to, const double* values, int count
) noexcept nogil:
    cdef int k
    for k in range(count):
        to[k * lanes.width + lane] = values[k]


cdef void put_vectors(Work* w, Lanes* lanes, int lane) noexcept nogil:
    """Those that the workspace has read."""
    put_in_lane(lanes, lane, lanes.lps.cost, w.user.cost, w.n)
    put_in_lane(lanes, lane, lanes.lps.lower, w.user.lower, w.size)
    put_in_lane(lanes, lane, lanes.lps.upper, w.user.upper, w.size)


cdef void put_matrix(Work* w, Lanes* lanes, int lane) noexcept nogil:
    cdef double* to = lanes.lps.matrix + lane
    cdef Line row
    cdef int i, k
    for i in range(w.m):
        row = row_of(w, i)
        for k in range(w.n):
            to[k * lanes.width] = 0
        for k in range(row.count):
            to[position_at(row, k) * lanes.width] = row.value[k]
        to += w.n * lanes.width
