# A column whose value is known moves into the rows' bounds.

cdef inline double value_at(Variable* v, int side) noexcept nogil:
    return v.lower if side == AT_LOWER else v.upper if side == AT_UPPER else 0


cdef inline void move_into_rows(Presolve* p, int j, double value) noexcept nogil:
    if value == 0:
        return
    cdef Walk at = walk(p, j)
    while step(p, &at):
        lower_bounds_by(p.variables + at.other, at.value * value)
    add_to_offset(p, p.variables[j].cost * value)


cdef void fix_column(Presolve* p, int j, int side) noexcept nogil:
    cdef double value = value_at(p.variables + j, side)
    move_into_rows(p, j, value)
    record(p, FIXED_COLUMN, j, j, side, value)
    remove_line(p, j)


cdef inline void redo_fixed_column(Presolve* p, Record* r) noexcept nogil:
    """Whether a dominated column still is so is left to the check of the answer."""
    cdef Variable* column = p.variables + r.line
    r.factor = value_at(column, r.side)
    guard(p, r.lower != r.upper or is_equation(column), FIXED_COLUMNS)
    guard(p, fabs(r.factor) < INFINITY, DOMINATED_COLUMNS)
    move_into_rows(p, r.line, r.factor)
    p.removed[r.line] = True


cdef void undo_fixed_column(Presolve* p, Record* r) noexcept nogil:
    """Along a chain of rows that each fix a column, prices can grow until their rounding error exceeds every
    cost. Such a price is rounded away from zero, which leaves the error to the column's own bound."""
    cdef double cost = cost_back(p, p.variables[r.line].cost), value = bound_back(p, r.factor)
    cdef double price = cost, size = 0
    cdef Walk at = walk(p, r.line)
    while step_back(p, &at):
        price -= at.value * p.restored.price[at.other]
        size += fabs(at.value * p.restored.price[at.other])
        p.restored.value[at.other] += at.value * value
    if fabs(price) <= CANCELLED * size:
        price = 0
    elif p.restored.with_costs and size > HUGE_PRICE * max(fabs(cost), 1):
        price += copysign(PRICE_MARGIN * size, price)
    put_back(p, r.line, value, price, r.side)
