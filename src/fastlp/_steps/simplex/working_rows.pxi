# A working set of rows (constraint generation). Most rows of a very tall LP never bind, so the dual method
# works on a few, and the others are inactive: basic, but not in the tableau. When the working rows are all
# satisfied, one pass over the user's matrix finds the most violated of the others, and those are added.

cdef enum:
    TALL_ROWS = 256  # a shorter or less slender tableau keeps all its rows
    TALL_SLENDERNESS = 12


cdef inline int rows_at_a_time(Work* w) noexcept nogil:
    """The most inactive rows that are added at a time."""
    return padded(min(w.n + 8, 256))


cdef void start_working_rows(Work* w) noexcept nogil:
    """Begin with the rows that are the most violated, or the nearest to binding."""
    cdef int i
    w.rows.count = w.rows.length = 0
    scan_inactive_rows(w)
    for i in range(w.m):
        w.rows.listed[i] = i
    add_most_violated(w, w.m)


cdef bint add_violated_rows(Work* w) noexcept nogil:
    """Returns whether there were any."""
    cdef int violated = 0 if w.basis.scanned or not has_inactive_rows(w) else scan_inactive_rows(w)
    if violated:
        add_most_violated(w, violated)
    return violated > 0


cdef void add_any_rows(Work* w) noexcept nogil:
    """The primal method needs every row. It adds a share at a time, to keep to the budget."""
    if not w.basis.scanned:
        scan_inactive_rows(w)
    add_rows(w, rows_at_a_time(w))
    w.basis.scanned = True


cdef int scan_inactive_rows(Work* w) noexcept nogil:
    """Give each its value, and its distance from its nearer bound as its `slack`. List the violated ones."""
    cdef double* slack = w.scratch.line
    cdef const int* variable = w.rows.variable
    cdef int* listed = w.rows.listed
    cdef double value, room, least = -primal_tolerance(w)
    cdef int i, k, count = 0
    gather_point(w)
    for k in range(w.n):
        w.answer.x[k] = w.basis.point[k] * w.scaled.factor[k]
    measure_activity(w)
    for i in range(w.rows.count, w.m):
        k = variable[i]
        value = w.basis.point[k] = w.answer.activity[k - w.n] * inverse_scale(w, k)
        room = slack[i] = min(value - w.scaled.lower[k], w.scaled.upper[k] - value)
        listed[count] = i
        count += room < least
    w.basis.scanned = True
    return count


cdef void add_most_violated(Work* w, int count) noexcept nogil:
    """Add a share of the `count` listed rows: those with the least room."""
    cdef double* slack = w.scratch.line
    cdef Side* rows = &w.rows
    cdef double* unchosen = rows.spare
    cdef int i, front = rows.count, stop
    if count > rows_at_a_time(w):
        for i in rows.listed[:count]:
            rows.spare[i] = 1
        count = select_nearest(rows, slack, count, rows_at_a_time(w) + 0.5)
    stop = min(rows.count + padded(count), w.m)
    for i in range(front, stop):
        unchosen[i] = 1
    for i in rows.listed[:count]:
        unchosen[i] = 0
    for i in rows.listed[:count]:
        if i >= stop:
            while not unchosen[front]:
                front += 1
            rows.variable[front], rows.variable[i] = rows.variable[i], rows.variable[front]
            front += 1
    add_rows(w, stop - rows.count)


cdef void add_rows(Work* w, int count) noexcept nogil:
    """Take the next inactive rows into the tableau, which is tall and so holds its columns contiguously."""
    cdef Side* rows = &w.rows
    cdef int i, j, k, first = rows.count
    cdef Py_ssize_t length = padded(min(count, w.m - first))
    cdef Py_ssize_t zeros = length if w.user.sparse else PADDING
    flush(w)
    for j in range(w.n):
        clear(w.working_set.incoming + (j + 1) * length - zeros, zeros)
    rows.count = min(first + count, w.m)
    for i in range(first, rows.count):
        k = rows.variable[i]
        scatter_row(w, k - w.n, w.working_set.incoming + i - first, length)
        rows.value[i] = w.basis.point[k]
    for i in range(first, rows.count):
        make_basic(w, i)
    rows.length = padded(rows.count)
    express_added_rows(w, first, <int>length)
    w.tableau.weighted, w.basis.scanned = NULL, False
    w.run.effort += <double>length * w.n * w.n


cdef void express_added_rows(Work* w, int first, int length) noexcept nogil:
    """A row a becomes a_N + a_B T. `incoming` holds the new rows' scaled coefficients, column by column."""
    cdef double* factors = w.columns.spare
    cdef int* structural = w.rows.listed
    cdef int i, j, count = 0
    for i in range(first):
        structural[count] = i
        count += w.rows.variable[i] < w.n
    for j in range(w.n):
        clear(factors, w.n)
        for i in structural[:count]:
            factors[w.rows.variable[i]] = cell(w, i, j)[0]
        if w.columns.variable[j] < w.n:
            factors[w.columns.variable[j]] = 1
        clear(cell(w, first, j), length)
        w.loops.add_lines(w.working_set.incoming, length, w.n, factors, length, cell(w, first, j))
