# The crash: pivots made for the shape of the basis, with no ratio test.

cdef inline bint needs_crashing(Work* w, int q) noexcept nogil:
    """A free variable that costs nothing enters at the dual method's first chance, on a better row than a
    crash would choose, provided that the method can see all the rows."""
    return has_no_side(w, q) and (w.columns.value[q] != 0 or is_inside(w, SOME_ROWS))


cdef int crash(Work* w) noexcept nogil:
    """Bring the free variables in, where they stay for good, and those that are as good as free."""
    cdef int q, r, stop = DONE
    while w.run.cursor < w.columns.count and stop == DONE and not w.user.nonnegative:
        q = w.run.cursor
        if needs_crashing(w, q):
            read_column(w, q)
            r = row_for_free_variable(w)
            if r >= 0:
                read_row(w, r)
                w.columns.line[q] = w.rows.line[r]
                stop = exchange(w, r, q)
        w.run.cursor += 1
    return stop


cdef int row_for_free_variable(Work* w) noexcept nogil:
    """A large pivot, and by preference an equation, whose slack then stays out for good."""
    cdef Side* rows = &w.rows
    cdef double merit, top = CRASH_PIVOT
    cdef int i, best = -1
    for i in range(rows.count):
        merit = fabs(rows.line[i]) * (8 if rows.lower[i] == rows.upper[i] else 1)
        if merit > top and not is_nearly_free(w, rows.variable[i]):
            best, top = i, merit
    return best


cdef inline bint is_artificial(Work* w, int k) noexcept nogil:
    return w.n - w.source.artificials <= k < w.n


cdef int drive_out_artificials(Work* w) noexcept nogil:
    """Pivot out the artificial variables that Phase I left basic at zero. Where only fixed variables
    could enter, the row depends on the others: one of them takes its place, and it never blocks again."""
    cdef int r, q, stop = DONE
    cdef bint dependent
    while w.run.cursor < w.m and stop == DONE:
        r = w.run.cursor
        w.run.cursor += 1
        if is_artificial(w, w.rows.variable[r]):
            read_row(w, r)
            q = replacement(w, False)
            dependent = q < 0
            if dependent:
                q = replacement(w, True)
            if q >= 0:
                read_column(w, q)
                w.rows.line[r] = w.columns.line[q]
                if dependent:
                    pivot(w, r, q, AT_LOWER)
                else:
                    stop = exchange(w, r, q)
    return stop


cdef int replacement(Work* w, bint fixed) noexcept nogil:
    """The lowest numbered movable column with a sound pivot in the row read, or the highest fixed one."""
    cdef Side* columns = &w.columns
    cdef int j, k, count = 0, best = -1
    cdef double least
    for j in range(columns.count):
        k = columns.variable[j]
        columns.listed[count] = j
        if not is_artificial(w, k) and is_fixed(w, k) == fixed:
            count += fabs(columns.line[j]) > DOUBTFUL_PIVOT
    least = CRASH_PIVOT * fabs(columns.line[largest_rate(columns, count)]) if count else 0
    for k in range(count):
        j = columns.listed[k]
        if fabs(columns.line[j]) >= least and (best < 0 or numbered_lower(w, columns, j, best) != fixed):
            best = j
    return best
