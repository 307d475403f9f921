# A bound on the objective from any row prices y (weak duality): the least of y . r over the rows' bounds,
# plus the least of (c - y A) . x over the columns'.

cdef double bound_from_duals(Work* w, double noise) noexcept nogil:
    """For the objective that is minimised, without its offset. A reduced cost that leans on no bound, or on a
    large one, must be below the share `noise` of its terms."""
    cdef double price, side, size, total = 0, terms = 0, floor = min(w.user.largest_cost, 1)
    cdef int i, j
    for i in range(w.m):
        side = row_bound_for(w, i)
        if w.answer.y[i] != 0 and fabs(side) < INFINITY:
            total, terms = total + w.answer.y[i] * side, terms + fabs(w.answer.y[i] * side)
        else:
            w.answer.y[i] = 0
    measure(w)
    for j in range(w.n):
        price, size = w.user.cost[j] - w.answer.ATy[j], fabs(w.user.cost[j]) + w.answer.column_size[j] + floor
        side = w.user.lower[j] if price > 0 else w.user.upper[j]
        if fabs(price) <= size * (noise if fabs(side) >= LARGE_BOUND else SOUND_RESIDUAL):
            side = min(max(0, w.user.lower[j]), w.user.upper[j])
        total, terms = total + price * side, terms + size * fabs(side)
    w.answer.objective_size = terms
    total -= ROUNDING * terms
    return total if fabs(total) < INFINITY else -INFINITY


cdef bint prove_bound(Work* w, double noise) noexcept nogil:
    """From y. It takes the place of the objective. Returns whether it is beyond the cutoff by more than an
    optimum may be off."""
    cdef double bound = bound_from_duals(w, noise)
    cdef double floor = min(w.user.largest_cost if w.user.largest_cost > 0 else 1, 1)
    cdef double terms = w.answer.objective_size + floor
    w.answer.objective = w.source.sense * bound + w.source.offset
    return bound > w.rules.cutoff + allowance(w.rules.optimality, terms, SOUND_RESIDUAL)


cdef int judge_optimum(Work* w) noexcept nogil:
    """Against the cutoff."""
    cdef double objective = w.answer.objective
    if not w.source.sense * (objective - w.source.offset) > w.rules.cutoff:
        return OPTIMAL
    if prove_bound(w, w.rules.optimality):
        return CUTOFF
    check_prices(w)  # for the reduced costs
    w.answer.objective = objective
    return OPTIMAL
