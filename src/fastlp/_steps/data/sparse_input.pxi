# A sparse matrix as the user gave it, in CSR, CSC or COO form, sorted into rows by counting.

cdef inline int64_t index_at(const Indices* indices, Py_ssize_t k) noexcept nogil:
    return (<const int64_t*>indices.at)[k] if indices.wide else (<const int32_t*>indices.at)[k]


cdef inline Nonzeros coordinates(
    const int* rows, const int* columns, const double* values, Py_ssize_t count
) noexcept nogil:
    return Nonzeros(COORDINATES, Indices(rows, count, False), Indices(columns, count, False), values, count)


cdef struct Place:
    int64_t line  # of a compressed matrix, and where the next one starts
    int64_t end
    int64_t row
    int64_t column


cdef inline bint find_place(const Nonzeros* given, Py_ssize_t k, Place* at, int m, int n) noexcept nogil:
    """Of entry k, the one after the last that was found. False if it is outside the matrix."""
    cdef int64_t major, minor = index_at(&given.minor, k)
    if given.layout == COORDINATES:
        major = index_at(&given.major, k)
    else:
        while k >= at.end and at.line + 2 < given.major.count:
            at.line += 1
            at.end = index_at(&given.major, at.line + 1)
        major = at.line
    at.row, at.column = (minor, major) if given.layout == BY_COLUMNS else (major, minor)
    return <uint64_t>at.row < <uint64_t>m and <uint64_t>at.column < <uint64_t>n


cdef int sort_into_rows(Work* w, const Nonzeros* given, int first, int m) noexcept nogil:
    """List a block of m rows. Returns DONE, or NOT_FINITE for a bad entry or index. Room for all of its
    entries must have been reserved."""
    cdef Sparse* rows = &w.user.nonzeros
    cdef Py_ssize_t* start = rows.start + first
    cdef Py_ssize_t k, to, begin = start[0]
    cdef Place at = Place(-1, 0, 0, 0)
    cdef int i
    memset(start + 1, 0, m * sizeof(Py_ssize_t))
    for k in range(given.count):
        if not find_place(given, k, &at, m, w.n):
            return NOT_FINITE
        start[at.row + 1] += 1
    to, at = begin, Place(-1, 0, 0, 0)
    for i in range(m):
        start[i + 1], to = to, to + start[i + 1]
    for k in range(given.count):
        if not find_place(given, k, &at, m, w.n) or start[at.row + 1] == begin + given.count:
            return NOT_FINITE  # another thread has changed the indices
        to = start[at.row + 1]
        rows.index[to], rows.value[to], start[at.row + 1] = <int>at.column, given.values[k], to + 1
    w.run.effort += 32.0 * given.count
    return DONE if add_up_repeats(w, start, m) else NOT_FINITE


cdef bint add_up_repeats(Work* w, Py_ssize_t* start, int m) noexcept nogil:
    """Entries at the same place become one, and zeros go. Returns whether all are finite."""
    cdef Sparse* rows = &w.user.nonzeros
    cdef double* total = w.answer.ATy
    cdef Py_ssize_t k, begin = start[0], kept = begin
    cdef double poison = 0
    cdef int i, j
    clear(total, w.n)
    for i in range(m):
        for k in range(begin, start[i + 1]):
            total[rows.index[k]] += rows.value[k]
        for k in range(begin, start[i + 1]):
            j = rows.index[k]
            rows.index[kept], rows.value[kept] = j, total[j]
            kept, poison, total[j] = kept + (total[j] != 0), poison + 0 * total[j], 0
        begin, start[i + 1] = start[i + 1], kept
    return poison == 0
