# The final check of an optimum, against the user's own data and in the user's own units.
#
# Each row and column is judged on its own scale: the sum of the magnitudes of its terms, plus a floor
# for when they all vanish. The floor is its typical size after scaling, and never more than one.
# Scales that were chosen for other data say little of that, so under them it barely covers rounding.
# Every test is written so that NaN fails it.

cdef inline double floor_share(Work* w) noexcept nogil:
    return 1e-7 if w.old_scales else 1


cdef int conclude(Work* w) noexcept nogil:
    cdef bint proved = check_optimum(w)
    cdef double residual = w.residual
    if not (proved and residual <= SOUND_RESIDUAL):
        refine(w)
        proved = not (w.rules.exacting and could_pivot(w)) and (check_optimum(w) or check_snapped(w))
        w.residual = residual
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
    cdef double touch = w.rules.noise * largest_magnitude(w.point, w.n)
    cdef int j
    for j in range(w.n):
        if w.state[j] == BASIC and min(w.point[j] - w.lower[j], w.upper[j] - w.point[j]) <= touch:
            w.point[j] = w.lower[j] if w.point[j] - w.lower[j] <= w.upper[j] - w.point[j] else w.upper[j]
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
    cdef double value, touch = w.rules.noise * w.value_unit / 16
    cdef int j
    for j in range(w.n):
        value = w.point[j]
        if value - w.lower[j] <= touch and value - w.lower[j] <= w.upper[j] - value:
            w.x[j] = w.user_lower[j]
        elif w.upper[j] - value <= touch:
            w.x[j] = w.user_upper[j]
        else:
            w.x[j] = value * w.scale[j]


cdef void take_duals(Work* w) noexcept nogil:
    """y = the rows' prices, with any of the wrong sign made zero. The columns then judge that move."""
    cdef double price
    cdef int k
    for k in range(w.n, w.size):
        price = w.price[k]
        if w.state[k] == BASIC or is_free(w, k):
            price = 0
        elif not is_fixed(w, k):
            price = min(price, 0) if w.state[k] == AT_UPPER else max(price, 0)
        w.y[k - w.n] = price * inverse_scale(w, k)


cdef bint check_rows(Work* w) noexcept nogil:
    cdef double activity, size, excess, residual = 0, unit = floor_share(w) * w.value_unit
    cdef bint passed = True
    cdef int i, k
    for i in range(w.m):
        k, activity = w.n + i, w.activity[i]
        excess = max(w.user_lower[k] - activity, activity - w.user_upper[k])
        size = w.row_size[i] + min(1, unit * w.scale[k])
        if not excess <= w.rules.feasibility * size:
            passed &= w.forgiven and excess <= w.rules.feasibility * (size + absolute_floor(w, k))
        size = w.row_size[i] + min(1, w.value_unit * w.scale[k])
        passed &= size < INFINITY
        if fabs(activity - w.point[k] * w.scale[k]) > residual * size:
            residual = fabs(activity - w.point[k] * w.scale[k]) / size
    w.residual = residual
    return passed


cdef bint check_prices(Work* w) noexcept nogil:
    """Also finds the objective, and leaves the reduced costs in `pull`."""
    cdef double price, own, floor, size, room, term
    cdef double objective = 0, terms = 0, gap = 0, rounding = 0, doubt = 0
    cdef bint passed = True
    cdef int i, j
    for j in range(w.n):
        price = w.user_cost[j] - w.pull[j]
        own, floor = fabs(w.user_cost[j]) + w.column_size[j], w.cost_unit * inverse_scale(w, j)
        size = own + min(1, floor)
        room = w.x[j] - w.user_lower[j] if price > 0 else w.user_upper[j] - w.x[j]
        passed &= size < INFINITY
        if room != 0:  # x[j] could move the way that its price asks
            passed &= fabs(price) <= w.rules.optimality * (own + min(1, floor_share(w) * floor))
            if fabs(price) > SOUND_RESIDUAL * size:
                w.residual = max(w.residual, fabs(price) / size)
                gap += fabs(price) * (room if room < INFINITY else fabs(w.x[j]))
            elif room < INFINITY:
                doubt += fabs(price) * room
        w.pull[j] = price if room == 0 and w.state[j] != BASIC else 0
        term = w.user_cost[j] * w.x[j]
        objective += term
        terms += fabs(term)
    for i in range(w.m):
        if w.y[i] != 0:
            room = w.activity[i] - (w.user_lower[w.n + i] if w.y[i] > 0 else w.user_upper[w.n + i])
            if not (w.forgiven and fabs(room) <= w.rules.feasibility * absolute_floor(w, w.n + i)):
                gap += fabs(w.y[i] * room)
            rounding += fabs(w.y[i]) * w.row_size[i]
    w.objective, w.objective_size = w.data.sense * objective + w.data.offset, terms
    terms += min(1, w.value_unit * w.cost_unit)
    if doubt > w.rules.optimality * terms:  # small errors in prices, but over long ranges: worth refining
        w.residual = max(w.residual, 2 * SOUND_RESIDUAL)
    return passed and fabs(w.objective) < INFINITY and gap <= w.rules.optimality * terms + 4e-15 * rounding


cdef void polish_objective(Work* w) noexcept nogil:
    """The Lagrangian c . x - y . (A x - b) has only second-order error. Summed to twice the precision, it
    gives the basis's own objective to the last digit, whichever pivots led there."""
    cdef double rest, row_rest, excess, size = w.objective_size
    cdef double leading = w.loops.exact_dot(w.user_cost, w.x, w.n, size, &rest)
    cdef int i
    if size == 0:
        return
    for i in range(w.m):
        if w.y[i] != 0:
            excess = w.loops.exact_dot(user_row(w, i), w.x, w.n, w.row_size[i], &row_rest)
            excess -= w.user_lower[w.n + i] if w.y[i] > 0 else w.user_upper[w.n + i]
            rest -= w.y[i] * (excess + row_rest)
    if fabs(rest) <= 1e-10 * size:  # else the sums overflowed, or x stands out by more than rounding
        leading = leading + rest if fabs(leading + rest) > 1e-24 * size else 0
        w.objective = w.data.sense * leading + w.data.offset
