# A subproblem's ending is lifted, and checked against the outer LP's own data. If it fails, the outer LP goes
# on from the lifted basis.

cdef int hand_up(Work* sub, int stop) noexcept nogil:
    """Returns the outermost LP's stop."""
    cdef Work* w = sub.outer
    while w != NULL:
        w.run = w.sub.work.run
        if stop == OPTIMAL or stop == INFEASIBLE or stop == UNBOUNDED or stop == CROSSED:
            stop = restore(w, stop)
        w = w.outer
    return stop


cdef int restore(Work* w, int stop) noexcept nogil:
    cdef Work* sub = &w.sub.work
    cdef bint dual_form = w.sub.kind == PRESOLVED and w.sub.presolve.row_axis
    cdef int what = POINT if stop == OPTIMAL else RAY if stop == UNBOUNDED else CERTIFICATE
    w.basis.widenings = 0 if dual_form else sub.basis.widenings
    if stop == OPTIMAL:
        stop, w.sub.is_checked = OPTIMAL if w.sub.is_checked else restore_optimum(w), False
    elif stop != CROSSED and (stop == INFEASIBLE) == dual_form:
        stop = restore_ray(w, what)
    elif stop != CROSSED:
        stop = restore_certificate(w, what)
    if stop == OPTIMAL or stop == INFEASIBLE or stop == UNBOUNDED:
        w.storage.solved = sub.storage.solved if sub.storage.solved.notes else Solved(0, sub.m, sub.n)
        w.storage.solved.notes |= w.sub.kind | (DUALISED if dual_form else 0)
        w.sub.lifted = True
        if w.tableau.is_kept and (w.sub.kind != PRESOLVED or w.sub.presolve.kept):
            return stop
    elif w.sub.edited and w.sub.kind == PRESOLVED and stop != POINT_WANTED:
        return give_up_reductions(w, suspects_of(w, stop, dual_form))
    elif stop != POINT_WANTED and stop != HUGE_POINT:
        request_target_basis(w)
        stop = NOT_RESTORED
    w.storage.wants_point = stop == POINT_WANTED
    leave_subproblem(w)
    note_change(w, NEW_LP)
    return stop


cdef inline int suspects_of(Work* w, int stop, bint dual_form) noexcept nogil:
    """The reductions that an edit may have broken, if a lifted answer fails its check."""
    if dual_form or stop != NO_OPTIMUM:
        return ON_THE_POINT | ON_THE_PRICES
    measure(w)
    return ON_THE_PRICES if check_rows(w) and w.answer.residual <= LIFTED_RESIDUAL else ON_THE_POINT


cdef int restore_optimum(Work* w) noexcept nogil:
    cdef bint sound = lift(w, POINT)
    if is_point_huge(w):
        return HUGE_POINT
    if not sound:
        return NO_OPTIMUM
    if w.sub.kind == PRESOLVED and w.sub.presolve.without_costs:
        return check_unbounded_point(w)
    if not (check_without_floors(w) or check_with_floors(w)):
        return NO_OPTIMUM
    if w.outer == NULL:
        polish_objective(w)
    return OPTIMAL


cdef bint is_point_huge(Work* w) noexcept nogil:
    """A reduction divides by entries that a ratio test would take for zero, and along a chain of them x can
    grow until its rounding covers every bound. The LP as given then decides, if it fits."""
    if w.sub.kind != PRESOLVED or w.rules.presolve & WHATEVER_THE_SIZE:
        return False
    if w.cells > w.rules.most_cells or not outgrows_bounds(w, SUSPECT_GROWTH, False):
        return False
    scale_for_checks(w)
    return outgrows_bounds(w, MOST_GROWTH, True)


cdef bint outgrows_bounds(Work* w, double times, bint scaled) noexcept nogil:
    """Whether x is so many times as large as the bounds that hold it."""
    cdef double unit, largest = 0, held = 0
    cdef double enough = INFINITY if scaled else largest_magnitude(w.answer.x, w.n)
    cdef int k
    for k in range(w.size):
        if times * held >= enough:
            return False
        unit = inverse_scale(w, k) if scaled else 1
        if w.basis.state[k] != BASIC:
            held = max(held, unit * fabs(w.sub.presolve.restored.value[k]))
        elif k < w.n:
            largest = max(largest, unit * fabs(w.answer.x[k]))
    return largest > times * held > 0


cdef inline bint check_without_floors(Work* w) noexcept nogil:
    """Scaling the outer LP would only give the check its floors. One that has needed them is likely to
    again."""
    cdef int k
    if w.sub.edited and w.scaled.value_unit > 0:
        return False
    for k in range(0 if w.user.stage == UNBEGUN else w.size):
        w.scaled.factor[k] = 1
    w.scaled.value_unit = w.scaled.cost_unit = 0
    return check_lifted(w)


cdef inline bint check_with_floors(Work* w) noexcept nogil:
    scale_for_checks(w)
    return check_lifted(w)


cdef inline bint check_lifted(Work* w) noexcept nogil:
    """A violation that the smaller LP did not have may be one that only this LP can polish."""
    measure(w)
    w.answer.residual = 0
    if not (check_rows(w) and check_prices(w)):
        return False
    if w.basis.widenings or w.cells > w.rules.most_cells:
        return True
    if w.answer.absorption:
        return False
    return w.answer.residual <= LIFTED_RESIDUAL or w.rules.precise or not w.rules.polish


cdef void scale_for_checks(Work* w) noexcept nogil:
    cdef int widenings = w.basis.widenings
    w.scaled.stale &= w.user.stage == UNBEGUN and w.sub.edited
    while w.user.stage != UNBEGUN:
        choose_scales(w)
    w.scaled.cost_unit = scale_costs(w, w.user.cost, w.scaled.cost)
    scale_bounds(w)
    w.basis.widenings = widenings


cdef int restore_certificate(Work* w, int what) noexcept nogil:
    scale_for_checks(w)
    lift(w, what)
    weigh_lifted_rows(w)
    lift(w, BASIS_ALONE)
    return try_farkas(w)


cdef inline void weigh_lifted_rows(Work* w) noexcept nogil:
    """As `try_farkas` wants them. No point is known."""
    cdef int i
    for i in range(w.m):
        w.basis.price[w.n + i] = w.answer.y[i] * w.scaled.factor[w.n + i]
    clear(w.basis.point, w.n)


cdef int restore_ray(Work* w, int what) noexcept nogil:
    """An infeasible dual gives a ray, but no point to start it from. That takes a solve without the costs."""
    cdef int j
    scale_for_checks(w)
    lift(w, what)
    for j in range(w.n):
        w.basis.price[j] = w.answer.x[j] * inverse_scale(w, j)
    clear(w.answer.y, w.m)
    if not find_ray(w):
        lift(w, BASIS_ALONE)
        return NO_RAY
    memcpy(w.basis.price, w.answer.x, w.n * sizeof(double))
    if what == CERTIFICATE:
        return POINT_WANTED
    clear(w.sub.work.answer.ATy, w.sub.work.n)
    clear(w.sub.work.answer.y, w.sub.work.m)
    cdef bint sound = lift(w, POINT)
    return HUGE_POINT if is_point_huge(w) else check_unbounded_point(w) if sound else NO_RAY


cdef int check_unbounded_point(Work* w) noexcept nogil:
    """The ray is in `price` already."""
    scale_for_checks(w)
    measure(w)
    return UNBOUNDED if check_rows(w) else NO_RAY


cdef void lift_basis(Work* w) noexcept nogil:
    """Of a solve that has not ended."""
    if has_subproblem(w) and not w.sub.lifted:
        lift_basis(&w.sub.work)
        lift(w, BASIS_ALONE)
        w.sub.lifted = True
