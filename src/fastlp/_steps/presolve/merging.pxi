# A column that acts only through a sum with another variable is merged into that: the sum ranges over the
# sum of their intervals.

cdef void merge(Presolve* p, int kind, int j, int k, double factor) noexcept nogil:
    """Variable k becomes k + factor * column j."""
    record(p, kind, j, k, 0, factor)
    remove_line(p, j)
    add_intervals(p, p.records + p.record_count - 1)
    note_new_bounds(p, k)


cdef inline void add_intervals(Presolve* p, Record* r) noexcept nogil:
    cdef Variable* kept = p.variables + r.partner
    cdef Interval part = times(r.factor, p.variables[r.line].lower, p.variables[r.line].upper)
    if r.kind == SLACK_COLUMN:
        kept.size += fabs(part.lower) if part.lower > -INFINITY else 0
    kept.lower = less(kept.lower, -part.lower, min(fabs(part.lower), DBL_MAX))
    kept.upper = less(kept.upper, -part.upper, min(fabs(part.upper), DBL_MAX))


cdef inline double extra_cost(Presolve* p, int j, int k, double factor) noexcept nogil:
    """Of column j, over the multiple of column k that does the same."""
    cdef Variable* column = p.variables + j
    return less(column.cost, factor * p.variables[k].cost, fabs(column.cost) + column.size)


cdef inline void redo_merger(Presolve* p, Record* r) noexcept nogil:
    """A substitution has moved its column's cost already."""
    cdef signed char* state = p.restored.state
    if r.kind == MERGER:
        guard(p, extra_cost(p, r.line, r.partner, r.factor) == 0, PARALLEL_COLUMNS)
    elif not (r > p.records and (r - 1).kind == SUBSTITUTION):
        guard(p, p.variables[r.line].cost == 0, COSTLESS_SLACKS)
    note_bounds_of(p, r)
    add_intervals(p, r)
    p.removed[r.line] = True
    if p.carrying and (state[r.line] == BASIC or (r.lower == r.upper and state[r.partner] != BASIC)):
        state[r.partner] = BASIC if state[r.line] == BASIC else side_for(state[r.line], r.factor)


cdef void undo_merger(Presolve* p, Record* r) noexcept nogil:
    """At a bound of the sum, both are at theirs. Otherwise one is, and the other makes up the sum."""
    cdef Restored* back = &p.restored
    cdef int j = r.line, k = r.partner, state = back.state[k], side
    cdef Interval own = Interval(bound_back(p, p.variables[j].lower), bound_back(p, p.variables[j].upper))
    cdef Interval kept = Interval(bound_back(p, r.lower), bound_back(p, r.upper))
    cdef double total = back.value[k], price = back.price[k], value, rest
    if is_at_bound(state):
        side = side_for(state, r.factor)
        put_back(p, j, own.upper if side == AT_UPPER else own.lower, r.factor * price, side)
        back.value[k] = kept.upper if state == AT_UPPER else kept.lower
        return
    side = side_nearer_zero(own.lower, own.upper)
    value = own.lower if side == AT_LOWER else own.upper if side == AT_UPPER else 0
    rest = total - r.factor * value
    if state == BETWEEN and fabs(rest - value_on_side(kept)) <= CANCELLED * fabs(rest):
        rest = value_on_side(kept)
    if kept.lower <= rest <= kept.upper and not (r.lower == r.upper or side == BETWEEN != side_of(kept)):
        put_back(p, j, value, 0, side)
        back.value[k] = rest
    else:
        side = AT_LOWER if rest < kept.lower else AT_UPPER if rest > kept.upper else side_of(kept)
        rest = kept.upper if side == AT_UPPER else kept.lower
        put_back(p, j, (total - rest) / r.factor, 0, state)
        put_back(p, k, rest, 0, side)


cdef void shift_column(Presolve* p, int j, double origin) noexcept nogil:
    move_into_rows(p, j, origin)
    p.variables[j].lower, p.variables[j].upper = p.variables[j].lower - origin, p.variables[j].upper - origin


cdef void merge_columns(Presolve* p, int j, int k, double factor) noexcept nogil:
    """A free column is nonbasic at zero. If the sum is free, j is shifted so that both are then at bounds."""
    cdef Variable* column = p.variables + j
    cdef Variable* kept = p.variables + k
    cdef Interval part = times(factor, column.lower, column.upper)
    cdef double corner = kept.lower + part.upper if kept.upper == INFINITY else kept.upper + part.lower
    if kept.lower + part.lower == -INFINITY and kept.upper + part.upper == INFINITY:
        if 0 < fabs(corner) < INFINITY:
            record(p, SHIFT, j, j, 0, corner / factor)
            shift_column(p, j, corner / factor)
    merge(p, MERGER, j, k, factor)


cdef void undo_shift(Presolve* p, Record* r) noexcept nogil:
    p.restored.value[r.line] += bound_back(p, r.factor)
    add_back(p, r.line, bound_back(p, r.factor), p.restored.value)


cdef inline int side_nearer_zero(double lower, double upper) noexcept nogil:
    if lower == -INFINITY and upper == INFINITY:
        return BETWEEN
    return AT_LOWER if fabs(lower) <= fabs(upper) else AT_UPPER


cdef inline int side_of(Interval bounds) noexcept nogil:
    return side_nearer_zero(bounds.lower, bounds.upper)


cdef inline double value_on_side(Interval bounds) noexcept nogil:
    return bounds.lower if side_of(bounds) == AT_LOWER else bounds.upper
