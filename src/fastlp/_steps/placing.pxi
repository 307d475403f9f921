# Where variables rest, and what that allows of their values and reduced costs.

cdef double REMOTE = 1 << 18


cdef inline bint is_fixed(Work* w, int k) noexcept nogil:
    return w.lower[k] == w.upper[k]


cdef inline bint is_free(Work* w, int k) noexcept nogil:
    return w.lower[k] == -INFINITY and w.upper[k] == INFINITY


cdef inline bint is_remote(Work* w, double limit, double near) noexcept nogil:
    """Whether a limit is infinite, or so far beyond `near` that it probably stands for infinity."""
    return fabs(limit) > REMOTE * max(w.value_unit, near)


cdef inline void limit_price(Work* w, int j, int state) noexcept nogil:
    """At an optimum, d >= 0 at a lower bound and d <= 0 at an upper one."""
    w.columns.lower[j] = -INFINITY if state == AT_UPPER else 0
    w.columns.upper[j] = 0 if state == AT_UPPER else INFINITY


cdef inline void rest(Work* w, int j, int state) noexcept nogil:
    """Rest column j at the bound asked for, failing that at its other one, failing both at zero."""
    cdef int k = w.columns.variable[j]
    cdef double lower = w.lower[k], upper = w.upper[k]
    if lower == upper:
        w.state[k], w.point[k] = AT_LOWER, lower
        w.columns.lower[j], w.columns.upper[j] = -INFINITY, INFINITY
    elif upper < INFINITY and (state == AT_UPPER or lower == -INFINITY):
        w.state[k], w.point[k] = AT_UPPER, upper
        limit_price(w, j, AT_UPPER)
    elif lower > -INFINITY:
        w.state[k], w.point[k] = AT_LOWER, lower
        limit_price(w, j, AT_LOWER)
    else:
        w.state[k], w.point[k] = AT_LOWER, 0
        w.columns.lower[j] = w.columns.upper[j] = 0
    w.largest_value = max(w.largest_value, fabs(w.point[k]))


cdef inline void seat(Work* w, int i) noexcept nogil:
    """Give row i the limits of its basic variable."""
    cdef int k = w.rows.variable[i]
    w.state[k] = BASIC
    w.rows.lower[i], w.rows.upper[i] = w.lower[k], w.upper[k]


cdef void place_all(Work* w, const signed char* states) noexcept nogil:
    """Seat the basic variables, and rest the others as in `states`, or else at their lower bounds."""
    cdef int i, j, k
    w.largest_value = 0
    for i in range(w.m):
        seat(w, i)
    w.fixed_columns = 0
    for j in range(w.n):
        k = w.columns.variable[j]
        rest(w, j, AT_LOWER if states == NULL else states[k])
        w.fixed_columns += j < w.columns.count and is_fixed(w, k)
    w.boxed = False


cdef inline double span(Work* w, int j) noexcept nogil:
    """How far column j is from its other bound."""
    cdef int k = w.columns.variable[j]
    return w.point[k] - w.lower[k] if w.state[k] == AT_UPPER else w.upper[k] - w.point[k]


cdef inline double violation(Side* side, int k) noexcept nogil:
    return max(side.lower[k] - side.value[k], side.value[k] - side.upper[k])


cdef inline int nearer_bound(Work* w, int r) noexcept nogil:
    cdef double value = w.rows.value[r]
    return AT_UPPER if w.rows.upper[r] - value < value - w.rows.lower[r] else AT_LOWER


cdef inline double flip(Work* w, int j) noexcept nogil:
    """Rest column j at its other bound. Returns the move, which the basic variables have yet to follow."""
    cdef int k = w.columns.variable[j]
    cdef double before = w.point[k]
    rest(w, j, AT_LOWER if w.state[k] == AT_UPPER else AT_UPPER)
    return w.point[k] - before


cdef void follow_moves(Work* w, int count) noexcept nogil:
    """x_B += T * moves, where the k-th move is ratio[k], made by column columns.listed[k]."""
    cdef int k
    w.scanned &= count == 0
    if count * (4 if w.major == &w.columns else 12) <= w.columns.count:
        for k in range(count):
            read_column(w, w.columns.listed[k])
            w.loops.add_multiple(w.rows.value, w.rows.line, w.ratio[k], w.rows.length)
        w.effort += 8.0 * count * w.rows.count
    elif count:
        clear(w.columns.spare, w.columns.length)
        for k in range(count):
            w.columns.spare[w.columns.listed[k]] = w.ratio[k]
        times_tableau(w, &w.columns)
        w.loops.add_multiple(w.rows.value, w.rows.spare, 1, w.rows.length)
