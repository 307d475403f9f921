# Lemke's dual simplex method: keep the reduced costs optimal, and remove the primal infeasibilities.

cdef int dual(Work* w) noexcept nogil:
    cdef int r, q, stop = DONE
    cdef double direction, before
    while stop == DONE:
        r = steepest(w, &w.rows, primal_tolerance(w)) if likely(w.rules.rule == AUTO) else named_leaving(w)
        if unlikely(r < 0):
            if not (is_inside(w, SOME_ROWS) and swap_in_violated_rows(w)):
                return DONE
            stop = budget_stop(w)
            continue
        if unlikely(at_limit(w)):
            return LIMIT
        direction = copysign(1, w.rows.lower[r] - w.rows.value[r])
        read_row(w, r)
        before = w.rows.value[r]
        q = dual_ratio_test(w, r, direction)
        if unlikely(q < 0) and is_inside(w, SOME_COLUMNS) and swap_in_blocking_columns(w, r, direction):
            read_row(w, r)
            q = dual_ratio_test(w, r, direction)
        if unlikely(q < 0):
            stop = prove_infeasible_or_shift(w, r, direction)
            if stop == NO_CERTIFICATE and w.basis.boxed:  # the temporary bounds may be to blame
                return DONE
        elif unlikely(is_value_noise(w, r, w.columns.line[q])) and w.rows.value[r] == before:
            stop = shift_bound(w, r, direction)  # not after flips, which need their pivot
        elif is_doubtful(w, w.columns.line[q]):
            return UNSTABLE
        else:
            stop = dual_pivot(w, r, q, direction)
    return stop


cdef inline int dual_ratio_test(Work* w, int r, double direction) noexcept nogil:
    """Row r must move in `direction`, which moves the reduced costs along -direction * its line."""
    cdef double max_step, infeasibility = violation(&w.rows, r)
    cdef int q
    if unlikely(w.rules.rule != AUTO):
        return least_ratio(w, &w.columns, -direction, dual_tolerance(w), r)
    q = harris(w, &w.columns, -direction, dual_tolerance(w), &max_step)
    if unlikely(q < 0) or likely(slope_change(w, q) >= infeasibility):
        return q
    return long_step(w, r, max_step)


cdef inline int dual_pivot(Work* w, int r, int q, double direction) noexcept nogil:
    cdef Side* columns = &w.columns
    cdef int state = AT_LOWER if direction > 0 else AT_UPPER
    cdef double slack = columns.value[q] * copysign(1, direction * columns.line[q])
    if unlikely(slack < 0):  # already of the wrong sign: shift its cost rather than step backwards
        columns.value[q] = 0
        w.basis.costs_shifted |= -slack > LEAST_VIOLATION * w.scaled.cost_unit
    if likely(has_short_rows(w)):
        pivot_short_rows(w, r, q, state)
    else:
        take_line(w, &w.columns, q)
        pivot(w, r, q, state)
    cdef bint degenerate = slack <= dual_tolerance(w)
    if unlikely(degenerate and w.basis.perturbation_due):
        perturb_costs(w)
    return count_iteration(w, BY_DUAL, degenerate)
