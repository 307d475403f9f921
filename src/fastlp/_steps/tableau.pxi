# The tableau's cells: filling them, reading a row or a column, and products with a vector.
# With pivots held back, T = cells + the sum over t of rows.held[t] x columns.held[t].

cdef inline Side* opposite(Work* w, Side* side) noexcept nogil:
    return &w.columns if side == &w.rows else &w.rows


cdef inline double* cell(Work* w, int i, int j) noexcept nogil:
    return w.cells + i * w.rows.step + j * w.columns.step


cdef void reset_side(Side* side, int count, int first_variable) noexcept nogil:
    """Number a side in order, and give its padding values that are never chosen."""
    cdef int k
    side.count, side.length = count, side.room
    for k in range(side.room):
        side.variable[k] = first_variable + k
        side.weight[k] = 1
    for k in range(max(side.room - PADDING, 0), side.room):
        side.value[k] = side.line[k] = side.spare[k] = 0
        side.lower[k], side.upper[k] = -INFINITY, INFINITY


cdef void reset_tableau(Work* w) noexcept nogil:
    """The bookkeeping of the slack basis, with the rows still to be filled."""
    cdef int k
    reset_side(&w.rows, w.m, w.n)
    reset_side(&w.columns, w.n, 0)
    for k in range(w.major.count):
        w.every[k] = w.every[2 * w.major.count - 1 - k] = k
    clear_padding(w, &w.columns)
    w.unfilled, w.unfilled_pattern = 0, w.pattern
    w.weighted = NULL
    w.holding = w.scanned = False
    w.held_count = w.layer_count = w.cursor = w.fixed_columns = 0
    w.age = 0
    w.fill = 0


cdef void clear_padding(Work* w, Side* side) noexcept nogil:
    """Of every line of this side, if it is the major one."""
    cdef int k
    if side == w.major and w.minor.room > w.minor.count:
        for k in range(side.count):
            clear(w.cells + k * side.step + w.minor.room - PADDING, PADDING)


cdef int copy_band(Work* w, int first) noexcept nogil:
    """Where columns are contiguous: copy the next rows of A that lie together, scaled. Returns how many."""
    cdef int split = w.data.blocks[0].rows
    cdef int count = min((split if first < split else w.m) - first, max(4096 // max(w.n, 1), 8))
    cdef const double* source = user_row(w, first)
    cdef double* inverse = w.ratio
    cdef double* to
    cdef double scale
    cdef Py_ssize_t i, j, n = w.n
    for i in range(count):
        inverse[i] = inverse_scale(w, w.n + first + <int>i)
    for j in range(n):
        to, scale = cell(w, first, <int>j), w.scale[j]
        for i in range(count):
            to[i] = source[i * n + j] * inverse[i] * scale
    return count


cdef inline int copy_row(Work* w, int i) noexcept nogil:
    """Where rows are contiguous: copy the next row of A, scaled. Returns one."""
    cdef const double* row = user_row(w, i)
    cdef const double* scale = w.scale
    cdef double* to = cell(w, i, 0)
    cdef double inverse = inverse_scale(w, w.n + i)
    cdef int j
    if w.indexed:
        clear(to, w.columns.room)
        for j in w.unfilled_pattern[:w.entries[w.n + i]]:
            to[j] = row[j] * inverse * scale[j]
        w.unfilled_pattern += w.entries[w.n + i]
    elif w.n:
        clear(to + w.columns.room - PADDING, PADDING)
        for j in range(w.n):
            to[j] = row[j] * inverse * scale[j]
    return 1


cdef void read_line(Work* w, Side* side, int index) noexcept nogil:
    """Put one row (or column) of T into the `line` of the other side, less its rounding noise."""
    cdef Side* other = opposite(w, side)
    cdef const double* source = w.cells + index * side.step
    cdef double* line = other.line
    cdef Py_ssize_t step = other.step
    cdef double factors[MOST_HELD]
    cdef int k
    if side == w.minor:
        for k in range(other.count):
            line[k] = source[k * step]
        source = line
    if w.held_count:
        if source != line:
            memcpy(line, source, other.length * sizeof(double))
            source = line
        for k in range(w.held_count):
            factors[k] = side.held[k * side.room + index]
        w.loops.add_lines(other.held, other.room, w.held_count, factors, other.length, line)
    other.nonzeros = w.loops.copy_clean(line, source, w.rules.noise, other.length)


cdef inline void read_row(Work* w, int r) noexcept nogil:
    read_line(w, &w.rows, r)


cdef inline void read_column(Work* w, int q) noexcept nogil:
    read_line(w, &w.columns, q)


cdef void times_block(Work* w, Side* side, int start, int stop) noexcept nogil:
    """The product of the columns start..stop of the cells with `side.spare`, into the other `spare`."""
    cdef const double* block = cell(w, 0, start)
    cdef double* by_column = w.columns.spare + start
    cdef Py_ssize_t stride = w.major.step
    cdef bint by_rows = w.major == &w.rows
    cdef int count = w.rows.count if by_rows else stop - start
    cdef int length = padded(stop - start) if by_rows else w.rows.length
    cdef const double* vector = w.rows.spare if side == &w.rows else by_column
    cdef double* out = by_column if side == &w.rows else w.rows.spare
    if side == w.major:
        clear(out, length)
        w.loops.add_lines(block, stride, count, vector, length, out)
    else:
        w.loops.dot_lines(block, stride, count, vector, length, out)
    w.effort += <double>count * length


cdef void times_tableau(Work* w, Side* side) noexcept nogil:
    """The product of T with `side.spare`, into the other side's `spare`."""
    cdef Side* other = opposite(w, side)
    cdef double factors[MOST_HELD]
    times_block(w, side, 0, w.columns.count)
    if w.held_count:
        w.loops.dot_lines(side.held, side.room, w.held_count, side.spare, side.length, factors)
        w.loops.add_lines(other.held, other.room, w.held_count, factors, other.length, other.spare)
