# Bound and cost shifting, for violations that may be nothing but rounding error. The tolerances follow a
# typical bound or cost, but rounding follows the largest in play, and pivots made for noise carry a solve far
# out. So a violation is shifted away if it is lost in the terms of its own line; or in the largest term of
# any, and no sound pivot would remove it. The final check then judges it on its own scale.
#
# A shift removes one violation and makes none, so only so many can follow one another without a pivot.

cdef inline bint is_lost(Work* w, double excess, Side* side, const double* terms,
                         double pivot) noexcept nogil:
    """`excess` is a sum of `terms`, one for each variable of the side, times the line that has been read."""
    cdef double total = 0, top = 0
    cdef int k
    list_support(w, side)
    for k in side.support[:side.nonzeros]:
        total += fabs(terms[side.variable[k]] * side.line[k])
    if fabs(pivot) < SOUND_PIVOT:
        for k in side.variable[:w.n if side == &w.columns else w.m]:  # dropped columns too
            top = max(top, fabs(terms[k]))
        return excess <= w.rules.rounding * max(total, top)
    return (w.rules.rule == AUTO or side == &w.rows) and excess <= w.rules.rounding / 16 * total


cdef inline bint is_value_noise(Work* w, int r, double pivot) noexcept nogil:
    cdef double excess = violation(&w.rows, r)
    if likely(not excess <= MOST_SHIFT * w.basis.largest_value):
        return False
    return is_lost(w, excess, &w.columns, w.basis.point, pivot)


cdef inline bint is_price_noise(Work* w, int q, double pivot) noexcept nogil:
    cdef double excess = fabs(w.columns.value[q])
    if likely(not 0 < excess <= MOST_SHIFT * w.basis.largest_cost):
        return False
    return is_lost(w, excess, &w.rows, w.scaled.cost, pivot)


cdef int shift_bound(Work* w, int r, double direction) noexcept nogil:
    w.rows.value[r] = w.rows.lower[r] if direction > 0 else w.rows.upper[r]
    w.basis.values_shifted = True
    w.run.effort += 16.0 * w.size + 400
    return budget_stop(w)


cdef int shift_cost(Work* w, int q) noexcept nogil:
    w.columns.value[q] = 0
    w.basis.costs_shifted = True
    w.run.effort += 16.0 * w.size + 400
    return budget_stop(w)


cdef int prove_infeasible_or_shift(Work* w, int r, double direction) noexcept nogil:
    """No pivot can remove row r's infeasibility."""
    cdef int stop = prove_infeasible(w, r, direction)
    if stop == INFEASIBLE:
        return stop
    if stop == NEARLY_FEASIBLE and widen_rows(w):
        return UNSTABLE if w.dropped.count else budget_stop(w)  # a dropped equation has to come back
    if violation(&w.rows, r) <= w.rules.infeasibility_margin * w.scaled.value_unit or is_value_noise(w, r, 0):
        return shift_bound(w, r, direction)
    return NO_CERTIFICATE


cdef int prove_unbounded_or_shift(Work* w, int q, double direction) noexcept nogil:
    """Nothing blocks column q."""
    cdef int stop = prove_unbounded(w, q, direction)
    return shift_cost(w, q) if stop == NO_RAY and is_price_noise(w, q, 0) else stop
