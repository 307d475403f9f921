# Writing a row or a column of the matrix into the tableau of the present basis. No update may be delayed.
# In a sparse tableau, a row must have a slot, and a column no entries.

cdef void insert_row(Work* w, int r) noexcept nogil:
    """The basic variable of row r is the activity of a row a, which in the tableau is a_N + a_B T."""
    cdef double* coefficients = w.scratch.first
    cdef double* new_row = w.scratch.line
    cdef double* cells = cell(w, w.sparse.slot[r] if w.sparse.active else r, 0)
    cdef double value = 0
    cdef int j
    clear(coefficients, w.size)
    scatter_row(w, w.rows.variable[r] - w.n, coefficients, 1)
    reduce_costs(w, coefficients, new_row)
    for j in range(w.n):
        cells[j * w.columns.step] = new_row[j]
        value += new_row[j] * w.basis.point[w.columns.variable[j]]
    w.rows.value[r] = value
    make_basic(w, r)
    add_line_to_norms(w, &w.rows, r, new_row)


cdef void insert_column(Work* w, int q, const double* entries) noexcept nogil:
    """The nonbasic variable of column q has these entries, by row and unscaled. They move every activity,
    and the nonbasic ones are then moved back. The column is also left in scratch.second."""
    cdef double* moves = w.scratch.line
    cdef double* column = w.scratch.second
    cdef double factor = w.scaled.factor[w.columns.variable[q]]
    cdef int i, j, k, count = 0
    clear(column, w.rows.length)
    for i in range(w.m):
        k = w.rows.variable[i]
        if k >= w.n and entries[k - w.n] != 0:
            column[i] = entries[k - w.n] * factor * inverse_scale(w, k)
    for j in range(w.n):
        k = w.columns.variable[j]
        if k >= w.n and entries[k - w.n] != 0:
            w.columns.listed[count], moves[count] = j, -entries[k - w.n] * factor * inverse_scale(w, k)
            count += 1
    add_moves(w, moves, count, column)
    if w.sparse.active:
        write_sparse_column(w, q, column)
    for i in range(0 if w.sparse.active else w.m):
        cell(w, i, q)[0] = column[i]
    add_line_to_norms(w, &w.columns, q, column)


cdef void write_sparse_column(Work* w, int q, const double* column) noexcept nogil:
    cdef SparseCells* sparse = &w.sparse
    cdef int i, count = w.loops.list_nonzeros(column, w.rows.length, w.rows.listed)
    place_column(sparse, q, count + SPARE_ENTRIES)
    for i in w.rows.listed[:count]:
        if sparse.slot[i] >= 0:
            dense_row(w, sparse.slot[i])[q] = column[i]
        else:
            append_entry(w, i, q, column[i])


cdef inline void append_entry(Work* w, int i, int j, double value) noexcept nogil:
    cdef Extent* extent = w.sparse.columns + j
    w.sparse.row[extent.start + extent.count], w.sparse.value[extent.start + extent.count] = i, value
    extent.count += 1
    mark_entry(pattern_of(w, i), j, True)


cdef inline void add_line_to_norms(Work* w, Side* side, int index, const double* line) noexcept nogil:
    """For a line that held zeros."""
    cdef Side* other = opposite(w, side)
    cdef double norm = 1
    cdef int k
    if w.tableau.weighted == other:
        for k in range(other.count):
            other.weight[k] += line[k] * line[k]
    elif w.tableau.weighted == side:
        for k in range(other.count):
            norm += line[k] * line[k]
        side.weight[index] = norm
