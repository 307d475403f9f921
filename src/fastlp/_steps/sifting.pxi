# A growing subset of rows. Most rows of a very tall LP never bind, so the dual method works on a few,
# and the rest lie dormant: basic, but not in the tableau. When the working rows are all satisfied, one
# pass over the user's matrix finds the most violated of the others, and those are woken.

cdef inline bint has_dormant_rows(Work* w) noexcept nogil:
    return w.rows.count < w.m


cdef void start_sifting(Work* w) noexcept nogil:
    """Begin with the rows that are the most violated, or the nearest to binding."""
    cdef int i
    w.rows.count = w.rows.length = 0
    scan_dormant_rows(w)
    for i in range(w.m):
        w.rows.listed[i] = i
    wake_worst(w, w.m)


cdef bint wake_violated_rows(Work* w) noexcept nogil:
    """Returns whether there were any."""
    cdef int violated = 0 if w.scanned or not has_dormant_rows(w) else scan_dormant_rows(w)
    if violated:
        wake_worst(w, violated)
    return violated > 0


cdef void wake_any_rows(Work* w) noexcept nogil:
    """The primal method needs every row. It wakes a share at a time, to keep to the budget."""
    if not w.scanned:
        scan_dormant_rows(w)
    wake_rows(w, waking_share(w))
    w.scanned = True


cdef int scan_dormant_rows(Work* w) noexcept nogil:
    """Give each its value, and its room within its limits as its `ratio`. List the violated ones."""
    cdef const int* variable = w.rows.variable
    cdef int* listed = w.rows.listed
    cdef double value, room, least = -primal_tolerance(w)
    cdef int i, k, count = 0
    gather_point(w)
    for k in range(w.n):
        w.x[k] = w.point[k] * w.scale[k]
    measure_activity(w)
    for i in range(w.rows.count, w.m):
        k = variable[i]
        value = w.point[k] = w.activity[k - w.n] * inverse_scale(w, k)
        room = w.ratio[i] = min(value - w.lower[k], w.upper[k] - value)
        listed[count] = i
        count += room < least
    w.scanned = True
    return count


cdef void wake_worst(Work* w, int count) noexcept nogil:
    """Wake a share of the `count` listed rows: those with the least room."""
    cdef Side* rows = &w.rows
    cdef double* unchosen = rows.spare
    cdef int i, front = rows.count, stop
    if count > waking_share(w):
        for i in rows.listed[:count]:
            rows.spare[i] = 1
        count = select_nearest(rows, w.ratio, count, waking_share(w) + 0.5)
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
    wake_rows(w, stop - rows.count)


cdef void wake_rows(Work* w, int count) noexcept nogil:
    """Take the next dormant rows into the tableau, which is tall and so holds its columns contiguously."""
    cdef Side* rows = &w.rows
    cdef int i, j, k, first = rows.count
    cdef Py_ssize_t length = padded(min(count, w.m - first))
    cdef const double* row
    cdef double inverse
    flush(w)
    for j in range(w.n):
        clear(w.waking + (j + 1) * length - PADDING, PADDING)
    rows.count = min(first + count, w.m)
    for i in range(first, rows.count):
        k = rows.variable[i]
        row, inverse = user_row(w, k - w.n), inverse_scale(w, k)
        for j in range(w.n):
            w.waking[j * length + i - first] = row[j] * inverse * w.scale[j]
        rows.value[i] = w.point[k]
    for i in range(first, rows.count):
        seat(w, i)
    rows.length = padded(rows.count)
    express_waking(w, first, <int>length)
    w.weighted, w.scanned = NULL, False
    w.effort += <double>length * w.n * w.n


cdef void express_waking(Work* w, int first, int length) noexcept nogil:
    """A row a becomes a_N + a_B T. `waking` holds the new rows' scaled coefficients, column by column."""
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
        w.loops.add_lines(w.waking, length, w.n, factors, length, cell(w, first, j))
