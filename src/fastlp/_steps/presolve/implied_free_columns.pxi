# A column whose bounds follow from the rows can be basic for good. It is substituted by an equation, and
# both are removed.

cdef enum:
    LONGEST_IMPLYING = 128  # longer rows are not asked what they imply
    MOST_FILL = 64          # entries that a substitution may add


cdef bint is_implied_free(Presolve* p, int j, bint in_pass) noexcept nogil:
    """In a pass, a row's activity range is found once, and holds until the row is queued."""
    cdef Variable* column = p.variables + j
    cdef bint below = column.lower == -INFINITY, above = column.upper == INFINITY
    cdef Walk at = walk(p, j)
    cdef Activity rest
    cdef Interval own
    cdef Variable* row
    cdef bint low, high
    while not (below and above) and step(p, &at):
        row = p.variables + at.other
        if in_pass:
            rest = cached_activity_without(p, at.other, times(at.value, column.lower, column.upper))
        elif row.count <= LONGEST_IMPLYING:
            rest = activity_without(p, at.other, j)
        else:
            continue
        own = times(at.value, column.lower, column.upper)
        low = row.lower - rest.upper + CANCELLED * rest.size >= own.lower
        high = row.upper - rest.lower - CANCELLED * rest.size <= own.upper
        below, above = below | (low if at.value > 0 else high), above | (high if at.value > 0 else low)
    return below and above


cdef inline void substitute_free_column(Presolve* p, int i, int j, int side) noexcept nogil:
    drop_bound(p, j, AT_LOWER)
    drop_bound(p, j, AT_UPPER)
    substitute_column(p, i, j, side)
    drop_row(p, i)


cdef void remove_implied_free_columns(Presolve* p) noexcept nogil:
    cdef int i, j
    for i in range(p.lines):
        if not p.removed[i] and is_row(p, i):
            mark_columns_to_try(p, i)
    for j in range(p.lines):
        if p.variables[j].marked:
            p.variables[j].marked = False
            if p.effort < p.allowance and is_implied_free(p, j, True):
                i = equation_for(p, j)
                if i >= 0:
                    substitute_free_column(p, i, j, AT_LOWER)


cdef inline bint adds_few_entries(Variable* row, int column_count) noexcept nogil:
    """Whether it is an equation that can substitute such a column (Markowitz)."""
    if not is_equation(row) or max(row.count, column_count) > LONGEST_IMPLYING:
        return False
    return (row.count - 2) * (column_count - 2) <= MOST_FILL


cdef inline void mark_columns_to_try(Presolve* p, int i) noexcept nogil:
    cdef Variable* row = p.variables + i
    cdef Walk at = walk(p, i)
    row.surveyed = False
    if adds_few_entries(row, 2):
        p.effort += row.count
        while step(p, &at):
            p.variables[at.other].marked |= adds_few_entries(row, p.variables[at.other].count)


cdef int equation_for(Presolve* p, int j) noexcept nogil:
    """The shortest one that adds few entries and has a sound pivot, or -1."""
    cdef int best = -1, count = p.variables[j].count
    cdef Walk at = walk(p, j)
    cdef double top = -1
    cdef Variable* row
    while step(p, &at):
        row = p.variables + at.other
        if adds_few_entries(row, count):
            if best < 0 or row.count < p.variables[best].count:
                top = largest_entry(p, j) if top < 0 else top
                if fabs(at.value) >= LEAST_PIVOT_SHARE * top and is_sound_in_row(p, at.other, at.value):
                    best = at.other
    return best


cdef inline bint is_sound_in_row(Presolve* p, int i, double pivot) noexcept nogil:
    return fabs(pivot) >= LEAST_PIVOT_SHARE * largest_entry(p, i)


cdef double largest_entry(Presolve* p, int k) noexcept nogil:
    cdef Walk at = walk(p, k)
    cdef double top = 0
    while step(p, &at):
        top = max(top, fabs(at.value))
    p.effort += p.variables[k].count
    return top
