# The check of the duals, and of the duality gap, against the user's own data.
#
# The gap is the sum of each price times its variable's distance from the bound that it belongs to. It is set
# against the terms of c . x, and what it is allowed for rounding has a cap that does not depend on the duals:
# huge ones that cancel could otherwise excuse any error. Where the cap binds, the sums are made to twice the
# precision.

cdef struct Gap:
    ColumnSums columns
    RowSums rows
    double plain  # the columns' terms that are more than rounding error, as magnitudes


cdef bint check_prices(Work* w) noexcept nogil:
    """After `measure`. Also finds the objective, and leaves the reduced costs in `ATy`."""
    cdef Gap gap
    cdef bint passed = check_columns(w, &gap)
    cdef double allowed = allowed_gap(w), most_error = MOST_PRICE_ERROR * gap.columns.largest_cost
    cdef double cap = 4 * allowed + GAP_ROUNDING_CAP * w.user.largest_cost * gap.columns.largest_value
    add_rows_to_gap(w, &gap, NULL)
    w.answer.cancels = GAP_ROUNDING * gap.rows.rounding > allowed
    if unlikely(GAP_ROUNDING * gap.rows.rounding > cap or ROUNDING * gap.columns.largest_size > most_error):
        measure_exactly(w)
        passed = check_columns(w, &gap)
        add_rows_to_gap(w, &gap, w.answer.low_parts + w.n)
    passed &= gap.columns.largest_error <= most_error or most_error == 0
    passed &= gap.plain + gap.rows.plain <= allowed
    allowed += min(GAP_ROUNDING * gap.rows.rounding, cap)
    return passed and fabs(gap.columns.gap + gap.rows.gap) <= allowed


cdef inline double allowed_gap(Work* w) noexcept nogil:
    cdef double floor = min(w.user.largest_cost if w.user.largest_cost > 0 else 1, 1)
    floor = min(floor, w.scaled.value_unit * w.scaled.cost_unit)
    return allowance(w.rules.optimality, w.answer.objective_size + floor, SOUND_RESIDUAL)


cdef inline bint check_columns(Work* w, Gap* gap) noexcept nogil:
    """No column could move the way that its reduced cost asks, unless that is within the tolerance."""
    cdef Columns given = Columns(
        w.user.cost, w.answer.x, w.user.lower, w.user.upper, w.answer.column_size, w.scaled.factor,
        min(SOUND_RESIDUAL, w.rules.optimality), w.rules.optimality, min(w.user.largest_cost, 1),
    )
    cdef int* doubtful = <int*>w.scratch.second
    cdef bint passed = True
    cdef int j, count = w.loops.price_columns(w.answer.ATy, doubtful, &given, w.n, &gap.columns)
    gap.plain = 0
    for j in doubtful[:count]:
        passed &= check_doubtful_column(w, j, gap)
    w.answer.objective = w.source.sense * gap.columns.objective + w.source.offset
    w.answer.objective_size = gap.columns.terms
    if gap.columns.worst_gap > allowed_gap(w):  # small errors in prices, but over long ranges: worth refining
        w.answer.residual = max(w.answer.residual, 2 * SOUND_RESIDUAL)
    return passed and fabs(w.answer.objective) < INFINITY


cdef bint check_doubtful_column(Work* w, int j, Gap* gap) noexcept nogil:
    """A basic column on a bound keeps its price only if that is large, as where others' costs dwarf its
    own."""
    cdef double price = w.answer.ATy[j], x = w.answer.x[j]
    cdef double slack = x - w.user.lower[j] if price > 0 else w.user.upper[j] - x
    if slack != 0 or w.basis.state[j] == BASIC:
        w.answer.ATy[j] = 0
    return slack == 0 or check_movable_column(w, j, price, slack, gap)


cdef inline bint check_movable_column(Work* w, int j, double price, double slack, Gap* gap) noexcept nogil:
    cdef double size = fabs(w.user.cost[j]) + w.answer.column_size[j], error = fabs(price)
    cdef double floor = min(w.scaled.cost_unit * inverse_scale(w, j), 1)
    if error > SOUND_RESIDUAL * (size + floor):
        w.answer.residual = max(w.answer.residual, error / (size + floor))
        gap.plain += error * (slack if slack < INFINITY else fabs(w.answer.x[j]))
    floor *= floor_share(w, j, w.user.cost[j])
    floor = min(floor, w.user.largest_cost if w.user.largest_cost > 0 else 1)
    if error <= w.rules.optimality * (size + floor):
        return error <= allowance(w.rules.optimality, size + floor, CHECK_ROUNDING)
    w.answer.failed_column = min(w.answer.failed_column, (size + floor) * w.scaled.factor[j])
    return False


cdef inline void add_rows_to_gap(Work* w, Gap* gap, const double* low_parts) noexcept nogil:
    """A widened row counts as on its bound when it is beyond it."""
    w.loops.price_rows(
        w.answer.y, w.answer.activity, low_parts, w.answer.row_size, w.user.lower + w.n, w.user.upper + w.n,
        0 if w.basis.widenings else -INFINITY, w.m, &gap.rows,
    )


cdef void polish_objective(Work* w) noexcept nogil:
    """The Lagrangian c . x - y . (A x - b) has only second-order error. Summed to twice the precision, it
    gives the basis's own objective to the last digit, whichever pivots led there."""
    cdef double leading, rest, size = w.answer.objective_size
    if size == 0:
        return
    leading = w.loops.exact_dot(w.user.cost, w.answer.x, w.n, size, &rest)
    rest -= priced_excess(w)
    if fabs(rest) <= MOST_CORRECTION * size:
        leading = leading + rest if fabs(leading + rest) > TWICE_ROUNDED * size else 0
        w.answer.objective = w.source.sense * leading + w.source.offset
