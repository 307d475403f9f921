# The final check of an optimum, against the user's own data and in the user's own units.
#
# Each row and column is judged on its own scale: the sum of the magnitudes of its terms, plus a floor
# for when they all vanish. The floor is its typical size after scaling, and never more than one.
# Scales that were chosen for other data say little of that, so under them it barely covers rounding.
# Every test is written so that NaN fails it.

cdef inline double floor_share(Work* w) noexcept nogil:
    return 1e-7 if w.scaled.stale else 1


cdef double absolute_floor(Work* w, int k) noexcept nogil:
    """In the user's units, the least size that a violation is set against. Tiny coefficients lower it."""
    cdef double top = largest_magnitude(user_row(w, k - w.n), w.n) if k >= w.n else 0
    return w.rules.absolute_unit * (top if 0 < top < 1 else 1)


cdef inline double tolerated_violation(Work* w, int k) noexcept nogil:
    """A violation proves nothing if it is slight beside a typical bound, or in the user's units."""
    return w.rules.infeasibility_margin * max(w.scaled.value_unit, absolute_floor(w, k) * inverse_scale(w, k))


cdef int conclude(Work* w) noexcept nogil:
    cdef bint proved = check_optimum(w)
    cdef double residual = w.answer.residual
    if not (proved and residual <= SOUND_RESIDUAL):
        refine(w)
        proved = not (w.rules.exacting and could_pivot(w)) and (check_optimum(w) or check_snapped(w))
        w.answer.residual = residual
    if not proved:
        return NO_OPTIMUM
    polish_objective(w)
    return OPTIMAL


cdef bint could_pivot(Work* w) noexcept nogil:
    """Whether refinement has shown the basis not to be the last."""
    if most_violated(w, &w.rows, primal_tolerance(w)) >= 0:
        return True
    return most_violated(w, &w.columns, dual_tolerance(w)) >= 0


cdef inline bint check_optimum(Work* w) noexcept nogil:
    gather_point(w)
    gather_prices(w)
    return check_answer(w)


cdef bint check_snapped(Work* w) noexcept nogil:
    """Once more, with each column on its bound if the rounding of the largest value could have moved it."""
    cdef double below, above, touch = w.rules.noise * largest_magnitude(w.basis.point, w.n)
    cdef int j
    for j in range(w.n):
        below, above = w.basis.point[j] - w.scaled.lower[j], w.scaled.upper[j] - w.basis.point[j]
        if w.basis.state[j] == BASIC and min(below, above) <= touch:
            w.basis.point[j] = w.scaled.lower[j] if below <= above else w.scaled.upper[j]
    return check_answer(w)


cdef bint check_answer(Work* w) noexcept nogil:
    """x within its bounds and rows, y and c - y A of the right signs, and no duality gap."""
    cdef bint feasible
    take_point(w)
    take_duals(w)
    measure(w)
    feasible = check_rows(w)
    return check_prices(w) and feasible


cdef void take_point(Work* w) noexcept nogil:
    """x = the point, moved onto any bound that it passes or all but touches. The rows judge that move."""
    cdef double value, touch = w.rules.noise * w.scaled.value_unit / 16
    cdef int j
    for j in range(w.n):
        value = w.basis.point[j]
        if value - w.scaled.lower[j] <= touch and value - w.scaled.lower[j] <= w.scaled.upper[j] - value:
            w.answer.x[j] = w.user.lower[j]
        elif w.scaled.upper[j] - value <= touch:
            w.answer.x[j] = w.user.upper[j]
        else:
            w.answer.x[j] = value * w.scaled.factor[j]


cdef void take_duals(Work* w) noexcept nogil:
    """y = the rows' prices, with any of the wrong sign made zero. The columns then judge that move."""
    cdef double price
    cdef int k
    for k in range(w.n, w.size):
        price = w.basis.price[k]
        if w.basis.state[k] == BASIC or is_free(w, k):
            price = 0
        elif not is_fixed(w, k):
            price = min(price, 0) if w.basis.state[k] == AT_UPPER else max(price, 0)
        w.answer.y[k - w.n] = price * inverse_scale(w, k)


cdef bint check_rows(Work* w) noexcept nogil:
    cdef double activity, size, excess, residual = 0, unit = floor_share(w) * w.scaled.value_unit
    cdef bint passed = True
    cdef int i, k
    for i in range(w.m):
        k, activity = w.n + i, w.answer.activity[i]
        excess = max(w.user.lower[k] - activity, activity - w.user.upper[k])
        size = w.answer.row_size[i] + min(1, unit * w.scaled.factor[k])
        if not excess <= w.rules.feasibility * size:
            passed &= w.basis.tolerated and excess <= w.rules.feasibility * (size + absolute_floor(w, k))
        size = w.answer.row_size[i] + min(1, w.scaled.value_unit * w.scaled.factor[k])
        passed &= size < INFINITY
        if fabs(activity - w.basis.point[k] * w.scaled.factor[k]) > residual * size:
            residual = fabs(activity - w.basis.point[k] * w.scaled.factor[k]) / size
    w.answer.residual = residual
    return passed


cdef bint check_prices(Work* w) noexcept nogil:
    """Also finds the objective, and leaves the reduced costs in `ATy`."""
    cdef double price, own, floor, size, room, term
    cdef double objective = 0, terms = 0, gap = 0, rounding = 0, doubt = 0
    cdef bint passed = True
    cdef int i, j
    for j in range(w.n):
        price = w.user.cost[j] - w.answer.ATy[j]
        own, floor = fabs(w.user.cost[j]) + w.answer.column_size[j], w.scaled.cost_unit * inverse_scale(w, j)
        size = own + min(1, floor)
        room = w.answer.x[j] - w.user.lower[j] if price > 0 else w.user.upper[j] - w.answer.x[j]
        passed &= size < INFINITY
        if room != 0:  # x[j] could move the way that its price asks
            passed &= fabs(price) <= w.rules.optimality * (own + min(1, floor_share(w) * floor))
            if fabs(price) > SOUND_RESIDUAL * size:
                w.answer.residual = max(w.answer.residual, fabs(price) / size)
                gap += fabs(price) * (room if room < INFINITY else fabs(w.answer.x[j]))
            elif room < INFINITY:
                doubt += fabs(price) * room
        w.answer.ATy[j] = price if room == 0 and w.basis.state[j] != BASIC else 0
        term = w.user.cost[j] * w.answer.x[j]
        objective += term
        terms += fabs(term)
    for i in range(w.m):
        if w.answer.y[i] != 0:
            room = w.answer.activity[i] - (w.user.lower if w.answer.y[i] > 0 else w.user.upper)[w.n + i]
            if not (w.basis.tolerated and fabs(room) <= w.rules.feasibility * absolute_floor(w, w.n + i)):
                gap += fabs(w.answer.y[i] * room)
            rounding += fabs(w.answer.y[i]) * w.answer.row_size[i]
    w.answer.objective, w.answer.objective_size = w.source.sense * objective + w.source.offset, terms
    terms += min(1, w.scaled.value_unit * w.scaled.cost_unit)
    if doubt > w.rules.optimality * terms:  # small errors in prices, but over long ranges: worth refining
        w.answer.residual = max(w.answer.residual, 2 * SOUND_RESIDUAL)
    passed &= fabs(w.answer.objective) < INFINITY
    return passed and gap <= w.rules.optimality * terms + 4e-15 * rounding


cdef void polish_objective(Work* w) noexcept nogil:
    """The Lagrangian c . x - y . (A x - b) has only second-order error. Summed to twice the precision, it
    gives the basis's own objective to the last digit, whichever pivots led there."""
    cdef double rest, row_rest, excess, size = w.answer.objective_size
    cdef double leading = w.loops.exact_dot(w.user.cost, w.answer.x, w.n, size, &rest)
    cdef int i
    if size == 0:
        return
    for i in range(w.m):
        if w.answer.y[i] != 0:
            excess = w.loops.exact_dot(user_row(w, i), w.answer.x, w.n, w.answer.row_size[i], &row_rest)
            excess -= w.user.lower[w.n + i] if w.answer.y[i] > 0 else w.user.upper[w.n + i]
            rest -= w.answer.y[i] * (excess + row_rest)
    if fabs(rest) <= 1e-10 * size:  # else the sums overflowed, or x stands out by more than rounding
        leading = leading + rest if fabs(leading + rest) > 1e-24 * size else 0
        w.answer.objective = w.source.sense * leading + w.source.offset
