# A growing subset of rows. Most rows of a very tall LP never bind, so the dual method works on a few,
# and the rest lie dormant: basic, but not in the tableau. When the working rows are all satisfied, one
# pass over the user's matrix finds the most violated of the others, and those are woken.

cdef inline bint has_dormant_rows(Work* w) noexcept nogil:
    return w.rows.count < w.m


cdef void start_sifting(Work* w) noexcept nogil:
    w.rows.count = w.rows.length = 0
    scan_dormant_rows(w)
    wake_most_violated(w)


cdef bint wake_violated_rows(Work* w) noexcept nogil:
    """Returns whether there were any."""
    if w.scanned or not has_dormant_rows(w):
        return False
    if not scan_dormant_rows(w):
        return False
    wake_most_violated(w)
    return True


cdef int wake_next_rows(Work* w) noexcept nogil:
    """The primal method needs every row. They are woken a share at a time, to keep to the budget."""
    if not w.scanned:
        scan_dormant_rows(w)
    wake_rows(w, affordable_rows(w, w.m))
    w.scanned = True
    return budget_stop(w)


cdef inline int affordable_rows(Work* w, int wanted) noexcept nogil:
    cdef double affordable = 1 + 2e8 / w.n / w.n
    return min(padded(<int>min(<double>wanted, affordable)), w.m - w.rows.count)


cdef bint scan_dormant_rows(Work* w) noexcept nogil:
    """Give each its value, and its room within its limits as its `ratio`. Returns whether any is violated."""
    cdef double least = INFINITY
    cdef int i, k
    gather_point(w)
    for k in range(w.n):
        w.x[k] = w.point[k] * w.scale[k]
    measure_activity(w)
    for i in range(w.rows.count, w.m):
        k = w.rows.variable[i]
        w.point[k] = w.activity[k - w.n] * inverse_scale(w, k)
        w.ratio[i] = min(w.point[k] - w.lower[k], w.upper[k] - w.point[k])
        least = min(least, w.ratio[i])
    w.scanned = True
    return least < -primal_tolerance(w)


cdef void wake_most_violated(Work* w) noexcept nogil:
    cdef Side* rows = &w.rows
    cdef int wanted = affordable_rows(w, SIFT_SHARE * w.n + 8)
    cdef int i, count = 0, front = rows.count
    cdef double* chosen = rows.spare
    for i in range(rows.count, w.m):
        rows.listed[count], chosen[i] = i, 1
        count += w.ratio[i] < 0
    if count < wanted:  # then also those that are nearest to binding
        count = w.m - rows.count
        for i in range(count):
            rows.listed[i] = rows.count + i
    select_nearest(rows, w.ratio, count, wanted + 0.5)
    for i in range(wanted):
        chosen[rows.listed[i]] = 0
    for i in range(rows.count, w.m):
        if chosen[i] == 0:
            rows.variable[front], rows.variable[i] = rows.variable[i], rows.variable[front]
            front += 1
    wake_rows(w, wanted)


cdef void wake_rows(Work* w, int count) noexcept nogil:
    """Take the next dormant rows into the tableau. A row a becomes a X, where X gives x from x_N."""
    cdef Side* rows = &w.rows
    cdef double* line = w.columns.spare
    cdef int i, j, k
    express_columns(w)
    for i in range(rows.count, rows.count + count):
        k = rows.variable[i]
        clear(line, w.columns.room)
        w.loops.add_lines(w.expressions, w.columns.room, w.n, user_row(w, k - w.n), w.columns.room, line)
        for j in range(w.n):
            cell(w, i, j)[0] = line[j] * inverse_scale(w, k)
        rows.value[i] = w.point[k]
        seat(w, i)
    rows.count += count
    rows.length = padded(rows.count)
    w.weighted, w.scanned = NULL, False
    w.effort += <double>count * w.n * w.n


cdef void express_columns(Work* w) noexcept nogil:
    """X: row k holds the user's x[k] in terms of the nonbasic variables."""
    cdef Py_ssize_t stride = w.columns.room
    cdef int i, j, k
    flush(w)
    clear(w.expressions, w.n * stride)
    for j in range(w.n):
        k = w.columns.variable[j]
        if k < w.n:
            w.expressions[k * stride + j] = w.scale[k]
    for i in range(w.rows.count):
        k = w.rows.variable[i]
        if k < w.n:
            for j in range(w.n):
                w.expressions[k * stride + j] = cell(w, i, j)[0] * w.scale[k]
