# The order of the reductions. Lines that have changed wait in a queue for the cheap ones. When it is empty,
# a pass over the whole matrix tries a dear one. The dual form then gets the same. It is taken as soon as it
# is clearly smaller, even before any reduction, or else once nothing changes.

cdef double EFFORT_OF_AN_ENTRY = 16  # in cell updates
cdef double BETWEEN_BUDGET_CHECKS = 256  # entries


cdef int reduce_lp(Work* w, Presolve* p) noexcept nogil:
    """After `begin_presolve`. Returns DONE, NO_MEMORY, or SPENT, after which it goes on from where it was."""
    cdef double before
    while p.stage != IDLE:
        before = p.effort
        if p.stage == COPYING:
            copy_next_rows(w, p)
        elif p.queues[CHANGED].length:
            reduce_lines(p, CHANGED)
        elif p.all_due[0] or p.all_due[1]:
            enqueue_due_lines(p)
        elif p.queues[PUT_OFF].length and p.began[FOR_CLEAR_DUAL] >= 0:
            reduce_lines(p, PUT_OFF)
        elif not run_pass(p):
            p.stage = IDLE
        w.run.effort += EFFORT_OF_AN_ENTRY * (p.effort - before + 4)
        if p.out_of_memory:
            p.stage = IDLE
            return NO_MEMORY
        if p.stage != IDLE and budget_stop(w) == SPENT:
            return SPENT
    return DONE


cdef inline void copy_next_rows(Work* w, Presolve* p) noexcept nogil:
    cdef double until = p.effort + BETWEEN_BUDGET_CHECKS
    cdef int k
    while p.cursor < w.m and p.effort < until:
        copy_row(w, p, p.cursor)
        p.cursor += 1
    if p.cursor == w.m:
        for k in range(w.n):
            p.variables[k].count = p.variables[k].end - p.variables[k].first
        if allows(p, DUAL_FORMS):
            turn_to_dual(p, CLEAR_DUAL_GAIN)
        for k in range(w.size):
            enqueue(p, k + w.n if k < w.m else k - w.m)
        p.stage = REDUCING
        memset(p.began, -1, sizeof(p.began))


cdef void enqueue_due_lines(Presolve* p) noexcept nogil:
    cdef int k
    for k in range(p.lines if p.effort < p.allowance else 0):
        if not p.removed[k] and p.all_due[p.variables[k].axis]:
            enqueue(p, k)
    p.all_due, p.effort = [False, False], p.effort + p.lines


cdef inline void reduce_lines(Presolve* p, int which) noexcept nogil:
    """Some of one queue. Short lines go first."""
    cdef double until = p.effort + BETWEEN_BUDGET_CHECKS
    while p.queues[which].length and p.effort < until and not p.out_of_memory:
        reduce_line(p, dequeue(p, CHANGED if p.queues[CHANGED].length else which))


cdef inline void reduce_line(Presolve* p, int k) noexcept nogil:
    p.effort += 2
    if p.removed[k] or (p.effort > p.allowance and p.variables[k].count > 1):
        return
    close_gaps(p, k)
    if is_row(p, k):
        reduce_row(p, k)
    else:
        reduce_column(p, k)


cdef inline void reduce_row(Presolve* p, int i) noexcept nogil:
    cdef Variable* row = p.variables + i
    if row.count == 1 and allows(p, SINGLETON_ROWS) and bound_by_singleton_row(p, i):
        return
    if row.count >= LONG_ROW and seems_unsettled(p, i):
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


cdef bint run_pass(Presolve* p) noexcept nogil:
    """Make the first one that has not seen the LP as it now is. False if there is none."""
    cdef int which = 0 if p.effort < p.allowance else FOR_DUAL
    while which < PASSES and p.began[which] == p.record_count:
        which += 1
    if which == PASSES:
        return False
    p.began[which] = p.record_count
    p.effort += p.lines
    if which == FOR_IMPLIED_FREE and allows(p, IMPLIED_FREE_COLUMNS):
        remove_implied_free_columns(p)
    elif which == FOR_PARALLEL and allows(p, PARALLEL_LINES):
        join_parallel_lines(p)
    elif which == FOR_DOMINATED and allows(p, DOMINATED_COLUMNS):
        fix_dominated_columns(p)
    elif (which == FOR_CLEAR_DUAL or which == FOR_DUAL) and allows(p, DUAL_FORMS) and p.row_axis == 0:
        turn_to_dual(p, DUAL_GAIN if which == FOR_DUAL else CLEAR_DUAL_GAIN)
    elif (which == FOR_DUAL or which == FOR_CLEAR_DUAL) and allows(p, SEGMENTS):
        cut_hinged_columns(p)
    return True


cdef void turn_to_dual(Presolve* p, double gain) noexcept nogil:
    """Without the dual form, hinges pay only in rows of two entries, where they lead to segments."""
    if allows(p, PIECEWISE_COSTS):
        mark_piecewise_costs(p)
    cdef bint wanted = is_dual_wanted(p, gain)
    cdef bint to_segments = gain == DUAL_GAIN and allows(p, SEGMENTS)
    split_marked_costs(p, p.lines if wanted else 2 if to_segments else 0)
    if wanted:
        take_dual_form(p)
        p.allowance += p.effort
    elif to_segments and cut_hinged_columns(p):
        turn_to_dual(p, CLEAR_DUAL_GAIN)  # before a segment becomes its row's slack
