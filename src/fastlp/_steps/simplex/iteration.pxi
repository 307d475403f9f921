# What the kernel counts after each iteration, and when it hands back to Python.

cdef inline bint at_limit(Work* w) noexcept nogil:
    return w.run.iterations >= w.rules.iteration_limit


cdef inline int count_iteration(Work* w, int kind, bint degenerate) noexcept nogil:
    """Returns DONE to go on, or the reason to hand back to Python."""
    w.run.last.kind, w.run.last.degenerate = kind, degenerate
    w.run.iterations += 1
    w.run.degenerate_pivots += degenerate
    cdef bint stalling = unlikely(degenerate) and kind != BY_EXCHANGE and not is_free(w, w.run.last.entering)
    w.run.streak = w.run.streak + 1 if stalling else 0
    if unlikely(w.dropped.groups != NULL):
        drop_fixed_if_many(w, is_fixed(w, w.run.last.leaving))
    if unlikely(w.run.streak >= w.rules.stall_limit):
        w.run.streak = 0
        return STALLED
    if unlikely(w.rules.report_move) and not degenerate:
        return MOVED
    if unlikely(w.rules.pause):
        return PAUSED
    return budget_stop(w)


cdef int exchange(Work* w, int r, int q) noexcept nogil:
    """A pivot that no ratio test chose: row r leaves for its nearer bound. Both lines must have been read."""
    cdef bint degenerate = fabs(violation(&w.rows, r)) <= primal_tolerance(w)
    if at_limit(w):
        return LIMIT
    pivot(w, r, q, nearer_bound(w, r))
    return count_iteration(w, BY_EXCHANGE, degenerate)


cdef inline bint is_doubtful(Work* w, double entry) noexcept nogil:
    """Whether a pivot is so small that it should come from a newly built tableau."""
    return unlikely(fabs(entry) < w.rules.doubtful_pivot) and w.tableau.age > 0
