# Dropping fixed columns. A fixed nonbasic variable never enters, so its column need not be updated.
# It moves behind the working columns, into a group that stays true for the basis of that moment.
# Going through the groups in order, and then the working tableau, is the same as using all of T.

cdef enum:
    SWAPPED_ROWS = 32


cdef inline void drop_fixed_if_many(Work* w, bint more_to_come) noexcept nogil:
    """If that shortens the rows by a sixteenth; or, while it would soon be done again, by over a quarter."""
    cdef int saved = w.columns.length - padded(w.columns.count - w.dropped.pending)
    if saved > 0 and (4 * (saved - PADDING) if more_to_come else 16 * saved) >= w.columns.count:
        if w.rules.trim and w.dropped.count < MOST_DROPS and w.basis.widenings == 0:
            drop_fixed_columns(w)


cdef void drop_fixed_columns(Work* w) noexcept nogil:
    cdef Side* columns = &w.columns
    cdef Dropped* group = &w.dropped.groups[w.dropped.count]
    cdef int kept = padded(columns.count - w.dropped.pending)
    cdef int front = 0, back, swaps = 0
    flush(w)
    for back in range(kept, columns.count):
        if not is_fixed(w, columns.variable[back]):
            while not is_fixed(w, columns.variable[front]):
                front += 1
            swap_labels(columns, front, back)
            columns.listed[2 * swaps], columns.listed[2 * swaps + 1] = front, back
            swaps += 1
    swap_cells(w, columns.listed, swaps)
    group[0] = Dropped(kept, columns.count, w.dropped.bases + <size_t>w.dropped.count * w.m)
    memcpy(group.basis, w.rows.variable, w.m * sizeof(int))
    w.dropped.count += 1
    w.dropped.pending -= columns.count - kept
    columns.count = columns.length = kept
    note_all_changed(&w.rows)
    if w.tableau.weighted == &w.rows and w.tableau.major == &w.rows and not w.delayed.active:
        discount_group(w, group)
    else:
        w.tableau.weighted = NULL


cdef void discount_group(Work* w, Dropped* group) noexcept nogil:
    """Take the dropped columns out of the rows' norms."""
    cdef double* dropped_norm = w.scratch.line
    cdef int i
    if w.sparse.active:
        sparse_row_norms(w, group.start, group.stop, dropped_norm)
    else:
        w.loops.norms_along(
            cell(w, 0, group.start), w.rows.step, w.m, padded(group.stop - group.start), dropped_norm
        )
    for i in range(w.m):
        add_to_norm(w, &w.rows, i, 1 - dropped_norm[i])


cdef inline void swap_labels(Side* side, int a, int b) noexcept nogil:
    side.variable[a], side.variable[b] = side.variable[b], side.variable[a]
    side.value[a], side.value[b] = side.value[b], side.value[a]
    side.lower[a], side.lower[b] = side.lower[b], side.lower[a]
    side.upper[a], side.upper[b] = side.upper[b], side.upper[a]


cdef void swap_cells(Work* w, const int* pairs, int count) noexcept nogil:
    """A band of rows at a time, which stays in the cache."""
    cdef int k, first = 0, rows = w.sparse.dense_rows if w.sparse.active else w.m
    for k in range(count if w.sparse.active else 0):
        swap_lists(w, pairs[2 * k], pairs[2 * k + 1])
    while first < rows:
        for k in range(count):
            swap_strided(
                cell(w, first, pairs[2 * k]), cell(w, first, pairs[2 * k + 1]), w.rows.step,
                min(rows - first, <int>SWAPPED_ROWS),
            )
        first += SWAPPED_ROWS


cdef inline Dropped group_at(Work* w, int index) noexcept nogil:
    """The groups, oldest first, and then the working tableau as the last of them."""
    if index < w.dropped.count:
        return w.dropped.groups[index]
    return Dropped(0, w.columns.count, w.rows.variable)


cdef inline void times_group(Work* w, Side* side, int index) noexcept nogil:
    if index < w.dropped.count:
        times_block(w, side, w.dropped.groups[index].start, w.dropped.groups[index].stop)
    else:
        times_tableau(w, side)


cdef void follow_values(Work* w, const double* wanted, double* change) noexcept nogil:
    """Given the wanted change of each nonbasic variable, find that of each basic one."""
    cdef int index, i, j, k
    cdef bint moves
    cdef Dropped group
    clear(change, w.size)
    for index in range(w.dropped.count + 1):
        group, moves = group_at(w, index), False
        for j in range(group.start, group.stop):
            k = w.columns.variable[j]
            w.columns.spare[j] = wanted[k] - change[k]
            moves |= w.columns.spare[j] != 0
        if moves:
            times_group(w, &w.columns, index)
            for i in range(w.rows.count):
                change[group.basis[i]] += w.rows.spare[i]


cdef void follow_prices(Work* w, double* weights, int newest) noexcept nogil:
    """Complete weights on the basic variables to an identity, weights . (x, A x) = 0 for every x,
    working back from the group `newest`."""
    cdef int index, i, j
    cdef Dropped group
    for index in range(newest, -1, -1):
        group = group_at(w, index)
        for i in range(w.rows.count):
            w.rows.spare[i] = weights[group.basis[i]]
        times_group(w, &w.rows, index)
        for j in range(group.start, group.stop):
            weights[w.columns.variable[j]] = -w.columns.spare[j]
