# Whether a re-solve goes on from the tableau as it is.

cdef bint has_freed_dropped_column(Work* w) noexcept nogil:
    cdef int k
    for k in w.columns.variable[w.columns.count:w.n]:
        if not is_fixed(w, k):
            return True
    return False


cdef void renew(Work* w) noexcept nogil:
    """Between re-solves, go back to the slack basis if a dropped column is needed; if the last answer needed
    refining, and enough pivots have paid for it; or if the target basis is nearer from there."""
    cdef double most = SOUND_RESIDUAL if w.tableau.age > 4 * w.size else YOUNG_DRIFT
    cdef bint freed = w.dropped.count and has_freed_dropped_column(w)
    cdef bint rebuilding = freed or w.answer.residual > most
    cdef Work* outermost = w
    while outermost.outer != NULL:
        outermost = outermost.outer
    outermost.history.keeps_fixed |= freed
    if w.basis.installing:
        w.basis.in_place = True
        if rebuilding or not is_target_near(w):
            restart_from_slacks(w)
    elif rebuilding:
        reload(w)


cdef bint is_target_near(Work* w) noexcept nogil:
    """Whether it takes no more pivots from the present basis than from the slacks."""
    cdef int j, k, saved = 0
    for k in range(w.n):
        saved += w.basis.target[k] == BASIC
    for j in range(w.n):
        if w.basis.target[w.columns.variable[j]] == BASIC:
            saved -= 1 if j < w.columns.count else w.n + 1
    return saved >= 0
