# Dantzig's primal simplex method: keep the basic variables within their bounds, and improve the objective.

cdef int primal(Work* w) noexcept nogil:
    cdef int r, q, stop = DONE
    cdef double direction
    while stop == DONE:
        q = steepest(w, &w.columns, dual_tolerance(w)) if w.rules.rule == AUTO else named_entering(w)
        if q < 0:
            if not (is_inside(w, SOME_COLUMNS) and swap_in_better_columns(w)):
                return DONE
            stop = budget_stop(w)
            continue
        direction = improving_direction(w, q)
        if w.big_m.cost != NULL and fabs(w.columns.value[q]) <= dual_tolerance(w):
            w.columns.value[q] = 0  # or what is left of M could undo this pivot
        read_column(w, q)
        r = primal_ratio_test(w, q, direction)
        if r == -1:
            stop = prove_unbounded_or_shift(w, q, direction)
        elif at_limit(w):
            return LIMIT
        elif r == OWN_BOUND:
            stop = cross_to_other_bound(w, q, direction)
        elif is_price_noise(w, q, w.rows.line[r]):
            stop = shift_cost(w, q)
        elif is_doubtful(w, w.rows.line[r]):
            return UNSTABLE
        else:
            stop = primal_pivot(w, r, q, direction)
    return stop


cdef inline int primal_ratio_test(Work* w, int q, double direction) noexcept nogil:
    cdef double max_step, own
    if w.rules.rule != AUTO:
        return least_ratio(w, &w.rows, direction, primal_tolerance(w), q)
    cdef int r = harris(w, &w.rows, direction, primal_tolerance(w), &max_step)
    own = slack_ahead(w, q, direction)
    return OWN_BOUND if own <= max_step and own < INFINITY else r


cdef inline int primal_pivot(Work* w, int r, int q, double direction) noexcept nogil:
    cdef Side* rows = &w.rows
    cdef bint rising = direction * rows.line[r] > 0
    cdef double slack = rows.upper[r] - rows.value[r] if rising else rows.value[r] - rows.lower[r]
    if slack < 0:  # already past its bound: shift it there rather than step backwards
        rows.value[r] = rows.upper[r] if rising else rows.lower[r]
        w.basis.values_shifted = True
    take_line(w, &w.rows, r)
    w.columns.line[q] = rows.line[r]
    pivot(w, r, q, AT_UPPER if rising else AT_LOWER)
    if w.rules.lexicographic and is_fixed(w, w.run.last.leaving):
        anchor(w, rows)  # it has no side for its eps to be on, and it never comes back
    return count_iteration(w, BY_PRIMAL, slack <= primal_tolerance(w))


cdef int cross_to_other_bound(Work* w, int q, double direction) noexcept nogil:
    w.run.last.entering = w.run.last.leaving = w.columns.variable[q]
    w.run.last.entered_from = w.basis.state[w.run.last.entering]
    cdef double move = move_to(w, q, AT_UPPER if direction > 0 else AT_LOWER)
    follow_column(w, move)
    if w.sparse.active:
        note_changes(&w.columns, &q, 1)
    w.run.effort += 16.0 * w.size + 400
    return count_iteration(w, BY_PRIMAL, False)
