# Building the tableau from the user's data: for the slack basis, and from there for any other.

cdef enum:
    INSTALL_ROUNDS = 6  # columns come in with at most 1, 2, 4, ... entries, which keeps the fill low


cdef int fill(Work* w) noexcept nogil:
    """Copy the matrix in, after a load or a reload. The first touch of so much memory can take long."""
    cdef int copied
    while w.tableau.unfilled:
        if w.tableau.unfilled == w.m:
            begin_sparse(w)
        copied = copy_rows(w, w.m - w.tableau.unfilled)
        w.tableau.unfilled -= copied
        w.run.effort += 8.0 * copied * (w.sparse.words if w.sparse.active else w.n)
        if w.tableau.unfilled == 0:
            evaluate_slack_basis(w)
        elif budget_stop(w) == SPENT:
            return SPENT
    return CROSSED if w.user.crossed else DONE


cdef inline void evaluate_slack_basis(Work* w) noexcept nogil:
    if w.user.nonnegative:
        fill_blocks(w.rows.value, w.rows.length, 0)
    else:
        evaluate(w)


cdef void start_slack_basis(Work* w) noexcept nogil:
    reset_tableau(w)
    set_slack_states(w)
    memcpy(w.columns.value, w.scaled.cost, w.n * sizeof(double))
    w.basis.costs_shifted = w.basis.values_shifted = False
    w.answer.residual = w.basis.largest_cost = 0


cdef inline void request_target_basis(Work* w) noexcept nogil:
    """Make the present basis the one that the next INSTALL pivots in."""
    memcpy(w.basis.target, w.basis.state, w.size)
    begin_install(w)


cdef inline void begin_install(Work* w) noexcept nogil:
    """`target` has been written."""
    w.basis.installing, w.basis.has_prices, w.basis.in_place = True, False, False


cdef void reload(Work* w) noexcept nogil:
    """Go back to the slack basis, to install the present one afresh. The reduced costs as they stand,
    with any shifts, are an objective in their own right, so the dual method can go on from them."""
    cdef int j
    request_target_basis(w)
    clear(w.basis.price, w.size)
    for j in range(w.columns.count):
        w.basis.price[w.columns.variable[j]] = w.columns.value[j]
    restart_from_slacks(w)
    w.basis.has_prices = True


cdef inline void restart_from_slacks(Work* w) noexcept nogil:
    start_slack_basis(w)
    w.tableau.unfilled, w.basis.in_place = w.m, False


cdef int install(Work* w) noexcept nogil:
    """Pivot the target basis in. A column that depends on the others stays out, and a slack stays in."""
    cdef int k, round, count = w.size if w.basis.in_place else w.n
    cdef int rounds = 1 if w.basis.in_place else INSTALL_ROUNDS
    if not w.basis.installing:
        return DONE
    while w.run.cursor < rounds * count:
        round = w.run.cursor // count
        for k in range(w.run.cursor % count, count):
            if (w.basis.target[k] == BASIC) & (w.basis.state[k] != BASIC):
                if w.user.entries[k] <= 1 << round or round == rounds - 1:
                    install_column(w, position_of(&w.columns, k))
                    if budget_stop(w) == SPENT:
                        w.run.cursor = round * count + k + 1
                        return SPENT
        w.run.cursor = (round + 1) * count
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
    cdef const int* entries = w.user.entries
    cdef int i, k, r, count = 0
    cdef double least
    if q < 0:
        return
    read_column(w, q)
    list_support(w, rows)
    for i in rows.support[:rows.nonzeros]:
        rows.listed[count] = i
        count += w.basis.target[rows.variable[i]] != BASIC
    r = largest_rate(rows, count)
    if r < 0 or fabs(rows.line[r]) < w.rules.singular_pivot:
        return
    least = fabs(rows.line[r]) / 4
    for k in range(count):
        i = rows.listed[k]
        if fabs(rows.line[i]) >= least and entries[rows.variable[i]] < entries[rows.variable[r]]:
            r = i
    read_row(w, r)
    w.columns.line[q] = rows.line[r]
    change_basis(w, r, q, AT_LOWER)
    if w.dropped.groups != NULL:
        drop_fixed_if_many(w, False)


cdef void finish_install(Work* w) noexcept nogil:
    cdef int j
    set_all_states(w, w.basis.target)
    if w.basis.has_prices:
        for j in range(w.columns.count):
            w.columns.value[j] = w.basis.price[w.columns.variable[j]]
        w.basis.costs_shifted = True
    else:
        reprice(w)
    if w.rules.rule == AUTO:
        leave_large_bounds(w, price_noise(w))
    evaluate(w)
    w.tableau.age = w.tableau.age if w.basis.in_place else 0
    w.basis.installing = w.basis.has_prices = w.basis.in_place = False


cdef void evaluate(Work* w) noexcept nogil:
    """x_B = T x_N, free of any shift or perturbation."""
    cdef double* values = w.scratch.second
    cdef int i
    if unlikely(w.dropped.count):
        follow_values(w, w.basis.point, values)
        for i in range(w.rows.count):
            w.rows.value[i] = values[w.rows.variable[i]]
    else:
        fill_blocks(w.rows.value, w.rows.length, 0)
        if gather_nonbasic_point(w):
            add_tableau_product(w, w.rows.value)
    w.basis.values_shifted = False


cdef inline bint gather_nonbasic_point(Work* w) noexcept nogil:
    """Into columns.spare. Returns whether it is anywhere but at zero."""
    cdef double* to = w.columns.spare
    cdef double total = 0
    cdef int j
    for j in range(w.columns.count):
        to[j] = w.basis.point[w.columns.variable[j]]
        total += fabs(to[j])
    return total != 0


cdef void combine_rows(Work* w) noexcept nogil:
    """columns.spare = rows.spare * T, row by row if few have a weight."""
    cdef int i, count = 0
    for i in range(w.rows.count):
        w.rows.listed[count] = i
        count += w.rows.spare[i] != 0
    if count * (64 if w.sparse.active else 4 if w.tableau.major == &w.rows else 12) > w.m or w.tableau.small:
        times_tableau(w, &w.rows)
        return
    clear(w.columns.spare, w.columns.length)
    for i in w.rows.listed[:count]:
        read_row(w, i)
        w.loops.add_multiple(w.columns.spare, w.columns.line, w.rows.spare[i], w.columns.length)
    w.run.effort += 4.0 * count * w.columns.count


cdef void reduce_costs(Work* w, const double* cost, double* prices) noexcept nogil:
    """d = c_N + c_B T."""
    cdef int i, j
    for i in range(w.rows.count):
        w.rows.spare[i] = cost[w.rows.variable[i]]
    combine_rows(w)
    for j in range(w.columns.count):
        prices[j] = cost[w.columns.variable[j]] + w.columns.spare[j]


cdef void reprice(Work* w) noexcept nogil:
    """The reduced costs of the true objective, free of any shift or perturbation."""
    cdef double* second_cost = w.scratch.second
    reduce_costs(w, w.scaled.cost, w.columns.value)
    w.basis.largest_cost = largest_magnitude(w.rows.spare, w.rows.count)
    if w.big_m.cost != NULL:
        clear(w.big_m.price, w.columns.capacity)
        w.big_m.unit = scale_costs(w, w.big_m.cost, second_cost)
        reduce_costs(w, second_cost, w.big_m.price)
    w.basis.costs_shifted = False


cdef inline const signed char* present_states(Work* w) noexcept nogil:
    return w.basis.target if w.basis.installing else w.basis.state
