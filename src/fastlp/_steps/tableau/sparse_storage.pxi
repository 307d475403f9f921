# A large sparse tableau holds each column as a list of its nonzeros, in any order, and each row as a bit for
# each column that has one there. A row that fills in leaves the lists, and takes the next line of the cells
# as its slot. When many have, or a step needs all the cells, the tableau becomes an ordinary dense one.

cdef inline uint64_t* pattern_of(Work* w, int i) noexcept nogil:
    return w.sparse.pattern + <size_t>i * w.sparse.words


cdef inline void mark_entry(uint64_t* pattern, int j, bint is_nonzero) noexcept nogil:
    pattern[j >> 6] = pattern[j >> 6] & ~(<uint64_t>1 << (j & 63)) | <uint64_t>is_nonzero << (j & 63)


cdef inline Line sparse_column(Work* w, int j) noexcept nogil:
    cdef Extent extent = w.sparse.columns[j]
    return Line(w.sparse.value + extent.start, w.sparse.row + extent.start, extent.count)


cdef inline double* dense_row(Work* w, int slot) noexcept nogil:
    return w.tableau.cells + slot * w.rows.step


cdef inline void place_column(SparseCells* sparse, int j, int capacity) noexcept nogil:
    """Behind all the others. Its entries are yet to follow."""
    sparse.columns[j].start, sparse.columns[j].capacity = sparse.used, capacity
    sparse.used += capacity


cdef void begin_sparse(Work* w) noexcept nogil:
    """For an empty tableau, if the matrix is sparse enough."""
    cdef SparseCells* sparse = &w.sparse
    cdef int j
    sparse.active = sparse.pattern != NULL and w.user.sparse
    sparse.active = sparse.active and 2 * (w.user.nonzeros.start[w.m] + SPARE_ENTRIES * w.n) < sparse.capacity
    if not sparse.active:
        return
    clear_sparse(w)
    for j in w.user.nonzeros.index[:w.user.nonzeros.start[w.m]]:
        sparse.columns[j].capacity += 1
    sparse.is_network = True
    for j in range(w.n):
        sparse.is_network &= sparse.columns[j].capacity <= 2
        place_column(sparse, j, sparse.columns[j].capacity + SPARE_ENTRIES)


cdef void clear_sparse(Work* w) noexcept nogil:
    cdef SparseCells* sparse = &w.sparse
    sparse.used, sparse.dense_rows, sparse.loss = 0, 0, 0
    memset(sparse.pattern, 0, <size_t>w.m * sparse.words * sizeof(uint64_t))
    memset(sparse.columns, 0, w.n * sizeof(Extent))
    memset(sparse.slot, -1, w.m * sizeof(int))
    clear(w.rows.line, w.rows.length)
    clear(w.columns.line, w.columns.length)
    w.rows.nonzeros = w.columns.nonzeros = 0


cdef void copy_sparse_row(Work* w, int i) noexcept nogil:
    """Row i of A, scaled."""
    cdef Line row = row_of(w, i)
    cdef double value, inverse = inverse_scale(w, w.n + i)
    cdef Extent* extent
    cdef int j, k
    for k in range(row.count):
        j = row.index[k]
        value, extent = row.value[k] * inverse * w.scaled.factor[j], w.sparse.columns + j
        w.sparse.row[extent.start + extent.count], w.sparse.value[extent.start + extent.count] = i, value
        extent.count += value != 0
        mark_entry(pattern_of(w, i), j, value != 0)


cdef inline int list_pattern(Work* w, int i, int stop, int* columns) noexcept nogil:
    """The columns before `stop` whose lists have row i, in order. Returns how many."""
    cdef const uint64_t* pattern = pattern_of(w, i)
    cdef uint64_t bits
    cdef int word, count = 0
    for word in range((stop + 63) >> 6):
        bits = pattern[word]
        while bits:
            columns[count], count, bits = 64 * word + lowest_bit(bits), count + 1, bits & (bits - 1)
    while count and columns[count - 1] >= stop:
        count -= 1
    return count


cdef inline void expect_lists(Work* w, const int* columns, int count) noexcept nogil:
    """A search ends in a mispredicted branch, so each would otherwise wait for its own cache misses."""
    cdef int j
    for j in columns[:count]:
        prefetch(w.sparse.row + w.sparse.columns[j].start)
        prefetch(w.sparse.value + w.sparse.columns[j].start)


cdef inline Py_ssize_t find_entry(Work* w, int i, int j) noexcept nogil:
    """One that the pattern has."""
    cdef Py_ssize_t k = w.sparse.columns[j].start
    while w.sparse.row[k] != i:
        k += 1
    return k


cdef void make_row_dense(Work* w, int i) noexcept nogil:
    cdef SparseCells* sparse = &w.sparse
    cdef double* row = dense_row(w, sparse.dense_rows)
    cdef Py_ssize_t k, last
    cdef int j, count = list_pattern(w, i, w.n, w.columns.listed)
    sparse.slot[i], sparse.owner[sparse.dense_rows] = sparse.dense_rows, i
    sparse.dense_rows += 1
    expect_lists(w, w.columns.listed, count)
    clear(row, w.columns.capacity)
    for j in w.columns.listed[:count]:
        sparse.columns[j].count -= 1
        k, last = find_entry(w, i, j), sparse.columns[j].start + sparse.columns[j].count
        row[j], sparse.row[k], sparse.value[k] = sparse.value[k], sparse.row[last], sparse.value[last]
    w.run.effort += w.n + LIST_EFFORT * count


cdef void make_dense(Work* w) noexcept nogil:
    cdef Line column
    cdef int i, j, k
    if not w.sparse.active:
        return
    return_dense_rows(w)
    for i in range(w.m):
        if w.sparse.slot[i] < 0:
            clear(dense_row(w, i), w.columns.capacity)
    for j in range(w.n):
        column = sparse_column(w, j)
        for k in range(column.count):
            dense_row(w, column.index[k])[j] = column.value[k]
    w.sparse.active = False
    w.run.effort += DENSE_START_EFFORT * w.cells


cdef void return_dense_rows(Work* w) noexcept nogil:
    """Each to its own line of the cells. One that is in the way changes places with it."""
    cdef int* owner = w.sparse.owner
    cdef int slot, i
    for slot in range(w.sparse.dense_rows):
        while owner[slot] >= 0 and owner[slot] != slot:
            i = owner[slot]
            if i < w.sparse.dense_rows and owner[i] >= 0:
                swap_strided(dense_row(w, slot), dense_row(w, i), 1, w.columns.capacity)
                owner[slot], owner[i] = owner[i], i
            else:
                memcpy(dense_row(w, i), dense_row(w, slot), w.columns.capacity * sizeof(double))
                owner[slot], owner[i] = -1, i


cdef inline void swap_strided(double* a, double* b, Py_ssize_t step, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        a[i * step], b[i * step] = b[i * step], a[i * step]


cdef void pack_columns(Work* w) noexcept nogil:
    """Close the gaps that columns have left by moving. The entries wait in the cells that are not slots."""
    cdef SparseCells* sparse = &w.sparse
    cdef double* value = dense_row(w, sparse.dense_rows)
    cdef int* row = <int*>(value + sparse.used)
    cdef Line column
    cdef int j
    sparse.used = 0
    for j in range(w.n):
        column = sparse_column(w, j)
        memcpy(value + sparse.used, column.value, column.count * sizeof(double))
        memcpy(row + sparse.used, column.index, column.count * sizeof(int))
        place_column(sparse, j, min(column.count + SPARE_ENTRIES, sparse.columns[j].capacity))
    memcpy(sparse.value, value, sparse.used * sizeof(double))
    memcpy(sparse.row, row, sparse.used * sizeof(int))
    w.run.effort += LIST_EFFORT * w.n + ENTRY_EFFORT * sparse.used


cdef inline void mark_column(Work* w, int j, bint is_nonzero) noexcept nogil:
    cdef Line column = sparse_column(w, j)
    cdef int i
    for i in column.index[:column.count]:
        mark_entry(pattern_of(w, i), j, is_nonzero)


cdef void swap_lists(Work* w, int a, int b) noexcept nogil:
    mark_column(w, a, False)
    mark_column(w, b, False)
    w.sparse.columns[a], w.sparse.columns[b] = w.sparse.columns[b], w.sparse.columns[a]
    mark_column(w, a, True)
    mark_column(w, b, True)
