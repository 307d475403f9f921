# The parametric simplex method (Gass and Saaty): as costs or bounds move along a direction, the first reduced
# cost or basic variable to reach its bound marks a breakpoint, and one pivot gives the basis beyond it.
#
# It works on the innermost LP, whose direction is the difference between its data at two values of t.
# Reductions are linear only in pieces, so that may be wrong. No answer rests on it: each vertex is checked.

cdef enum:
    MOST_TIED_PIVOTS = 200  # at one breakpoint; then the ordinary methods, which cannot cycle, take over


# Scaled costs and bounds by variable, or their rates of change.
cdef struct Vectors:
    double* cost
    double* lower
    double* upper


cdef struct Homotopy:
    Vectors rate
    double* price_rate  # by column of the tableau
    double* value_rate  # by row
    double cost_speed   # the largest rate of a cost, and of a bound
    double bound_speed


# What first reaches a bound.
cdef struct Blocker:
    double ratio      # as `step`, but a gap of zero counts as slight, so that the greatest rate breaks ties
    double step
    Side* side        # NULL if nothing does
    int position
    double direction  # in which the simplex method would then move it


cdef void copy_vectors(Work* w, Vectors* to) noexcept nogil:
    """From the Source, which the tableau need not have taken up."""
    cdef Source* source = &w.source
    cdef int k
    for k in range(w.n):
        to.cost[k] = source.sense * source.cost.at[k * source.cost.step] * w.scaled.factor[k]
    for k in range(w.size):
        to.lower[k] = bound_as_given(w, source, k, False) * inverse_scale(w, k)
        to.upper[k] = bound_as_given(w, source, k, True) * inverse_scale(w, k)


cdef double divide_differences(double* rate, In before, int count, double step) noexcept nogil:
    """`rate` comes in as the values after the step. Returns the largest."""
    cdef int k
    for k in range(count):
        rate[k] = rate_between(before[k], rate[k], step)
    return largest_magnitude(rate, count)


cdef void find_rates(Work* w, Homotopy* h, Vectors* present, double step) noexcept nogil:
    """`h.rate` comes in as the data so far ahead of the present."""
    cdef double* moves = w.scratch.line
    cdef int j, count = 0
    h.cost_speed = divide_differences(h.rate.cost, present.cost, w.size, step)
    h.bound_speed = divide_differences(h.rate.lower, present.lower, w.size, step)
    h.bound_speed = max(divide_differences(h.rate.upper, present.upper, w.size, step), h.bound_speed)
    clear(h.price_rate, w.columns.length)
    clear(h.value_rate, w.rows.length)
    if h.cost_speed:
        reduce_costs(w, h.rate.cost, h.price_rate)
    for j in range(w.columns.count):
        w.columns.listed[count], moves[count] = j, nonbasic_rate(w, h, j)
        count += moves[count] != 0
    add_moves(w, moves, count, h.value_rate)


cdef inline double nonbasic_rate(Work* w, Homotopy* h, int j) noexcept nogil:
    cdef int k = w.columns.variable[j]
    return 0 if has_no_side(w, j) else (h.rate.upper if w.basis.state[k] == AT_UPPER else h.rate.lower)[k]


cdef double pass_breakpoint(Work* w, Homotopy* h, double longest, double tie) noexcept nogil:
    """From an optimum, pivot to the basis that is optimal just beyond the next breakpoint, and return the
    step to that. The values and the reduced costs stay those of the present data. A degenerate pivot changes
    no slope, and so makes no breakpoint."""
    cdef double step = longest
    cdef Blocker first
    if not w.sparse.active:
        w.tableau.weighted = NULL  # these pivots need no edge norms
    for _ in range(MOST_TIED_PIVOTS):
        first = Blocker(INFINITY, INFINITY, NULL, 0, 0)
        if h.cost_speed:
            find_blocking_price(w, h, &first)
        if h.bound_speed:
            find_blocking_value(w, h, &first)
        if not first.step < min(step + tie, longest - tie):
            return step
        if not pivot_at_blocker(w, h, &first) or budget_stop(w) == SPENT:
            break
        step = step if w.run.last.degenerate else min(step, first.step)
    return min(step, first.step)


cdef inline void offer_blocker(
    Blocker* first, Side* side, int k, double gap, double rate, double slight, double direction
) noexcept nogil:
    """The gap to a bound closes at this rate."""
    if (max(gap, 0) + slight) / rate < first.ratio:
        first[0] = Blocker((max(gap, 0) + slight) / rate, max(gap, 0) / rate, side, k, direction)


cdef void find_blocking_price(Work* w, Homotopy* h, Blocker* first) noexcept nogil:
    cdef Side* columns = &w.columns
    cdef double rate, slight = polish_tolerance(w, columns), noise = CANCELLED_RATE * h.cost_speed
    cdef int j
    for j in range(columns.count):
        rate = h.price_rate[j]
        if unlikely(columns.upper[j] - columns.value[j] < first.ratio * rate) and rate > noise:
            offer_blocker(first, columns, j, columns.upper[j] - columns.value[j], rate, slight, -1)
        if unlikely(columns.value[j] - columns.lower[j] < first.ratio * -rate) and -rate > noise:
            offer_blocker(first, columns, j, columns.value[j] - columns.lower[j], -rate, slight, 1)


cdef void find_blocking_value(Work* w, Homotopy* h, Blocker* first) noexcept nogil:
    cdef Side* rows = &w.rows
    cdef double falling, rising, slight = polish_tolerance(w, rows), noise = CANCELLED_RATE * h.bound_speed
    cdef int i, k
    for i in range(rows.count):
        k = rows.variable[i]
        falling, rising = h.rate.lower[k] - h.value_rate[i], h.value_rate[i] - h.rate.upper[k]
        if unlikely(rows.value[i] - rows.lower[i] < first.ratio * falling) and falling > noise:
            offer_blocker(first, rows, i, rows.value[i] - rows.lower[i], falling, slight, 1)
        if unlikely(rows.upper[i] - rows.value[i] < first.ratio * rising) and rising > noise:
            offer_blocker(first, rows, i, rows.upper[i] - rows.value[i], rising, slight, -1)


cdef bint pivot_at_blocker(Work* w, Homotopy* h, Blocker* first) noexcept nogil:
    """By the primal method for a reduced cost, and by the dual one for a value. False if there is no sound
    pivot, as where the path ends."""
    cdef double max_step, entering_rate
    cdef int r = first.position, q = first.position
    if first.side == &w.rows:
        read_row(w, r)
        q = harris(w, &w.columns, -first.direction, dual_tolerance(w), &max_step)
        if q < 0 or is_doubtful(w, w.columns.line[q]):
            return False
    else:
        read_column(w, q)
        r = primal_ratio_test(w, q, first.direction)
        if r != OWN_BOUND and (r < 0 or is_doubtful(w, w.rows.line[r])):
            return False
    entering_rate = nonbasic_rate(w, h, q)
    if r == OWN_BOUND:
        cross_to_other_bound(w, q, first.direction)
        w.loops.add_multiple(h.value_rate, w.rows.line, nonbasic_rate(w, h, q) - entering_rate, w.rows.length)
        return True
    (dual_pivot if first.side == &w.rows else primal_pivot)(w, r, q, first.direction)
    update_rates(w, h, r, q, entering_rate)
    return True


cdef inline void update_rates(Work* w, Homotopy* h, int r, int q, double entering_rate) noexcept nogil:
    """After a pivot, from its lines. The rates change as the values and the reduced costs do."""
    cdef double move = (nonbasic_rate(w, h, q) - h.value_rate[r]) * w.columns.line[q]
    w.loops.add_multiple(h.value_rate, w.rows.line, move, w.rows.length)
    h.value_rate[r] = entering_rate + move
    substitute(w, h.price_rate, q)


cdef inline int moving_data(Homotopy* h) noexcept nogil:
    return NEW_COSTS * (h.cost_speed != 0) | NEW_BOUNDS * (h.bound_speed != 0)


cdef bint take_step(Work* w, Homotopy* h, double step) noexcept nogil:
    """Take up the data that lies so far along the direction. The values and the reduced costs follow by their
    rates, with no product with the tableau. False if the basis is not optimal there."""
    w.loops.add_multiple(w.columns.value, h.price_rate, step, w.columns.length)
    w.loops.add_multiple(w.rows.value, h.value_rate, step, w.rows.length)
    w.scaled.stale = True
    if w.user.costs_changed:
        read_new_costs(w)
        w.scaled.cost_unit = scale_costs(w, w.user.cost, w.scaled.cost)
    if w.user.bounds_changed:
        if not read_new_bounds(w):
            return False
        scale_bounds(w)
        set_all_states(w, w.basis.state)
        leave_large_bounds(w, price_noise(w))
    return not could_pivot(w)
