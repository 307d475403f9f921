# Running one plan over a slice of LPs, in one workspace.

cdef struct Results:
    signed char* status
    double* objective
    int64_t* iterations
    int64_t* degenerate_pivots
    double* records


cdef struct Plan:
    const unsigned char* steps
    int count
    int position


cdef inline void advance(Strided* strided, Py_ssize_t by) noexcept nogil:
    strided.at += by * strided.next


cdef void seek(Work* w, Py_ssize_t by) noexcept nogil:
    """Move on by so many LPs, and note what that changes."""
    cdef Source* source = &w.source
    cdef int k
    w.user.stage, w.room.solved.notes = UNBEGUN, 0
    leave_nest(w)
    advance(&source.cost, by)
    advance(&source.lower, by)
    advance(&source.upper, by)
    w.user.costs_changed |= source.cost.next != 0
    w.user.bounds_changed |= source.lower.next != 0 or source.upper.next != 0
    for k in range(2):
        advance(&source.blocks[k].matrix, by)
        advance(&source.blocks[k].lower, by)
        advance(&source.blocks[k].upper, by)
        w.user.bounds_changed |= source.blocks[k].lower.next != 0 or source.blocks[k].upper.next != 0


cdef void try_lanes(Work* w, Lanes* lanes, Py_ssize_t left) noexcept nogil:
    """Start on the next few LPs. Where too few are left, the last fills the other lanes."""
    cdef int lane, ahead = <int>min(left, <Py_ssize_t>BATCH_LANES) - 1
    for lane in range(BATCH_LANES):
        load_lane(w, lanes, lane)
        if lane < ahead:
            seek(w, 1)
    seek(w, -ahead)
    dual_in_lanes(w, lanes)


cdef int solve_lps(
    Work* w, Lanes* lanes, Plan* plan, Plan following, Results* results, Py_ssize_t* index, Py_ssize_t count
) noexcept nogil:
    """Solve from the LP at `index`, by `plan` and then by `following`. Returns DONE at the end of the slice
    or of the budget, with `index` at the next LP. Any other stop leaves the LP at `index` unfinished."""
    cdef double effort = 0
    cdef int stop, lane = 0
    while True:
        begin_solve(w)
        w.run.effort = 0
        if lanes != NULL and lane == 0:
            try_lanes(w, lanes, count - index[0])
        if lanes != NULL and prove_lane(w, lanes, lane):
            stop = OPTIMAL
        else:
            stop = run_plan(w, plan.steps, plan.count, &plan.position)
        lane = (lane + 1) % BATCH_LANES
        if stop == CROSSED:
            stop = INFEASIBLE
        if stop != OPTIMAL and stop != INFEASIBLE and stop != UNBOUNDED:
            return stop
        store_result(w, stop, results, index[0])
        index[0] += 1
        effort += w.run.effort + 256.0 * w.size + 2000
        if index[0] == count or effort > w.rules.effort_limit:
            return DONE
        seek(w, 1)
        plan[0] = following


cdef inline void store_result(Work* w, int status, Results* results, Py_ssize_t index) noexcept nogil:
    results.status[index] = status
    results.objective[index] = w.answer.objective if status == OPTIMAL else NAN
    results.iterations[index] = w.run.iterations
    results.degenerate_pivots[index] = w.run.degenerate_pivots
    write_record(w, status, results.records + index * record_size(w))
