# Tiny LPs abreast: one to each vector lane. Their rows are too short to fill a vector, so a batch first
# tries the bare dual method, from temporary bounds, on ABREAST of them at once. It knows no scaling,
# flips, stalls or certificates. Its optimum counts only if it passes the ordinary check, made stricter so
# as not to depend on the units; any other LP is solved as if it had not been tried. No lane affects another.

cdef enum:
    ABREAST_CELLS = 1024
    ABREAST_VARIABLES = 2 * ABREAST_SIDE
    UNFINISHED = -1

cdef double ABREAST_BOX = 1024  # how far out a temporary bound lies, in typical limits


cdef struct Lanes:
    double cells[ABREAST_CELLS][ABREAST]
    double point[ABREAST_SIDE][ABREAST]  # of each column
    Abreast rows                         # `line` holds their weights
    Abreast columns
    double lower[ABREAST][ABREAST_VARIABLES]
    double upper[ABREAST][ABREAST_VARIABLES]
    int basic[ABREAST][ABREAST_SIDE]
    int nonbasic[ABREAST][ABREAST_SIDE]
    int iterations[ABREAST]              # or UNFINISHED
    int degenerate_pivots[ABREAST]


cdef inline bint fits_abreast(Work* w) noexcept nogil:
    return 0 < w.m <= ABREAST_SIDE and 0 < w.n <= ABREAST_SIDE and w.m * w.n <= ABREAST_CELLS


cdef inline void read_unscaled(Work* w) noexcept nogil:
    cdef int k
    read_costs(w)
    read_limits(w)
    for k in range(w.size):
        w.scale[k] = 1


cdef void load_lane(Work* w, Lanes* lanes, int lane) noexcept nogil:
    """Take the workspace's present LP into a lane, at the slack basis."""
    cdef const double* row
    cdef int i, j
    read_unscaled(w)
    scale_limits(w)
    lanes.rows.tolerance[lane] = primal_tolerance(w) / 16
    lanes.columns.tolerance[lane] = w.rules.dual_slack / 16 * scale_costs(w, w.user_cost, w.cost)
    lanes.iterations[lane], lanes.degenerate_pivots[lane] = UNFINISHED if w.crossed else 0, 0
    memcpy(lanes.lower[lane], w.lower, w.size * sizeof(double))
    memcpy(lanes.upper[lane], w.upper, w.size * sizeof(double))
    for i in range(w.m):
        row = user_row(w, i)
        for j in range(w.n):
            lanes.cells[i * w.n + j][lane] = row[j]
        seat_in_lane(lanes, lane, i, w.n + i)
    for j in range(w.n):
        lanes.columns.value[j][lane] = w.cost[j]
        start_column(lanes, lane, j, ABREAST_BOX * w.value_unit)


cdef inline void start_column(Lanes* lanes, int lane, int j, double box) noexcept nogil:
    """Rest column j where its cost wants it, at a temporary bound if it has none there."""
    cdef double lower = lanes.lower[lane][j], upper = lanes.upper[lane][j]
    cdef double cost = lanes.columns.value[j][lane]
    if cost < 0 or (cost == 0 and lower == -INFINITY and upper < INFINITY):
        rest_in_lane(lanes, lane, j, j, upper if upper < INFINITY else max(lower, 0) + box, True)
    elif cost > 0 or lower > -INFINITY:
        rest_in_lane(lanes, lane, j, j, lower if lower > -INFINITY else min(upper, 0) - box, False)
    else:
        rest_in_lane(lanes, lane, j, j, 0, False)
        lanes.columns.upper[j][lane] = 0


cdef inline void seat_in_lane(Lanes* lanes, int lane, int i, int k) noexcept nogil:
    lanes.basic[lane][i] = k
    lanes.rows.lower[i][lane], lanes.rows.upper[i][lane] = lanes.lower[lane][k], lanes.upper[lane][k]


cdef inline void rest_in_lane(Lanes* lanes, int lane, int j, int k, double at, bint above) noexcept nogil:
    cdef bint fixed = lanes.lower[lane][k] == lanes.upper[lane][k]
    lanes.nonbasic[lane][j], lanes.point[j][lane] = k, at
    lanes.columns.lower[j][lane] = -INFINITY if above | fixed else 0
    lanes.columns.upper[j][lane] = 0 if above & (not fixed) else INFINITY


cdef void dual_abreast(Work* w, Lanes* lanes) noexcept nogil:
    """Price, ratio test and pivot, until no lane has a violated row that it can mend."""
    cdef double* cells = &lanes.cells[0][0]
    cdef double sign[ABREAST]
    cdef double inverse[ABREAST]
    cdef double step[ABREAST]
    cdef double price[ABREAST]
    cdef int lane
    w.loops.evaluate_abreast(cells, w.m, w.n, &lanes.point[0][0], &lanes.rows)
    while choose_rows(w, lanes, sign):
        w.loops.ratios_abreast(cells, w.n, &lanes.rows, sign, w.rules.doubtful_pivot, &lanes.columns)
        for lane in range(ABREAST):
            exchange_in_lane(lanes, lane, sign[lane] > 0, inverse + lane, step + lane, price + lane)
        w.loops.pivot_abreast(cells, w.m, w.n, inverse, step, price, &lanes.rows, &lanes.columns)
    w.loops.evaluate_abreast(cells, w.m, w.n, &lanes.point[0][0], &lanes.rows)  # free of the box's rounding


cdef inline bint choose_rows(Work* w, Lanes* lanes, double* sign) noexcept nogil:
    """Each lane's leaving row, and the way that its reduced costs will move. False if there is none."""
    cdef long long most = min(w.rules.iteration_limit, 2 * w.size + 8)
    cdef int lane, r
    cdef bint busy = False
    w.loops.price_abreast(w.m, &lanes.rows)
    for lane in range(ABREAST):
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
    seat_in_lane(lanes, lane, r, lanes.nonbasic[lane][q])
    rest_in_lane(lanes, lane, q, leaving, bound, above)
    lanes.iterations[lane] += 1
    lanes.degenerate_pivots[lane] += fabs(price[0]) <= lanes.columns.tolerance[lane]


cdef bint prove_lane(Work* w, Lanes* lanes, int lane) noexcept nogil:
    """Whether a lane holds the optimum of the workspace's present LP, which is then ready to be stored."""
    if lanes.iterations[lane] == UNFINISHED:
        return False
    read_unscaled(w)
    if not unload_lane(w, lanes, lane):
        return False
    w.value_unit = w.cost_unit = 1e-150  # no floor under any row's or column's own size
    w.indexed = False
    if not (check_answer(w) and w.residual <= SOUND_RESIDUAL and rows_are_tight(w)):
        return False
    polish_objective(w)
    w.iterations, w.degenerate_pivots = lanes.iterations[lane], lanes.degenerate_pivots[lane]
    return True


cdef inline bint unload_lane(Work* w, Lanes* lanes, int lane) noexcept nogil:
    """The point, prices and states. False if a column is still at a temporary bound."""
    cdef int i, j, k
    cdef bint above, real = True
    memcpy(w.lower, w.user_lower, w.size * sizeof(double))
    memcpy(w.upper, w.user_upper, w.size * sizeof(double))
    for i in range(w.m):
        k = lanes.basic[lane][i]
        w.point[k], w.price[k], w.state[k] = lanes.rows.value[i][lane], 0, BASIC
    for j in range(w.n):
        k = lanes.nonbasic[lane][j]
        w.point[k], w.price[k] = lanes.point[j][lane], lanes.columns.value[j][lane]
        above = lanes.columns.lower[j][lane] < 0 == lanes.columns.upper[j][lane]
        w.state[k] = AT_UPPER if above else AT_LOWER
        real &= (w.point[k] == w.lower[k]) | (w.point[k] == w.upper[k]) | (is_free(w, k) & (w.point[k] == 0))
    return real


cdef inline bint rows_are_tight(Work* w) noexcept nogil:
    """Whether no row is violated by more than rounding, on its own scale."""
    cdef double excess
    cdef int i
    cdef bint tight = True
    for i in range(w.m):
        excess = max(w.lower[w.n + i] - w.activity[i], w.activity[i] - w.upper[w.n + i])
        tight &= excess <= SOUND_RESIDUAL * w.row_size[i]
    return tight
