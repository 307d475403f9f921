# Taking rows and columns out of the tableau. A row can leave once its slack is basic, and a column once it is
# nonbasic at zero.

# How an edited matrix comes from the one before, by old variable.
cdef struct Reshaping:
    const int* number     # its new one, or -1
    signed char* changed  # whether its entries differ; only one axis stays marked
    bint keeps_lines      # whether none is removed,
    bint only_adds        # and none changed either


cdef inline bint is_leaving(Reshaping* edit, int k, bint with_changed) noexcept nogil:
    return edit.number[k] < 0 or (with_changed and edit.changed[k])


cdef bint release_lines(Work* w, Reshaping* edit, bint with_changed) noexcept nogil:
    """Free the leaving rows and fix the leaving columns at zero, and pivot until they are out of the way."""
    cdef double* moves = w.scratch.line
    cdef int i, j, k, count = 0, leaving = 0
    for k in range(0 if edit.only_adds else w.size):
        if unlikely(is_leaving(edit, k, with_changed)):
            w.scaled.lower[k], w.scaled.upper[k] = 0 if k < w.n else -INFINITY, 0 if k < w.n else INFINITY
            leaving += 1
    for j in range(w.n if leaving else 0):
        if w.columns.variable[j] < w.n and is_leaving(edit, w.columns.variable[j], with_changed):
            count = list_move(w, count, j, move_to(w, j, AT_LOWER))
    follow_moves(w, moves, count)
    for i in range(w.m if leaving else 0):
        make_basic(w, i)
    for j in range(w.n if leaving else 0):
        if w.columns.variable[j] >= w.n and is_leaving(edit, w.columns.variable[j], with_changed):
            if not pivot_slack_in(w, j):
                return False
    for i in range(w.m if leaving else 0):
        if w.rows.variable[i] < w.n and is_leaving(edit, w.rows.variable[i], with_changed):
            if not pivot_column_out(w, i):
                return False
    return True


cdef bint pivot_slack_in(Work* w, int q) noexcept nogil:
    """By the primal ratio test, which keeps the point feasible; failing that, for any basic column."""
    cdef double step, direction = copysign(1, -w.columns.value[q])
    cdef int i, count = 0
    read_column(w, q)
    cdef int r = harris(w, &w.rows, direction, primal_tolerance(w), &step)
    cdef int state = AT_UPPER if r >= 0 and direction * w.rows.line[r] > 0 else AT_LOWER
    if r < 0 or fabs(w.rows.line[r]) < CRASH_PIVOT:
        for i in range(w.m):
            w.rows.listed[count] = i
            count += w.rows.variable[i] < w.n
        r = largest_rate(&w.rows, count)
        if r < 0 or fabs(w.rows.line[r]) < w.rules.doubtful_pivot:
            return False
        state = nearer_bound(w, r)
    read_row(w, r)
    w.columns.line[q] = w.rows.line[r]
    pivot(w, r, q, state)
    return True


cdef bint pivot_column_out(Work* w, int r) noexcept nogil:
    """By the dual ratio test, which keeps the reduced costs optimal; failing that, for any nonbasic slack."""
    cdef double step
    cdef int j, count = 0
    read_row(w, r)
    cdef int q = harris(w, &w.columns, copysign(1, w.rows.value[r]), dual_tolerance(w), &step)
    if q < 0 or fabs(w.columns.line[q]) < CRASH_PIVOT:
        for j in range(w.n):
            w.columns.listed[count] = j
            count += w.columns.variable[j] >= w.n
        q = largest_rate(&w.columns, count)
        if q < 0 or fabs(w.columns.line[q]) < w.rules.doubtful_pivot:
            return False
    read_column(w, q)
    w.rows.line[r] = w.columns.line[q]
    pivot(w, r, q, AT_LOWER)
    return True


cdef void close_up(Work* w, Side* side, Reshaping* edit) noexcept nogil:
    """The last line takes the place of each that leaves. Sparse lines stay where they are, and `listed` says
    where that is."""
    cdef Side* other = opposite(w, side)
    cdef double* cells = w.tableau.cells
    cdef int index, k
    for index in range(side.count):
        side.listed[index] = index
    for index in range(-1 if edit.only_adds else side.count - 1, -1, -1):
        if unlikely(is_leaving(edit, side.variable[index], True)):
            side.count -= 1
            swap_labels(side, index, side.count)
            side.listed[index] = side.listed[side.count]
            for k in range(0 if w.sparse.active else other.count):
                cells[index * side.step + k * other.step] = cells[side.count * side.step + k * other.step]
            note_change(w, NEW_LINES)
