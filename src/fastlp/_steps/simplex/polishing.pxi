# Pivots beyond the tolerances: for the violations of check/violations.pxi, and for nonbasic variables that
# lie between their bounds.

cdef int polish(Work* w) noexcept nogil:
    """By the dual method for a value and the primal one for a reduced cost, each with no more tolerance than
    rounding needs. It ends at the first violation that the ordinary methods can see."""
    cdef long long first = w.run.iterations
    cdef int index, stop = DONE
    cdef Side* side
    while stop == DONE and not (w.run.iterations > first and could_pivot(w)):
        side = &w.rows if any_violated(w, &w.rows, polish_tolerance(w, &w.rows)) else &w.columns
        index = steepest(w, side, polish_tolerance(w, side))
        if index < 0:
            return DONE
        stop = polish_line(w, side, index)
    return stop


cdef int polish_line(Work* w, Side* side, int index) noexcept nogil:
    """A line of tiny entries may be all rounding error, which only refining it can show."""
    cdef double least = w.rules.least_pivot, direction = copysign(1, side.lower[index] - side.value[index])
    cdef double noise = INFINITY
    read_line(w, side, index)
    cdef Violation found = weigh_violation(w, side, index)
    if has_tiny_line(&found):
        noise = refine_line(w, side, index)
        found = weigh_violation(w, side, index)
    if noise < found.pivot < SOUND_PIVOT:
        least = max(least * found.pivot, POLISH_PIVOT * found.largest)
    elif not is_above_rounding(w, side, index, &found):
        return pass_over(w, side, index)
    elif found.pivot < SOUND_PIVOT:
        return prove_or_pass_over(w, side, index, direction)
    return polishing_pivot(w, side, index, direction, least)


cdef double refine_line(Work* w, Side* side, int index) noexcept nogil:
    """Returns the size up to which its entries may come from rounding error in the matrix."""
    cdef Side* other = opposite(w, side)
    cdef double terms = 1
    cdef int k
    if side == &w.rows:
        find_row(w, index, -1)
        for k in range(w.n):
            terms = max(terms, w.answer.column_size[k] * w.scaled.factor[k])
    else:
        find_column(w, index, 1)
        for k in range(w.m):
            terms = max(terms, w.answer.row_size[k] * inverse_scale(w, w.n + k))
    read_line(w, side, index)
    for k in range(other.count):
        other.line[k] = w.basis.price[other.variable[k]] if other.line[k] != 0 else 0
    return terms * (ROUNDING if holds_whole_numbers(w) else ZERO_TOLERANCE)


cdef bint holds_whole_numbers(Work* w) noexcept nogil:
    cdef Line row
    cdef int i, k
    for i in range(w.m):
        row = row_of(w, i)
        for k in range(row.count):
            if row.value[k] != floor(row.value[k]):
                return False
    return True


cdef inline int pass_over(Work* w, Side* side, int index) noexcept nogil:
    clear_violation(side, index)
    return budget_stop(w)


cdef int prove_or_pass_over(Work* w, Side* side, int index, double direction) noexcept nogil:
    """Where the line has no pivot. Rows are widened only if the violation would not pass the check."""
    cdef int stop
    if side == &w.columns:
        stop = prove_unbounded(w, index, direction)
        return stop if stop == UNBOUNDED else pass_over(w, side, index)
    stop = prove_infeasible(w, index, direction)
    cdef double excess = violation(side, index) * w.scaled.factor[side.variable[index]]
    if stop == NEARLY_FEASIBLE and excess > w.rules.feasibility and widen_rows(w):
        return UNSTABLE if w.dropped.count else budget_stop(w)  # a dropped equation has to come back
    return stop if stop == INFEASIBLE else pass_over(w, side, index)


cdef int polishing_pivot(Work* w, Side* side, int index, double direction, double least) noexcept nogil:
    cdef Rules usual = w.rules
    cdef int crossing
    if at_limit(w):
        return LIMIT
    w.rules.least_pivot, w.rules.primal_slack, w.rules.dual_slack = least, LEAST_VIOLATION, LEAST_VIOLATION
    if side == &w.rows:
        crossing = dual_ratio_test(w, index, direction)
    else:
        crossing = primal_ratio_test(w, index, direction)
    w.rules = usual
    if crossing == -1:
        return prove_or_pass_over(w, side, index, direction)
    if side == &w.rows:
        return dual_pivot(w, index, crossing, direction)
    return primal_step(w, crossing, index, direction)


cdef inline int primal_step(Work* w, int r, int q, double direction) noexcept nogil:
    return cross_to_other_bound(w, q, direction) if r == OWN_BOUND else primal_pivot(w, r, q, direction)


cdef inline int conclude_at_vertex(Work* w) noexcept nogil:
    cdef int stop = conclude(w)
    if unlikely(stop == NO_OPTIMUM) and w.rules.rule == AUTO and exchange_dependent_rows(w):
        return UNSTABLE
    if unlikely(w.scaled.has_large) and stop == OPTIMAL and not w.basis.pushed and lies_between_bounds(w):
        stop = push_to_vertex(w)
        if stop == DONE:
            w.basis.pushed = w.basis.released = True
            stop = conclude(w)
    return stop


cdef inline double way_to_ordinary_bound(Work* w, int q) noexcept nogil:
    """Zero, unless column q lies between its bounds, and one of them is large only after scaling."""
    cdef int k = w.columns.variable[q]
    cdef double below = -w.user.lower[k], above = w.user.upper[k]
    if not has_no_side(w, q) or min(below, above) >= LARGE_BOUND:
        return 0
    return 1 if above < below else -1


cdef bint lies_between_bounds(Work* w) noexcept nogil:
    cdef int q
    for q in range(w.columns.count):
        if way_to_ordinary_bound(w, q) != 0:
            return True
    return False


cdef int push_to_vertex(Work* w) noexcept nogil:
    """Each such column moves until it or a basic variable is at a bound. At an optimum it costs nothing."""
    cdef int q = 0, stop = DONE
    cdef double direction
    while q < w.columns.count and stop == DONE:
        direction = way_to_ordinary_bound(w, q)
        if direction != 0:
            if at_limit(w):
                return LIMIT
            read_column(w, q)
            stop = primal_step(w, primal_ratio_test(w, q, direction), q, direction)
        q += 1
    return DONE if stop == STALLED else stop
