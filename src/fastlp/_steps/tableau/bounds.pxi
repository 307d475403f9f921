# Where the nonbasic variables lie, and what that allows of their values and reduced costs.

cdef inline bint is_fixed(Work* w, int k) noexcept nogil:
    return w.scaled.lower[k] == w.scaled.upper[k]


cdef inline bint is_free(Work* w, int k) noexcept nogil:
    return w.scaled.lower[k] == -INFINITY and w.scaled.upper[k] == INFINITY


cdef inline void bound_price(Work* w, int j, int state) noexcept nogil:
    """At an optimum, d >= 0 at a lower bound and d <= 0 at an upper one."""
    w.columns.lower[j] = -INFINITY if state == AT_UPPER else 0
    w.columns.upper[j] = 0 if state == AT_UPPER else INFINITY


cdef inline void set_nonbasic(Work* w, int j, int state) noexcept nogil:
    cdef int k = w.columns.variable[j]
    set_between(w, j, state, w.scaled.lower[k], w.scaled.upper[k])


cdef inline void set_between(Work* w, int j, int state, double lower, double upper) noexcept nogil:
    """Set column j nonbasic at the bound asked for, failing that at its other one, failing both at zero."""
    cdef int k = w.columns.variable[j]
    if lower == upper:
        w.basis.state[k], w.basis.point[k] = AT_LOWER, lower
        w.columns.lower[j], w.columns.upper[j] = -INFINITY, INFINITY
    elif upper < INFINITY and (state == AT_UPPER or lower == -INFINITY):
        w.basis.state[k], w.basis.point[k] = AT_UPPER, upper
        bound_price(w, j, AT_UPPER)
    elif lower > -INFINITY:
        w.basis.state[k], w.basis.point[k] = AT_LOWER, lower
        bound_price(w, j, AT_LOWER)
    else:
        w.basis.state[k], w.basis.point[k] = AT_LOWER, 0
        w.columns.lower[j] = w.columns.upper[j] = 0
    w.basis.largest_value = max(w.basis.largest_value, fabs(w.basis.point[k]))


cdef inline void make_basic(Work* w, int i) noexcept nogil:
    """Give row i the bounds of its basic variable."""
    cdef int k = w.rows.variable[i]
    w.basis.state[k] = BASIC
    w.rows.lower[i], w.rows.upper[i] = w.scaled.lower[k], w.scaled.upper[k]


cdef void set_all_states(Work* w, const signed char* states) noexcept nogil:
    """Bound the basic variables, and set the others as in `states`."""
    cdef int i, j, k
    w.basis.largest_value = 0
    for i in range(w.m):
        make_basic(w, i)
    w.dropped.pending = 0
    for j in range(w.n):
        k = w.columns.variable[j]
        set_nonbasic(w, j, states[k])
        w.dropped.pending += j < w.columns.count and is_fixed(w, k)
    w.basis.boxed = False


cdef void set_slack_states(Work* w) noexcept nogil:
    """The same for the slack basis, with each column at its lower bound. For most that is zero."""
    cdef const double* lower = w.scaled.lower
    cdef const double* upper = w.scaled.upper
    cdef double* highest = w.columns.upper
    cdef int j, n = w.n
    memset(w.basis.state, AT_LOWER, n)
    memset(w.basis.state + n, BASIC, w.m)
    memcpy(w.rows.lower, lower + n, w.m * sizeof(double))
    memcpy(w.rows.upper, upper + n, w.m * sizeof(double))
    clear(w.basis.point, n)
    clear(w.columns.lower, n)
    w.basis.largest_value, w.basis.boxed, w.dropped.pending = 0, False, 0
    for j in range(n):
        highest[j] = INFINITY
        if fabs(lower[j]) > 0 or upper[j] <= 0:
            set_nonbasic(w, j, AT_LOWER)
            w.dropped.pending += is_fixed(w, j)


cdef inline bint has_no_side(Work* w, int j) noexcept nogil:
    """Whether column j lies at zero, between its bounds, and so may move either way."""
    return w.columns.lower[j] == w.columns.upper[j]


cdef inline double room_to_move(Work* w, int j, double direction) noexcept nogil:
    cdef int k = w.columns.variable[j]
    return w.scaled.upper[k] - w.basis.point[k] if direction > 0 else w.basis.point[k] - w.scaled.lower[k]


cdef inline double other_bound(Work* w, int k) noexcept nogil:
    return (w.scaled.lower if w.basis.state[k] == AT_UPPER else w.scaled.upper)[k]


cdef inline double span(Work* w, int j) noexcept nogil:
    """How far column j would move in a flip."""
    cdef int k = w.columns.variable[j]
    return INFINITY if has_no_side(w, j) else fabs(other_bound(w, k) - w.basis.point[k])


cdef inline double violation(Side* side, int k) noexcept nogil:
    return max(side.lower[k] - side.value[k], side.value[k] - side.upper[k])


cdef inline int nearer_bound(Work* w, int r) noexcept nogil:
    cdef double value = w.rows.value[r]
    return AT_UPPER if w.rows.upper[r] - value < value - w.rows.lower[r] else AT_LOWER


cdef inline double move_to(Work* w, int j, int state) noexcept nogil:
    """Move column j to a bound. Returns the move, which the basic variables have yet to follow."""
    cdef int k = w.columns.variable[j]
    cdef double before = w.basis.point[k]
    set_nonbasic(w, j, state)
    return w.basis.point[k] - before


cdef inline double flip(Work* w, int j) noexcept nogil:
    """`move_to` the other bound, for a column with a finite span that is not fixed."""
    cdef int k = w.columns.variable[j]
    cdef double before = w.basis.point[k], bound = other_bound(w, k)
    w.basis.point[k], w.basis.largest_value = bound, max(w.basis.largest_value, fabs(bound))
    w.basis.state[k] ^= AT_LOWER ^ AT_UPPER
    w.columns.lower[j], w.columns.upper[j] = 0 - w.columns.upper[j], 0 - w.columns.lower[j]
    return bound - before


cdef void add_moves(Work* w, const double* moves, int count, double* total) noexcept nogil:
    """total += T * moves, where the k-th move is made by column columns.listed[k]."""
    cdef int k
    if count * (4 if w.tableau.major == &w.columns else 12) <= w.columns.count:
        for k in range(count):
            read_column(w, w.columns.listed[k])
            w.loops.add_multiple(total, w.rows.line, moves[k], w.rows.length)
        w.run.effort += 8.0 * count * w.rows.count
    elif count:
        clear(w.columns.spare, w.columns.length)
        for k in range(count):
            w.columns.spare[w.columns.listed[k]] = moves[k]
        times_tableau(w, &w.columns)
        w.loops.add_multiple(total, w.rows.spare, 1, w.rows.length)


cdef inline void follow_moves(Work* w, const double* moves, int count) noexcept nogil:
    add_moves(w, moves, count, w.rows.value)


cdef inline int most_violated(Work* w, Side* side, double tolerance) noexcept nogil:
    return w.loops.most_violated(side.value, side.lower, side.upper, side.weight, tolerance, side.length)
