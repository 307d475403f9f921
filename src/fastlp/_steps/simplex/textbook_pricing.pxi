# The named pricing rules, judged in the user's own units, with ties going to the lowest number.

# A candidate's merit. Under a symbolic M, `first` is the multiple of M, and `second` the rest.
cdef struct Merit:
    double first
    double second


cdef inline int public_number(Work* w, int k) noexcept nogil:
    """The columns, then the slacks, then the artificial variables."""
    if k >= w.n:
        return k - w.source.artificials
    return k if k < w.n - w.source.artificials else k + w.m


cdef inline bint numbered_lower(Work* w, Side* side, int a, int b) noexcept nogil:
    return public_number(w, side.variable[a]) < public_number(w, side.variable[b])


cdef inline int compare(double a, double b, double floor) noexcept nogil:
    cdef double margin = TIE * max(fabs(a), fabs(b)) + floor
    return (a - b > margin) - (b - a > margin)


cdef inline double improving_direction(Work* w, int j) noexcept nogil:
    """+1 or -1 if moving column j that way lowers the objective, else 0."""
    cdef double price = w.columns.value[j], tolerance = dual_tolerance(w)
    if w.big_m.cost != NULL and fabs(price) <= tolerance:
        price, tolerance = w.big_m.price[j], w.rules.dual_slack * w.big_m.unit
    if price < w.columns.lower[j] - tolerance:
        return 1
    return -1 if price > w.columns.upper[j] + tolerance else 0


cdef int named_entering(Work* w) noexcept nogil:
    cdef int j, order, best = -1
    cdef double direction
    cdef Merit merit, top = Merit(0, 0)
    if w.rules.rule == STEEPEST_EDGE:
        measure_user_edges(w)
    for j in range(w.columns.count):
        direction = improving_direction(w, j)
        if direction == 0:
            continue
        merit = merit_of(w, j, direction)
        order = compare(merit.first, top.first, 0) or compare(merit.second, top.second, 0)
        if best < 0 or order > 0 or (order == 0 and numbered_lower(w, &w.columns, j, best)):
            best, top = j, merit
    return best


cdef Merit merit_of(Work* w, int j, double direction) noexcept nogil:
    """The objective's gain over a move of column j, whose length is the rule's own."""
    cdef int k = w.columns.variable[j]
    cdef double move, gain = fabs(w.columns.value[j])
    if w.rules.rule == BLAND:
        return Merit(0, 0)
    if w.rules.rule == RANDOM:
        return Merit(uniform(w, k), 0)
    if w.rules.rule == DANTZIG:
        move = inverse_scale(w, k)
    elif w.rules.rule == STEEPEST_EDGE:
        move = 1 / sqrt(w.columns.spare[j])
    else:
        move = min(longest_move(w, j, direction), LONGEST_STEP)
    if w.big_m.cost == NULL:
        return Merit(gain * move, 0)
    return Merit(gain * move if gain > dual_tolerance(w) else 0, -direction * w.big_m.price[j] * move)


cdef void measure_user_edges(Work* w) noexcept nogil:
    """columns.spare = the squared length of each edge, over all the variables in the user's units."""
    cdef double* squares = w.columns.spare
    cdef const double* row
    cdef Py_ssize_t step = w.columns.step
    cdef double scale, entry
    cdef int i, j
    complete_cells(w)
    for j in range(w.columns.count):
        scale = w.scaled.factor[w.columns.variable[j]]
        squares[j] = scale * scale
    for i in range(w.m):
        row, scale = cell(w, i, 0), w.scaled.factor[w.rows.variable[i]]
        for j in range(w.columns.count):
            entry = row[j * step] * scale
            squares[j] += entry * entry
    w.run.effort += 4.0 * w.m * w.columns.count


cdef double longest_move(Work* w, int j, double direction) noexcept nogil:
    cdef double max_step
    read_column(w, j)
    harris(w, &w.rows, direction, 0, &max_step)
    w.run.effort += 16.0 * w.m
    return min(max_step if max_step > primal_tolerance(w) else 0, slack_ahead(w, j, direction))


cdef int named_leaving(Work* w) noexcept nogil:
    """For the dual method: the most violated row or, under Bland's rule, the lowest numbered."""
    cdef int i, order, best = -1
    cdef double merit, top = 0
    for i in range(w.m):
        merit = violation(&w.rows, i)
        if merit > primal_tolerance(w):
            merit = 0 if w.rules.rule == BLAND else merit * w.scaled.factor[w.rows.variable[i]]
            order = compare(merit, top, 0)
            if best < 0 or order > 0 or (order == 0 and numbered_lower(w, &w.rows, i, best)):
                best, top = i, merit
    return best
