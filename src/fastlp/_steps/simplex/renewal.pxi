# Whether a re-solve goes on from the tableau as it is.

cdef bint has_freed_dropped_column(Work* w) noexcept nogil:
    cdef int k
    for k in w.columns.variable[w.columns.count:w.n]:
        if not is_fixed(w, k):
            return True
    return False


cdef inline bint has_drifted(Work* w) noexcept nogil:
    """It is measured once an answer has needed refining. Many pivots pay for rebuilding at less drift."""
    if likely(w.answer.residual <= SOUND_RESIDUAL) or w.tableau.age == 0 or w.basis.installing:
        return False
    w.answer.residual = 0
    return not drift(w) <= (OLD_DRIFT if w.tableau.age > w.size else MOST_DRIFT)


cdef inline bint has_filled(History* history) noexcept nogil:
    """Rounding errors in place of zeros, and rows that have once been dense, make pivots ever dearer."""
    return history.lost_to_fill > REBUILDING_SHARE * history.cold_effort > 0


cdef void renew(Work* w) noexcept nogil:
    """Between re-solves, go back to the slack basis if a dropped column is needed; if the tableau has
    drifted or filled; or if the target basis is nearer from there."""
    cdef bint freed = w.dropped.count and has_freed_dropped_column(w)
    cdef Work* outermost = w
    while outermost.outer != NULL:
        outermost = outermost.outer
    outermost.history.keeps_fixed |= freed
    cdef bint rebuilding = freed or has_drifted(w) or has_filled(&outermost.history)
    if rebuilding:
        outermost.history.pivot_effort = outermost.history.lost_to_fill = 0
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
