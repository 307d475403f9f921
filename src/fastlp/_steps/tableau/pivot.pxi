# A change of basis: the Jordan exchange of a basic variable for a nonbasic one.

cdef void change_basis(Work* w, int r, int q, int state) noexcept nogil:
    """Swap row r's variable for column q's, leaving it at `state`. Both lines must have been read."""
    cdef Side* columns = &w.columns
    cdef double inverse = 1 / columns.line[q]
    cdef int leaving = w.rows.variable[r], entering = columns.variable[q]
    w.loops.exchange_row(columns.line, columns.value, q, inverse, columns.length)
    w.rows.line[r] = 1
    if w.big_m.cost != NULL:
        substitute(w, w.big_m.price, q)
    eliminate(w, r, q)
    w.rows.variable[r], columns.variable[q] = entering, leaving
    make_basic(w, r)
    set_nonbasic(w, q, state)
    w.basis.largest_cost = max(w.basis.largest_cost, fabs(w.scaled.cost[entering]))
    w.dropped.pending += is_fixed(w, leaving) - is_fixed(w, entering)


cdef inline void substitute(Work* w, double* prices, int q) noexcept nogil:
    """Replace the entering variable in an objective by its new row."""
    cdef double price = prices[q]
    w.loops.add_multiple(prices, w.columns.line, price, w.columns.length)
    prices[q] = price * w.columns.line[q]


cdef inline void pivot(Work* w, int r, int q, int state) noexcept nogil:
    """Move column q until row r is at the bound `state`, and exchange the two."""
    cdef Side* rows = &w.rows
    cdef int entering = w.columns.variable[q]
    cdef double bound = rows.upper[r] if state == AT_UPPER else rows.lower[r]
    cdef double step = ((bound if fabs(bound) < INFINITY else 0) - rows.value[r]) / w.columns.line[q]
    w.run.last.entering, w.run.last.leaving = entering, rows.variable[r]
    w.run.last.entered_from = w.basis.state[entering]
    w.loops.add_multiple(rows.value, rows.line, step, rows.length)
    rows.value[r] = w.basis.point[entering] + step
    change_basis(w, r, q, state)
