# A row whose activity is a multiple of another variable gives that variable its bounds, and is removed.

cdef enum:
    GAVE_LOWER = 1 << AT_LOWER
    GAVE_UPPER = 1 << AT_UPPER
    MADE_FIXED = 4


cdef bint transfer_bounds(Presolve* p, int i, int k, double factor) noexcept nogil:
    """Row i = factor * variable k. False if their bounds clash."""
    cdef Variable* row = p.variables + i
    cdef Variable* kept = p.variables + k
    cdef double lower = (row.lower if factor > 0 else row.upper) / factor
    cdef double upper = (row.upper if factor > 0 else row.lower) / factor
    cdef double clash = max(lower - kept.upper, kept.lower - upper)
    cdef double size = row.size / fabs(factor) + fabs(lower if lower > kept.upper else upper)
    cdef int gave = GAVE_LOWER * (lower > kept.lower) | GAVE_UPPER * (upper < kept.upper)
    if clash > 0 and not clash <= CANCELLED * size < INFINITY:
        return False
    lower, upper = min(max(lower, kept.lower), kept.upper), max(min(upper, kept.upper), kept.lower)
    record(p, TRANSFER, i, k, gave | MADE_FIXED * (lower == upper), factor)
    remove_line(p, i)
    if gave:
        kept.lower, kept.upper = lower, upper
        note_new_bounds(p, k)
    return True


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
