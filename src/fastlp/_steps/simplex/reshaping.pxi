# Carrying a tableau over to a matrix with other rows, columns or entries. A line whose entries have changed
# leaves, comes back as a new one, and is pivoted to where it was.

cdef inline bint can_reshape(Work* w, Reshaping* edit, double cells) noexcept nogil:
    """Each changed line that is in the way takes two pivots, and a new tableau one for each basic column."""
    cdef int k, basic = 0
    cdef int[2] lines = [0, 0]
    cdef int[2] pivots = [0, 0]
    if has_subproblem(w) or not is_built(w) or w.dropped.count or w.basis.installing:
        return False
    if cells > w.rules.most_cells or edit.only_adds:
        return cells <= w.rules.most_cells
    for k in range(w.size):
        basic += k < w.n and w.basis.state[k] == BASIC
        lines[k < w.n] += edit.changed[k]
        if edit.changed[k] and (w.basis.state[k] == BASIC) == (k < w.n):
            pivots[k < w.n] += 2
    cdef bint by_columns = pivots[1] + lines[1] <= pivots[0] + lines[0]
    memset(edit.changed + (w.n if by_columns else 0), 0, w.m if by_columns else w.n)
    return pivots[by_columns] + lines[by_columns] <= basic + FEW_ENTRIES


cdef bint reshape(
    Work* w, Source* source, Reshaping* edit, Allocation* own, Allocation* spare
) noexcept nogil:
    """The two allocations change places. False if there is no memory or no pivot, and `w` must be blanked."""
    cdef Work old
    if not release_lines(w, edit, False):
        return False
    memcpy(w.basis.target, w.basis.state, w.size)
    if not release_lines(w, edit, True):
        return False
    settle_cells(w, source, edit)
    close_up(w, &w.rows, edit)
    close_up(w, &w.columns, edit)
    copy_work(&old, w)
    own[0], spare[0] = spare[0], own[0]
    cdef bint done = lay_out_anew(w, &old, source, own)
    if done:
        take_over_basis(w, &old, edit)
        if old.sparse.active:
            copy_lists(w, &old)
        done = read_edited_matrix(w)
    release_work(&old)
    if done:
        insert_new_lines(w, old.rows.count, old.columns.count)
    return done


cdef void settle_cells(Work* w, Source* source, Reshaping* edit) noexcept nogil:
    """Apply the delayed updates, and give up lists that the new lines would not fit into."""
    cdef int k, m = source.blocks[0].rows, new_rows = m, new_columns = source.n
    flush(w)
    if w.delayed.active:
        note_change(w, NEW_LINES)
    for k in range(w.size if w.sparse.active else 0):
        new_columns -= k < w.n and not is_leaving(edit, k, True)
        new_rows -= k >= w.n and not is_leaving(edit, k, True)
    if w.sparse.active and not lists_have_capacity(w, m, source.n, new_rows, new_columns):
        make_dense(w)


cdef void take_over_basis(Work* w, Work* old, Reshaping* edit) noexcept nogil:
    """The lines that stay keep their places. The others follow them: rows basic, and columns at zero."""
    cdef int k, rows = old.rows.count, columns = old.columns.count
    reset_side(&w.rows, w.m, w.n)
    reset_side(&w.columns, w.n, 0)
    set_slack_basis(w)
    memcpy(w.basis.target, w.basis.state, w.size)
    clear(w.scaled.factor, w.size)
    if edit.only_adds:
        take_over_run(w, 0, old, 0, old.n)
        take_over_run(w, w.n, old, old.n, old.m)
    else:
        take_over_variables(w, old, edit)
    take_over_side(&w.rows, &old.rows, edit)
    take_over_side(&w.columns, &old.columns, edit)
    for k in range(w.size):
        if unlikely(w.scaled.factor[k] == 0):
            w.scaled.cost[k] = w.basis.point[k] = 0
            if k < w.n:
                w.columns.variable[columns], w.basis.state[k] = k, w.basis.target[k] == AT_UPPER
                columns += 1
            else:
                w.rows.variable[rows], rows = k, rows + 1
    take_over_flags(w, old)


cdef inline void take_over_run(Work* w, int to, Work* old, int first, int count) noexcept nogil:
    memcpy(w.basis.target + to, old.basis.target + first, count)
    memcpy(w.basis.state + to, old.basis.state + first, count)
    memcpy(w.basis.point + to, old.basis.point + first, count * sizeof(double))
    memcpy(w.scaled.factor + to, old.scaled.factor + first, count * sizeof(double))
    memcpy(w.scaled.cost + to, old.scaled.cost + first, count * sizeof(double))


cdef void take_over_variables(Work* w, Work* old, Reshaping* edit) noexcept nogil:
    cdef int k, to
    for k in range(old.size):
        to = edit.number[k]
        if to >= 0:
            take_over_run(w, to, old, k, 1)
            w.basis.installing |= (old.basis.target[k] == BASIC) != (old.basis.state[k] == BASIC)
            w.scaled.factor[to] *= not edit.changed[k]


cdef inline void take_over_side(Side* side, Side* old, Reshaping* edit) noexcept nogil:
    cdef int index
    for index in range(old.count):
        side.variable[index] = edit.number[old.variable[index]]
    clear(side.value, side.count)
    memcpy(side.value, old.value, old.count * sizeof(double))
    memcpy(side.weight, old.weight, old.count * sizeof(double))
    for index in range(old.count, side.count):
        side.weight[index] = 1


cdef inline void take_over_flags(Work* w, Work* old) noexcept nogil:
    """SYNC gives every variable its bounds, and the new columns their costs."""
    if old.tableau.weighted != NULL:
        w.tableau.weighted = &w.rows if old.tableau.weighted == &old.rows else &w.columns
    w.tableau.loaded, w.tableau.age, w.answer.residual = True, old.tableau.age, old.answer.residual
    w.delayed.fill = old.delayed.fill
    w.basis.costs_shifted, w.basis.largest_cost = old.basis.costs_shifted, old.basis.largest_cost
    w.basis.values_shifted = old.basis.values_shifted or old.basis.boxed
    w.scaled.value_unit, w.scaled.cost_unit = old.scaled.value_unit, old.scaled.cost_unit
    note_change(w, NEW_COSTS | NEW_BOUNDS)


cdef bint read_edited_matrix(Work* w) noexcept nogil:
    """False if there is no memory."""
    cdef int stop = SPENT
    while stop == SPENT:
        w.run.effort = 0
        stop = read_matrix(w)
    w.user.stage = UNBEGUN
    return stop == DONE


cdef void insert_new_lines(Work* w, int first_row, int first_column) noexcept nogil:
    """Each is scaled by its largest entry. The columns come first, and leave the new rows as zeros."""
    cdef int i, j
    for j in range(first_column, w.n):
        insert_new_column(w, j)
    for i in range(first_row, w.m):
        scale_new_row(w, w.rows.variable[i] - w.n)
        insert_row(w, i)


cdef void insert_new_column(Work* w, int q) noexcept nogil:
    cdef double* entries = w.spare.by_row[0]
    cdef const double* column = w.scratch.second
    cdef double top = 0, price = 0
    cdef int i, j = w.columns.variable[q]
    for i in range(w.m):
        entries[i] = sorted_entry_at(row_of(w, i), j) if w.scaled.factor[w.n + i] != 0 else 0
        top = max(top, fabs(entries[i]) * inverse_scale(w, w.n + i) if entries[i] != 0 else 0)
    w.scaled.factor[j] = power_of_two(-exponent_of(top)) if top > 0 else 1
    insert_column(w, q, entries)
    for i in range(w.m):
        price += w.scaled.cost[w.rows.variable[i]] * column[i]
    w.columns.value[q] = price


cdef void scale_new_row(Work* w, int i) noexcept nogil:
    cdef Line row = row_of(w, i)
    cdef double top = 0
    cdef int k
    for k in range(row.count):
        top = max(top, fabs(row.value[k]) * w.scaled.factor[position_at(row, k)])
    w.scaled.factor[w.n + i] = power_of_two(exponent_of(top)) if top > 0 else 1
