# The memory of a tableau that changes its shape. Dense cells stay where they are while their capacity lasts.
# All else is carved anew, which costs no more than the check of an answer.

cdef double GROWTH = 1.5  # of the capacity, so that each cell is copied only a few times


cdef void copy_work(Work* to, Work* w) noexcept nogil:
    """The struct alone. Its arrays are shared."""
    to[0] = w[0]
    to.tableau.major = &to.rows if w.tableau.major == &w.rows else &to.columns
    to.tableau.minor = opposite(to, to.tableau.major)
    if w.tableau.weighted != NULL:
        to.tableau.weighted = &to.rows if w.tableau.weighted == &w.rows else &to.columns


cdef bint lay_out_anew(Work* w, Work* old, Source* source, Allocation* allocation) noexcept nogil:
    """`old` keeps the memory that is no longer needed."""
    blank(w, sizeof(Work))
    w.source, w.rules, w.loops = source[0], old.rules, old.loops
    copy_history(w, old)
    w.user.indices, w.user.values = old.user.indices, old.user.values
    old.user.indices = old.user.values = Buffer(NULL, 0)
    w.tableau.apart = w.storage.has_tableau = w.tableau.is_kept = True
    choose_layout(w)
    w.sparse.carved = old.sparse.active
    if not (allocate_cells(w, old) if old.sparse.active else place_cells(w, old)):
        return False
    cdef size_t size = carve_workspace(w, NULL, True, True)
    cdef char* base = allocate(allocation, size if size < allocation.size else <size_t>(GROWTH * size), True)
    if base == NULL:
        return False
    carve_workspace(w, base, True, True)
    clear(w.answer.x, padded(w.n))
    return True


cdef bint place_cells(Work* w, Work* old) noexcept nogil:
    """Keep or copy the cells of the lines that stay, and clear the rest."""
    cdef Side* major = w.tableau.major
    cdef Side* kept = &old.rows if major == &w.rows else &old.columns
    cdef Side* across = opposite(old, kept)
    cdef int a, b, length = w.tableau.minor.capacity
    cdef size_t needed = major.capacity * kept.step * sizeof(double) + CACHE_LINE
    cdef bint fits = kept == old.tableau.major and length <= kept.step and needed <= old.storage.cells.size
    if old.tableau.apart and fits:
        w.storage.cells, old.storage.cells = old.storage.cells, Allocation(NULL, 0, False)
        w.tableau.cells, major.step = old.tableau.cells, kept.step
    else:
        if not allocate_cells(w, old):
            return False
        for a in range(kept.count):
            for b in range(across.count):
                w.tableau.cells[a * major.step + b] = old.tableau.cells[a * kept.step + b * across.step]
    cdef int clean = old.m if across == &old.rows else old.n  # the padding from there on holds zeros
    if w.tableau.cells == old.tableau.cells and across.count == clean and length <= across.capacity:
        length = clean
    for a in range(kept.count if across.count < length else 0):
        clear(w.tableau.cells + a * major.step + across.count, length - across.count)
    for a in range(kept.count, major.count):
        clear(w.tableau.cells + a * major.step, w.tableau.minor.capacity)
    return True


cdef bint allocate_cells(Work* w, Work* old) noexcept nogil:
    cdef size_t lines = capacity_for(w, old, w.tableau.major)
    w.tableau.major.step = stride_for(capacity_for(w, old, w.tableau.minor))
    w.tableau.cells = <double*>allocate(&w.storage.cells, lines * w.tableau.major.step * sizeof(double), True)
    return w.tableau.cells != NULL


cdef inline int capacity_for(Work* w, Work* old, Side* side) noexcept nogil:
    """A side that has never grown gets none to spare, and the capacity stays within the memory allowed."""
    cdef bint rows = side == &w.rows
    w.history.has_grown[rows] |= side.count > (old.rows.count if rows else old.columns.count)
    if not w.history.has_grown[rows] or old.sparse.active or GROWTH * GROWTH * w.cells > w.rules.most_cells:
        return side.capacity
    return padded(<int>(GROWTH * side.capacity))


cdef inline bint lists_have_capacity(Work* w, int m, int n, int new_rows, int new_columns) noexcept nogil:
    """For so many lines, and some new ones among them. Each new row takes a slot."""
    cdef double cells = <double>m * n, entries = w.sparse.used + (m + SPARE_ENTRIES) * <double>new_columns
    if cells < LEAST_SPARSE_CELLS or m > 2 * n or w.sparse.dense_rows + new_rows > MOST_DENSE_ROWS * m:
        return False
    return entries + SPARE_ENTRIES * n <= min(cells / CELLS_PER_ENTRY, 1 << 30)


cdef void copy_lists(Work* w, Work* old) noexcept nogil:
    """After `close_up`."""
    cdef SparseCells* sparse = &w.sparse
    cdef int* new_position = old.rows.support
    cdef Line column
    cdef int i, j, k
    clear_sparse(w)
    sparse.active = True
    memset(new_position, -1, old.m * sizeof(int))
    for i in range(old.rows.count):
        new_position[old.rows.listed[i]] = i
    for j in range(old.columns.count):
        column = sparse_column(old, old.columns.listed[j])
        place_column(sparse, j, column.count + SPARE_ENTRIES)
        for k in range(column.count):
            if new_position[column.index[k]] >= 0:
                append_entry(w, new_position[column.index[k]], j, column.value[k])
    for i in range(w.m):
        if i >= old.rows.count or old.sparse.slot[old.rows.listed[i]] >= 0:
            copy_dense_row(w, old, i)


cdef inline void copy_dense_row(Work* w, Work* old, int i) noexcept nogil:
    cdef double* row = dense_row(w, w.sparse.dense_rows)
    cdef const double* source
    cdef int j
    w.sparse.slot[i], w.sparse.owner[w.sparse.dense_rows] = w.sparse.dense_rows, i
    w.sparse.dense_rows += 1
    clear(row, w.columns.capacity)
    if i < old.rows.count:
        source = dense_row(old, old.sparse.slot[old.rows.listed[i]])
        for j in range(old.columns.count):
            row[j] = source[old.columns.listed[j]]
