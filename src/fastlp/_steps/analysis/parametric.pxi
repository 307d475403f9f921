# The parametric simplex method (Gass and Saaty): as costs or bounds move along a direction, the first reduced
# cost or basic variable to reach its bound marks a breakpoint, and one pivot gives the basis beyond it.
#
# It works on the innermost LP, whose direction is the difference between its data at two solves. Reductions
# are linear only in pieces, so that may be wrong. No answer rests on it: the next solve checks the basis.

cdef enum:
    MOST_TIED_PIVOTS = 200  # at one breakpoint; then the ordinary methods, which cannot cycle, take over


# Costs and bounds by variable, in the user's units, or their rates of change.
cdef struct Vectors:
    double* cost
    double* lower
    double* upper


cdef struct Homotopy:
    Vectors rate
    bint moves_costs
    bint moves_bounds
    double* scaled  # scratch, by variable
    double* found


# What first reaches a bound.
cdef struct Blocker:
    double step
    Side* side        # NULL if nothing does
    int position
    double direction  # in which the simplex method would then move it


cdef void copy_vectors(Work* w, Vectors* to) noexcept nogil:
    memcpy(to.cost, w.user.cost, w.n * sizeof(double))
    memcpy(to.lower, w.user.lower, w.size * sizeof(double))
    memcpy(to.upper, w.user.upper, w.size * sizeof(double))


cdef bint divide_differences(double* rate, In before, In after, int count, double step) noexcept nogil:
    """Returns whether any is not zero."""
    cdef bint moves = False
    cdef double change
    cdef int k
    for k in range(count):
        change = after[k] - before[k]
        rate[k] = change / step if CANCELLED * fabs(after[k]) < fabs(change) < INFINITY else 0
        moves |= rate[k] != 0
    return moves


cdef void find_direction(Work* w, Homotopy* h, Vectors* before, Vectors* after, double step) noexcept nogil:
    h.moves_costs = divide_differences(h.rate.cost, before.cost, after.cost, w.n, step)
    h.moves_bounds = divide_differences(h.rate.lower, before.lower, after.lower, w.size, step)
    h.moves_bounds |= divide_differences(h.rate.upper, before.upper, after.upper, w.size, step)


cdef double pass_breakpoint(Work* w, Homotopy* h, double longest, double tie) noexcept nogil:
    """From an optimum, pivot to the basis that is optimal just beyond the next breakpoint, and return the
    step to that. The values and the reduced costs stay those of the present data. A degenerate pivot changes
    no slope, and so makes no breakpoint."""
    cdef double step = longest
    cdef Blocker first
    if not (w.delayed.active or w.sparse.active):
        w.tableau.weighted = NULL  # these pivots need no edge norms
    for _ in range(MOST_TIED_PIVOTS):
        first = Blocker(min(step + tie, longest - tie), NULL, 0, 0)
        if h.moves_costs:
            find_blocking_price(w, h, &first)
        if h.moves_bounds:
            find_blocking_value(w, h, &first)
        if first.side == NULL:
            return step
        if not pivot_at_blocker(w, &first) or budget_stop(w) == SPENT:
            break
        step = step if w.run.last.degenerate else min(step, first.step)
    return min(step, first.step)


cdef inline void offer_blocker(
    Blocker* first, Side* side, int k, double gap, double rate, double direction
) noexcept nogil:
    """The gap to a bound closes at this rate."""
    if gap < first.step * rate:
        first[0] = Blocker(max(gap / rate, 0), side, k, direction)


cdef void find_blocking_price(Work* w, Homotopy* h, Blocker* first) noexcept nogil:
    cdef Side* columns = &w.columns
    cdef double rate, noise
    cdef int j
    for j in range(w.n):
        h.scaled[j] = h.rate.cost[j] * w.scaled.factor[j]
    clear(h.scaled + w.n, w.m)
    reduce_costs(w, h.scaled, h.found)
    noise = CANCELLED_RATE * largest_magnitude(h.scaled, w.n)
    for j in range(columns.count):
        rate = h.found[j]
        if rate > noise:
            offer_blocker(first, columns, j, columns.upper[j] - columns.value[j], rate, -1)
        elif rate < -noise:
            offer_blocker(first, columns, j, columns.value[j] - columns.lower[j], -rate, 1)


cdef void find_blocking_value(Work* w, Homotopy* h, Blocker* first) noexcept nogil:
    cdef Side* rows = &w.rows
    cdef double falling, rising, noise = CANCELLED_RATE * follow_moving_bounds(w, h)
    cdef int i, k
    for i in range(rows.count):
        k = rows.variable[i]
        falling = h.rate.lower[k] * inverse_scale(w, k) - h.found[i]
        rising = h.found[i] - h.rate.upper[k] * inverse_scale(w, k)
        if falling > noise:
            offer_blocker(first, rows, i, rows.value[i] - rows.lower[i], falling, 1)
        if rising > noise:
            offer_blocker(first, rows, i, rows.upper[i] - rows.value[i], rising, -1)


cdef double follow_moving_bounds(Work* w, Homotopy* h) noexcept nogil:
    """Into `found`: the rates of the basic variables. Returns the largest of a nonbasic one."""
    cdef double rate
    cdef int j, k, count = 0
    for j in range(w.columns.count):
        k = w.columns.variable[j]
        rate = (h.rate.upper if w.basis.state[k] == AT_UPPER else h.rate.lower)[k]
        if rate != 0 and not has_no_side(w, j):
            w.columns.listed[count], h.scaled[count], count = j, rate * inverse_scale(w, k), count + 1
    clear(h.found, w.rows.length)
    add_moves(w, h.scaled, count, h.found)
    return largest_magnitude(h.scaled, count)


cdef bint pivot_at_blocker(Work* w, Blocker* first) noexcept nogil:
    """By the primal method for a reduced cost, and by the dual one for a value. False if there is no sound
    pivot, as where the path ends."""
    cdef double max_step
    cdef int r = first.position, q = first.position
    if first.side == &w.rows:
        read_row(w, r)
        q = harris(w, &w.columns, -first.direction, dual_tolerance(w), &max_step)
        if q < 0 or is_doubtful(w, w.columns.line[q]):
            return False
        dual_pivot(w, r, q, first.direction)
        return True
    read_column(w, q)
    r = primal_ratio_test(w, q, first.direction)
    if r == OWN_BOUND:
        cross_to_other_bound(w, q, first.direction)
    elif r < 0 or is_doubtful(w, w.rows.line[r]):
        return False
    else:
        primal_pivot(w, r, q, first.direction)
    return True
