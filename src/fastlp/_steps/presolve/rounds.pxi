# The order of the reductions. Lines that have changed wait in a queue for the cheap ones. When it is empty,
# a sweep over the whole matrix tries a dear one. Once nothing changes, the dual form may get the same.

cdef double EFFORT_OF_AN_ENTRY = 16  # in cell updates


cdef int reduce_lp(Work* w, Presolve* p) noexcept nogil:
    """After `begin_presolve`. Returns DONE, or SPENT, after which it goes on from where it was."""
    cdef double before
    while p.stage != IDLE:
        before = p.effort
        if p.stage == COPYING:
            copy_next_row(w, p)
        elif p.queue_length:
            reduce_line(p, dequeue(p))
        elif not (p.effort < p.allowance and sweep(p)) and not turn_to_dual(p):
            p.stage = IDLE
        w.run.effort += EFFORT_OF_AN_ENTRY * (p.effort - before + 4)
        if p.stage != IDLE and budget_stop(w) == SPENT:
            return SPENT
    return DONE


cdef inline void copy_next_row(Work* w, Presolve* p) noexcept nogil:
    cdef int k
    if p.cursor:
        p.cursor -= 1
        copy_row(w, p, p.cursor)
        return
    for k in range(w.size):
        enqueue(p, k + w.n if k < w.m else k - w.m)
    p.stage, p.swept = REDUCING, [-1, -1, -1]


cdef inline void reduce_line(Presolve* p, int k) noexcept nogil:
    if p.removed[k] or (p.effort > p.allowance and p.variables[k].count > 1):
        return
    if is_row(p, k):
        reduce_row(p, k)
    else:
        reduce_column(p, k)


cdef inline void reduce_row(Presolve* p, int i) noexcept nogil:
    cdef Variable* row = p.variables + i
    if row.count == 1 and allows(p, SINGLETON_ROWS) and bound_by_singleton_row(p, i):
        return
    cdef Activity activity = activity_without(p, i, -1)
    if allows(p, REDUNDANT_ROWS):
        drop_redundant_bounds(p, i, activity)
    if p.removed[i] or (allows(p, FORCING_ROWS) and force_row(p, i, activity)):
        return
    if row.count == 2 and is_equation(row) and allows(p, DOUBLETON_EQUATIONS):
        substitute_doubleton(p, i)


cdef inline void reduce_column(Presolve* p, int j) noexcept nogil:
    cdef Variable* column = p.variables + j
    if is_equation(column) and allows(p, FIXED_COLUMNS):
        fix_column(p, j, AT_LOWER)
    elif allows(p, DOMINATED_COLUMNS) and fix_if_dominated(p, j, False):
        return
    elif column.count == 1 and allows(p, SINGLETON_COLUMNS):
        absorb_singleton_column(p, j)


cdef bint sweep(Presolve* p) noexcept nogil:
    """Make the first one that has not seen the LP as it now is. False if there is none."""
    cdef int which = 0
    while which < 3 and p.swept[which] == p.record_count:
        which += 1
    if which == 3:
        return False
    p.swept[which] = p.record_count
    p.effort += p.lines
    if which == 0 and allows(p, IMPLIED_FREE_COLUMNS):
        remove_implied_free_columns(p)
    elif which == 1 and allows(p, DOMINATED_COLUMNS):
        fix_dominated_columns(p)
    elif which == 2 and allows(p, PARALLEL_LINES):
        join_parallel_lines(p)
    return True


cdef void remove_implied_free_columns(Presolve* p) noexcept nogil:
    cdef int j
    for j in range(p.lines):
        if not p.removed[j] and not is_row(p, j) and p.effort < p.allowance:
            substitute_if_implied_free(p, j)


cdef bint turn_to_dual(Presolve* p) noexcept nogil:
    cdef int j
    if p.row_axis or not allows(p, DUAL_FORMS):
        return False
    for j in range(p.lines):
        if p.variables[j].count == 2 and not p.removed[j] and not is_row(p, j) and p.effort < p.allowance:
            free_between_opposite_rows(p, j)
    if not ((allows(p, ALWAYS_DUAL) or dual_is_smaller(p)) and take_dual_form(p)):
        return False
    p.allowance += p.effort
    return True
