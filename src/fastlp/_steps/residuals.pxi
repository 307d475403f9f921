# Residuals against the user's own matrix, and iterative refinement from them.

cdef double SOUND_RESIDUAL = 1e-12  # relative; anything more is refined


cdef void measure(Work* w) noexcept nogil:
    """From x and y: activity = A x, pull = y A, and the sums of magnitudes that are their scales."""
    cdef int first = w.data.blocks[0].rows
    clear(w.x + w.n, w.columns.room - w.n)
    clear(w.pull, w.columns.room)
    clear(w.column_size, w.columns.room)
    if w.indexed:
        measure_nonzeros(w)
        return
    w.loops.measure(user_row(w, 0), first, w.n, w.x, w.y, w.activity, w.row_size, w.pull, w.column_size)
    if w.m > first:
        w.loops.measure(
            user_row(w, first), w.m - first, w.n, w.x, w.y + first,
            w.activity + first, w.row_size + first, w.pull, w.column_size,
        )
    w.effort += 2.0 * w.m * w.n


cdef void measure_nonzeros(Work* w) noexcept nogil:
    cdef const int* pattern = w.pattern
    cdef const double* row
    cdef double activity, size, y
    cdef int i, j
    for i in range(w.m):
        row, y, activity, size = user_row(w, i), w.y[i], 0, 0
        for j in pattern[:w.entries[w.n + i]]:
            activity += row[j] * w.x[j]
            size += fabs(row[j] * w.x[j])
            w.pull[j] += row[j] * y
            w.column_size[j] += fabs(row[j] * y)
        w.activity[i], w.row_size[i] = activity, size
        pattern += w.entries[w.n + i]


cdef void measure_activity(Work* w) noexcept nogil:
    cdef int first = w.data.blocks[0].rows
    clear(w.x + w.n, w.columns.room - w.n)
    w.loops.activities(user_row(w, 0), first, w.n, w.x, w.activity)
    w.loops.activities(user_row(w, first), w.m - first, w.n, w.x, w.activity + first)
    w.effort += <double>w.m * w.n


cdef void gather_point(Work* w) noexcept nogil:
    cdef int i
    for i in range(w.rows.count):
        w.point[w.rows.variable[i]] = w.rows.value[i]


cdef void gather_prices(Work* w) noexcept nogil:
    """price = every variable's reduced cost. Less the costs, they form an identity, which gives the
    prices of the dropped columns."""
    cdef int j, k
    clear(w.price, w.size)
    for j in range(w.columns.count):
        w.price[w.columns.variable[j]] = w.columns.value[j]
    if w.layer_count:
        for k in range(w.n):
            w.price[k] -= w.cost[k]
        follow_prices(w, w.price, w.layer_count - 1)
        for k in range(w.n):
            w.price[k] += w.cost[k]


cdef void measure_unscaled(Work* w, const double* values, const double* prices) noexcept nogil:
    """Measure the columns' values and the rows' prices as they are. Either may be NULL."""
    cdef int i, j
    for j in range(w.n):
        w.x[j] = values[j] * w.scale[j] if values != NULL else 0
    for i in range(w.m):
        w.y[i] = prices[w.n + i] * inverse_scale(w, w.n + i) if prices != NULL else 0
    measure(w)


cdef void correct_values(Work* w, double* values) noexcept nogil:
    """After `measure_unscaled`: move the basic variables so that the nonbasic rows' activities are right."""
    cdef int i, k
    cdef double activity
    clear(w.wanted, w.n)
    for k in range(w.n, w.size):
        activity = w.activity[k - w.n] * inverse_scale(w, k)
        w.wanted[k] = values[k] - activity
        if w.state[k] == BASIC:
            values[k] = activity
    follow_values(w, w.wanted, w.change)
    for i in range(w.rows.count):
        values[w.rows.variable[i]] += w.change[w.rows.variable[i]]


cdef void correct_prices(Work* w, double* prices, bint with_costs) noexcept nogil:
    """After `measure_unscaled`: move the nonbasic prices so that the basic columns' prices are right."""
    cdef int k
    cdef double measured
    clear(w.change, w.size)
    for k in range(w.n):
        measured = ((w.user_cost[k] if with_costs else 0) - w.pull[k]) * w.scale[k]
        if w.state[k] == BASIC:
            w.change[k] = prices[k] - measured
        else:
            prices[k] = measured
    follow_prices(w, w.change, w.layer_count)
    for k in range(w.size):
        if w.state[k] != BASIC:
            prices[k] += w.change[k]


cdef void refine(Work* w) noexcept nogil:
    """One step of iterative refinement of the values and the reduced costs. It removes any shifts."""
    cdef int i, j
    gather_point(w)
    gather_prices(w)
    measure_unscaled(w, w.point, w.price)
    correct_values(w, w.point)
    correct_prices(w, w.price, True)
    for i in range(w.rows.count):
        w.rows.value[i] = w.point[w.rows.variable[i]]
    for j in range(w.columns.count):
        w.columns.value[j] = w.price[w.columns.variable[j]]
    w.values_altered = w.costs_altered = w.scanned = False


cdef double drift(Work* w) noexcept nogil:
    """How far the tableau is from the user's matrix: the largest relative residual of a random move."""
    cdef double* move = w.price
    cdef double error, worst = 0
    cdef int i, j, k
    clear(move, w.size)
    for j in range(w.columns.count):
        move[w.columns.variable[j]] = uniform(w, j) - 0.5
    follow_values(w, move, w.change)
    for i in range(w.rows.count):
        move[w.rows.variable[i]] = w.change[w.rows.variable[i]]
    measure_unscaled(w, move, NULL)
    for i in range(w.rows.count, w.m):
        k = w.rows.variable[i]
        move[k] = w.activity[k - w.n] * inverse_scale(w, k)  # a dormant row cannot drift
    for i in range(w.m):
        k = w.n + i
        error = fabs(w.activity[i] - move[k] * w.scale[k]) / (w.row_size[i] + w.scale[k])
        worst = max(worst, error if error == error else INFINITY)
    return worst
