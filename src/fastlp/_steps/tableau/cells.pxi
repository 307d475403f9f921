# The tableau's cells: filling them, reading a row or a column, and products with a vector.
# With updates delayed, T = cells + the sum over t of rows.delayed[t] x columns.delayed[t].

cdef inline Side* opposite(Work* w, Side* side) noexcept nogil:
    return &w.columns if side == &w.rows else &w.rows


cdef inline double* cell(Work* w, int i, int j) noexcept nogil:
    return w.tableau.cells + i * w.rows.step + j * w.columns.step


cdef inline void reset_side(Side* side, int count, int first_variable) noexcept nogil:
    """Number a side in order, and give its padding values that are never chosen."""
    cdef int* variable = side.variable
    cdef int k, capacity = side.capacity, last = capacity - PADDING
    side.count, side.length = count, capacity
    if capacity == 0:
        return
    for k in range(capacity & -PADDING):
        variable[k] = first_variable + k
    fill_block(side.value + last, 0)
    fill_block(side.line + last, 0)
    fill_block(side.spare + last, 0)
    fill_block(side.weight + last, 1)
    fill_block(side.lower + last, -INFINITY)
    fill_block(side.upper + last, INFINITY)


cdef void reset_tableau(Work* w) noexcept nogil:
    """The bookkeeping of the slack basis, with the rows still to be filled."""
    reset_side(&w.rows, w.m, w.n)
    reset_side(&w.columns, w.n, 0)
    clear_padding(w, &w.columns)
    w.tableau.unfilled = 0
    w.tableau.weighted = NULL
    w.delayed.active = w.sparse.active = False
    w.delayed.count = w.dropped.count = w.run.cursor = w.dropped.pending = 0
    w.tableau.age = 0
    w.delayed.fill = 0


cdef void clear_padding(Work* w, Side* side) noexcept nogil:
    """Of every line of this side, if it is the major one."""
    cdef int k
    if side == w.tableau.major and w.tableau.minor.capacity > w.tableau.minor.count:
        for k in range(side.count):
            clear(w.tableau.cells + k * side.step + w.tableau.minor.capacity - PADDING, PADDING)


cdef int copy_band(Work* w, int first) noexcept nogil:
    """Copy the next rows of a dense A, scaled. Returns how many."""
    cdef int split = w.user.split
    cdef int count = (split if first < split else w.m) - first
    if unlikely(<Py_ssize_t>count * w.n > 65536):
        count = min(count, padded(65536 // w.n + 1))
    (w.loops.copy_along if w.tableau.major == &w.rows else w.loops.copy_across)(
        cell(w, first, 0), w.tableau.major.step, user_row(w, first), count, w.n,
        w.scaled.factor + w.n + first, w.scaled.factor,
    )
    return count


cdef inline void scatter_row(Work* w, int i, double* to, Py_ssize_t step) noexcept nogil:
    """Write row i of A, scaled, at every `step` cells. A sparse row needs zeros there."""
    cdef Line row = row_of(w, i)
    cdef const double* factor = w.scaled.factor
    cdef double inverse = inverse_scale(w, w.n + i)
    cdef int k
    if row.index == NULL:
        for k in range(row.count):
            to[k * step] = row.value[k] * inverse * factor[k]
    else:
        for k in range(row.count):
            to[row.index[k] * step] = row.value[k] * inverse * factor[row.index[k]]


cdef int scatter_band(Work* w, int first) noexcept nogil:
    """As `copy_band`, for a sparse A, where columns are contiguous."""
    cdef int i, j, count = min(w.m - first, max(65536 // max(w.n, 1), 64))
    for j in range(w.n):
        clear(cell(w, first, j), count)
    for i in range(first, first + count):
        scatter_row(w, i, cell(w, i, 0), w.columns.step)
    return count


cdef inline int copy_rows(Work* w, int first) noexcept nogil:
    """Copy the next row of A, or the next few. Returns how many."""
    if likely(not w.user.sparse):
        return copy_band(w, first)
    if w.sparse.active:
        copy_sparse_row(w, first)
        return 1
    if w.tableau.major == &w.columns:
        return scatter_band(w, first)
    clear(cell(w, first, 0), w.columns.capacity)
    scatter_row(w, first, cell(w, first, 0), 1)
    return 1


cdef inline void read_line(Work* w, Side* side, int index) noexcept nogil:
    """Put one row (or column) of T into the `line` of the other side, less its rounding noise."""
    cdef Side* other = opposite(w, side)
    cdef const double* origin = w.tableau.cells + index * side.step
    if unlikely(w.delayed.count):
        if side == w.tableau.minor:
            w.loops.gather_clean(other.line, origin, other.step, 0, other.count)
            origin = other.line
        catch_up(w, side, index, origin)
    elif unlikely(w.sparse.active):
        (read_sparse_row if side == &w.rows else read_sparse_column)(w, index)
    elif side == w.tableau.minor:
        other.nonzeros = w.loops.gather_clean(other.line, origin, other.step, w.rules.noise, other.count)
    else:
        other.nonzeros = w.loops.copy_clean(other.line, origin, w.rules.noise, other.length)


cdef void catch_up(Work* w, Side* side, int index, const double* stale) noexcept nogil:
    """The same, from the line as the cells have it."""
    cdef Side* other = opposite(w, side)
    cdef double factors[MOST_DELAYED]
    cdef int k
    for k in range(w.delayed.count):
        factors[k] = side.delayed[k * side.capacity + index]
    other.nonzeros = w.loops.copy_updated(
        other.line, stale, factors, other.delayed, other.capacity, w.delayed.count, w.rules.noise,
        other.length,
    )


cdef inline void list_support(Work* w, Side* side) noexcept nogil:
    if not w.sparse.active:
        side.nonzeros = w.loops.list_nonzeros(side.line, side.length, side.support)


cdef inline void read_row(Work* w, int r) noexcept nogil:
    read_line(w, &w.rows, r)


cdef inline void read_column(Work* w, int q) noexcept nogil:
    read_line(w, &w.columns, q)


cdef inline void times_block(Work* w, Side* side, int start, int stop) noexcept nogil:
    """The product of the columns start..stop of the cells with `side.spare`, into the other `spare`."""
    cdef const double* block = cell(w, 0, start)
    cdef double* by_column = w.columns.spare + start
    cdef Py_ssize_t stride = w.tableau.major.step
    cdef bint by_rows = w.tableau.major == &w.rows
    cdef int count = w.rows.count if by_rows else stop - start
    cdef int length = padded(stop - start) if by_rows else w.rows.length
    cdef const double* vector = w.rows.spare if side == &w.rows else by_column
    cdef double* out = by_column if side == &w.rows else w.rows.spare
    if unlikely(w.sparse.active):
        (vector_times_sparse if side == &w.rows else sparse_times_vector)(w, start, stop)
        return
    if side == w.tableau.major:
        clear(out, length)
        w.loops.add_lines(block, stride, count, vector, length, out)
    else:
        w.loops.dot_lines(block, stride, count, vector, length, out)
    w.run.effort += <double>count * length


cdef inline void times_tableau(Work* w, Side* side) noexcept nogil:
    """The product of T with `side.spare`, into the other side's `spare`."""
    cdef Side* other = opposite(w, side)
    cdef double factors[MOST_DELAYED]
    times_block(w, side, 0, w.columns.count)
    if unlikely(w.delayed.count):
        w.loops.dot_lines(side.delayed, side.capacity, w.delayed.count, side.spare, side.length, factors)
        w.loops.add_lines(other.delayed, other.capacity, w.delayed.count, factors, other.length, other.spare)


cdef void add_tableau_product(Work* w, double* total) noexcept nogil:
    """total += T * columns.spare"""
    times_tableau(w, &w.columns)
    w.loops.add_multiple(total, w.rows.spare, 1, w.rows.length)


cdef inline void clear_line(Work* w, int a) noexcept nogil:
    """Of the major side."""
    clear(w.tableau.cells + a * w.tableau.major.step, w.tableau.minor.length)


cdef inline int largest_rate(Side* side, int count) noexcept nogil:
    """The listed position with the largest entry in the line, or -1."""
    cdef int k, best = -1
    cdef double top = 0
    for k in range(count):
        if fabs(side.line[side.listed[k]]) > top:
            best = side.listed[k]
            top = fabs(side.line[best])
    return best
