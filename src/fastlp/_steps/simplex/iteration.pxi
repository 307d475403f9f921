# What the kernel counts after each iteration, and when it hands back to Python.

cdef enum:
    VARIABLES_PER_LOOK = 1000  # summing over so many takes about as long as a sparse pivot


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
    if unlikely(w.rules.cutoff < INFINITY) and is_past_cutoff(w, kind):
        return PAST_CUTOFF
    if unlikely(w.rules.report_move) and not degenerate:
        return MOVED
    if unlikely(w.rules.pause):
        return PAUSED
    return budget_stop(w)


cdef bint is_past_cutoff(Work* w, int kind) noexcept nogil:
    """The dual method bounds the user's objective, and in the dual form the primal one does. The sum is made
    seldom enough to cost little beside the pivots."""
    cdef double total = 0
    cdef int i, k
    if w.run.iterations < w.run.next_look or kind != (BY_DUAL if w.rules.cutoff_sign > 0 else BY_PRIMAL):
        return False
    for i in range(w.rows.count):
        total += w.scaled.cost[w.rows.variable[i]] * w.rows.value[i]
    for k in w.columns.variable[:w.n]:
        total += w.scaled.cost[k] * w.basis.point[k]
    w.run.next_look = w.run.iterations + 1 + w.size // VARIABLES_PER_LOOK
    return w.rules.cutoff_sign * total > w.rules.cutoff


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
