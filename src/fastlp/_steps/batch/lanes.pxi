# Solving the small LPs of a slice in lanes. A lane whose LP has ended takes the next one. An ending counts
# only if it passes the check; any other LP is left unsolved, as if it had not been tried. No lane affects
# another, so no result depends on the order of the LPs.

cdef enum:
    REFILL_COST = 5  # of checking some lanes and reading new LPs into them, in iterations


cdef struct LaneSolver:
    Lanes lanes
    LaneDual dual
    Py_ssize_t next  # the first LP that has not been tried


cdef inline bint fits_lanes(Work* w) noexcept nogil:
    cdef double most = CELLS_PER_LANE * max(w.lane_loops.width, 4)
    return 0 < w.cells <= min(most, w.rules.most_cells) and w.n <= LANE_COLUMNS


cdef size_t carve_lane_solver(Work* w, LaneSolver* solver, char* base) noexcept nogil:
    """Returns how many bytes its arrays take."""
    cdef Arena arena = Arena(base, 0)
    carve_lane_data(&arena, w, &solver.lanes)
    carve_lane_dual(&arena, w, &solver.lanes, &solver.dual)
    solver.lanes.lps.matrix = carve_lanes(&arena, &solver.lanes, w.m * w.n)
    return arena.used


cdef int solve_in_lanes(Work* w, Slice* lps, LaneSolver* solver) noexcept nogil:
    """Returns DONE, or SPENT, after which it goes on from where it was. The solver's memory begins as
    zeros."""
    cdef LaneDual* dual = &solver.dual
    cdef double effort = 0
    cdef int idle
    while effort <= w.rules.effort_limit:
        refill(w, lps, solver)
        effort += 8.0 * REFILL_COST * (w.m + 4) * (w.n + 4)
        if not dual.busy and solver.next == lps.count:
            return DONE
        # A refill costs as much for one lane as for all. It waits until idle lanes have lost as much as the
        # busy ones would.
        idle = 0
        while dual.busy and (idle < REFILL_COST * count_lanes(dual.busy) or solver.next == lps.count):
            iterate(w, &solver.lanes, dual)
            idle += dual.width - count_lanes(dual.busy)
            effort += 8.0 * (w.m + 4) * (w.n + 4)
        store_ended(w, lps, &solver.lanes, dual)
    return SPENT


cdef inline int count_lanes(LaneSet lanes) noexcept nogil:
    lanes = (lanes & 0x55) + (lanes >> 1 & 0x55)
    lanes = (lanes & 0x33) + (lanes >> 2 & 0x33)
    return (lanes & 0x0f) + (lanes >> 4)


cdef void refill(Work* w, Slice* lps, LaneSolver* solver) noexcept nogil:
    cdef Lanes* lanes = &solver.lanes
    cdef LaneSet fresh = 0, doubtful
    cdef int lane
    for lane in range(lanes.width):
        if not has_lane(solver.dual.busy, lane):
            solver.dual.tableaux.row[lane] = -1
            solver.next = next_unsolved(lps, solver.next)
            if solver.next < lps.count:
                lanes.index[lane] = lp_at(lps, solver.next)
                solver.dual.each[lane].notes = solver.dual.each[lane].cleaned = 0
                solver.next += 1
                fresh |= 1 << lane
    if not fresh:
        return
    doubtful = read_matrices(w, lps, lanes, fresh)
    doubtful |= read_vectors(w, lps, lanes, fresh, COSTS | COLUMN_BOUNDS | ROW_BOUNDS)
    for lane in range(lanes.width if doubtful else 0):
        if has_lane(doubtful, lane) and not read_with_care(w, lps, solver, lane):
            fresh &= ~(1 << lane)
    start_dual(w, lanes, &solver.dual, fresh)
    expect_matrices(w, lps, solver.next, min(lanes.width, lps.claims.end - solver.next))


cdef inline void expect_matrices(Work* w, Slice* lps, Py_ssize_t first, Py_ssize_t count) noexcept nogil:
    """The next refill reads them side by side, which the processor does not foresee."""
    cdef Block* blocks = w.source.blocks
    cdef int k
    for k in range(2 if count > 0 else 0):
        if blocks[k].matrix.next > 0:
            expect_numbers(vector_of(lps, &blocks[k].matrix, first), count * blocks[k].matrix.next)


cdef bint read_with_care(Work* w, Slice* lps, LaneSolver* solver, int lane) noexcept nogil:
    """As a single solve would, less the rounding error. False if the LP is not fit for a lane."""
    seek(w, lps, solver.lanes.index[lane])
    start_afresh(w)
    if read_lp(w) != DONE or w.user.crossed or is_only_rounding(w, w.user.largest_cost):
        return False
    put_vectors(w, &solver.lanes, lane)
    put_matrix(w, &solver.lanes, lane)
    solver.dual.each[lane].notes, solver.dual.each[lane].cleaned = w.user.notes, w.user.cleaned
    return True


cdef void store_ended(Work* w, Slice* lps, Lanes* lanes, LaneDual* dual) noexcept nogil:
    cdef Endings claimed = Endings(0, dual.blocked, 0)
    cdef Py_ssize_t index
    cdef Lane* own
    cdef bint boxed
    cdef int lane
    for lane in range(lanes.width):
        if has_lane(dual.feasible | dual.blocked, lane):
            own, index = &dual.each[lane], lanes.index[lane]
            lps.iterations[index], lps.degenerate_pivots[index] = own.iterations, own.degenerate_pivots
            boxed = unload_basis(w, lanes, dual, lane, begin_states(w, lps, index, own.notes))
            if has_lane(dual.blocked, lane):
                unload_certificate(w, lanes, dual, lane)
            elif boxed:
                unload_ray(w, lanes, dual, lane)
                claimed.unbounded |= 1 << lane
            else:
                claimed.optimal |= 1 << lane
    dual.feasible = dual.blocked = 0
    cdef LaneSet proved = store_proved(w, lps, lanes, claimed)
    for lane in range(lanes.width):
        if unlikely(dual.each[lane].cleaned) and has_lane(proved, lane):
            note_if_failing_as_given(w, lps, lanes.index[lane])


cdef inline bint unload_basis(
    Work* w, Lanes* lanes, LaneDual* dual, int lane, signed char* states
) noexcept nogil:
    """The point, the prices and the states. Returns whether a column is still at a temporary bound."""
    cdef LaneTableaux* t = &dual.tableaux
    cdef const int* basic = dual.each[lane].basic
    cdef const int* nonbasic = dual.each[lane].nonbasic
    cdef double* point = lanes.answers.point
    cdef double* price = lanes.answers.price
    cdef double value
    cdef int i, j, k, m = w.m, n = w.n, width = dual.width
    cdef bint boxed = False
    for i in range(m):
        k = basic[i] * width + lane
        point[k], price[k], states[basic[i]] = t.value[i * width + lane], 0, BASIC
    for j in range(n):
        k, value = nonbasic[j] * width + lane, t.point[j * width + lane]
        point[k], price[k] = value, t.price[j * width + lane]
        states[nonbasic[j]] = (value != t.lower[k]) & (value == t.upper[k])  # AT_UPPER, or else AT_LOWER
        if (value != t.lower[k]) & (value != t.upper[k]):
            boxed |= outward(t, j * width + lane, k) != 0
            states[nonbasic[j]] = AT_UPPER if t.lower[k] == -INFINITY and t.upper[k] < INFINITY else AT_LOWER
    return boxed


cdef void unload_certificate(Work* w, Lanes* lanes, LaneDual* dual, int lane) noexcept nogil:
    """The blocked row is an identity that the bounds cannot meet. Its weights take the place of the
    prices."""
    cdef Lane* own = &dual.each[lane]
    cdef const double* row = dual.tableaux.cells + own.row * w.n * dual.width + lane
    cdef double times = dual.tableaux.sign[lane] * lanes.lps.cost_unit[lane]
    cdef int j
    lanes.answers.price[own.basic[own.row] * dual.width + lane] = -times
    for j in range(w.n):
        lanes.answers.price[own.nonbasic[j] * dual.width + lane] = times * row[j * dual.width]


cdef void unload_ray(Work* w, Lanes* lanes, LaneDual* dual, int lane) noexcept nogil:
    """The way that the point moves as the temporary bounds move out."""
    cdef Lane* own = &dual.each[lane]
    cdef double* rate = w.scratch.first
    cdef double way, noise
    cdef int i, j, width = dual.width
    clear(rate, w.size)
    for j in range(w.n):
        way = outward(&dual.tableaux, j * width + lane, own.nonbasic[j] * width + lane)
        rate[own.nonbasic[j]] = way
        for i in range(w.m if way != 0 else 0):
            rate[own.basic[i]] += way * dual.tableaux.cells[(i * w.n + j) * width + lane]
    noise = w.rules.noise * largest_magnitude(rate, w.n)
    for j in range(w.n):
        way = rate[j] if fabs(rate[j]) > noise else 0
        lanes.rays[j * width + lane] = way * lanes.lps.factor[j * width + lane]
