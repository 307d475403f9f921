# Building the tableau from the user's data: for the slack basis, and from there for any other.

cdef enum:
    INSTALL_ROUNDS = 6  # columns come in with at most 1, 2, 4, ... entries, which keeps the fill low


cdef int load(Work* w) noexcept nogil:
    """Read and scale the problem, and set up the slack basis."""
    if w.sweep.stage == UNBEGUN:
        if not read_costs(w):
            return NOT_FINITE
        read_limits(w)
    cdef int stop = choose_scales(w)
    if stop != DONE:
        return stop
    w.cost_unit = scale_costs(w, w.user_cost, w.cost)
    scale_limits(w)
    start_slack_basis(w)
    if w.rules.rule == AUTO:
        shun_remote_bounds(w)
    w.costs_changed, w.limits_changed, w.old_scales = False, w.crossed, False
    w.effort += 64.0 * w.size
    if w.rules.trim and w.waking != NULL and not w.installing and not w.crossed:
        start_sifting(w)
    else:
        w.unfilled = w.m
    return DONE


cdef int fill(Work* w) noexcept nogil:
    """Copy the matrix in, after a load or a reload. The first touch of so much memory can take long."""
    cdef int copied
    while w.unfilled:
        copied = copy_row(w, w.m - w.unfilled) if w.major == &w.rows else copy_band(w, w.m - w.unfilled)
        w.unfilled -= copied
        w.effort += 8.0 * copied * w.n
        if w.unfilled == 0:
            evaluate(w)
        elif budget_stop(w) == SPENT:
            return SPENT
    return CROSSED if w.crossed else DONE


cdef void start_slack_basis(Work* w) noexcept nogil:
    reset_tableau(w)
    place_all(w, NULL)
    memcpy(w.columns.value, w.cost, w.n * sizeof(double))
    w.costs_altered = w.values_altered = False
    w.residual = w.largest_cost = 0


cdef inline void shun_remote_bounds(Work* w) noexcept nogil:
    cdef int j
    for j in range(w.n):
        if w.point[j] < -REMOTE * w.value_unit and w.upper[j] < -w.point[j]:
            rest(w, j, AT_UPPER)


cdef inline void aim(Work* w) noexcept nogil:
    """Make the present basis the one that the next INSTALL pivots in."""
    memcpy(w.target, w.state, w.size)
    w.installing, w.recalling = True, False


cdef void reload(Work* w) noexcept nogil:
    """Go back to the slack basis, to install the present one afresh. The reduced costs as they stand,
    with any shifts, are an objective in their own right, so the dual method can go on from them."""
    cdef int j
    aim(w)
    clear(w.price, w.size)
    for j in range(w.columns.count):
        w.price[w.columns.variable[j]] = w.columns.value[j]
    start_slack_basis(w)
    w.unfilled = w.m
    w.recalling = True


cdef void renew(Work* w) noexcept nogil:
    """Between re-solves: rebuild if the last answer needed refining and enough pivots have paid for it."""
    if w.residual > SOUND_RESIDUAL and (w.age > 4 * w.size or w.residual > 1e3 * SOUND_RESIDUAL):
        reload(w)


cdef int install(Work* w) noexcept nogil:
    """Pivot the target basis in. A column that depends on the others stays out, and a slack stays in."""
    cdef int k, round
    if not w.installing:
        return DONE
    while w.cursor < INSTALL_ROUNDS * w.n:
        round, k = w.cursor // w.n, w.cursor % w.n
        w.cursor += 1
        if w.target[k] == BASIC and w.state[k] != BASIC:
            if w.entries[k] <= 1 << round or round == INSTALL_ROUNDS - 1:
                install_column(w, position_of(&w.columns, k))
                if budget_stop(w) == SPENT:
                    return SPENT
    finish_install(w)
    return DONE


cdef int position_of(Side* side, int k) noexcept nogil:
    cdef int j
    if k < side.count and side.variable[k] == k:
        return k
    for j in range(side.count):
        if side.variable[j] == k:
            return j
    return -1


cdef void install_column(Work* w, int q) noexcept nogil:
    """Threshold pivoting: of the leaving slacks with a large entry, the one with the sparsest row."""
    cdef Side* rows = &w.rows
    cdef int i, k, r, count = 0
    cdef double least
    if q < 0:
        return
    read_column(w, q)
    for i in range(w.rows.count):
        rows.listed[count] = i
        count += rows.line[i] != 0 and w.target[rows.variable[i]] != BASIC
    r = largest_rate(rows, count)
    if r < 0 or fabs(rows.line[r]) < w.rules.least_pivot / 64:
        return
    least = fabs(rows.line[r]) / 4
    for k in range(count):
        i = rows.listed[k]
        if fabs(rows.line[i]) >= least and w.entries[rows.variable[i]] < w.entries[rows.variable[r]]:
            r = i
    read_row(w, r)
    w.columns.line[q] = rows.line[r]
    change_basis(w, r, q, AT_LOWER)
    drop_fixed_if_many(w)


cdef void finish_install(Work* w) noexcept nogil:
    cdef int j
    place_all(w, w.target)
    evaluate(w)
    if w.recalling:
        for j in range(w.columns.count):
            w.columns.value[j] = w.price[w.columns.variable[j]]
        w.costs_altered = True
    else:
        reprice(w)
    w.installing = w.recalling = False
    w.age = 0


cdef void evaluate(Work* w) noexcept nogil:
    """x_B = T x_N, free of any shift or perturbation."""
    cdef int i
    follow_values(w, w.point, w.change)
    for i in range(w.rows.count):
        w.rows.value[i] = w.change[w.rows.variable[i]]
    w.values_altered = w.scanned = False


cdef void reduce_costs(Work* w, const double* cost, double* prices) noexcept nogil:
    """d = c_N + c_B T."""
    cdef int i, j
    for i in range(w.rows.count):
        w.rows.spare[i] = cost[w.rows.variable[i]]
    times_tableau(w, &w.rows)
    for j in range(w.columns.count):
        prices[j] = cost[w.columns.variable[j]] + w.columns.spare[j]


cdef void reprice(Work* w) noexcept nogil:
    """The reduced costs of the true objective, free of any shift or perturbation."""
    reduce_costs(w, w.cost, w.columns.value)
    w.largest_cost = largest_magnitude(w.rows.spare, w.rows.count)
    if w.second_cost != NULL:
        clear(w.second_price, w.columns.room)
        w.second_unit = scale_costs(w, w.second_cost, w.change)
        reduce_costs(w, w.change, w.second_price)
    w.costs_altered = False


cdef int sync(Work* w) noexcept nogil:
    """Take up the user's new costs and limits, keeping the basis."""
    w.old_scales |= w.costs_changed | w.limits_changed
    if w.costs_changed:
        read_costs(w)
        w.cost_unit = scale_costs(w, w.user_cost, w.cost)
    if w.costs_changed or w.costs_altered:
        reprice(w)
        w.costs_changed = False
    w.limits_changed |= w.boxed
    if w.limits_changed:
        read_limits(w)
        if w.crossed:
            return CROSSED
        scale_limits(w)
        place_all(w, w.state)
    if w.limits_changed or w.values_altered:
        evaluate(w)
        w.limits_changed = False
    return DONE
