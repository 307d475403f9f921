# A change of basis, and what the kernel counts and reports after each.

cdef void change_basis(Work* w, int r, int q, int state) noexcept nogil:
    """Swap row r's variable for column q's, resting it at `state`. Both lines must have been read."""
    cdef Side* columns = &w.columns
    cdef double inverse = 1 / columns.line[q]
    cdef int leaving = w.rows.variable[r], entering = columns.variable[q]
    w.loops.multiply(columns.line, -inverse, columns.length)
    columns.line[q], w.rows.line[r] = inverse, 1
    substitute(w, columns.value, q)
    if w.second_cost != NULL:
        substitute(w, w.second_price, q)
    eliminate(w, r, q)
    w.rows.variable[r], columns.variable[q] = entering, leaving
    seat(w, r)
    rest(w, q, state)
    w.largest_cost = max(w.largest_cost, fabs(w.cost[entering]))
    w.fixed_columns += is_fixed(w, leaving) - is_fixed(w, entering)


cdef inline void substitute(Work* w, double* prices, int q) noexcept nogil:
    """Replace the entering variable in an objective by its new row."""
    cdef double price = prices[q]
    w.loops.add_multiple(prices, w.columns.line, price, w.columns.length)
    prices[q] = price * w.columns.line[q]


cdef inline void pivot(Work* w, int r, int q, int state) noexcept nogil:
    """Move column q until row r is at the bound `state`, and exchange the two."""
    cdef Side* rows = &w.rows
    cdef int entering = w.columns.variable[q]
    cdef double bound = rows.upper[r] if state == AT_UPPER else rows.lower[r]
    cdef double step = ((bound if fabs(bound) < INFINITY else 0) - rows.value[r]) / w.columns.line[q]
    w.last.entering, w.last.leaving, w.last.entered_from = entering, rows.variable[r], w.state[entering]
    w.loops.add_multiple(rows.value, rows.line, step, rows.length)
    rows.value[r] = w.point[entering] + step
    change_basis(w, r, q, state)


cdef inline bint at_limit(Work* w) noexcept nogil:
    return w.iterations >= w.rules.iteration_limit


cdef inline int budget_stop(Work* w) noexcept nogil:
    return SPENT if w.effort > w.rules.effort_limit else DONE


cdef inline int count_iteration(Work* w, int kind, bint degenerate) noexcept nogil:
    """Returns DONE to go on, or the reason to hand back to Python."""
    w.last.kind, w.last.degenerate = kind, degenerate
    w.scanned = False
    w.iterations += 1
    w.degenerate_pivots += degenerate
    w.streak = w.streak + 1 if degenerate and kind != BY_EXCHANGE and not is_free(w, w.last.entering) else 0
    drop_fixed_if_many(w)
    if w.streak >= w.rules.stall_limit:
        w.streak = 0
        return STALLED
    if w.rules.report_move and not degenerate:
        return MOVED
    if w.rules.pause:
        return PAUSED
    return budget_stop(w)


cdef int exchange(Work* w, int r, int q) noexcept nogil:
    """A pivot that no ratio test chose: row r leaves for its nearer bound. Both lines must have been read."""
    cdef bint degenerate = fabs(violation(&w.rows, r)) <= primal_tolerance(w)
    if at_limit(w):
        return LIMIT
    pivot(w, r, q, nearer_bound(w, r))
    return count_iteration(w, BY_EXCHANGE, degenerate)


cdef inline bint is_doubtful(Work* w, double entry) noexcept nogil:
    """Whether a pivot is so small that it should come from a newly built tableau."""
    return fabs(entry) < w.rules.doubtful_pivot and w.age > 0
