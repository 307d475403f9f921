# Taking up new costs and bounds in a tableau that is kept. The reduced costs and the values follow the
# differences, so an edit costs the lines that it touches.

cdef enum:
    FEW_BOUNDS = 8  # each costs a search for its position, which is a tenth of a pass over all the variables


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
    memcpy(change, cost, w.size * sizeof(double))
    read_new_costs(w)
    w.scaled.cost_unit = scale_costs(w, w.user.cost, w.scaled.cost)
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
    cdef double* lower = w.scratch.first
    cdef double* upper = w.scratch.second
    cdef bint plain = w.basis.bounds_set and not (w.basis.boxed or w.scaled.has_large)
    if not read_new_bounds(w):
        return CROSSED
    memcpy(lower, w.scaled.lower, w.size * sizeof(double))
    memcpy(upper, w.scaled.upper, w.size * sizeof(double))
    scale_bounds(w)
    if plain and not w.scaled.has_large and take_few_bounds(w, lower, upper):
        return DONE
    cdef double* before = w.scratch.first
    memcpy(before, w.basis.point, w.size * sizeof(double))
    w.basis.values_shifted |= w.basis.boxed
    set_all_states(w, w.basis.state)
    leave_large_bounds(w, price_noise(w))
    if w.basis.values_shifted or not follow_nonbasic_moves(w, before):
        evaluate(w)
    return DONE


cdef bint take_few_bounds(Work* w, In lower, In upper) noexcept nogil:
    """From these old ones. False, with nothing changed, if so many differ that a pass over all is quicker."""
    cdef int changed[FEW_BOUNDS + 1]
    cdef double* moves = w.scratch.line
    cdef int j, k, moved = 0, count = list_differences(w, lower, upper, changed)
    if count > FEW_BOUNDS or w.basis.values_shifted:
        return False
    for k in changed[:count]:
        if w.basis.state[k] != BASIC:
            if fabs(w.basis.point[k]) > MOST_CANCELLED * w.scaled.value_unit:
                return False
            if w.dropped.count and position_of(&w.columns, k) < 0:
                return False
    for k in changed[:count]:
        if w.basis.state[k] == BASIC:
            make_basic(w, position_of(&w.rows, k))
        else:
            j = position_of(&w.columns, k)
            w.dropped.pending += is_fixed(w, k) - (lower[k] == upper[k])
            w.columns.listed[moved], moves[moved] = j, move_to(w, j, w.basis.state[k])
            moved += moves[moved] != 0
    follow_moves(w, moves, moved)
    return True


cdef inline int list_differences(Work* w, In lower, In upper, int* changed) noexcept nogil:
    """Up to one more than FEW_BOUNDS."""
    cdef int k, length, count = 0, start = 0
    while start < w.size and count <= FEW_BOUNDS:
        k, start = start, min(start + 4 * PADDING, w.size)
        length = start - k
        if differ(w.scaled.lower + k, lower + k, length) or differ(w.scaled.upper + k, upper + k, length):
            while k < start and count <= FEW_BOUNDS:
                changed[count] = k
                count, k = count + ((w.scaled.lower[k] != lower[k]) | (w.scaled.upper[k] != upper[k])), k + 1
    return count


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
