# Undoing the reductions, last first. The records stay, so that it can be done for a point and for its ray.

cdef void postsolve(Presolve* p, int count) noexcept nogil:
    """`restored` holds an answer of the LP after `count` records, and zeros for the lines that are gone."""
    cdef Record* r
    cdef int k
    for k in range(count - 1, -1, -1):
        r = p.records + k
        if r.kind == FIXED_COLUMN:
            undo_fixed_column(p, r)
        elif r.kind == REDUNDANT_ROW:
            undo_redundant_row(p, r)
        elif r.kind == FORCING_ROW:
            undo_forcing_row(p, r)
        elif r.kind == TRANSFER:
            undo_transfer(p, r)
        elif r.kind == MERGER or r.kind == SLACK_COLUMN:
            undo_merger(p, r)
        elif r.kind == SHIFT:
            undo_shift(p, r)
        elif r.kind == SUBSTITUTION:
            undo_substitution(p, r)
        elif r.kind == PIECEWISE_COST:
            undo_piecewise_cost(p, r)
        elif r.kind == CAPPED_ROW:
            undo_capped_row(p, r)
        elif r.kind == SEGMENTED_COLUMN:
            undo_segmented_column(p, r)
        elif r.kind == ADDED_ROW:
            undo_added_row(p, r)
        elif r.kind == COLUMN_TO_ROW:
            undo_column_to_row(p, r)
        elif r.kind == ROW_TO_COLUMN:
            undo_row_to_column(p, r)
        elif r.kind == DUAL_FORM:
            undo_dual_form(p)
