# Reading a sparse tableau: its lines, their norms, and its products with a vector.
#
# Reading a line lists its `support`, which may take in a few zeros. That is all that the next reading clears.

cdef inline void clear_support(Side* side) noexcept nogil:
    cdef int k
    for k in side.support[:side.nonzeros]:
        side.line[k] = 0


cdef inline double less_noise(double entry, double noise) noexcept nogil:
    return entry if fabs(entry) > noise else 0


cdef void read_sparse_column(Work* w, int q) noexcept nogil:
    """The rows from its list come first."""
    cdef Side* rows = &w.rows
    cdef Line column = sparse_column(w, q)
    cdef double* cut = w.sparse.by_slot
    cdef int k, slots = w.sparse.dense_rows
    clear_support(rows)
    for k in range(column.count):
        rows.support[k] = column.index[k]
        rows.line[column.index[k]] = less_noise(column.value[k], w.rules.noise)
    rows.nonzeros = column.count
    if slots and w.loops.gather_clean(cut, w.tableau.cells + q, rows.step, w.rules.noise, slots):
        rows.nonzeros += w.loops.list_nonzeros(cut, slots, rows.support + column.count)
        for k in range(column.count, rows.nonzeros):
            rows.line[w.sparse.owner[rows.support[k]]] = cut[rows.support[k]]
            rows.support[k] = w.sparse.owner[rows.support[k]]
    w.run.effort += ENTRY_EFFORT * (column.count + slots)


cdef void read_sparse_row(Work* w, int r) noexcept nogil:
    """In the order of the columns."""
    cdef Side* columns = &w.columns
    cdef int j
    if w.sparse.slot[r] >= 0:
        w.loops.copy_clean(columns.line, dense_row(w, w.sparse.slot[r]), w.rules.noise, columns.length)
        columns.nonzeros = w.loops.list_nonzeros(columns.line, columns.length, columns.support)
        w.run.effort += 2.0 * columns.length
        return
    clear_support(columns)
    columns.nonzeros = list_pattern(w, r, columns.count, columns.support)
    expect_lists(w, columns.support, columns.nonzeros)
    for j in columns.support[:columns.nonzeros]:
        columns.line[j] = less_noise(w.sparse.value[find_entry(w, r, j)], w.rules.noise)


cdef inline void note_changes(Side* side, const int* positions, int count) noexcept nogil:
    """Of their values or weights, for pricing."""
    if side.changes + count <= side.count:
        memcpy(side.changed + side.changes, positions, count * sizeof(int))
    side.changes = min(side.changes + count, side.count + 1)


cdef inline void note_all_changed(Side* side) noexcept nogil:
    side.changes = side.count + 1


cdef inline void add_sparse_line(Side* side, double factor, double* total) noexcept nogil:
    cdef int k
    for k in side.support[:side.nonzeros]:
        total[k] += factor * side.line[k]
    note_changes(side, side.support, side.nonzeros)


cdef void sparse_times_vector(Work* w, int start, int stop) noexcept nogil:
    """rows.spare = the columns start..stop times columns.spare"""
    cdef SparseCells* sparse = &w.sparse
    cdef const double* vector = w.columns.spare
    cdef int j, k, length = padded(stop - start)
    cdef Py_ssize_t entries = w.m + length
    cdef Line column
    clear(w.rows.spare, w.rows.length)
    for j in range(start, stop):
        if vector[j] != 0:
            column, entries = sparse_column(w, j), entries + sparse.columns[j].count
            for k in range(column.count):
                w.rows.spare[column.index[k]] += vector[j] * column.value[k]
    w.loops.dot_lines(
        w.tableau.cells + start, w.rows.step, sparse.dense_rows, vector + start, length, sparse.by_slot
    )
    for k in range(sparse.dense_rows):
        w.rows.spare[sparse.owner[k]] = sparse.by_slot[k]
    w.run.effort += ENTRY_EFFORT * entries + <double>sparse.dense_rows * length


cdef void vector_times_sparse(Work* w, int start, int stop) noexcept nogil:
    """columns.spare = rows.spare times the columns start..stop"""
    cdef SparseCells* sparse = &w.sparse
    cdef int j, k, length = padded(stop - start)
    cdef Py_ssize_t entries = length
    cdef Line column
    cdef double total
    cdef double* product = w.columns.spare + start
    clear(product, length)
    for j in range(start, stop):
        column, total = sparse_column(w, j), 0
        for k in range(column.count):
            total += column.value[k] * w.rows.spare[column.index[k]]
        w.columns.spare[j], entries = total, entries + column.count
    for k in range(sparse.dense_rows):
        sparse.by_slot[k] = w.rows.spare[sparse.owner[k]]
    w.loops.add_lines(
        w.tableau.cells + start, w.rows.step, sparse.dense_rows, sparse.by_slot, length, product
    )
    w.run.effort += ENTRY_EFFORT * entries + <double>sparse.dense_rows * length


cdef inline double sum_of_squares(const double* entries, Py_ssize_t step, int count) noexcept nogil:
    cdef double total = 0
    cdef int k
    for k in range(count):
        total += entries[k * step] * entries[k * step]
    return total


cdef double sparse_norm(Work* w, Side* side, int index) noexcept nogil:
    """1 + the squares of a line."""
    cdef double entry, norm = 1
    cdef int j
    if side == &w.columns:
        norm += sum_of_squares(sparse_column(w, index).value, 1, w.sparse.columns[index].count)
        return norm + sum_of_squares(w.tableau.cells + index, w.rows.step, w.sparse.dense_rows)
    if w.sparse.slot[index] >= 0:
        return 1 + sum_of_squares(dense_row(w, w.sparse.slot[index]), 1, w.columns.count)
    for j in w.columns.listed[:list_pattern(w, index, w.columns.count, w.columns.listed)]:
        entry = w.sparse.value[find_entry(w, index, j)]
        norm += entry * entry
    return norm


cdef void sparse_row_norms(Work* w, int start, int stop, double* norms) noexcept nogil:
    """Within the columns start..stop."""
    cdef SparseCells* sparse = &w.sparse
    cdef Line column
    cdef int j, k
    fill_blocks(norms, w.rows.length, 1)
    for j in range(start, stop):
        column = sparse_column(w, j)
        for k in range(column.count):
            norms[column.index[k]] += column.value[k] * column.value[k]
    w.loops.norms_along(
        w.tableau.cells + start, w.rows.step, sparse.dense_rows, padded(stop - start), sparse.by_slot
    )
    for k in range(sparse.dense_rows):
        norms[sparse.owner[k]] = sparse.by_slot[k]


cdef void measure_sparse_edges(Work* w, Side* side) noexcept nogil:
    cdef int j
    if side == &w.rows:
        sparse_row_norms(w, 0, w.columns.count, side.weight)
    else:
        fill_blocks(side.weight, side.length, 1)
        for j in range(side.count):
            side.weight[j] += sum_of_squares(sparse_column(w, j).value, 1, w.sparse.columns[j].count)
        w.loops.norms_across(w.tableau.cells, w.rows.step, w.sparse.dense_rows, side.length, side.weight)
    note_all_changed(side)
    w.run.effort += ENTRY_EFFORT * w.sparse.used + <double>w.sparse.dense_rows * w.columns.count
