# Steepest-edge pricing: the greatest violation^2 / (1 + |line|^2). On the rows this chooses the dual
# method's leaving variable, and on the columns the primal method's entering one.

cdef inline int most_violated(Work* w, Side* side, double tolerance) noexcept nogil:
    return w.loops.most_violated(side.value, side.lower, side.upper, side.weight, tolerance, side.length)


cdef inline bint is_primal_feasible(Work* w) noexcept nogil:
    """As far as is known: dormant rows may not have been looked at."""
    return (w.scanned or not has_dormant_rows(w)) and most_violated(w, &w.rows, primal_tolerance(w)) < 0


cdef inline int steepest(Work* w, Side* side, double tolerance) noexcept nogil:
    if w.weighted != side:
        if most_violated(w, side, tolerance) < 0:
            return -1
        measure_edges(w, side)
    return most_violated(w, side, tolerance)


cdef void measure_edges(Work* w, Side* side) noexcept nogil:
    cdef int k
    flush(w)
    if side == w.major:
        w.loops.norms_along(w.cells, side.step, side.count, w.minor.length, side.weight)
    else:
        for k in range(side.length):
            side.weight[k] = 1
        w.loops.norms_across(w.cells, w.major.step, w.major.count, side.length, side.weight)
    if w.holding:
        make_sketches(w, side)
    w.weighted = side
    w.effort += <double>w.rows.count * w.columns.count
