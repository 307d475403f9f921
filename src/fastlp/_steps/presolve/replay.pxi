# Taking new costs and bounds through the reductions that have been made, first to last. The matrix is not
# touched, so this costs about as much as the postsolve.
#
# Most reductions map costs and bounds linearly, and hold for any. One that needs more, such as a column that
# is fixed, has a guard. One that only claims that a bound will not bind, or that a column will not be worth
# moving, needs none: the check of the answer on the user's data tells, and often passes after its grounds
# have gone.

cdef void replay(Work* w, Presolve* p, const signed char* basis) noexcept nogil:
    """`basis`, unless NULL, goes down too, as far as it fits. See `failed` and `clash` for how it ends."""
    cdef int k
    p.offset, p.row_axis, p.failed, p.clash, p.carrying = 0, 0, 0, -1, basis != NULL
    memset(p.removed, 0, p.lines)
    for k in range(w.n):
        set_line(p.variables + k, w.user.lower[k], w.user.upper[k], w.user.cost[k])
    for k in range(w.n, w.size):
        set_line(p.variables + k, w.user.lower[k], w.user.upper[k], 0)
    for k in range(w.size if p.carrying else 0):
        p.restored.state[k] = AT_UPPER if basis[k] != BASIC and w.user.lower[k] == -INFINITY else basis[k]
    for k in range(p.record_count):
        redo(p, p.records + k)
        if unlikely(p.clash >= 0):
            break
    w.run.effort += EFFORT_OF_AN_ENTRY * (p.lines + p.record_count)


cdef inline void redo(Presolve* p, Record* r) noexcept nogil:
    if r.kind == FIXED_COLUMN:
        redo_fixed_column(p, r)
    elif r.kind == REDUNDANT_ROW:
        p.removed[r.line] = True
    elif r.kind == DROPPED_BOUND:
        open_side(p.variables + r.line, r.side)
    elif r.kind == FORCING_ROW:
        redo_forcing_row(p, r)
    elif r.kind == TRANSFER:
        redo_transfer(p, r)
    elif r.kind == MERGER or r.kind == SLACK_COLUMN:
        redo_merger(p, r)
    elif r.kind == SHIFT:
        shift_column(p, r.line, r.factor)
    elif r.kind == SUBSTITUTION:
        redo_substitution(p, r)
    elif r.kind == PIECEWISE_COST:
        redo_piecewise_cost(p, r)
    elif r.kind == CAPPED_ROW:
        redo_capped_row(p, r)
    elif r.kind == SEGMENTED_COLUMN:
        redo_segmented_column(p, r)
    elif r.kind == ADDED_ROW:
        redo_added_row(p, r)
    elif r.kind == COLUMN_TO_ROW or r.kind == ROW_TO_COLUMN:
        redo_dual_line(p, r)
    elif r.kind == DUAL_FORM:
        p.row_axis = 1
