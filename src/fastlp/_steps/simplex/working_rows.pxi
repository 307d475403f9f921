# A working set of rows (constraint generation). The dual method goes on after each round of swaps, since a
# row that leaves or comes is basic.

cdef inline int row_swaps(int n) noexcept nogil:
    """A round costs a pass over the whole matrix, and each row that comes in a product with the tableau."""
    return n // 5 + 15


cdef inline int row_slots(int n) noexcept nogil:
    return n + 2 * row_swaps(n)


cdef void start_working_rows(Work* outer) noexcept nogil:
    """Begin with an even sample."""
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef const double* factor = outer.scaled.factor + outer.n
    cdef double* weight = chosen.weight
    cdef int i, slot, n = outer.n
    point_at_outer_rows(outer)
    for i in range(outer.m):
        weight[i] = factor[i] * factor[i]
    memcpy(outer.sub.work.scaled.factor, outer.scaled.factor, n * sizeof(double))
    for slot in range(chosen.slots):
        take_slot(chosen, slot, <int>((slot + 0.5) * outer.m / chosen.slots))
        copy_member_row(outer, slot)
    write_working_rows(outer)


cdef inline void point_at_outer_rows(Work* outer) noexcept nogil:
    cdef WorkingSet* chosen = &outer.sub.working_set
    chosen.value = outer.answer.activity
    chosen.lower, chosen.upper = outer.user.lower + outer.n, outer.user.upper + outer.n


cdef void write_working_rows(Work* outer) noexcept nogil:
    """The subproblem's costs and bounds."""
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef int slot, n = outer.n
    memcpy(chosen.lp.cost, outer.user.cost, n * sizeof(double))
    memcpy(chosen.lp.lower, outer.user.lower, n * sizeof(double))
    memcpy(chosen.lp.upper, outer.user.upper, n * sizeof(double))
    for slot in range(chosen.slots):
        chosen.lp.lower[n + slot] = chosen.lower[chosen.member[slot]]
        chosen.lp.upper[n + slot] = chosen.upper[chosen.member[slot]]


cdef void copy_member_row(Work* outer, int slot) noexcept nogil:
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef int k, n = outer.n, i = chosen.member[slot]
    cdef double* to = chosen.lp.values + <Py_ssize_t>slot * n
    cdef Line row = row_of(outer, i)
    if row.index == NULL:
        memcpy(to, row.value, n * sizeof(double))
    else:
        clear(to, n)
        for k in range(row.count):
            to[row.index[k]] = row.value[k]
    chosen.lp.lower[n + slot], chosen.lp.upper[n + slot] = chosen.lower[i], chosen.upper[i]
    outer.sub.work.scaled.factor[n + slot] = outer.scaled.factor[n + i]


cdef bint swap_in_violated_rows(Work* w) noexcept nogil:
    """For a subproblem whose own rows are all satisfied. Returns whether there were any."""
    cdef Work* outer = w.outer
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef int* position = <int*>w.scratch.second
    cdef int i, k, slot, count
    gather_point(w)
    for k in range(w.n):
        outer.answer.x[k] = w.basis.point[k] * w.scaled.factor[k]
    measure_activity(outer)
    w.run.effort += <double>outer.m * outer.n
    if chosen.swaps_left <= 0 or not find_violated(w, chosen, row_swaps(w.n), 2 * primal_tolerance(w)):
        return False
    chosen.outgoing.count = 0
    for i in range(w.m):
        slot = w.rows.variable[i] - w.n
        if slot >= 0:
            add_candidate(&chosen.outgoing, slot, -slack_of(chosen, chosen.member[slot]))
            position[slot] = i
    count = pair_swaps(chosen, row_swaps(w.n))
    complete_cells(w)
    note_change(w, NEW_LINES)
    for slot in chosen.outgoing.listed[:count]:
        copy_member_row(outer, slot)
        adopt_bounds(w, w.n + slot)
        insert_row(w, position[slot])
    return True


cdef void lift_from_rows(Work* outer, const double* x, const double* y) noexcept nogil:
    """The rows outside are basic, and have no price."""
    cdef WorkingSet* chosen = &outer.sub.working_set
    cdef const signed char* state = present_states(&outer.sub.work)
    cdef int slot, n = outer.n
    memcpy(outer.answer.x, x, n * sizeof(double))
    memcpy(outer.basis.state, state, n)
    memset(outer.basis.state + n, BASIC, outer.m)
    clear(outer.answer.y, outer.m)
    for slot in range(chosen.slots):
        outer.basis.state[n + chosen.member[slot]] = state[n + slot]
        outer.answer.y[chosen.member[slot]] = y[slot]
