# The first step of a cold solve.

cdef int load(Work* w) noexcept nogil:
    """Read and scale the problem, and set up the slack basis."""
    cdef int stop = read_lp(w)
    if stop == DONE:
        stop = reserve_tableau(w)
    cdef bint stale = unlikely(w.scaled.inherited) and stop == DONE and keep_scales(w)
    if stop == DONE and not stale:
        stop = choose_scales(w)
    if stop != DONE:
        return stop
    w.scaled.cost_unit = scale_costs(w, w.user.cost, w.scaled.cost)
    scale_bounds(w)
    start_slack_basis(w)
    if unlikely(w.scaled.has_large) and w.rules.rule == AUTO:
        leave_large_bounds(w, INFINITY)
    w.user.costs_changed, w.user.bounds_changed, w.scaled.stale = False, w.user.crossed, stale
    w.run.effort += 64.0 * w.size
    w.tableau.unfilled, w.tableau.loaded, w.storage.solved = w.m, True, Solved(0, 0, 0)
    w.basis.in_place = False
    return DONE
