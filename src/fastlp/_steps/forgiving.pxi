# Violations that may be nothing but rounding error. The tolerances follow a typical limit or cost, but
# rounding follows the largest in play, and pivots made for noise carry a solve far out. So a violation is
# shifted away if it is lost in the terms of its own line; or in the largest term of any, and no sound pivot
# would mend it. The final check then judges it on its own scale.

cdef double SOUND_PIVOT = 1e-4


cdef inline bint is_lost(Work* w, double excess, Side* side, const double* terms,
                         double pivot) noexcept nogil:
    """`excess` is a sum of `terms`, one for each variable of the side, times the line that has been read."""
    cdef double term, total = 0, top = 0
    cdef int k
    for k in range(side.count):
        term = fabs(terms[side.variable[k]])
        total, top = total + term * fabs(side.line[k]), max(top, term)
    for k in range(side.count, w.n if side == &w.columns else 0):  # dropped columns
        top = max(top, fabs(terms[side.variable[k]]))
    if fabs(pivot) < SOUND_PIVOT:
        return excess <= w.rules.rounding * max(total, top)
    return (w.rules.rule == AUTO or side == &w.rows) and excess <= w.rules.rounding / 16 * total


cdef inline bint is_value_noise(Work* w, int r, double pivot) noexcept nogil:
    cdef double excess = violation(&w.rows, r)
    return excess <= 1e-10 * w.largest_value and is_lost(w, excess, &w.columns, w.point, pivot)


cdef inline bint is_price_noise(Work* w, int q, double pivot) noexcept nogil:
    cdef double excess = fabs(w.columns.value[q])
    return 0 < excess <= 1e-10 * w.largest_cost and is_lost(w, excess, &w.rows, w.cost, pivot)


cdef double absolute_floor(Work* w, int k) noexcept nogil:
    """In the user's units, the least size that a violation is set against. Tiny coefficients lower it."""
    cdef double top = largest_magnitude(user_row(w, k - w.n), w.n) if k >= w.n else 0
    return w.rules.absolute_unit * (top if 0 < top < 1 else 1)


cdef inline double forgivable(Work* w, int k) noexcept nogil:
    """A violation proves nothing if it is slight beside a typical limit, or in the user's units."""
    return w.rules.forgiveness * max(w.value_unit, absolute_floor(w, k) * inverse_scale(w, k))


cdef int forgive_row(Work* w, int r, double direction) noexcept nogil:
    w.rows.value[r] = w.rows.lower[r] if direction > 0 else w.rows.upper[r]
    w.values_altered = w.forgiven = True
    w.effort += 16.0 * w.size + 400
    return budget_stop(w)


cdef int forgive_column(Work* w, int q) noexcept nogil:
    w.columns.value[q] = 0
    w.costs_altered = True
    w.effort += 16.0 * w.size + 400
    return budget_stop(w)


cdef int refute_or_forgive(Work* w, int r, double direction) noexcept nogil:
    """Nothing can mend row r."""
    if violation(&w.rows, r) > forgivable(w, w.rows.variable[r]):
        if prove_infeasible(w, r, direction) == INFEASIBLE:
            return INFEASIBLE
        if not is_value_noise(w, r, 0):
            return NO_CERTIFICATE
    return forgive_row(w, r, direction)


cdef int follow_or_forgive(Work* w, int q, double direction) noexcept nogil:
    """Nothing blocks column q."""
    cdef int stop = prove_unbounded(w, q, direction)
    return forgive_column(w, q) if stop == NO_RAY and is_price_noise(w, q, 0) else stop
