# A row whose activity is a multiple of another variable gives that variable its bounds, and is removed.

cdef enum:
    GAVE_LOWER = 1 << AT_LOWER
    GAVE_UPPER = 1 << AT_UPPER
    MADE_FIXED = 4


cdef bint transfer_bounds(Presolve* p, int i, int k, double factor) noexcept nogil:
    """Row i = factor * variable k. False if their bounds clash."""
    record(p, TRANSFER, i, k, 0, factor)
    cdef Record* r = p.records + p.record_count - 1
    if not intersect_bounds(p, r):
        p.record_count -= 1
        return False
    remove_line(p, i)
    if r.side & (GAVE_LOWER | GAVE_UPPER):
        note_new_bounds(p, k)
    return True


cdef inline bint intersect_bounds(Presolve* p, Record* r) noexcept nogil:
    cdef Variable* row = p.variables + r.line
    cdef Variable* kept = p.variables + r.partner
    cdef double lower = (row.lower if r.factor > 0 else row.upper) / r.factor
    cdef double upper = (row.upper if r.factor > 0 else row.lower) / r.factor
    cdef double clash = max(lower - kept.upper, kept.lower - upper), size
    cdef int gave = GAVE_LOWER * (lower > kept.lower) | GAVE_UPPER * (upper < kept.upper)
    if unlikely(clash > 0):
        size = row.size / fabs(r.factor) + fabs(lower if lower > kept.upper else upper)
        if not clash <= CANCELLED * size < INFINITY:
            r.side = GAVE_LOWER if lower > kept.upper else GAVE_UPPER
            return False
    lower, upper = min(max(lower, kept.lower), kept.upper), max(min(upper, kept.upper), kept.lower)
    kept.lower, kept.upper, r.side = lower, upper, gave | MADE_FIXED * (lower == upper)
    return True


cdef inline void redo_transfer(Presolve* p, Record* r) noexcept nogil:
    cdef signed char* state = p.restored.state
    if unlikely(not intersect_bounds(p, r)):
        p.clash = <int>(r - p.records)
        return
    p.removed[r.line] = True
    if p.carrying and state[r.line] != BASIC and state[r.partner] == BASIC:
        state[r.partner] = side_for(state[r.line], r.factor)


cdef void put_back_clash(Presolve* p, Record* r) noexcept nogil:
    """The certificate that the row and its variable cannot both be within their bounds."""
    cdef int side = AT_LOWER if r.side == GAVE_LOWER else AT_UPPER
    cdef double weight = 1 if side == AT_LOWER else -1
    put_back(p, r.line, 0, weight / r.factor, side_for(side, r.factor))
    put_back(p, r.partner, 0, -weight, side_for(side, -1))


cdef void undo_transfer(Presolve* p, Record* r) noexcept nogil:
    """If the variable is held by a bound that was the row's, the row takes over its price."""
    cdef double value = p.restored.value[r.partner], price = p.restored.price[r.partner]
    cdef int state = p.restored.state[r.partner]
    if r.side & MADE_FIXED and is_at_bound(state):
        state = AT_UPPER if price < 0 or (price == 0 and r.side & GAVE_LOWER) else AT_LOWER
    if is_at_bound(state) and r.side & (1 << state):
        put_back(p, r.line, r.factor * value, price / r.factor, side_for(state, r.factor))
        put_back(p, r.partner, value, 0, BASIC)
    else:
        put_back(p, r.line, r.factor * value, 0, BASIC)
        p.restored.state[r.partner] = state
