# Gaussian elimination of a column with an equation. The column leaves the costs and the other rows, and is
# then the equation's slack: the row takes over its bounds.

cdef void substitute_column(Presolve* p, int i, int j, int side) noexcept nogil:
    """Row i is held at its bound on `side`."""
    cdef double pivot = entry_of(p, j, i)
    record(p, SUBSTITUTION, j, i, side, pivot)
    record_entries(p, i)
    substitute_in_vectors(p, p.records + p.record_count - 1, walk(p, i))
    if p.variables[j].count > 1:
        if crossing_entries(p, i) <= crossing_entries(p, j):
            eliminate_lines(p, j, i, pivot)
        else:
            eliminate_lines(p, i, j, pivot)
    merge(p, SLACK_COLUMN, j, i, -pivot)


cdef inline void substitute_in_vectors(Presolve* p, Record* r, Walk along_row) noexcept nogil:
    cdef Variable* row = p.variables + r.partner
    cdef double bound = value_at(row, r.side), cost = p.variables[r.line].cost
    cdef Walk at = walk(p, r.line)
    r.lower = r.upper = row.lower = row.upper = bound
    add_to_offset(p, cost * bound / r.factor if cost != 0 else 0)
    while cost != 0 and step(p, &along_row):
        if along_row.other != r.line:
            lower_cost_by(p.variables + along_row.other, cost * (along_row.value / r.factor))
    while bound != 0 and step(p, &at):
        if at.other != r.partner:
            lower_bounds_by(p.variables + at.other, bound * (at.value / r.factor))


cdef inline void redo_substitution(Presolve* p, Record* r) noexcept nogil:
    """Only a free singleton column can hold a row that is no equation at a bound."""
    cdef Variable* row = p.variables + r.partner
    cdef Variable* column = p.variables + r.line
    if unlikely(not is_equation(row)):
        if column.cost != 0 or fabs(value_at(row, r.side)) == INFINITY:
            r.side = AT_LOWER if column.cost * r.factor > 0 else AT_UPPER
        guard(p, column.count == 1 or not has_no_bounds(column), IMPLIED_FREE_COLUMNS)
        guard(p, column.count == 1 or has_no_bounds(column), DOUBLETON_EQUATIONS)
        guard(p, column.count > 1 or has_no_bounds(column), SINGLETON_COLUMNS)
        guard(p, fabs(value_at(row, r.side)) < INFINITY, SINGLETON_COLUMNS)
    substitute_in_vectors(p, r, recorded_walk(r))


cdef void undo_substitution(Presolve* p, Record* r) noexcept nogil:
    """After the merger's undoing, which has given the column its value and its reduced cost."""
    cdef Restored* back = &p.restored
    cdef int j = r.line, i = r.partner
    cdef double cost = cost_back(p, p.variables[j].cost), bound = bound_back(p, r.lower)
    back.price[i] = 0
    cost -= dot_back(p, j, back.price) + back.price[j]
    add_back(p, j, bound / r.factor, back.value)
    put_back(p, i, bound, cost / r.factor, r.side)


cdef inline double entry_of(Presolve* p, int k, int other) noexcept nogil:
    cdef Walk at = walk(p, k)
    while step(p, &at) and at.other != other:
        pass
    return at.value


cdef double crossing_entries(Presolve* p, int k) noexcept nogil:
    cdef Walk at = walk(p, k)
    cdef double total = 0
    while step(p, &at):
        total += p.variables[at.other].count
    return total


cdef void eliminate_lines(Presolve* p, int source, int crossing, double pivot) noexcept nogil:
    """The rank-1 update, by rows or by columns: each line that meets `crossing` loses a multiple of
    `source`. Those two are left as they are."""
    cdef Walk at = walk(p, crossing)
    while step(p, &at):
        if at.other != source:
            subtract_line(p, at.other, source, at.value / pivot, crossing)


cdef void subtract_line(Presolve* p, int k, int source, double factor, int left_out) noexcept nogil:
    """New entries come last, since they may move the others."""
    cdef Walk at = walk(p, source)
    cdef int missing = 0
    note_places(p, k)
    while step(p, &at):
        if at.other != left_out and p.place[at.other] >= 0:
            subtract_from_entry(p, k, p.entries + p.place[at.other], factor * at.value)
        missing += p.place[at.other] < 0
    at = walk(p, source)
    while missing and step(p, &at):
        if p.place[at.other] < 0:
            add_nonzero(p, k, at.other, -factor * at.value)
        p.place[at.other] = -1
    forget_places(p, k)
    p.effort += 2 * p.variables[k].count + p.variables[source].count


cdef inline void subtract_from_entry(Presolve* p, int k, Entry* entry, double part) noexcept nogil:
    cdef double size = CANCELLED_ENTRY / CANCELLED * fabs(entry.value)
    entry.value = p.entries[entry.twin].value = less(entry.value, part, size)
    if entry.value == 0:
        p.variables[k].count -= 1
        p.variables[entry.other].count -= 1


cdef inline void note_places(Presolve* p, int k) noexcept nogil:
    cdef Walk at = walk(p, k)
    while step(p, &at):
        p.place[at.other] = at.entry


cdef inline void forget_places(Presolve* p, int k) noexcept nogil:
    cdef Walk at = walk(p, k)
    while step_back(p, &at):
        p.place[at.other] = -1
