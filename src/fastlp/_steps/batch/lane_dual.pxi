# The bare dual method on small LPs in lanes: from temporary bounds, with steepest-edge pricing and bound
# flipping. It knows no stalls, shifts or refinement, and gives up on an LP that needs them.

# How far out a temporary bound lies, in typical bounds. A tall LP starts from the near one, which saves a
# quarter of its pivots anywhere from 2 to 4. In a square one, widening costs the gain.
cdef double NEAR_LANE_BOX = 3, LANE_BOX = 1024


cdef struct Lane:
    int* basic
    int* nonbasic
    int iterations
    int degenerate_pivots
    int notes
    int cleaned
    bint widened           # whether its temporary bounds are the far ones
    int row                # the leaving one; at the end, that of a certificate
    double infeasibility   # of that row, as the flips have left it


cdef struct LaneDual:
    LaneTableaux tableaux
    Lane each[MOST_LANES]
    int width
    LaneSet busy
    LaneSet feasible  # these have ended with no row to leave,
    LaneSet blocked   # and these with no column to enter


cdef void carve_lane_dual(Arena* arena, Work* w, Lanes* lanes, LaneDual* dual) noexcept nogil:
    cdef LaneTableaux* t = &dual.tableaux
    cdef int lane
    dual.width = lanes.width
    t.lower, t.upper = carve_lanes(arena, lanes, w.size), carve_lanes(arena, lanes, w.size)
    t.value, t.point = carve_lanes(arena, lanes, w.m), carve_lanes(arena, lanes, w.n)
    t.value_lower, t.value_upper = carve_lanes(arena, lanes, w.m), carve_lanes(arena, lanes, w.m)
    t.price, t.line = carve_lanes(arena, lanes, w.n), carve_lanes(arena, lanes, w.n)
    t.price_lower, t.price_upper = carve_lanes(arena, lanes, w.n), carve_lanes(arena, lanes, w.n)
    t.norm, t.cells = carve_lanes(arena, lanes, w.m), carve_lanes(arena, lanes, w.m * w.n)
    for lane in range(lanes.width):
        dual.each[lane].basic, dual.each[lane].nonbasic = carve_ints(arena, w.m), carve_ints(arena, w.n)


cdef void start_dual(Work* w, Lanes* lanes, LaneDual* dual, LaneSet fresh) noexcept nogil:
    """Put these lanes at the slack basis. Their first iteration makes no pivot, and chooses a row."""
    cdef LaneTableaux* t = &dual.tableaux
    cdef Lane* own
    cdef bint is_tall = w.m > 2 * w.n
    cdef int lane, i, j
    lanes.loops.scale(&lanes.lps, LARGE_BOUND)
    lanes.loops.start(&lanes.lps, &lanes.rules, NEAR_LANE_BOX if is_tall else LANE_BOX, fresh, t)
    for lane in range(lanes.width):
        if has_lane(fresh, lane):
            own = &dual.each[lane]
            own.iterations, own.degenerate_pivots, own.widened = 0, 0, not is_tall
            for i in range(w.m):
                own.basic[i] = w.n + i
            for j in range(w.n):
                own.nonbasic[j] = j
            t.primal_tolerance[lane] = w.rules.primal_slack / 16 * lanes.lps.value_unit[lane]
            t.dual_tolerance[lane] = w.rules.dual_slack / 16 * lanes.lps.cost_unit[lane]
    dual.busy |= fresh


cdef inline void iterate(Work* w, Lanes* lanes, LaneDual* dual) noexcept nogil:
    """Ratio test, pivot and price, in every busy lane."""
    cdef LaneTableaux* t = &dual.tableaux
    cdef LaneSet leaving = 0
    cdef int lane
    for lane in range(dual.width):
        leaving |= (t.row[lane] >= 0) << lane
    if leaving:
        lanes.loops.read_row(w.n, t)
        lanes.loops.ratios(w.n, w.rules.doubtful_pivot, t)
        while flip_columns(dual, leaving):
            lanes.loops.ratios(w.n, w.rules.doubtful_pivot, t)
    for lane in range(dual.width):
        if not has_lane(leaving, lane):
            t.column[lane] = -1
        elif t.column[lane] >= 0:
            exchange_in_lane(dual, lane)
        elif not widen_box(w, lanes, dual, lane):
            dual.blocked |= 1 << lane
    dual.busy &= ~dual.blocked
    lanes.loops.pivot(w.m, w.n, t)
    choose_directions(w, lanes, dual)


cdef inline void choose_directions(Work* w, Lanes* lanes, LaneDual* dual) noexcept nogil:
    """For each lane's leaving row. A lane ends if it has none, and gives up after too many pivots."""
    cdef LaneTableaux* t = &dual.tableaux
    cdef long long most = min(w.rules.iteration_limit, 8 * min(w.m, w.n) + 24)
    cdef double above, below
    cdef int lane, r, at
    for lane in range(dual.width):
        r = <int>t.row[lane]
        if has_lane(dual.busy, lane) & (r >= 0) & (dual.each[lane].iterations < most):
            at = r * dual.width + lane
            above, below = t.value[at] - t.value_upper[at], t.value_lower[at] - t.value[at]
            t.sign[lane] = copysign(1, above)
            dual.each[lane].row, dual.each[lane].infeasibility = r, max(above, below)
        elif not (has_lane(dual.busy, lane) and r < 0 and widen_box(w, lanes, dual, lane)):
            dual.feasible |= (has_lane(dual.busy, lane) & (r < 0)) << lane
            dual.busy &= ~(1 << lane)
            t.row[lane] = -1


cdef inline double outward(LaneTableaux* t, int column, int variable) noexcept nogil:
    """The way to a column's temporary bound, or zero if it is not at one."""
    if t.point[column] == t.lower[variable] or t.point[column] == t.upper[variable]:
        return 0
    return (t.price_lower[column] < 0) - (t.price_upper[column] > 0)


cdef inline bint widen_box(Work* w, Lanes* lanes, LaneDual* dual, int lane) noexcept nogil:
    """For a lane that would end. False unless a column has moved out, after which the lane goes on."""
    cdef LaneTableaux* t = &dual.tableaux
    cdef Lane* own = &dual.each[lane]
    cdef double way
    cdef int j, width = dual.width
    if own.widened:
        return False
    for j in range(w.n):
        way = outward(t, j * width + lane, own.nonbasic[j] * width + lane)
        if unlikely(way != 0):
            t.point[j * width + lane] += way * (LANE_BOX - NEAR_LANE_BOX) * lanes.lps.value_unit[lane]
            own.widened = True
    return own.widened


cdef inline bint flip_columns(LaneDual* dual, LaneSet leaving) noexcept nogil:
    """Flip each chosen column whose way to its other bound is too short to remove the infeasibility. False if
    there is none."""
    cdef LaneTableaux* t = &dual.tableaux
    cdef double change
    cdef bint flipped = False
    cdef int lane, q, k
    for lane in range(dual.width):
        q = <int>t.column[lane]
        if has_lane(leaving, lane) & (q >= 0):
            k = dual.each[lane].nonbasic[q] * dual.width + lane
            q = q * dual.width + lane
            change = fabs(t.line[q] * ((t.upper if t.price_lower[q] == 0 else t.lower)[k] - t.point[q]))
            if change < dual.each[lane].infeasibility - t.primal_tolerance[lane]:
                dual.each[lane].infeasibility -= change
                set_nonbasic_in_lane(t, q, k, t.price_lower[q] == 0)
                flipped = True
    return flipped


cdef inline void set_nonbasic_in_lane(LaneTableaux* t, int column, int variable, bint above) noexcept nogil:
    """Both positions count the lane in. The tables stand in for branches, which could not be predicted."""
    cdef double[2] bounds = [t.lower[variable], t.upper[variable]]
    cdef double[2] limit = [0, INFINITY]
    cdef bint fixed = bounds[0] == bounds[1]
    t.point[column] = bounds[above]
    t.price_lower[column], t.price_upper[column] = -limit[above | fixed], limit[(not above) | fixed]


cdef inline void exchange_in_lane(LaneDual* dual, int lane) noexcept nogil:
    cdef LaneTableaux* t = &dual.tableaux
    cdef Lane* own = &dual.each[lane]
    cdef int width = dual.width, r = own.row, q = <int>t.column[lane]
    cdef int entering = own.nonbasic[q], leaving = own.basic[r]
    own.basic[r], own.nonbasic[q] = entering, leaving
    t.value_lower[r * width + lane] = t.lower[entering * width + lane]
    t.value_upper[r * width + lane] = t.upper[entering * width + lane]
    set_nonbasic_in_lane(t, q * width + lane, leaving * width + lane, t.sign[lane] > 0)
    own.iterations += 1
    own.degenerate_pivots += fabs(t.price[q * width + lane]) <= t.dual_tolerance[lane]
