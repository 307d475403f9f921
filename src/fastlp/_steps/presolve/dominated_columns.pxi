# A column whose reduced cost has one sign for all possible duals is fixed at the bound that this favours.
# A dual's sign follows from its row's bounds (dual fixing), and its range from the row's singleton columns.

cdef inline Interval dual_signs(Variable* row) noexcept nogil:
    return Interval(-INFINITY if row.upper < INFINITY else 0, INFINITY if row.lower > -INFINITY else 0)


cdef inline bint fix_if_dominated(Presolve* p, int j, bint by_ranges) noexcept nogil:
    cdef Variable* column = p.variables + j
    cdef double least = column.cost, most = column.cost
    cdef Walk at = walk(p, j)
    cdef Interval dual
    while (least > -INFINITY or most < INFINITY) and step(p, &at):
        if by_ranges:
            dual = Interval(p.scratch[0][at.other], p.scratch[1][at.other])
        else:
            dual = dual_signs(p.variables + at.other)
        dual = times(at.value, dual.lower, dual.upper)
        least, most = least - dual.upper, most - dual.lower
    p.effort += at.entry - column.first
    if least == most == 0:
        fix_column(p, j, side_nearer_zero(column.lower, column.upper))
    elif least >= 0 and column.lower > -INFINITY:
        fix_column(p, j, AT_LOWER)
    elif most <= 0 and column.upper < INFINITY:
        fix_column(p, j, AT_UPPER)
    return p.removed[j]


cdef void fix_dominated_columns(Presolve* p) noexcept nogil:
    cdef int j
    if find_dual_ranges(p):
        for j in range(p.lines):
            if not p.removed[j] and not is_row(p, j) and p.variables[j].count > 1:
                fix_if_dominated(p, j, True)


cdef bint find_dual_ranges(Presolve* p) noexcept nogil:
    """Into `scratch`. A singleton column with no upper bound has a y <= c, and with no lower one, a y >= c.
    False if there is none, or if they clash."""
    cdef Variable* column
    cdef Interval dual
    cdef Walk at
    cdef bint found = False
    cdef int k
    for k in range(p.lines):
        dual = dual_signs(p.variables + k)
        p.scratch[0][k], p.scratch[1][k] = dual.lower, dual.upper
    for k in range(p.lines):
        column = p.variables + k
        if column.count == 1 and not (p.removed[k] or is_row(p, k) or column.upper - column.lower < INFINITY):
            at, found = leading_entry(p, k), True
            dual.lower = column.cost if column.lower == -INFINITY else -INFINITY
            dual = times(1 / at.value, dual.lower, column.cost if column.upper == INFINITY else INFINITY)
            p.scratch[0][at.other] = max(p.scratch[0][at.other], dual.lower)
            p.scratch[1][at.other] = min(p.scratch[1][at.other], dual.upper)
            if p.scratch[0][at.other] > p.scratch[1][at.other]:
                return False
    return found
