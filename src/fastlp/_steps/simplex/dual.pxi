# Lemke's dual simplex method: keep the reduced costs optimal, and remove the primal infeasibilities.

cdef int dual(Work* w) noexcept nogil:
    cdef int r, q, stop = DONE
    cdef double direction, before
    while stop == DONE:
        r = steepest(w, &w.rows, primal_tolerance(w)) if w.rules.rule == AUTO else named_leaving(w)
        if r < 0:
            if not (is_inside(w, SOME_ROWS) and swap_in_violated_rows(w)):
                return DONE
            stop = budget_stop(w)
            continue
        if at_limit(w):
            return LIMIT
        direction = 1 if w.rows.value[r] < w.rows.lower[r] else -1
        read_row(w, r)
        before = w.rows.value[r]
        q = dual_ratio_test(w, r, direction)
        if q < 0 and is_inside(w, SOME_COLUMNS) and swap_in_blocking_columns(w, r, direction):
            read_row(w, r)
            q = dual_ratio_test(w, r, direction)
        if q < 0:
            stop = prove_infeasible_or_shift(w, r, direction)
            if stop == NO_CERTIFICATE and w.basis.boxed:  # the temporary bounds may be to blame
                return DONE
        elif w.rows.value[r] == before and is_value_noise(w, r, w.columns.line[q]):  # flips need their pivot
            stop = shift_bound(w, r, direction)
        elif is_doubtful(w, w.columns.line[q]):
            return UNSTABLE
        else:
            stop = dual_pivot(w, r, q, direction)
    return stop


cdef inline int dual_ratio_test(Work* w, int r, double direction) noexcept nogil:
    """Row r must move in `direction`, which moves the reduced costs along -direction * its line."""
    cdef double reach, infeasibility = violation(&w.rows, r)
    cdef int q
    if w.rules.rule != AUTO:
        return least_ratio(w, &w.columns, -direction, dual_tolerance(w), r)
    reach = find_ratios(w, &w.columns, -direction, dual_tolerance(w))
    q = harris(w, &w.columns, reach)
    if q < 0 or slope_change(w, q) >= infeasibility:
        return q
    return long_step(w, reach, infeasibility, w.rows.weight[r])


cdef inline int dual_pivot(Work* w, int r, int q, double direction) noexcept nogil:
    cdef Side* columns = &w.columns
    cdef double room = columns.value[q] if direction * columns.line[q] > 0 else -columns.value[q]
    if room < 0:  # already of the wrong sign: shift its cost rather than step backwards
        columns.value[q] = 0
        w.basis.costs_shifted = True
    take_line(w, &w.columns, q)
    pivot(w, r, q, AT_LOWER if direction > 0 else AT_UPPER)
    return count_iteration(w, BY_DUAL, room <= dual_tolerance(w))
