# A change of basis: the Jordan exchange of a basic variable for a nonbasic one.

cdef inline void swap_variables(Work* w, int r, int q, int state) noexcept nogil:
    cdef int leaving = w.rows.variable[r], entering = w.columns.variable[q]
    w.rows.variable[r], w.columns.variable[q] = entering, leaving
    make_basic(w, r)
    set_nonbasic(w, q, state)
    w.basis.largest_cost = max(w.basis.largest_cost, fabs(w.scaled.cost[entering]))
    if unlikely(w.dropped.groups != NULL):
        w.dropped.pending += is_fixed(w, leaving) - is_fixed(w, entering)


cdef void change_basis(Work* w, int r, int q, int state) noexcept nogil:
    """Swap row r's variable for column q's, leaving it at `state`. Both lines must have been read."""
    cdef Side* columns = &w.columns
    if unlikely(w.sparse.active) and not prepare_sparse_update(w, q):
        make_dense(w)
    if unlikely(w.sparse.active):
        exchange_sparse_row(columns, q)
    else:
        w.loops.exchange_row(columns.line, columns.value, q, 1 / columns.line[q], columns.length)
    swap_variables(w, r, q, state)
    w.rows.line[r] = 1
    if unlikely(w.big_m.cost != NULL):
        substitute(w, w.big_m.price, q)
    (eliminate_in_sparse if unlikely(w.sparse.active) else eliminate)(w, r, q)


cdef inline void substitute(Work* w, double* prices, int q) noexcept nogil:
    """Replace the entering variable in an objective by its new row."""
    cdef double price = prices[q]
    w.loops.add_multiple(prices, w.columns.line, price, w.columns.length)
    prices[q] = price * w.columns.line[q]


cdef inline double begin_move(Work* w, int r, int q, int state) noexcept nogil:
    """Returns how far column q must move to bring row r to the bound `state`."""
    cdef Side* rows = &w.rows
    cdef double bound = (rows.upper if state == AT_UPPER else rows.lower)[r]
    w.run.last.entering, w.run.last.leaving = w.columns.variable[q], rows.variable[r]
    w.run.last.entered_from = w.basis.state[w.run.last.entering]
    return ((bound if fabs(bound) < INFINITY else 0) - rows.value[r]) / w.columns.line[q]


cdef inline void follow_column(Work* w, double step) noexcept nogil:
    """The basic variables follow a move of the column that has been read."""
    if unlikely(w.sparse.active):
        add_sparse_line(&w.rows, step, w.rows.value)
    else:
        w.loops.add_multiple(w.rows.value, w.rows.line, step, w.rows.length)


cdef inline void pivot(Work* w, int r, int q, int state) noexcept nogil:
    """Move column q until row r is at the bound `state`, and exchange the two."""
    cdef double step = begin_move(w, r, q, state)
    follow_column(w, step)
    w.rows.value[r] = w.basis.point[w.run.last.entering] + step
    change_basis(w, r, q, state)


cdef inline bint has_short_rows(Work* w) noexcept nogil:
    """Also, the row that has been read is not sparse, so that most rows are likely to change."""
    if not w.tableau.small or w.columns.count > SHORT_ROW or w.tableau.weighted != &w.rows:
        return False
    return 2 * w.columns.nonzeros + 12 >= w.columns.count


cdef inline void pivot_short_rows(Work* w, int r, int q, int state) noexcept nogil:
    """`pivot`, in one pass that reads the column too."""
    cdef double inverse = 1 / w.columns.line[q], step = begin_move(w, r, q, state)
    cdef double start = w.basis.point[w.run.last.entering]
    swap_variables(w, r, q, state)
    cdef Exchange given = Exchange(
        w.tableau.cells, w.rows.step, w.m, w.columns.count, r, q, w.columns.line, w.columns.value,
        w.rows.value, w.rows.weight,
    )
    w.loops.exchange_short(&given, inverse, start, step, w.rules.noise)
    if unlikely(w.big_m.cost != NULL):
        substitute(w, w.big_m.price, q)
    w.run.effort += w.m * w.columns.length + 16 * w.size + 400
    w.tableau.age += 1
