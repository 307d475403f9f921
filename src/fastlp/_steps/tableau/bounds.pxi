# Where the nonbasic variables lie, and what that allows of their values and reduced costs.

cdef enum:  # where else a nonbasic variable may lie, beside AT_LOWER and AT_UPPER
    AT_BOTH = 2
    AT_NEITHER = 3

# At an optimum, d >= 0 at a lower bound and d <= 0 at an upper one.
cdef double[4] LEAST_PRICE = [0, -INFINITY, -INFINITY, 0]
cdef double[4] GREATEST_PRICE = [INFINITY, 0, INFINITY, 0]


cdef inline bint is_fixed(Work* w, int k) noexcept nogil:
    return w.scaled.lower[k] == w.scaled.upper[k]


cdef inline bint is_free(Work* w, int k) noexcept nogil:
    return w.scaled.lower[k] == -INFINITY and w.scaled.upper[k] == INFINITY


cdef inline void bound_price(Work* w, int j, int where) noexcept nogil:
    w.columns.lower[j], w.columns.upper[j] = LEAST_PRICE[where], GREATEST_PRICE[where]


cdef inline void set_nonbasic(Work* w, int j, int state) noexcept nogil:
    cdef int k = w.columns.variable[j]
    set_between(w, j, state, w.scaled.lower[k], w.scaled.upper[k])


cdef inline void set_between(Work* w, int j, int state, double lower, double upper) noexcept nogil:
    """Set column j nonbasic at the bound asked for, failing that at its other one, failing both at zero."""
    cdef int k = w.columns.variable[j], where = state == AT_UPPER
    cdef double[2] bounds = [lower, upper]
    cdef double point = bounds[where]
    if unlikely(lower == upper):
        where, point = AT_BOTH, lower
    elif unlikely(not fabs(point) < INFINITY):
        where = AT_UPPER if upper < INFINITY and (where == AT_UPPER or lower == -INFINITY) else AT_LOWER
        point = bounds[where]
        if point == -INFINITY:
            where, point = AT_NEITHER, 0
    bound_price(w, j, where)
    w.basis.state[k], w.basis.point[k] = where == AT_UPPER, point
    w.basis.largest_value = max(w.basis.largest_value, fabs(point))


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
    w.basis.boxed, w.basis.bounds_set = False, True


cdef inline void set_slack_basis(Work* w) noexcept nogil:
    memset(w.basis.state, AT_LOWER, w.n)
    memset(w.basis.state + w.n, BASIC, w.m)


cdef inline void set_slack_states(Work* w) noexcept nogil:
    """The same for the slack basis, with each column at its lower bound. For most that is zero."""
    cdef const double* lower = w.scaled.lower
    cdef const double* upper = w.scaled.upper
    cdef double* highest = w.columns.upper
    cdef int j, n = w.n
    set_slack_basis(w)
    memcpy(w.rows.lower, lower + n, w.m * sizeof(double))
    memcpy(w.rows.upper, upper + n, w.m * sizeof(double))
    fill_blocks(w.basis.point, n, 0)
    clear(w.columns.lower, n)
    fill_blocks(highest, n, INFINITY)
    w.basis.largest_value, w.basis.boxed, w.basis.bounds_set, w.dropped.pending = 0, False, True, 0
    for j in range(0 if w.user.nonnegative else n):
        if fabs(lower[j]) > 0 or upper[j] <= 0:
            set_nonbasic(w, j, AT_LOWER)
            w.dropped.pending += is_fixed(w, j)


cdef inline bint has_no_side(Work* w, int j) noexcept nogil:
    """Whether column j lies at zero, between its bounds, and so may move either way."""
    return w.columns.lower[j] == w.columns.upper[j]


cdef inline double slack_ahead(Work* w, int j, double direction) noexcept nogil:
    cdef int k = w.columns.variable[j]
    return w.scaled.upper[k] - w.basis.point[k] if direction > 0 else w.basis.point[k] - w.scaled.lower[k]


cdef inline double other_bound(Work* w, int k) noexcept nogil:
    return (w.scaled.lower if w.basis.state[k] == AT_UPPER else w.scaled.upper)[k]


cdef inline double span(Work* w, int j) noexcept nogil:
    """How far column j would move in a flip."""
    cdef int k = w.columns.variable[j]
    return INFINITY if unlikely(has_no_side(w, j)) else fabs(other_bound(w, k) - w.basis.point[k])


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


cdef inline bint are_few_moves(Work* w, int count) noexcept nogil:
    if w.sparse.active and not w.sparse.dense_rows:
        return True
    return count * (4 if w.tableau.major == &w.columns else 12) <= w.columns.count + PADDING


cdef void add_moves(Work* w, const double* moves, int count, double* total) noexcept nogil:
    """total += T * moves, where the k-th move is made by column columns.listed[k]."""
    cdef int k
    if w.sparse.active and are_few_moves(w, count):
        for k in range(count):
            read_column(w, w.columns.listed[k])
            add_sparse_line(&w.rows, moves[k], total)
    elif are_few_moves(w, count):
        for k in range(count):
            read_column(w, w.columns.listed[k])
            w.loops.add_multiple(total, w.rows.line, moves[k], w.rows.length)
        w.run.effort += 8.0 * count * w.rows.count
    elif count:
        fill_blocks(w.columns.spare, w.columns.length, 0)
        for k in range(count):
            w.columns.spare[w.columns.listed[k]] = moves[k]
        add_tableau_product(w, total)
        note_all_changed(&w.rows)


cdef inline void follow_moves(Work* w, const double* moves, int count) noexcept nogil:
    add_moves(w, moves, count, w.rows.value)


cdef inline bint any_violated(Work* w, Side* side, double tolerance) noexcept nogil:
    return w.loops.any_violated(side.value, side.lower, side.upper, tolerance, side.length)
