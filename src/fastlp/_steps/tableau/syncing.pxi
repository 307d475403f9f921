# Taking up new costs and bounds in a tableau that is kept. The reduced costs and the values follow the
# differences, so an edit costs the lines that it touches.


cdef int sync(Work* w) noexcept nogil:
    w.scaled.stale |= w.user.costs_changed | w.user.bounds_changed
    cdef bint changed = w.user.costs_changed or w.user.bounds_changed
    if w.user.costs_changed:
        take_new_costs(w)
    if w.basis.costs_shifted:
        reprice(w)
    if w.user.bounds_changed or w.basis.boxed or w.basis.widenings > 0:
        w.user.bounds_changed = True
        return take_new_bounds(w)
    if (changed and leave_large_bounds(w, price_noise(w))) or w.basis.values_shifted:
        evaluate(w)
    return DONE


cdef inline void read_new_costs(Work* w) noexcept nogil:
    read_costs(w)
    clean_costs(w)
    w.user.costs_changed = False


cdef inline bint read_new_bounds(Work* w) noexcept nogil:
    """False if two cross. They then count as new until they no longer do."""
    read_bounds(w)
    if not w.user.crossed:
        clean_row_bounds(w)
    w.user.bounds_changed = w.user.crossed
    return not w.user.crossed


cdef void take_new_costs(Work* w) noexcept nogil:
    """They are priced afresh where that takes no more rows, or the old ones would leave much rounding
    error."""
    cdef double* change = w.scratch.first
    cdef double* priced = w.scratch.line
    cdef const double* cost = w.scaled.cost
    cdef double largest = 0
    cdef int j, k, rows_saved = 0
    w.basis.costs_shifted |= w.cells < REPRICED_CELLS
    memcpy(change, cost, 0 if w.basis.costs_shifted else w.size * sizeof(double))
    read_new_costs(w)
    w.scaled.cost_unit = scale_costs(w, w.user.cost, w.scaled.cost)
    if w.basis.costs_shifted:
        return
    for j in range(w.n):
        largest = max(largest, fabs(change[j]) if change[j] != cost[j] else 0)
        change[j] = cost[j] - change[j]
    for k in w.rows.variable[:w.rows.count]:
        rows_saved += (cost[k] != 0) - (change[k] != 0)
        w.basis.largest_cost = max(w.basis.largest_cost, fabs(cost[k]))
    w.basis.costs_shifted |= rows_saved <= 0 or largest > MOST_CANCELLED * w.scaled.cost_unit
    if not w.basis.costs_shifted:
        reduce_costs(w, change, priced)
        for j in range(w.columns.count):
            w.columns.value[j] += priced[j]


cdef int take_new_bounds(Work* w) noexcept nogil:
    cdef double* before = w.scratch.first
    cdef bint was_far_out = is_large(w, w.basis.largest_value)  # and has left its rounding in the values
    if not was_far_out and take_few_bounds(w):
        return DONE
    if not read_new_bounds(w):
        return CROSSED
    scale_bounds(w)
    memcpy(before, w.basis.point, w.size * sizeof(double))
    w.basis.values_shifted |= w.basis.boxed or was_far_out
    set_all_states(w, w.basis.state)
    leave_large_bounds(w, price_noise(w))
    if w.basis.values_shifted or not follow_nonbasic_moves(w, before):
        evaluate(w)
    return DONE


cdef inline bint has_plain_bounds(Work* w) noexcept nogil:
    """Whether the tableau has those that were read, with nothing done to them but scaling."""
    if w.user.crossed or w.user.cleaned & BOUNDS_CLEANED or w.source.is_scaled or w.scaled.has_large:
        return False
    return w.basis.bounds_set and not (w.basis.boxed or w.basis.widenings or w.basis.values_shifted)


cdef bint take_few_bounds(Work* w) noexcept nogil:
    """False, with nothing changed, unless they are few and plain."""
    cdef NewBounds new
    cdef BoundSizes sizes = w.scaled.bound_sizes
    cdef Range row_bounds = w.user.row_bounds
    cdef int k, moved = 0
    if not (has_plain_bounds(w) and list_new_bounds(w, w.user.lower, w.user.upper, FEW_BOUNDS, &new)):
        return False
    for k in new.variables[:new.count]:
        if not count_new_bounds(w, k, &sizes, &row_bounds):
            return False
    if may_hold_rounding(w, row_bounds) or sizes.usual.count == 0 or has_large_bound(&sizes):
        return False
    w.scaled.bound_sizes, w.scaled.value_unit, w.user.row_bounds = sizes, unit_of(&sizes.usual), row_bounds
    for k in new.variables[:new.count]:
        moved = take_bounds_of(w, k, moved)
    follow_moves(w, w.scratch.line, moved)
    w.user.bounds_changed = False
    return True


cdef inline bint count_new_bounds(Work* w, int k, BoundSizes* sizes, Range* row_bounds) noexcept nogil:
    """Count variable k's in place of its old ones. False if they cross, or if the values cannot follow."""
    cdef double[2] new = [bound_as_given(w, &w.source, k, False), bound_as_given(w, &w.source, k, True)]
    tally_bounds(sizes, w.user.lower[k], w.user.upper[k], inverse_scale(w, k), -1)
    tally_bounds(sizes, new[0], new[1], inverse_scale(w, k), 1)
    if k >= w.n:
        row_bounds[0] = range_of(new, 2, row_bounds[0])
    if w.basis.state[k] != BASIC:
        if fabs(w.basis.point[k]) > MOST_CANCELLED * w.scaled.value_unit:
            return False
        if w.dropped.count and position_of(&w.columns, k) < 0:
            return False
    return new[1] - new[0] >= 0


cdef inline int take_bounds_of(Work* w, int k, int moved) noexcept nogil:
    """Any move of variable k is listed behind so many others. Returns how many there then are."""
    cdef double* moves = w.scratch.line
    cdef bint was_fixed = is_fixed(w, k)
    w.user.lower[k] = bound_as_given(w, &w.source, k, False)
    w.user.upper[k] = bound_as_given(w, &w.source, k, True)
    w.scaled.lower[k] = w.user.lower[k] * inverse_scale(w, k)
    w.scaled.upper[k] = w.user.upper[k] * inverse_scale(w, k)
    if w.basis.state[k] == BASIC:
        make_basic(w, position_of(&w.rows, k))
        return moved
    cdef int j = position_of(&w.columns, k)
    w.dropped.pending += is_fixed(w, k) - was_fixed
    w.columns.listed[moved], moves[moved] = j, move_to(w, j, w.basis.state[k])
    return moved + (moves[moved] != 0)


cdef bint follow_nonbasic_moves(Work* w, const double* before) noexcept nogil:
    """False, with nothing changed, if the values are better found afresh."""
    cdef double* moves = w.scratch.line
    cdef int j, k, count = 0
    for j in range(w.n):
        k = w.columns.variable[j]
        if unlikely(w.basis.point[k] != before[k]):
            if j >= w.columns.count or fabs(before[k]) > MOST_CANCELLED * w.scaled.value_unit:
                return False
            w.columns.listed[count], moves[count], count = j, w.basis.point[k] - before[k], count + 1
    if not are_few_moves(w, count):
        return False
    follow_moves(w, moves, count)
    return True
