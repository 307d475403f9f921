# The rows of the user's matrix, whether it is dense or sparse.

cdef inline const double* user_row(Work* w, int i) noexcept nogil:
    """Of a dense matrix."""
    cdef Block* block = &w.source.blocks[0]
    if w.user.copy != NULL:
        return w.user.copy + <Py_ssize_t>i * w.n
    if i >= block.rows:
        i -= block.rows
        block += 1
    return block.matrix.at + <Py_ssize_t>i * w.n


cdef inline Line line_of(const Sparse* matrix, int i) noexcept nogil:
    cdef Py_ssize_t start = matrix.start[i]
    return Line(matrix.value + start, matrix.index + start, <int>(matrix.start[i + 1] - start))


cdef inline Line row_of(Work* w, int i) noexcept nogil:
    return line_of(&w.user.nonzeros, i) if w.user.sparse else Line(user_row(w, i), NULL, w.n)


cdef inline int position_at(Line line, int k) noexcept nogil:
    return k if line.index == NULL else line.index[k]


cdef inline double sorted_entry_at(Line line, int index) noexcept nogil:
    """Of a dense line, or a sparse one whose positions rise."""
    cdef int middle, low = 0, high = line.count
    if line.index == NULL:
        return line.value[index]
    if high and line.index[high - 1] <= index:  # as for a column that has just been added
        low = high - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if line.index[middle] <= index else (low, middle)
    return line.value[low] if low < high and line.index[low] == index else 0


cdef inline bint has_sparse_source(Work* w) noexcept nogil:
    return w.source.sparse[0].layout != DENSE or w.source.sparse[1].layout != DENSE


cdef inline Source plain_source(
    int m, int n, const double* cost, const double* lower, const double* upper, const double* matrix
) noexcept nogil:
    """To be minimised. The bounds are by variable."""
    cdef Source source
    memset(&source, 0, sizeof(Source))
    source.n, source.sense, source.cost = n, 1, Strided(cost, 1, 0)
    source.lower, source.upper = Strided(lower, 1, 0), Strided(upper, 1, 0)
    source.blocks[0] = Block(m, Strided(matrix, 1, 0), Strided(lower + n, 1, 0), Strided(upper + n, 1, 0))
    source.blocks[1].matrix = source.blocks[0].matrix
    return source
