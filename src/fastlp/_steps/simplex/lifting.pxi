# From a subproblem's answer to the outer LP's x, y and basis, unchecked.

cdef enum:  # what is lifted
    BASIS_ALONE
    POINT        # with its duals, at an optimum
    RAY
    CERTIFICATE


cdef bint lift(Work* w, int what) noexcept nogil:
    """`what` is of the subproblem. False if the states are no basis for the point."""
    cdef Work* sub = &w.sub.work
    cdef const double* x = sub.basis.price if what == RAY else sub.answer.x
    if what == BASIS_ALONE:
        x = sub.scratch.first
        clear(sub.scratch.first, sub.size)
    if w.sub.kind == SOME_ROWS:
        lift_from_rows(w, x, x if what == BASIS_ALONE else sub.answer.y)
    elif w.sub.kind == SOME_COLUMNS:
        lift_from_columns(w, x, x if what == BASIS_ALONE else sub.answer.y, what != RAY)
    else:
        begin_postsolve(w, what)
        postsolve(&w.sub.presolve, w.sub.presolve.record_count)
        return end_postsolve(w)
    return True


cdef void begin_postsolve(Work* w, int what) noexcept nogil:
    cdef Presolve* p = &w.sub.presolve
    cdef Work* sub = &w.sub.work
    cdef int k
    p.restored.with_bounds = what != RAY
    p.restored.with_costs = what != CERTIFICATE
    if what == RAY:
        memcpy(sub.scratch.first, sub.answer.x, sub.n * sizeof(double))
        memcpy(sub.answer.x, sub.basis.price, sub.n * sizeof(double))
        memcpy(sub.scratch.second, sub.answer.activity, sub.m * sizeof(double))
        measure_activity(sub)
    for k in range(p.lines):
        if p.removed[k]:
            put_back(p, k, 0, 0, REMOVED)
        elif what == POINT:
            put_back_point(p, k, sub)
        else:
            put_back_other(p, k, sub, what)
    if what == RAY:
        memcpy(sub.answer.x, sub.scratch.first, sub.n * sizeof(double))
        memcpy(sub.answer.activity, sub.scratch.second, sub.m * sizeof(double))


cdef inline void put_back_point(Presolve* p, int line, Work* sub) noexcept nogil:
    """A nonbasic row is put on its bound exactly."""
    cdef int k = p.place[line], state = sub.basis.state[k]
    cdef double value = sub.answer.x[k] if k < sub.n else sub.answer.activity[k - sub.n]
    cdef double price = sub.answer.ATy[k] if k < sub.n else sub.answer.y[k - sub.n]
    cdef double bound = value_at(p.variables + line, state)
    if state != BASIC:
        if fabs(bound) == INFINITY or (fabs(value) < OFF_BOUND * fabs(bound) and price == 0):
            state = BETWEEN
        else:
            value = bound
    put_back(p, line, value, price, state)


cdef inline void put_back_other(Presolve* p, int line, Work* sub, int what) noexcept nogil:
    """Along a ray, any variable may move. In a certificate, each leans on the bound that its sign says."""
    cdef int k = p.place[line], state = present_states(sub)[k]
    cdef double price
    if what == RAY:
        put_back(p, line, sub.answer.x[k] if k < sub.n else sub.answer.activity[k - sub.n], 0, BASIC)
    elif what == BASIS_ALONE:
        put_back(p, line, 0, 0, state if fabs(value_at(p.variables + line, state)) < INFINITY else BETWEEN)
    else:
        price = -sub.answer.ATy[k] if k < sub.n else sub.answer.y[k - sub.n]
        state = AT_LOWER if price > 0 else AT_UPPER
        if price == 0 or fabs(value_at(p.variables + line, state)) == INFINITY:
            price, state = 0, BASIC
        put_back(p, line, 0, price, state)


cdef bint end_postsolve(Work* w) noexcept nogil:
    """Columns are put within their bounds, and duals of the wrong sign made zero. The check judges that."""
    cdef Restored* back = &w.sub.presolve.restored
    cdef double lower, upper, value, price
    cdef bint sound = True
    cdef int k, state
    for k in range(w.size):
        lower, upper, value, price = w.user.lower[k], w.user.upper[k], back.value[k], back.price[k]
        state = back.state[k]
        if state == BETWEEN:
            state = AT_UPPER if value == upper else AT_LOWER
            sound &= value == lower or value == upper or (value == 0 and min(-lower, upper) >= LARGE_BOUND)
        elif state != BASIC and back.with_bounds:
            value = upper if state == AT_UPPER else lower
        w.basis.state[k] = AT_LOWER if state != BASIC and lower == upper else state
        if k < w.n:
            w.answer.x[k] = min(max(value, lower), upper) if back.with_bounds else value
        elif lower == upper or not back.with_costs:
            w.answer.y[k - w.n] = price
        else:
            w.answer.y[k - w.n] = min(price, 0) if state == AT_UPPER else max(price, 0)
    return sound
