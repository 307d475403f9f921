# Taking an edit down the chain of smaller LPs that has been kept, with any basis that is to be installed.

cdef int forward(Work* w) noexcept nogil:
    cdef int stop = DONE
    choose_nearer_start(w)
    while has_subproblem(w) and stop == DONE:
        stop = forward_once(w)
        w = &w.sub.work
    return stop


cdef int forward_once(Work* w) noexcept nogil:
    cdef int changes = NEW_COSTS * w.user.costs_changed | NEW_BOUNDS * w.user.bounds_changed
    if not (changes or w.basis.installing):
        return DONE
    if w.user.costs_changed:
        read_new_costs(w)
    if w.user.bounds_changed and not read_new_bounds(w):
        w.user.costs_changed = changes & NEW_COSTS != 0
        return CROSSED
    w.sub.edited = w.scaled.stale = True
    if w.sub.kind == PRESOLVED:
        if changes & NEW_BOUNDS:
            widen_bounds(w, w.user.lower, w.user.upper)
        return forward_through_presolve(w) if w.sub.presolve.kept else give_up_reductions(w, 0)
    if w.basis.installing:  # it may need lines that the working set lacks
        start_afresh(w)
        return NOT_RESTORED
    allow_swaps(&w.sub.working_set, w.sub.work.size)
    if w.sub.kind == SOME_ROWS:
        write_working_rows(w)
    else:
        write_working_columns(w)
    note_change(&w.sub.work, changes)
    return DONE


cdef int forward_through_presolve(Work* w) noexcept nogil:
    cdef Presolve* p = &w.sub.presolve
    cdef Work* sub = &w.sub.work
    cdef int k
    replay(w, p, w.basis.target if w.basis.installing else NULL)
    if p.failed:
        return give_up_reductions(w, p.failed)
    if p.clash >= 0:
        return prove_clash(w, p)
    w.sub.offset = p.offset
    note_change(sub, write_vectors(p))
    if w.basis.installing:
        for k in range(p.lines):
            if not p.removed[k]:
                sub.basis.target[p.place[k]] = p.restored.state[k]
        begin_install(sub)
        w.basis.installing = False
    return DONE


cdef int prove_clash(Work* w, Presolve* p) noexcept nogil:
    """Two bounds cross on the way down. The reduced LP stays as it was, and so does the basis. In the dual
    form that shows no more than that the LP has no optimum."""
    cdef signed char* states = <signed char*>w.scratch.first
    cdef int k
    if p.row_axis:
        return give_up_reductions(w, ON_THE_POINT | ON_THE_PRICES)
    scale_for_checks(w)
    memcpy(states, w.basis.state, w.size)
    p.restored.with_bounds, p.restored.with_costs = True, False
    for k in range(p.lines):
        put_back(p, k, 0, 0, REMOVED if p.removed[k] else BASIC)
    put_back_clash(p, p.records + p.clash)
    postsolve(p, p.clash)
    end_postsolve(w)
    memcpy(w.basis.state, states, w.size)
    w.sub.lifted = True
    note_change(w, NEW_BOUNDS)  # so that the next solve takes them down again
    weigh_lifted_rows(w)
    if try_farkas(w) == INFEASIBLE:
        w.basis.widenings = 0
        return INFEASIBLE
    return give_up_reductions(w, ON_THE_PRICES)
