# The check of the duals, and of the duality gap, against the user's own data.
#
# The gap is the sum of each price times its variable's distance from the bound that it belongs to. It is set
# against the terms of c . x, and what it is allowed for rounding has a cap that does not depend on the duals:
# huge ones that cancel could otherwise excuse any error. Where the cap binds, the sums are made to twice the
# precision.

cdef double MOST_PRICE_ERROR = 1e-5  # as a share of the largest scaled cost, however large the duals


cdef struct Gap:
    double plain          # the terms that are more than rounding error, as magnitudes
    double signed_total   # all terms: c . x less the dual objective
    double rounding       # |y| |A| |x|
    double largest_value  # in the user's units
    double largest_cost   # these three are scaled
    double largest_size
    double largest_error


cdef bint check_prices(Work* w) noexcept nogil:
    """After `measure`. Also finds the objective, and leaves the reduced costs in `ATy`."""
    cdef Gap gap = Gap(0, 0, 0, 0, 0, 0, 0)
    cdef bint passed = check_columns(w, &gap)
    cdef double allowed = allowed_gap(w), most_error = MOST_PRICE_ERROR * gap.largest_cost
    cdef double cap = 4 * allowed + 1e-9 * w.user.largest_cost * gap.largest_value
    add_rows_to_gap(w, &gap, False)
    if 4e-15 * gap.rounding > cap or 1e-15 * gap.largest_size > most_error:
        measure_exactly(w)
        gap = Gap(0, 0, 0, 0, 0, 0, 0)
        passed = check_columns(w, &gap)
        add_rows_to_gap(w, &gap, True)
    passed &= gap.largest_error <= most_error or most_error == 0
    passed &= gap.plain <= allowed
    return passed and fabs(gap.signed_total) <= allowed + min(4e-15 * gap.rounding, cap)


cdef inline double allowed_gap(Work* w) noexcept nogil:
    cdef double floor = min(w.user.largest_cost if w.user.largest_cost > 0 else 1, 1)
    floor = min(floor, w.scaled.value_unit * w.scaled.cost_unit)
    return w.rules.optimality * (w.answer.objective_size + floor)


cdef inline bint check_columns(Work* w, Gap* gap) noexcept nogil:
    """No column could move the way that its reduced cost asks, unless that is within the tolerance."""
    cdef Columns given = Columns(
        w.user.cost, w.answer.x, w.user.lower, w.user.upper, w.answer.column_size, w.scaled.factor
    )
    cdef const signed char* state = w.basis.state
    cdef double* price = w.answer.ATy
    cdef double* room = w.scratch.first
    cdef int* movable = <int*>w.scratch.second
    cdef ColumnSums sums
    cdef const double* size = w.answer.column_size
    cdef double doubt = 0, slight = w.rules.optimality, floor = min(w.user.largest_cost, 1)
    cdef bint passed = True
    cdef int j, count = w.loops.price_columns(price, room, movable, &given, w.n, &sums)
    gap.largest_value = sums.largest_value
    gap.largest_cost, gap.largest_size = sums.largest_cost, sums.largest_size
    for j in movable[:count]:
        passed &= check_movable_column(w, j, price[j], room[j], gap)
        doubt += fabs(price[j]) * room[j] if room[j] < INFINITY else 0
        price[j] = 0
    for j in range(w.n):  # a basic column on a bound may have a price, where others' costs dwarf its own
        price[j] = price[j] * ((state[j] != BASIC) | (fabs(price[j]) > slight * (floor + size[j]))) + 0.0
    w.answer.objective = w.source.sense * sums.objective + w.source.offset
    w.answer.objective_size = sums.terms
    if doubt > allowed_gap(w):  # small errors in prices, but over long ranges: worth refining
        w.answer.residual = max(w.answer.residual, 2 * SOUND_RESIDUAL)
    return passed and fabs(w.answer.objective) < INFINITY


cdef inline bint check_movable_column(Work* w, int j, double price, double room, Gap* gap) noexcept nogil:
    cdef double size = fabs(w.user.cost[j]) + w.answer.column_size[j], error = fabs(price)
    cdef double floor = min(w.scaled.cost_unit * inverse_scale(w, j), 1)
    gap.signed_total += price * w.answer.x[j]
    gap.largest_error = max(gap.largest_error, error * w.scaled.factor[j])
    if error > SOUND_RESIDUAL * (size + floor):
        w.answer.residual = max(w.answer.residual, error / (size + floor))
        gap.plain += error * (room if room < INFINITY else fabs(w.answer.x[j]))
    floor = min(floor_share(w, w.user.cost[j]) * floor, w.user.largest_cost if w.user.largest_cost > 0 else 1)
    if error <= w.rules.optimality * (size + floor):
        return True
    w.answer.failed_column = min(w.answer.failed_column, (size + floor) * w.scaled.factor[j])
    return False


cdef inline void add_rows_to_gap(Work* w, Gap* gap, bint exactly) noexcept nogil:
    """A widened row counts as on its bound when it is beyond it."""
    cdef int* priced = <int*>w.scratch.second
    cdef double y, term, size
    cdef int i, count = w.loops.list_nonzeros(w.answer.y, w.m, priced)
    for i in priced[:count]:
        y = w.answer.y[i]
        term = w.answer.activity[i] - (w.user.lower if y > 0 else w.user.upper)[w.n + i]
        term, size = y * (term + (w.answer.low_parts[w.n + i] if exactly else 0)), w.answer.row_size[i]
        if w.basis.widenings and term < 0:
            term = 0
        gap.signed_total += term
        gap.plain += max(fabs(term) - 4e-15 * fabs(y) * size, 0)
        gap.rounding += fabs(y) * size


cdef void polish_objective(Work* w) noexcept nogil:
    """The Lagrangian c . x - y . (A x - b) has only second-order error. Summed to twice the precision, it
    gives the basis's own objective to the last digit, whichever pivots led there."""
    cdef double rest, row_rest, excess, size = w.answer.objective_size
    cdef double leading = w.loops.exact_dot(w.user.cost, w.answer.x, w.n, size, &rest)
    cdef int* priced = <int*>w.scratch.second
    if size == 0:
        return
    cdef int i, count = w.loops.list_nonzeros(w.answer.y, w.m, priced)
    for i in priced[:count]:
        excess = exact_activity(w, i, &row_rest)
        excess -= (w.user.lower if w.answer.y[i] > 0 else w.user.upper)[w.n + i]
        rest -= w.answer.y[i] * (excess + row_rest)
    if fabs(rest) <= 1e-10 * size:  # else the sums overflowed, or x stands out by more than rounding
        leading = leading + rest if fabs(leading + rest) > 1e-24 * size else 0
        w.answer.objective = w.source.sense * leading + w.source.offset
