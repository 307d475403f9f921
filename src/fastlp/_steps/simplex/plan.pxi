# Running the steps that Python has chosen.

cdef int run_plan(Work* w, const unsigned char* steps, int count, int* position) noexcept nogil:
    """Run from `position` until the plan ends or a step stops. A step that stopped can be run again."""
    cdef int stop = run_steps(w, steps, count, position)
    while unlikely(stop == PAST_CUTOFF):
        if prove_present_bound(w):
            return CUTOFF
        w.run.next_look = 2 * w.run.iterations + 1
        stop = PAUSED if w.rules.pause else run_steps(w, steps, count, position)
    if unlikely(stop == UNBOUNDED) and set_costs_aside(w):
        stop = take_point_as_optimum(w)
    return judge_optimum(w) if unlikely(w.rules.cutoff < INFINITY) and stop == OPTIMAL else stop


cdef inline int run_steps(
    Work* outermost, const unsigned char* steps, int count, int* position
) noexcept nogil:
    """The steps up to FORWARD act on the outermost LP, and all others on the innermost."""
    cdef Work* w = outermost if steps[position[0]] <= FORWARD else hand_down(outermost)
    cdef int step, stop = DONE
    cdef Py_ssize_t at = position[0]
    while at < count:
        step = steps[at]
        stop = run_step(w, step, steps + at + 1)
        stop = audit(w) if unlikely(w.rules.audit) and stop == DONE else stop
        if unlikely(stop != DONE):
            break
        at = count - 1 if unlikely(step == SKIP_IF_OPTIMAL) and leave_box_if_optimal(w) else at + 1
        w.run.cursor = w.run.streak = 0
        w = hand_down(w) if has_subproblem(w) else w
        if budget_stop(w) == SPENT and at < count:
            stop = SPENT
            break
    position[0] = <int>at
    return stop if w == outermost else hand_up(w, stop)


cdef inline int run_step(Work* w, int step, const unsigned char* following) noexcept nogil:
    if step == PRESOLVE or step == PRESOLVE_AT_BASIS:
        return presolve(w, step == PRESOLVE_AT_BASIS)
    elif step == FORWARD:
        return forward(w)
    elif step == SIFT:
        return sift(w)
    elif step == LOAD:
        return load(w)
    elif step == FILL:
        return fill(w)
    elif step == INSTALL:
        return install(w)
    elif step == SYNC:
        return sync(w)
    elif step == CRASH:
        return crash(w)
    elif step == DRIVE_OUT:
        return drive_out_artificials(w)
    elif step == DUAL:
        return dual(w)
    elif step == PRIMAL:
        return primal_on_all_rows(w)
    elif step == CONCLUDE:
        return conclude_at_vertex(w)
    elif step == CONCLUDE_LIFTED:
        return conclude_lifted(w)
    elif step == POLISH:
        return polish(w)
    elif step == SET_TARGET:
        request_target_basis(w)
    elif step == RELOAD:
        reload(w)
    elif step == RENEW:
        renew(w)
    elif step == BOX:
        box(w)
    elif step == WIDEN or step == UNBOX:
        open_box(w, step == UNBOX)
    elif step == SHIFT_COSTS:
        shift_costs(w)
    elif step == REPLACE_COSTS:
        replace_costs(w)
    elif step == PERTURB_COSTS:
        perturb_costs(w)
    elif step == PERTURB_IF_NEEDED:
        perturb_costs_if_needed(w)
    elif step == PERTURB_VALUES:
        perturb_values(w)
    elif step == ANCHOR:
        anchor(w, &w.columns if following[0] == DUAL else &w.rows)
    elif step == EVALUATE:
        evaluate(w)
    elif step == REFINE:
        refine(w)
    elif step == PRICE and (w.basis.costs_shifted or w.big_m.cost != NULL):
        reprice(w)
    return DONE


cdef inline int primal_on_all_rows(Work* w) noexcept nogil:
    """The primal method may have crossed a row outside the working set."""
    cdef long long before = w.run.iterations
    cdef int stop = primal(w)
    return dual(w) if stop == DONE and is_inside(w, SOME_ROWS) and w.run.iterations > before else stop


cdef inline void begin_solve(Work* w) noexcept nogil:
    w.run.iterations = w.run.degenerate_pivots = w.run.next_look = 0
    w.run.streak = w.run.cursor = 0
    w.run.effort = w.run.earlier_effort = 0
    w.history.failures, w.storage.wants_point = 0, False
    w = innermost(w)
    w.pricing.sparseness = 0
    w.basis.released = w.basis.pushed = w.basis.perturbation_due = False
