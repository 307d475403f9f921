# The first step of a cold solve.

cdef int load(Work* w) noexcept nogil:
    """Read and scale the problem, and set up the slack basis."""
    if w.scaling.stage == UNBEGUN:
        if not read_costs(w):
            return NOT_FINITE
        read_bounds(w)
    cdef int stop = choose_scales(w)
    if stop != DONE:
        return stop
    w.scaled.cost_unit = scale_costs(w, w.user.cost, w.scaled.cost)
    scale_bounds(w)
    start_slack_basis(w)
    if w.rules.rule == AUTO:
        avoid_remote_bounds(w)
    w.user.costs_changed, w.user.bounds_changed, w.scaled.stale = False, w.user.crossed, False
    w.run.effort += 64.0 * w.size
    if w.rules.trim and w.working_set.incoming != NULL and not w.basis.installing and not w.user.crossed:
        start_working_rows(w)
    else:
        w.tableau.unfilled = w.m
    return DONE


cdef inline void avoid_remote_bounds(Work* w) noexcept nogil:
    cdef int j
    for j in range(w.n):
        if w.basis.point[j] < -REMOTE * w.scaled.value_unit and w.scaled.upper[j] < -w.basis.point[j]:
            set_nonbasic(w, j, AT_UPPER)
