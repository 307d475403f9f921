# Residuals against the user's own matrix, and iterative refinement from them (Wilkinson).

cdef void gather_point(Work* w) noexcept nogil:
    cdef int i
    for i in range(w.rows.count):
        w.basis.point[w.rows.variable[i]] = w.rows.value[i]


cdef void gather_prices(Work* w) noexcept nogil:
    """price = every variable's reduced cost. Less the costs, they form an identity, which gives the
    prices of the dropped columns."""
    cdef int j, k
    fill_blocks(w.basis.price, w.size, 0)
    for j in range(w.columns.count):
        w.basis.price[w.columns.variable[j]] = w.columns.value[j]
    if unlikely(w.dropped.count):
        for k in range(w.n):
            w.basis.price[k] -= w.scaled.cost[k]
        follow_prices(w, w.basis.price, w.dropped.count - 1)
        for k in range(w.n):
            w.basis.price[k] += w.scaled.cost[k]


cdef void measure_unscaled(Work* w, const double* values, const double* prices) noexcept nogil:
    """Measure the columns' values and the rows' prices as they are. Either may be NULL. The `precise` rule
    asks for twice the precision, which lets refinement converge on an ill-conditioned basis."""
    cdef int i, j
    for j in range(w.n):
        w.answer.x[j] = values[j] * w.scaled.factor[j] if values != NULL else 0
    for i in range(w.m):
        w.answer.y[i] = prices[w.n + i] * inverse_scale(w, w.n + i) if prices != NULL else 0
    measure(w)
    if w.rules.precise:
        measure_exactly(w)
    else:
        clear(w.answer.low_parts, w.size)


cdef void correct_values(Work* w, double* values) noexcept nogil:
    """After `measure_unscaled`: move the basic variables so that the nonbasic rows' activities are right."""
    cdef double* change = w.scratch.second
    cdef double* wanted = w.scratch.first
    cdef int i, k
    cdef double activity, low
    clear(wanted, w.n)
    for k in range(w.n, w.size):
        activity = w.answer.activity[k - w.n] * inverse_scale(w, k)
        wanted[k] = values[k] - activity - w.answer.low_parts[k] * inverse_scale(w, k)
        if w.basis.state[k] == BASIC:
            values[k] = activity
    follow_values(w, wanted, change)
    for i in range(w.rows.count):
        k = w.rows.variable[i]
        low = w.answer.low_parts[k] * inverse_scale(w, k) if k >= w.n else 0
        values[k] += change[k] + low


cdef void correct_prices(Work* w, double* prices, bint with_costs) noexcept nogil:
    """After `measure_unscaled`: move the nonbasic prices so that the basic columns' prices are right."""
    cdef double* change = w.scratch.second
    cdef int k
    cdef double measured
    clear(change, w.size)
    for k in range(w.n):
        measured = (w.user.cost[k] if with_costs else 0) - w.answer.ATy[k] - w.answer.low_parts[k]
        measured *= w.scaled.factor[k]
        if w.basis.state[k] == BASIC:
            change[k] = prices[k] - measured
        else:
            prices[k] = measured
    follow_prices(w, change, w.dropped.count)
    for k in range(w.size):
        if w.basis.state[k] != BASIC:
            prices[k] += change[k]


cdef void refine(Work* w) noexcept nogil:
    """One step of iterative refinement of the values and the reduced costs. It removes any shifts."""
    gather_point(w)
    gather_prices(w)
    measure_unscaled(w, w.basis.point, w.basis.price)
    correct_solution(w)


cdef void start_from_answer(Work* w) noexcept nogil:
    """Stands for `measure_unscaled`, where the answer has been measured. It lies as near as the tableau's own
    values and prices do."""
    cdef int i, k
    for k in w.rows.variable[:w.rows.count]:
        w.basis.point[k] = w.answer.x[k] * inverse_scale(w, k) if k < w.n else w.basis.point[k]
    for i in range(w.m):
        w.basis.price[w.n + i] = w.answer.y[i] * w.scaled.factor[w.n + i]
    clear(w.answer.low_parts, w.size)


cdef void correct_solution(Work* w) noexcept nogil:
    """After `measure_unscaled`, of the point and the prices."""
    cdef int i, j
    correct_values(w, w.basis.point)
    correct_prices(w, w.basis.price, True)
    for i in range(w.rows.count):
        w.rows.value[i] = w.basis.point[w.rows.variable[i]]
    for j in range(w.columns.count):
        w.columns.value[j] = w.basis.price[w.columns.variable[j]]
    w.basis.values_shifted = w.basis.costs_shifted = False


cdef void refine_precisely(Work* w) noexcept nogil:
    """Each step gains as many digits as the tableau has right, and an ill-conditioned one has few."""
    cdef bint precise = w.rules.precise
    w.rules.precise = True
    refine(w)
    refine(w)
    w.rules.precise = precise


cdef void find_row(Work* w, int r, double direction) noexcept nogil:
    """Into `price`: row r as an identity among all the variables, refined once."""
    clear(w.basis.price, w.size)
    w.basis.price[w.rows.variable[r]] = direction
    follow_prices(w, w.basis.price, w.dropped.count)
    measure_unscaled(w, NULL, w.basis.price)
    correct_prices(w, w.basis.price, False)


cdef void find_column(Work* w, int q, double direction) noexcept nogil:
    """Into `price`: how every variable moves with column q, refined once."""
    cdef double* change = w.scratch.second
    cdef int i
    clear(w.basis.price, w.size)
    w.basis.price[w.columns.variable[q]] = direction
    follow_values(w, w.basis.price, change)
    for i in range(w.rows.count):
        w.basis.price[w.rows.variable[i]] = change[w.rows.variable[i]]
    measure_unscaled(w, w.basis.price, NULL)
    correct_values(w, w.basis.price)


cdef double drift(Work* w) noexcept nogil:
    """How far the tableau is from the user's matrix: the largest relative residual of a random move."""
    cdef double* change = w.scratch.second
    cdef double* move = w.basis.price
    cdef double error, worst = 0
    cdef int i, j, k
    clear(move, w.size)
    for j in range(w.columns.count):
        move[w.columns.variable[j]] = uniform(w, j) - 0.5
    follow_values(w, move, change)
    for i in range(w.rows.count):
        move[w.rows.variable[i]] = change[w.rows.variable[i]]
    measure_unscaled(w, move, NULL)
    for i in range(w.m):
        k = w.n + i
        error = fabs(w.answer.activity[i] - move[k] * w.scaled.factor[k])
        error /= w.answer.row_size[i] + w.scaled.factor[k]
        worst = max(worst, error if error == error else INFINITY)
    return worst
