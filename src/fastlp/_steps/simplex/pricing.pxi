# Steepest-edge pricing (Forrest and Goldfarb): the greatest violation^2 / (1 + |line|^2). On the rows this
# chooses the dual method's leaving variable, and on the columns the primal method's entering one.

# An equation's slack has to leave anyway, and the sooner it does, the longer its column stays dropped. So its
# violation counts several times in a dense LP. A sparse one might fill in sooner.
cdef double EQUATIONS_FIRST = 4


cdef inline bint is_primal_feasible(Work* w) noexcept nogil:
    return not any_violated(w, &w.rows, primal_tolerance(w))


cdef inline int steepest(Work* w, Side* side, double tolerance) noexcept nogil:
    """Or -1, also where that value has overflowed: pivots cannot undo it, and the check will refuse it."""
    if unlikely(w.tableau.weighted != side):
        if not any_violated(w, side, tolerance):
            return -1
        measure_edges(w, side)
    cdef bint dropping = side == &w.rows and likely(w.rules.trim and not w.user.listed)
    cdef double preference = EQUATIONS_FIRST if dropping else 1
    cdef int k
    if unlikely(w.sparse.active):
        k = steepest_kept(w, side, tolerance)
    else:
        k = w.loops.most_violated(
            side.value, side.lower, side.upper, side.weight, tolerance, preference, side.length
        )
    return k if k >= 0 and fabs(side.value[k]) < INFINITY else -1


cdef void measure_edges(Work* w, Side* side) noexcept nogil:
    cdef int k
    flush(w)
    w.delayed.active &= can_sketch(w, side)
    if w.delayed.active:
        make_sketches(w, side)
    elif w.sparse.active:
        measure_sparse_edges(w, side)
    elif side == w.tableau.major:
        w.loops.norms_along(w.tableau.cells, side.step, side.count, w.tableau.minor.length, side.weight)
    else:
        for k in range(side.length):
            side.weight[k] = 1
        w.loops.norms_across(
            w.tableau.cells, w.tableau.major.step, w.tableau.major.count, side.length, side.weight
        )
    w.tableau.weighted = side
    w.run.effort += 0 if w.sparse.active else <double>w.rows.count * w.columns.count
