# The end of a solve: the tableau's optimum is put to the check, and refined if it falls short.

cdef int conclude(Work* w) noexcept nogil:
    if unlikely(w.scaled.has_large) and not w.basis.released and leave_large_bounds(w, price_noise(w)):
        w.basis.released = True  # once only, since feasibility itself may need them
        evaluate(w)
    measure_basic_solution(w)
    cdef double residual = w.answer.residual
    cdef bint sound = not w.rules.precise and (is_accurate(w) or refine_measured(w))
    sound = sound and check_measured(w) and w.answer.residual <= SOUND_RESIDUAL and not w.answer.cancels
    w.answer.residual = max(w.answer.residual, residual)
    cdef int stop = OPTIMAL if likely(sound) else check_refined(w)
    if likely(stop == OPTIMAL and w.outer == NULL):
        polish_objective(w)
    return ABSORBED_BOUND if unlikely(w.answer.absorption) and stop == OPTIMAL else stop


cdef inline bint is_accurate(Work* w) noexcept nogil:
    """After `measure_basic_solution`."""
    return likely(w.answer.residual <= SOUND_RESIDUAL) and not (w.rules.polish and has_real_violation(w))


cdef bint refine_measured(Work* w) noexcept nogil:
    """One step of refinement, from the products that are at hand. Returns whether that was enough."""
    if w.answer.residual <= MOST_DRIFT:
        start_from_answer(w)
        correct_solution(w)
        measure_basic_solution(w)
        if not could_pivot(w) and is_accurate(w):
            return True
    check_measured(w)  # to learn whether its sums cancel
    return False


cdef void refine_enough(Work* w) noexcept nogil:
    """Plain refinement cannot tell a violation from the rounding of its own sums, where those cancel."""
    cdef bint precisely = w.rules.precise or w.answer.cancels
    if not precisely:
        refine(w)
        precisely = w.rules.polish and not (w.rules.strict_check and could_pivot(w)) and has_real_violation(w)
    if precisely:
        refine_precisely(w)


cdef int check_refined(Work* w) noexcept nogil:
    """The residual from before is kept, since it shows whether the tableau has drifted."""
    cdef double residual = w.answer.residual
    refine_enough(w)
    if w.rules.strict_check and could_pivot(w):
        return NO_OPTIMUM
    cdef bint imprecise = w.rules.polish and has_real_violation(w)
    w.answer.failed_row = w.answer.failed_column = INFINITY
    cdef bint proved = check_optimum(w) or (not imprecise and check_degenerate(w))
    find_residual(w)
    cdef bint converged = w.answer.residual <= MOST_DRIFT or not w.rules.strict_check
    w.answer.residual = residual
    if not proved and lower_units(w, w.answer.failed_row, w.answer.failed_column):
        return NO_OPTIMUM
    return IMPRECISE if imprecise else OPTIMAL if proved and converged else NO_OPTIMUM


cdef int take_point_as_optimum(Work* w) noexcept nogil:
    """With no costs, the point from which a ray starts is optimal."""
    clear(w.answer.y, w.m)
    clear(w.answer.ATy, w.n)
    w.answer.objective = w.source.offset
    return OPTIMAL


cdef bint could_pivot(Work* w) noexcept nogil:
    return any_violated(w, &w.rows, primal_tolerance(w)) or any_violated(w, &w.columns, dual_tolerance(w))


cdef inline void measure_basic_solution(Work* w) noexcept nogil:
    gather_point(w)
    gather_prices(w)
    measure_answer(w)


cdef inline bint check_optimum(Work* w) noexcept nogil:
    measure_basic_solution(w)
    return check_measured(w)


cdef bint check_degenerate(Work* w) noexcept nogil:
    """Once more, where rounding may have moved a basic column off its bound, or a price off zero. Such a
    column may have a reduced cost, so it is given one that no rounding can turn the wrong way."""
    cdef double* price = w.basis.price
    cdef double below, above, margin, touch = w.rules.noise * largest_magnitude(w.basis.point, w.n)
    cdef double noise = w.rules.noise * largest_magnitude(price + w.n, w.m)
    cdef int j, k
    measure_unscaled(w, NULL, price)
    for j in range(w.n):
        below, above = w.basis.point[j] - w.scaled.lower[j], w.scaled.upper[j] - w.basis.point[j]
        if w.basis.state[j] == BASIC and min(below, above) <= touch:
            margin = PRICE_MARGIN * w.answer.column_size[j] * w.scaled.factor[j]
            w.basis.point[j] = w.scaled.lower[j] if below <= above else w.scaled.upper[j]
            price[j] = margin if below <= above else -margin
    correct_prices(w, price, True)
    if check_answer(w):
        return True
    for k in range(w.n, w.size):
        price[k] = price[k] if fabs(price[k]) > noise else 0
    return check_answer(w)


cdef inline bint check_answer(Work* w) noexcept nogil:
    measure_answer(w)
    return check_measured(w)


cdef void measure_answer(Work* w) noexcept nogil:
    take_point(w)
    take_duals(w)
    measure(w)
    find_residual(w)


cdef bint check_measured(Work* w) noexcept nogil:
    """x within its bounds and rows, y and c - y A of the right signs, and no duality gap."""
    cdef bint feasible = check_rows(w)
    return check_prices(w) and feasible


cdef void take_point(Work* w) noexcept nogil:
    """x = the point, moved onto any bound that it passes or all but touches. The rows judge that move."""
    cdef double touch = w.rules.noise * (WIDENED_TOUCHING if w.basis.widenings else TOUCHING)
    w.loops.unscale_point(
        w.answer.x, w.basis.point, w.scaled.factor, w.scaled.lower, w.scaled.upper, w.user.lower,
        w.user.upper, touch * w.scaled.value_unit, w.n,
    )


cdef inline void take_duals(Work* w) noexcept nogil:
    """y = the rows' prices, with any of the wrong sign made zero. The columns then judge that move."""
    cdef Py_ssize_t n = w.n
    cdef Rows rows = Rows(
        w.basis.price + n, w.basis.point + n, w.scaled.lower + n, w.scaled.upper + n, w.scaled.factor + n,
        w.user.lower + n, w.user.upper + n,
    )
    w.loops.unscale_prices(w.answer.y, &rows, w.m)
