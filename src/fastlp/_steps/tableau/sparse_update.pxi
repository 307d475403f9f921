# Elimination in a sparse tableau. Each list in the pivot row is merged with the pivot column's, and the dense
# rows are updated by blocks. The norms follow by the changes of the squares, as in `eliminate_sparse`.

cdef bint prepare_sparse_update(Work* w, int q) noexcept nogil:
    """For a pivot whose lines have been read. False if the whole tableau should become dense instead."""
    cdef int i, listed = w.sparse.columns[q].count
    if w.columns.nonzeros <= w.columns.count // DENSE_ROW_SHARE + DENSE_ROW_MARGIN:
        return lists_pay(w, listed)
    if w.sparse.dense_rows + listed > MOST_DENSE_ROWS * w.m:
        return False
    for i in w.rows.support[:listed]:
        make_row_dense(w, i)
    return True


cdef bint lists_pay(Work* w, int listed) noexcept nogil:
    """A few dear pivots do not decide it: the lists are given up once they have lost as much against the
    cells as it costs to change over, or no longer fit."""
    cdef SparseCells* sparse = &w.sparse
    cdef double entries = <double>listed * w.columns.nonzeros
    cdef int j
    for j in w.columns.support[:w.columns.nonzeros if listed else 0]:
        entries += sparse.columns[j].count
    cdef double effort = ENTRY_EFFORT * entries + LIST_EFFORT * w.columns.nonzeros
    cdef double in_cells = BLOCK_EFFORT * listed * w.columns.nonzeros + ALONG_EFFORT * w.columns.count
    in_cells += CUT_EFFORT * (w.m - sparse.dense_rows)
    sparse.loss = max(sparse.loss + effort - in_cells, 0)
    w.run.effort += effort
    if sparse.loss > DENSE_START_EFFORT * w.cells:
        return False
    if sparse.used + 2 * entries <= sparse.capacity:
        return True
    pack_columns(w)
    return sparse.used + 2 * entries <= FULLEST_PACKING * sparse.capacity


cdef inline void exchange_sparse_row(Side* columns, int q) noexcept nogil:
    """Solve the pivot row for the entering variable, and put that into the objective."""
    cdef double price = columns.value[q], inverse = 1 / columns.line[q]
    cdef int j
    columns.line[q], columns.value[q] = -1, 0
    for j in columns.support[:columns.nonzeros]:
        columns.line[j] *= -inverse
        columns.value[j] += price * columns.line[j]


cdef void eliminate_in_sparse(Work* w, int r, int q) noexcept nogil:
    """T += u x v, as in `eliminate`. The weighted side's `gain` is by position."""
    cdef bint across = w.tableau.weighted == &w.columns
    cdef Side* side = &w.columns if across else &w.rows
    cdef double* gain = w.scratch.line
    cdef double lost = 1 / w.columns.line[q] if across else 1
    cdef int k, own = q if across else r
    for k in side.support[:side.nonzeros]:
        gain[k] = -(lost * side.line[k]) * (lost * side.line[k])
    side.weight[own], gain[own] = 1, 0
    update_lists(w, r, q, gain, across)
    if w.sparse.dense_rows:
        update_dense_rows(w, r, q, gain, across)
    if w.tableau.weighted != NULL:
        for k in side.support[:side.nonzeros]:
            add_to_norm(w, side, k, gain[k])
    note_changes(&w.columns, w.columns.support, w.columns.nonzeros)
    w.run.effort += 400
    w.tableau.age += 1


cdef inline void update_lists(Work* w, int r, int q, double* gain, bint across) noexcept nogil:
    cdef Line column = sparse_column(w, q)
    cdef int* rows = w.rows.listed
    cdef double* by_row = w.sparse.by_slot
    cdef double change
    cdef int i, j, k, count = 0
    for i in column.index[:column.count]:
        mark_entry(pattern_of(w, i), q, False)
        rows[count], by_row[count], w.rows.spare[i] = i, 0, 0
        count += fabs(w.rows.line[i]) > 0
    w.sparse.columns[q].count = 0
    for j in w.columns.support[:w.columns.nonzeros if count else 0]:
        if across:
            gain[j] += merge_column(w, j, r, count, NULL)
        else:
            merge_column(w, j, r, count, by_row)
    for k in range(0 if across else count):
        gain[rows[k]] += by_row[k]


cdef inline double merge_column(Work* w, int j, int r, int changing, double* gains) noexcept nogil:
    """Its entries in the rows that change, which are listed, go to `rows.spare`, and come back updated unless
    they cancel. The changes of their squares go to `gains`, or else their sum is returned."""
    cdef Line column = sparse_column(w, j)
    cdef Py_ssize_t i, k, count = 0, words = w.sparse.words
    if column.count + changing > w.sparse.columns[j].capacity:
        place_column(&w.sparse, j, 2 * (column.count + changing))
    cdef int* row = w.sparse.row + w.sparse.columns[j].start
    cdef double* value = w.sparse.value + w.sparse.columns[j].start
    cdef double* met = w.rows.spare
    cdef const double* u = w.rows.line
    cdef const int* listed = w.rows.listed
    cdef uint64_t* pattern = w.sparse.pattern + (j >> 6)
    cdef double old, new, total = 0, factor = w.columns.line[j]
    cdef bint stays
    for k in range(column.count):
        i, old = column.index[k], column.value[k]
        row[count], value[count], met[i] = <int>i, old, old
        count += not fabs(u[i]) > 0
    met[r] = 0
    for k in range(changing):
        i = listed[k]
        old, met[i] = met[i], 0
        new = old + factor * u[i]
        stays = fabs(new) > CANCELLED * fabs(old)
        row[count], value[count], count = <int>i, new, count + stays
        mark_entry(pattern + i * words, j & 63, stays)
        if gains == NULL:
            total += (new - old) * (new + old)
        else:
            gains[k] += (new - old) * (new + old)
    w.sparse.columns[j].count = <int>count
    return total


cdef void update_dense_rows(Work* w, int r, int q, double* gain, bint across) noexcept nogil:
    cdef SparseCells* sparse = &w.sparse
    cdef double* gain_by_slot = w.rows.spare
    cdef int* slots = w.rows.listed
    cdef int i, slot, count = 0
    for i in w.rows.support[:w.rows.nonzeros]:
        slot = sparse.slot[i]
        if slot >= 0:
            slots[count], count = slot, count + 1
            sparse.by_slot[slot], gain_by_slot[slot], dense_row(w, slot)[q] = w.rows.line[i], 0, 0
    if count == 0:
        return
    if sparse.slot[r] >= 0:
        clear(dense_row(w, sparse.slot[r]), w.columns.length)
    cdef int blocks = list_supported_blocks(&w.columns)
    for i in w.columns.listed[:blocks if across else 0]:
        for slot in range(i, i + PADDING):  # the loop adds to whole blocks
            gain[slot] = gain[slot] if w.columns.line[slot] != 0 else 0
    w.loops.eliminate_blocks(
        w.tableau.cells, w.rows.step, slots, count, sparse.by_slot, w.columns.line, w.columns.listed, blocks,
        gain if across else gain_by_slot, across,
    )
    for slot in slots[:0 if across else count]:
        gain[sparse.owner[slot]] += gain_by_slot[slot]
    w.run.effort += <double>count * blocks * PADDING


cdef int list_supported_blocks(Side* side) noexcept nogil:
    cdef int k, last = -1, count = 0
    for k in side.support[:side.nonzeros]:
        side.listed[count] = k & -PADDING
        count, last = count + (k & -PADDING != last), k & -PADDING
    return count
