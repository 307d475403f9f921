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
    clear(p.restored.value, p.lines)
    clear(p.restored.price, p.lines)
    memset(p.restored.state, REMOVED, p.lines)
    if what == POINT:
        put_back_points(p, sub)
    for k in range(0 if what == POINT else p.lines):
        if not p.removed[k]:
            put_back_other(p, k, sub, what)
    if what == RAY:
        memcpy(sub.answer.x, sub.scratch.first, sub.n * sizeof(double))
        memcpy(sub.answer.activity, sub.scratch.second, sub.m * sizeof(double))


cdef void put_back_points(Presolve* p, Work* sub) noexcept nogil:
    """A nonbasic row is put on its bound exactly. The pointers are copied, since storing a state could change
    them for all that the compiler knows."""
    cdef Restored back = p.restored
    cdef Answer a = sub.answer
    cdef const signed char* states = sub.basis.state
    cdef const signed char* removed = p.removed
    cdef const int* place = p.place
    cdef Variable* variables = p.variables
    cdef double value, price, bound
    cdef Py_ssize_t line, k, n = sub.n
    cdef int state
    for line in range(p.lines):
        if removed[line]:
            continue
        k = place[line]
        value, price = (a.x[k], a.ATy[k]) if k < n else (a.activity[k - n], a.y[k - n])
        state = states[k]
        if state != BASIC:
            bound = value_at(variables + line, state)
            if unlikely(fabs(bound) == INFINITY or (fabs(value) < OFF_BOUND * fabs(bound) and price == 0)):
                state = BETWEEN
            else:
                value = bound
        back.value[line], back.price[line], back.state[line] = value, price, state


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
    cdef Restored back = w.sub.presolve.restored
    cdef bint sound = memchr(back.state, BETWEEN, w.size) == NULL or lies_at_bounds(w, &back)
    cdef const double* lower = w.user.lower
    cdef const double* upper = w.user.upper
    cdef signed char* states = w.basis.state
    cdef Py_ssize_t k, size = w.size
    cdef bint is_fixed_nonbasic
    take_restored_point(w, &back)
    take_restored_duals(w, &back)
    for k in range(size):
        is_fixed_nonbasic = lower[k] == upper[k] and back.state[k] != BASIC
        states[k] = AT_LOWER if is_fixed_nonbasic else restored_side(w, &back, k)
    return sound


cdef inline int restored_side(Work* w, const Restored* back, Py_ssize_t k) noexcept nogil:
    if likely(back.state[k] != BETWEEN):
        return back.state[k]
    return AT_UPPER if back.value[k] == w.user.upper[k] else AT_LOWER


cdef bint lies_at_bounds(Work* w, const Restored* back) noexcept nogil:
    """Whether each variable that is left between its bounds lies at one after all, or is free at zero."""
    cdef double lower, upper, value
    cdef int k
    for k in range(w.size):
        if back.state[k] == BETWEEN:
            lower, upper, value = w.user.lower[k], w.user.upper[k], back.value[k]
            if not (value == lower or value == upper or (value == 0 and min(-lower, upper) >= LARGE_BOUND)):
                return False
    return True


cdef inline void take_restored_point(Work* w, const Restored* back) noexcept nogil:
    cdef const double* sources[REMOVED + 1]
    cdef const double* lower = w.user.lower
    cdef const double* upper = w.user.upper
    cdef double* x = w.answer.x
    cdef Py_ssize_t j
    if not back.with_bounds:
        memcpy(x, back.value, w.n * sizeof(double))
        return
    sources[AT_LOWER] = sources[REMOVED] = lower
    sources[AT_UPPER], sources[BASIC], sources[BETWEEN] = upper, back.value, back.value
    for j in range(w.n):
        x[j] = min(max(sources[back.state[j]][j], lower[j]), upper[j])


cdef inline void take_restored_duals(Work* w, const Restored* back) noexcept nogil:
    cdef const double* lower = w.user.lower
    cdef const double* upper = w.user.upper
    cdef double* y = w.answer.y
    cdef double pressure
    cdef Py_ssize_t k, n = w.n
    memcpy(y, back.price + n, w.m * sizeof(double))
    for k in range(n, w.size if back.with_costs else 0):
        pressure = -y[k - n] if restored_side(w, back, k) == AT_UPPER else y[k - n]
        if unlikely(pressure < 0) and lower[k] != upper[k]:
            y[k - n] = 0
