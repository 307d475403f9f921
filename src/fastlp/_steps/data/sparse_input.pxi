# A sparse matrix as the user gave it, in CSR, CSC or COO form, sorted into rows by counting.

cdef inline int64_t index_at(const Indices* indices, Py_ssize_t k) noexcept nogil:
    return (<const int64_t*>indices.at)[k] if indices.wide else (<const int32_t*>indices.at)[k]


cdef inline Nonzeros compressed_rows(
    const int* starts, int m, const int* columns, const double* values, Py_ssize_t count
) noexcept nogil:
    return Nonzeros(BY_ROWS, Indices(starts, m + 1, False), Indices(columns, count, False), values, count)


cdef int sort_into_rows(Work* w, const Nonzeros* source, int first, int m) noexcept nogil:
    """List a block of m rows. Returns DONE, or NOT_FINITE for a bad entry or index. Room for all of its
    entries must have been reserved. Each index is checked as it is read, for another thread may change it."""
    cdef Nonzeros given = source[0]
    cdef Py_ssize_t* start = w.user.nonzeros.start + first
    cdef bint sound
    if given.layout == SORTED_ROWS:
        copy_sorted_rows(w, given, m)
        return DONE
    if given.layout == BY_ROWS:
        sound = take_rows(w, given, start, m)
    else:
        sound = count_rows(given.minor if given.layout == BY_COLUMNS else given.major, given.count, start, m)
        sound = sound and deal_into_rows(w, given, start, m)
    w.run.effort += 32.0 * given.count
    return DONE if sound and (is_plain(w, start, m) or add_up_repeats(w, start, m)) else NOT_FINITE


cdef inline void copy_sorted_rows(Work* w, Nonzeros given, int m) noexcept nogil:
    """Such a block is the only one."""
    memcpy(w.user.nonzeros.start, given.major.at, (m + 1) * sizeof(Py_ssize_t))
    memcpy(w.user.nonzeros.index, given.minor.at, given.count * sizeof(int))
    memcpy(w.user.nonzeros.value, given.values, given.count * sizeof(double))


cdef inline Py_ssize_t line_end(const Nonzeros* given, Py_ssize_t line, Py_ssize_t begin) noexcept nogil:
    """Of a compressed matrix. The last line takes all that is left."""
    if line + 2 >= given.major.count:
        return given.count
    return min(max(index_at(&given.major, line + 1), begin), given.count)


cdef struct Place:
    Py_ssize_t line  # of a compressed matrix, and where it ends
    Py_ssize_t end
    uint64_t row
    uint64_t column


cdef inline bint find_place(const Nonzeros* given, Py_ssize_t k, Place* at, int m, int n) noexcept nogil:
    """Of entry k, the one after the last that was found. False if it is outside the matrix."""
    while k >= at.end and given.layout != COORDINATES:
        at.line, at.end = at.line + 1, line_end(given, at.line + 1, at.end)
    cdef int64_t major = index_at(&given.major, k) if given.layout == COORDINATES else at.line
    cdef int64_t minor = index_at(&given.minor, k)
    at.row, at.column = (minor, major) if given.layout == BY_COLUMNS else (major, minor)
    return at.row < <uint64_t>m and at.column < <uint64_t>n


cdef inline bint take_rows(Work* w, Nonzeros given, Py_ssize_t* start, int m) noexcept nogil:
    cdef int* index = w.user.nonzeros.index + start[0]
    cdef uint64_t j, n = w.n
    cdef bint sound = True
    cdef Py_ssize_t k
    for k in range(m):
        start[k + 1] = start[0] + line_end(&given, k, start[k] - start[0])
    for k in range(given.count):
        j = index_at(&given.minor, k)
        index[k], sound = <int>j, sound & (j < n)
    memcpy(w.user.nonzeros.value + start[0], given.values, given.count * sizeof(double))
    return sound


cdef inline bint count_rows(Indices rows, Py_ssize_t count, Py_ssize_t* start, int m) noexcept nogil:
    """Leaves each row's start one place late, where `deal_into_rows` moves it on to the row's end."""
    cdef Py_ssize_t k, to = start[0]
    cdef uint64_t i
    memset(start + 1, 0, m * sizeof(Py_ssize_t))
    for k in range(count):
        i = index_at(&rows, k)
        if i >= <uint64_t>m:
            return False
        start[i + 1] += 1
    for k in range(m):
        start[k + 1], to = to, to + start[k + 1]
    return True


cdef inline bint deal_into_rows(Work* w, Nonzeros given, Py_ssize_t* start, int m) noexcept nogil:
    """Column by column. An entry in coordinates counts as a column of its own."""
    cdef bint by_columns = given.layout == BY_COLUMNS
    cdef Indices rows = given.minor if by_columns else given.major
    cdef int* index = w.user.nonzeros.index
    cdef double* value = w.user.nonzeros.value
    cdef Py_ssize_t k, to, line = 0, end = 0, last = start[0] + given.count
    cdef uint64_t i, j, n = w.n
    while end < given.count:
        k, j = end, line if by_columns else index_at(&given.minor, line)
        end, line = line_end(&given, line, end) if by_columns else end + 1, line + 1
        for k in range(k, end):
            i = index_at(&rows, k)
            if unlikely(i >= <uint64_t>m or j >= n or start[i + 1] == last):
                return False
            to = start[i + 1]
            index[to], value[to], start[i + 1] = <int>j, given.values[k], to + 1
    return True


cdef bint is_plain(Work* w, const Py_ssize_t* start, int m) noexcept nogil:
    """Whether each row's columns rise, and all entries are finite and not zero."""
    cdef Sparse rows = w.user.nonzeros
    cdef Py_ssize_t k, falls = 0
    cdef double zero = 0
    cdef Range sizes
    cdef int i
    for k in range(start[0], start[m]):
        zero = 1 if rows.value[k] == 0 else zero
    for k in range(start[0] + 1, start[m]):
        falls += rows.index[k] <= rows.index[k - 1]
    for i in range(1, m):
        if start[0] < start[i] < start[i + 1]:
            falls -= rows.index[start[i]] <= rows.index[start[i] - 1]
    return not (zero or falls) and measure_listed(w, start[0], start[m], &sizes)


cdef bint add_up_repeats(Work* w, Py_ssize_t* start, int m) noexcept nogil:
    """Entries at the same place become one, and zeros go. Returns whether all are finite."""
    cdef Sparse* rows = &w.user.nonzeros
    cdef double* total = w.spare.by_column[0]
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
