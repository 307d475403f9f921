# A column with one entry is its row's slack, if the row is an equation or the column costs nothing. If it is
# implied free, its cost holds the row at one bound.

cdef void absorb_singleton_column(Presolve* p, int j) noexcept nogil:
    """Substitution by an equation holds whatever the cost may become."""
    cdef Walk at = leading_entry(p, j)
    cdef Variable* row = p.variables + at.other
    cdef double cost = p.variables[j].cost
    cdef int side = AT_LOWER if cost * at.value > 0 else AT_UPPER
    if cost == 0 and allows(p, COSTLESS_SLACKS) and not (p.kept and is_equation(row)):
        merge(p, SLACK_COLUMN, j, at.other, -at.value)
    elif cost != 0 and fabs(value_at(row, side)) < INFINITY and is_free_singleton(p, j):
        substitute_free_column(p, at.other, j, side)
    elif is_equation(row):
        substitute_column(p, at.other, j, side)


cdef inline bint is_free_singleton(Presolve* p, int j) noexcept nogil:
    return is_implied_free(p, j, False) if allows(p, IMPLIED_FREE_COLUMNS) else has_no_bounds(p.variables + j)
