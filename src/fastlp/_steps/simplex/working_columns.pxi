# A working set of columns (sifting). A column outside stays at its origin, the bound nearer to zero, and the
# subproblem counts every column from there. Columns come in where the dual method finds no pivot, and where
# the primal method finds no better one.

cdef enum:
    MOST_FOR_A_ROW = 12  # columns that come in for a blocked row; 30 are up to a third slower


cdef bint suits_working_columns(Work* w) noexcept nogil:
    """A column at its other bound holds a slot. A dense LP with many boxed columns usually needs many so."""
    cdef int j, boxed = 0, per_slot = SPARSE_PER_SLOT if is_mostly_zeros(w) else DENSE_PER_SLOT
    if w.n < <double>per_slot * slots_for(w.m) and w.cells <= w.rules.most_cells:
        return False
    for j in range(0 if w.user.nonnegative else w.n):
        boxed += w.user.upper[j] - w.user.lower[j] < LARGE_BOUND
    return boxed <= w.m or is_mostly_zeros(w)


cdef inline int column_slots(Work* w) noexcept nogil:
    """In a sparse LP, few columns can serve any one row, so it gets half as many again where they fit."""
    cdef int slots = slots_for(w.m), more = slots + slots // 2
    return more if is_mostly_zeros(w) and <double>w.m * more <= w.rules.most_cells else slots


cdef void start_working_columns(Work* outer) noexcept nogil:
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef double* row_scales = outer.sub.work.scaled.factor + chosen.slots
    cdef int slot
    find_origins(outer)
    take_cheapest_of_groups(chosen, take_cheapest_of_rows(outer) if is_mostly_zeros(outer) else 0)
    for slot in range(chosen.slots):
        chosen.outgoing.listed[slot] = slot
    copy_member_columns(outer, chosen.slots)
    memcpy(row_scales, outer.scaled.factor + outer.n, outer.m * sizeof(double))


cdef int take_cheapest_of_rows(Work* outer) noexcept nogil:
    """In a sparse LP, each row needs columns of its own. Returns how many slots are taken."""
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef int i, j, best, taken = 0
    cdef Line row
    for i in range(chosen.slots):
        row, best = row_of(outer, i % outer.m), -1
        for j in row.index[:row.count]:
            if chosen.slot[j] < 0 and (best < 0 or chosen.value[j] < chosen.value[best]):
                best = j
        if best >= 0:
            take_slot(chosen, taken, best)
            taken += 1
    return taken


cdef void take_cheapest_of_groups(WorkingSet* chosen, int taken) noexcept nogil:
    """Fill the other slots, each from its own share of the columns that are outside."""
    cdef double least
    cdef int slot, best, seen, j = 0, share = (chosen.lines - taken) // max(chosen.slots - taken, 1)
    for slot in range(taken, chosen.slots):
        best, seen, least = -1, 0, INFINITY
        while seen < share:
            if chosen.slot[j] < 0:
                best = j if best < 0 or chosen.value[j] < least else best
                least, seen = min(least, chosen.value[j]), seen + 1
            j += 1
        take_slot(chosen, slot, best)


cdef void find_origins(Work* outer) noexcept nogil:
    """And with them the bounds of the reduced costs and of the subproblem's rows. `value` gets each column's
    scaled cost of leaving its origin."""
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef const double* cost = outer.user.cost
    cdef const double* factor = outer.scaled.factor
    cdef int i, j, n = outer.n
    for j in range(n):
        chosen.value[j], chosen.weight[j] = cost[j] * factor[j], 1 / (factor[j] * factor[j])
    clear(chosen.origin, n)
    set_default_bounds(chosen.lower, chosen.upper, n)
    clear(outer.answer.activity, outer.m)
    if not outer.user.nonnegative and move_origins(outer):
        memcpy(outer.answer.x, chosen.origin, n * sizeof(double))
        measure_activity(outer)
    for i in range(outer.m):
        chosen.lp.lower[chosen.slots + i] = outer.user.lower[n + i] - outer.answer.activity[i]
        chosen.lp.upper[chosen.slots + i] = outer.user.upper[n + i] - outer.answer.activity[i]


cdef bint move_origins(Work* outer) noexcept nogil:
    """For the columns that do not simply rise from zero. Returns whether any origin is elsewhere."""
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef double lower, upper, origin
    cdef bint moved = False
    cdef int j
    for j in range(outer.n):
        lower, upper = outer.user.lower[j], outer.user.upper[j]
        if not lower == 0 < upper:
            origin = lower if fabs(lower) <= fabs(upper) else upper
            origin = chosen.origin[j] = 0 if min(-lower, upper) >= LARGE_BOUND else origin
            chosen.lower[j] = 0 if origin < upper else -INFINITY
            chosen.upper[j] = 0 if origin > lower else INFINITY
            chosen.value[j] *= 1 if origin < upper else -1
            outer.sub.offset += outer.user.cost[j] * origin
            moved |= origin != 0
    return moved


cdef inline void write_member_column(Work* outer, int slot) noexcept nogil:
    """Its cost and its bounds."""
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef int j = chosen.member[slot]
    chosen.lp.cost[slot] = outer.user.cost[j]
    chosen.lp.lower[slot] = outer.user.lower[j] - chosen.origin[j]
    chosen.lp.upper[slot] = outer.user.upper[j] - chosen.origin[j]


cdef void write_working_columns(Work* outer) noexcept nogil:
    """The subproblem's costs and bounds, after an edit."""
    cdef int slot
    outer.sub.offset = 0
    find_origins(outer)
    for slot in range(outer.sub.working_set.slots):
        write_member_column(outer, slot)


cdef void copy_member_columns(Work* outer, int count) noexcept nogil:
    """Of the slots that are first in `outgoing.listed`."""
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef const int* slots = chosen.outgoing.listed
    cdef double* to = chosen.lp.values
    cdef Line row
    cdef int i, k, slot
    for slot in slots[:count]:
        write_member_column(outer, slot)
        outer.sub.work.scaled.factor[slot] = outer.scaled.factor[chosen.member[slot]]
    for i in range(outer.m):
        row = row_of(outer, i)
        for slot in slots[:count]:
            to[slot] = row.value[chosen.member[slot]] if row.index == NULL else 0
        for k in range(0 if row.index == NULL else row.count):
            if chosen.slot[row.index[k]] >= 0:
                to[chosen.slot[row.index[k]]] = row.value[k]
        to += chosen.slots


cdef void price_outside(Work* w, In prices, double sign, In cost, double* reduced) noexcept nogil:
    """reduced = cost - Aᵀy for every column of the outer LP, from the prices by position in the tableau."""
    cdef Work* outer = w.outer
    cdef int j, k
    clear(outer.answer.y, outer.m)
    for j in range(w.n):
        k = w.columns.variable[j]
        if k >= w.n:
            outer.answer.y[k - w.n] = -sign * prices[j] * inverse_scale(w, k)
    if cost == NULL:
        clear(reduced, outer.n)
    else:
        memcpy(reduced, cost, outer.n * sizeof(double))
    add_transposed_product(outer, outer.answer.y, reduced)
    w.run.effort += 4.0 * outer.user.nonzeros.start[outer.m] if outer.user.sparse else 1.0 * outer.m * outer.n


cdef bint swap_in_better_columns(Work* w) noexcept nogil:
    """For a subproblem that is optimal. Returns whether there were any."""
    cdef WorkingSet* chosen = &w.outer.sub.working_set
    price_outside(w, w.columns.value, 1, w.outer.user.cost, chosen.value)
    if chosen.swaps_left <= 0 or not find_violated(w, chosen, swaps_for(w.m), 2 * dual_tolerance(w)):
        return False
    return swap_columns(w, chosen.value, swaps_for(w.m), False)


cdef bint swap_in_blocking_columns(Work* w, int r, double direction) noexcept nogil:
    """For a row that has been read and allows no pivot: the dual ratio test, on the columns outside. Each
    one's rate is set against its reduced cost. Returns whether there were any."""
    cdef Work* outer = w.outer
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef double* reduced = outer.spare.by_column[0]
    cdef double* scales = chosen.weight
    cdef double floor = OUTSIDE_COST * w.scaled.cost_unit
    cdef int k = w.rows.variable[r], most = min(swaps_for(w.m), MOST_FOR_A_ROW)
    price_outside(w, w.columns.value, 1, outer.user.cost, reduced)
    price_outside(w, w.columns.line, -direction, NULL, chosen.value)
    if k >= w.n:
        add_row(outer, k - w.n, -direction * inverse_scale(w, k), chosen.value)
    chosen.weight = outer.spare.by_column[1]
    square_slacks(chosen.weight, reduced, chosen.value, outer.scaled.factor, floor, outer.n)
    cdef bint found = find_violated(w, chosen, most, DOUBTFUL_PIVOT / floor)
    found = found and swap_columns(w, reduced, most, True)
    chosen.weight = scales
    return found


cdef inline void square_slacks(
    double* squares, In reduced, In rates, In factor, double floor, Py_ssize_t count
) noexcept nogil:
    """Of each reduced cost against its rate, plus a scaled floor. The compiler vectorises this form."""
    cdef double slack
    cdef Py_ssize_t j
    for j in range(count):
        slack = reduced[j] * copysign(1, -rates[j])
        slack = (slack + fabs(slack)) / 2 + floor / factor[j]
        squares[j] = slack * slack


cdef bint swap_columns(Work* w, const double* reduced, int most, bint stay_dual_feasible) noexcept nogil:
    cdef WorkingSet* chosen = &w.outer.sub.working_set
    cdef int* position = <int*>w.scratch.first
    cdef int j, k, count
    chosen.outgoing.count = 0
    for j in range(w.n):
        k = w.columns.variable[j]
        position[k] = j
        if k < w.n and w.basis.point[k] == 0:
            add_candidate(&chosen.outgoing, k, -slack_of(chosen, chosen.member[k]))
    count = pair_swaps(chosen, most)
    copy_member_columns(w.outer, count)
    complete_cells(w)
    note_change(w, NEW_LINES)
    for k in chosen.outgoing.listed[:count]:
        j = position[k]
        replace_column(w, j)
        w.columns.value[j] = reduced[chosen.member[k]] * w.scaled.factor[k]
        if stay_dual_feasible and violation(&w.columns, j) >= 0:
            shift_new_cost(w, j)
    return count > 0


cdef inline void shift_new_cost(Work* w, int j) noexcept nogil:
    cdef double size = w.rules.perturbation * (1 + uniform(w, j)) * w.scaled.cost_unit
    w.columns.value[j] = 0 if has_no_side(w, j) else size if w.columns.lower[j] == 0 else -size
    w.basis.costs_shifted = True


cdef void replace_column(Work* w, int q) noexcept nogil:
    """The nonbasic variable of column q has been given another column."""
    cdef WorkingSet* chosen = &w.outer.sub.working_set
    cdef double* entries = w.spare.by_row[0]
    cdef int i, k = w.columns.variable[q]
    for i in range(w.m):
        entries[i] = chosen.lp.values[<Py_ssize_t>i * w.n + k]
    insert_column(w, q, entries)
    w.user.cost[k], w.scaled.cost[k] = chosen.lp.cost[k], chosen.lp.cost[k] * w.scaled.factor[k]
    w.user.largest_cost = max(w.user.largest_cost, fabs(w.user.cost[k]))
    adopt_bounds(w, k)
    cdef double below = 0 if w.user.lower[k] == 0 else -INFINITY
    set_between(w, q, AT_LOWER, below, 0 if w.user.upper[k] == 0 else INFINITY)


cdef void lift_from_columns(Work* outer, const double* x, const double* y, bint from_origin) noexcept nogil:
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef const signed char* state = present_states(&outer.sub.work)
    cdef int j, slot
    clear(outer.answer.x, outer.n)
    memset(outer.basis.state, AT_LOWER, outer.n)
    for j in range(0 if outer.user.nonnegative else outer.n):
        outer.answer.x[j] = chosen.origin[j] if from_origin else 0
        outer.basis.state[j] = AT_UPPER if chosen.lower[j] < 0 and chosen.upper[j] == 0 else AT_LOWER
    for slot in range(chosen.slots):
        j = chosen.member[slot]
        outer.answer.x[j] += x[slot]
        outer.basis.state[j] = state[slot]
        if from_origin and x[slot] != 0:
            outer.answer.x[j] = (
                outer.user.upper[j] if x[slot] == chosen.lp.upper[slot] else
                outer.user.lower[j] if x[slot] == chosen.lp.lower[slot] else
                min(max(outer.answer.x[j], outer.user.lower[j]), outer.user.upper[j])
            )
    memcpy(outer.basis.state + outer.n, state + chosen.slots, outer.m)
    memcpy(outer.answer.y, y, outer.m * sizeof(double))
