# The bound of a solve that has not ended, from the duals of its present basis. The solve can go on after it.

cdef bint prove_present_bound(Work* outermost) noexcept nogil:
    """As `prove_bound`."""
    cdef Work* w = innermost(outermost)
    if not is_built(w) or w.basis.installing or is_seeking_point(outermost):
        outermost.answer.objective = -outermost.source.sense * INFINITY
        return False
    take_present_answer(w)
    while w != outermost:
        measure(w)
        check_prices(w)  # for the reduced costs
        w = w.outer
        lift(w, POINT)
    return prove_bound(w, BOUND_NOISE)


cdef inline bint is_seeking_point(Work* w) noexcept nogil:
    return has_subproblem(w) and w.sub.kind == PRESOLVED and w.sub.presolve.without_costs


cdef void take_present_answer(Work* w) noexcept nogil:
    """x and y, for the true costs. Any shifts of those are put back."""
    cdef double* shifted = w.scratch.line
    cdef bint was_shifted = w.basis.costs_shifted
    memcpy(shifted, w.columns.value, w.columns.count * sizeof(double))
    if was_shifted:
        reduce_costs(w, w.scaled.cost, w.columns.value)
    gather_point(w)
    gather_prices(w)
    memcpy(w.columns.value, shifted, w.columns.count * sizeof(double))
    take_point(w)
    take_duals(w)
