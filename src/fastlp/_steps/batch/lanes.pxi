# Tiny LPs side by side, one to each SIMD lane. Their rows are too short to fill a vector, so a batch first
# tries the bare dual method, from temporary bounds, on BATCH_LANES of them at once. It knows no scaling,
# flips, stalls or certificates. Its optimum counts only if it passes the ordinary check, made stricter so
# as not to depend on the units; any other LP is solved as if it had not been tried. No lane affects another.

cdef enum:
    LANE_CELLS = 1024
    LANE_VARIABLES = 2 * LANE_SIDE
    UNFINISHED = -1

cdef double LANE_BOX = 1024  # how far out a temporary bound lies, in typical bounds


cdef struct Lanes:
    double cells[LANE_CELLS][BATCH_LANES]
    double point[LANE_SIDE][BATCH_LANES]  # of each column
    LaneSide rows                         # `line` holds their weights
    LaneSide columns
    double lower[BATCH_LANES][LANE_VARIABLES]
    double upper[BATCH_LANES][LANE_VARIABLES]
    int basic[BATCH_LANES][LANE_SIDE]
    int nonbasic[BATCH_LANES][LANE_SIDE]
    int iterations[BATCH_LANES]              # or UNFINISHED
    int degenerate_pivots[BATCH_LANES]


cdef inline bint fits_lanes(Work* w) noexcept nogil:
    return 0 < w.m <= LANE_SIDE and 0 < w.n <= LANE_SIDE and w.m * w.n <= LANE_CELLS


cdef inline void read_unscaled(Work* w) noexcept nogil:
    cdef int k
    read_costs(w)
    read_bounds(w)
    for k in range(w.size):
        w.scaled.factor[k] = 1


cdef void load_lane(Work* w, Lanes* lanes, int lane) noexcept nogil:
    """Take the workspace's present LP into a lane, at the slack basis."""
    cdef const double* row
    cdef int i, j
    read_unscaled(w)
    scale_bounds(w)
    lanes.rows.tolerance[lane] = primal_tolerance(w) / 16
    lanes.columns.tolerance[lane] = w.rules.dual_slack / 16 * scale_costs(w, w.user.cost, w.scaled.cost)
    lanes.iterations[lane], lanes.degenerate_pivots[lane] = UNFINISHED if w.user.crossed else 0, 0
    memcpy(lanes.lower[lane], w.scaled.lower, w.size * sizeof(double))
    memcpy(lanes.upper[lane], w.scaled.upper, w.size * sizeof(double))
    for j in range(w.size if w.scaled.has_remote else 0):
        lanes.lower[lane][j], lanes.upper[lane][j] = near_lower(w, j), near_upper(w, j)
    for i in range(w.m):
        row = user_row(w, i)
        for j in range(w.n):
            lanes.cells[i * w.n + j][lane] = row[j]
        make_basic_in_lane(lanes, lane, i, w.n + i)
    for j in range(w.n):
        lanes.columns.value[j][lane] = w.scaled.cost[j]
        start_column(lanes, lane, j, LANE_BOX * w.scaled.value_unit)


cdef inline void start_column(Lanes* lanes, int lane, int j, double box) noexcept nogil:
    """Put column j where its cost wants it, at a temporary bound if it has none there."""
    cdef double lower = lanes.lower[lane][j], upper = lanes.upper[lane][j]
    cdef double cost = lanes.columns.value[j][lane]
    if cost < 0 or (cost == 0 and lower == -INFINITY and upper < INFINITY):
        set_nonbasic_in_lane(lanes, lane, j, j, upper if upper < INFINITY else max(lower, 0) + box, True)
    elif cost > 0 or lower > -INFINITY:
        set_nonbasic_in_lane(lanes, lane, j, j, lower if lower > -INFINITY else min(upper, 0) - box, False)
    else:
        set_nonbasic_in_lane(lanes, lane, j, j, 0, False)
        lanes.columns.upper[j][lane] = 0


cdef inline void make_basic_in_lane(Lanes* lanes, int lane, int i, int k) noexcept nogil:
    lanes.basic[lane][i] = k
    lanes.rows.lower[i][lane], lanes.rows.upper[i][lane] = lanes.lower[lane][k], lanes.upper[lane][k]


cdef inline void set_nonbasic_in_lane(
    Lanes* lanes, int lane, int j, int k, double at, bint above
) noexcept nogil:
    cdef bint fixed = lanes.lower[lane][k] == lanes.upper[lane][k]
    lanes.nonbasic[lane][j], lanes.point[j][lane] = k, at
    lanes.columns.lower[j][lane] = -INFINITY if above | fixed else 0
    lanes.columns.upper[j][lane] = 0 if above & (not fixed) else INFINITY


cdef void dual_in_lanes(Work* w, Lanes* lanes) noexcept nogil:
    """Price, ratio test and pivot, until no lane has an infeasibility that it can remove."""
    cdef double* cells = &lanes.cells[0][0]
    cdef double sign[BATCH_LANES]
    cdef double inverse[BATCH_LANES]
    cdef double step[BATCH_LANES]
    cdef double price[BATCH_LANES]
    cdef int lane
    w.loops.evaluate_lanes(cells, w.m, w.n, &lanes.point[0][0], &lanes.rows)
    while choose_rows(w, lanes, sign):
        w.loops.ratios_lanes(cells, w.n, &lanes.rows, sign, w.rules.doubtful_pivot, &lanes.columns)
        for lane in range(BATCH_LANES):
            exchange_in_lane(lanes, lane, sign[lane] > 0, inverse + lane, step + lane, price + lane)
        w.loops.pivot_lanes(cells, w.m, w.n, inverse, step, price, &lanes.rows, &lanes.columns)
    w.loops.evaluate_lanes(cells, w.m, w.n, &lanes.point[0][0], &lanes.rows)  # free of the box's rounding


cdef inline bint choose_rows(Work* w, Lanes* lanes, double* sign) noexcept nogil:
    """Each lane's leaving row, and the way that its reduced costs will move. False if there is none."""
    cdef long long most = min(w.rules.iteration_limit, 2 * w.size + 8)
    cdef int lane, r
    cdef bint busy = False
    w.loops.price_lanes(w.m, &lanes.rows)
    for lane in range(BATCH_LANES):
        r, sign[lane] = <int>lanes.rows.chosen[lane], 0
        if r >= 0 and 0 <= lanes.iterations[lane] < most:
            sign[lane] = 2 * (lanes.rows.value[r][lane] > lanes.rows.upper[r][lane]) - 1
            busy = True
        elif r >= 0:
            lanes.iterations[lane] = UNFINISHED
    return busy


cdef inline void exchange_in_lane(
    Lanes* lanes, int lane, bint above, double* inverse, double* step, double* price
) noexcept nogil:
    """Swap one lane's labels and size its pivot. A lane with no pivot gets one that changes nothing."""
    cdef int r = <int>lanes.rows.chosen[lane], q = <int>lanes.columns.chosen[lane], leaving
    cdef double bound
    if q < 0:
        if r >= 0:
            lanes.iterations[lane] = UNFINISHED
        lanes.rows.chosen[lane] = -1
        inverse[0] = step[0] = price[0] = 0
        return
    bound, leaving = lanes.rows.upper[r][lane] if above else lanes.rows.lower[r][lane], lanes.basic[lane][r]
    inverse[0], price[0] = 1 / lanes.columns.line[q][lane], lanes.columns.value[q][lane]
    step[0] = (bound - lanes.rows.value[r][lane]) * inverse[0]
    lanes.rows.value[r][lane] = lanes.point[q][lane]
    make_basic_in_lane(lanes, lane, r, lanes.nonbasic[lane][q])
    set_nonbasic_in_lane(lanes, lane, q, leaving, bound, above)
    lanes.iterations[lane] += 1
    lanes.degenerate_pivots[lane] += fabs(price[0]) <= lanes.columns.tolerance[lane]


cdef bint prove_lane(Work* w, Lanes* lanes, int lane) noexcept nogil:
    """Whether a lane holds the optimum of the workspace's present LP, which is then ready to be stored."""
    if lanes.iterations[lane] == UNFINISHED:
        return False
    read_unscaled(w)
    if not unload_lane(w, lanes, lane):
        return False
    w.scaled.value_unit = w.scaled.cost_unit = 1e-150  # no floor under any row's or column's own size
    forget_matrix(w)
    w.basis.widenings = 0
    if not (check_answer(w) and w.answer.residual <= SOUND_RESIDUAL and rows_are_tight(w)):
        return False
    polish_objective(w)
    w.run.iterations, w.run.degenerate_pivots = lanes.iterations[lane], lanes.degenerate_pivots[lane]
    return True


cdef inline bint unload_lane(Work* w, Lanes* lanes, int lane) noexcept nogil:
    """The point, prices and states. False if a column is still at a temporary bound."""
    cdef int i, j, k
    cdef double value
    cdef bint above, real = True
    memcpy(w.scaled.lower, w.user.lower, w.size * sizeof(double))
    memcpy(w.scaled.upper, w.user.upper, w.size * sizeof(double))
    for i in range(w.m):
        k = lanes.basic[lane][i]
        w.basis.point[k], w.basis.price[k], w.basis.state[k] = lanes.rows.value[i][lane], 0, BASIC
    for j in range(w.n):
        k = lanes.nonbasic[lane][j]
        w.basis.point[k], w.basis.price[k] = lanes.point[j][lane], lanes.columns.value[j][lane]
        above = lanes.columns.lower[j][lane] < 0 == lanes.columns.upper[j][lane]
        w.basis.state[k] = AT_UPPER if above else AT_LOWER
        value = w.basis.point[k]
        real &= (value == w.scaled.lower[k]) | (value == w.scaled.upper[k]) | (is_free(w, k) & (value == 0))
    return real


cdef inline bint rows_are_tight(Work* w) noexcept nogil:
    """Whether no row is violated by more than rounding, on its own scale."""
    cdef double excess
    cdef int i
    cdef bint tight = True
    for i in range(w.m):
        excess = max(
            w.scaled.lower[w.n + i] - w.answer.activity[i], w.answer.activity[i] - w.scaled.upper[w.n + i]
        )
        tight &= excess <= SOUND_RESIDUAL * w.answer.row_size[i]
    return tight
