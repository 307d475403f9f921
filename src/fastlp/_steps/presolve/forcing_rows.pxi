# A row that can be met only with every column at a bound fixes them all.

cdef inline bint is_forced_to(Variable* row, Activity activity, int side) noexcept nogil:
    cdef double slack = activity.lower - row.upper if side == AT_UPPER else activity.upper - row.lower
    return fabs(slack) <= CANCELLED * activity.size


cdef bint force_row(Presolve* p, int i, Activity activity) noexcept nogil:
    cdef Variable* row = p.variables + i
    cdef Walk at = walk(p, i)
    cdef int side
    if is_forced_to(row, activity, AT_UPPER):
        side = AT_UPPER
    elif is_forced_to(row, activity, AT_LOWER):
        side = AT_LOWER
    else:
        return False
    while step(p, &at):  # a column that is fixed anyway takes no part in the ratio test
        if is_equation(p.variables + at.other):
            fix_column(p, at.other, AT_LOWER)
    at = walk(p, i)
    record(p, FORCING_ROW, i, i, side, 0)
    remove_line(p, i)
    while step(p, &at):
        fix_column(p, at.other, side_for(side, -at.value))
    return True


cdef void redo_forcing_row(Presolve* p, Record* r) noexcept nogil:
    guard(p, is_forced_to(p.variables + r.line, activity_without(p, r.line, -1), r.side), FORCING_ROWS)
    p.removed[r.line] = True


cdef void undo_forcing_row(Presolve* p, Record* r) noexcept nogil:
    """A dual ratio test: the least price that gives every column's reduced cost its right sign."""
    cdef Restored* back = &p.restored
    cdef double sign = -1 if r.side == AT_UPPER else 1, price = 0
    cdef Walk at = walk(p, r.line)
    cdef int entering = -1
    while step_back(p, &at):
        if at.value != 0 and back.state[at.other] != REMOVED:
            if sign * back.price[at.other] / at.value > sign * price:
                entering, price = at.other, back.price[at.other] / at.value
    put_back(p, r.line, dot_back(p, r.line, back.value), price, BASIC if entering < 0 else r.side)
    if entering >= 0:
        add_back(p, r.line, -price, back.price)
        back.price[entering], back.state[entering] = 0, BASIC
