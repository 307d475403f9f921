# A row's bound is dropped if the columns' bounds imply it, and a row with no bounds left is removed. That
# takes in empty and free rows.

cdef void drop_redundant_bounds(Presolve* p, int i, Activity activity) noexcept nogil:
    """An equation keeps both, since it may yet serve to substitute a column."""
    cdef Variable* row = p.variables + i
    cdef bint below = activity.lower + CANCELLED * activity.size >= row.lower
    cdef bint above = activity.upper - CANCELLED * activity.size <= row.upper
    if below and above:
        drop_row(p, i)
    elif (below or above) and has_two_bounds(row):
        drop_bound(p, i, AT_LOWER if below else AT_UPPER)
        note_new_bounds(p, i)


cdef inline void drop_row(Presolve* p, int i) noexcept nogil:
    record(p, REDUNDANT_ROW, i, i, 0, 0)
    remove_line(p, i)


cdef inline void undo_redundant_row(Presolve* p, Record* r) noexcept nogil:
    put_back(p, r.line, dot_back(p, r.line, p.restored.value), 0, BASIC)
