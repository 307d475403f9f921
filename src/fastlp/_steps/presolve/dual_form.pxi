# Turning the LP into its dual, in place. There singleton columns are singleton rows, which become bounds,
# and free columns are equations.
#
# First each variable is left with one bound b, or zero if it is free, by moving any second one to a row of
# its own. A row then becomes a column y with the cost (A b_columns - b_row), and a column becomes a row Aᵀy
# that its cost bounds.

cdef double DUAL_GAIN = 0.6         # the dual's tableau must promise to be smaller by this factor
cdef double CLEAR_DUAL_GAIN = 0.15  # by this one, it is taken without waiting for the dearer passes


cdef bint is_dual_wanted(Presolve* p, double gain) noexcept nogil:
    """Whether it is smaller, from the counts alone. A short free column gives an equation that the dual will
    substitute. A marked one is a piecewise-linear cost, which gives only bounds; if it is that of a single
    column, segments would do without its rows here too."""
    cdef double rows = 0, columns = 0, short = 0, cells = <double>p.remaining[0] * p.remaining[1]
    cdef int k, lines = p.lines, pieces = 0, breakpoints = 0
    cdef Variable* v
    for k in range(p.lines):
        v = p.variables + k
        if p.removed[k]:
            continue
        lines += has_two_bounds(v)
        if is_row(p, k):
            columns += 1 + has_two_bounds(v)
        elif v.marked:
            columns, lines = columns + 2 * has_two_bounds(v) - has_no_bounds(v), lines + v.count + 1
            if p.variables[leading_entry(p, k).other].count == 2 and allows(p, SEGMENTS):
                pieces, breakpoints = pieces + v.count, breakpoints + v.count - 2
        elif v.count == 1 and has_two_bounds(v) and gives_segment(p, k):
            columns += 1
        elif v.count > 1 or has_two_bounds(v):
            rows, columns = rows + 1, columns + has_two_bounds(v)
            short += has_no_bounds(v) and v.count <= 3
    if lines > p.capacity or (gain == DUAL_GAIN and allows(p, ALWAYS_DUAL)):
        return lines <= p.capacity
    cdef double in_segments = <double>(p.remaining[0] - pieces) * (p.remaining[1] + breakpoints)
    cdef double in_dual = (rows - short) * max(columns - short, 0)
    return in_dual < min(gain * cells, in_segments) and rows * columns * DUAL_GAIN < cells


cdef inline bint gives_segment(Presolve* p, int j) noexcept nogil:
    """For a singleton column with two bounds."""
    return allows(p, SEGMENTS) and not has_two_bounds(p.variables + leading_entry(p, j).other)


cdef void take_dual_form(Presolve* p) noexcept nogil:
    cdef int k, lines = p.lines
    for k in range(lines):
        if not p.removed[k] and is_row(p, k) and has_two_bounds(p.variables + k):
            move_second_bound(p, k)
    for k in range(lines):
        if not p.removed[k] and not is_row(p, k) and has_two_bounds(p.variables + k):
            move_second_bound(p, k)
    for k in range(p.lines):
        if not p.removed[k] and is_row(p, k):
            row_to_column(p, k)
    for k in range(p.lines):
        if not p.removed[k] and not is_row(p, k):
            column_to_row(p, k)
    record(p, DUAL_FORM, 0, 0, 0, 0)
    p.row_axis = 1


cdef void move_second_bound(Presolve* p, int k) noexcept nogil:
    """The one further from zero."""
    cdef Variable* v = p.variables + k
    cdef Walk at = walk(p, k)
    cdef int added = new_line(p, p.row_axis, 0, 0, 0)
    record(p, ADDED_ROW, added, k, side_for(side_nearer_zero(v.lower, v.upper), -1), 0)
    give_bound_to_added_row(p, p.records + p.record_count - 1)
    if not is_row(p, k):
        add_nonzero(p, added, k, 1)
    while is_row(p, k) and step(p, &at):
        add_nonzero(p, added, at.other, at.value)


cdef inline void give_bound_to_added_row(Presolve* p, Record* r) noexcept nogil:
    cdef Variable* v = p.variables + r.partner
    set_line(p.variables + r.line, v.lower, v.upper, 0)
    open_side(p.variables + r.line, side_for(r.side, -1))
    open_side(v, r.side)


cdef inline void redo_added_row(Presolve* p, Record* r) noexcept nogil:
    cdef signed char* state = p.restored.state
    give_bound_to_added_row(p, r)
    if p.carrying:
        state[r.line] = r.side if state[r.partner] == r.side else BASIC
        state[r.partner] = BASIC if state[r.partner] == r.side else state[r.partner]


cdef void undo_added_row(Presolve* p, Record* r) noexcept nogil:
    cdef Restored* back = &p.restored
    cdef double price = back.price[r.partner] + back.price[r.line]
    back.price[r.partner] = price
    if back.state[r.line] != BASIC and (back.state[r.partner] == BASIC or (price < 0) == r.side):
        back.state[r.partner], back.value[r.partner] = r.side, back.value[r.line]
    put_back(p, r.line, 0, 0, REMOVED)


cdef void row_to_column(Presolve* p, int i) noexcept nogil:
    record(p, ROW_TO_COLUMN, i, i, 0, 0)
    dualise_row(p, p.records + p.record_count - 1)
    enqueue(p, i)


cdef inline void dualise_row(Presolve* p, Record* r) noexcept nogil:
    cdef Variable* v = p.variables + r.line
    cdef Interval signs = dual_signs(v)
    r.side = side_nearer_zero(v.lower, v.upper)
    r.factor = value_at(v, r.side)
    v.lower, v.upper, v.cost = signs.lower, signs.upper, -r.factor


cdef void column_to_row(Presolve* p, int j) noexcept nogil:
    record(p, COLUMN_TO_ROW, j, j, 0, 0)
    record_entries(p, j)
    dualise_column(p, p.records + p.record_count - 1, walk(p, j))
    enqueue(p, j)


cdef inline void dualise_column(Presolve* p, Record* r, Walk at) noexcept nogil:
    cdef Variable* v = p.variables + r.line
    cdef Interval signs = dual_signs(v)
    note_bounds_of(p, r)
    r.side, r.factor = side_nearer_zero(v.lower, v.upper), v.cost
    cdef double bound = value_at(v, r.side)
    add_to_offset(p, v.cost * bound)
    while bound != 0 and step(p, &at):
        lower_cost_by(p.variables + at.other, -at.value * bound)
    v.lower, v.upper = v.cost - signs.upper, v.cost - signs.lower


cdef inline void redo_dual_line(Presolve* p, Record* r) noexcept nogil:
    """A second bound would need a line of its own."""
    cdef Variable* v = p.variables + r.line
    cdef signed char* state = p.restored.state + r.line
    guard(p, not has_two_bounds(v), DUAL_FORMS)
    if r.kind == ROW_TO_COLUMN:
        dualise_row(p, r)
    else:
        dualise_column(p, r, recorded_walk(r))
    if p.carrying:
        state[0] = BASIC if state[0] != BASIC else AT_LOWER if v.lower > -INFINITY else AT_UPPER


cdef inline void undo_row_to_column(Presolve* p, Record* r) noexcept nogil:
    """Values and prices change places, and so do basic and nonbasic."""
    cdef double excess = p.restored.price[r.line], dual = p.restored.value[r.line]
    if p.restored.state[r.line] == BASIC:
        put_back(p, r.line, bound_back(p, r.factor), dual, r.side)
    else:
        put_back(p, r.line, bound_back(p, r.factor) + excess, 0, BASIC)


cdef inline void undo_column_to_row(Presolve* p, Record* r) noexcept nogil:
    cdef double bound = bound_back(p, r.lower if r.side == AT_LOWER else r.upper if r.side == AT_UPPER else 0)
    if p.restored.state[r.line] == BASIC:
        put_back(p, r.line, bound, cost_back(p, r.factor) - p.restored.value[r.line], r.side)
    else:
        put_back(p, r.line, bound - p.restored.price[r.line], 0, BASIC)


cdef void undo_dual_form(Presolve* p) noexcept nogil:
    """It comes before the undoing of each line."""
    cdef Restored* back = &p.restored
    cdef int k
    back.with_bounds, back.with_costs = back.with_costs, back.with_bounds
    for k in range(p.lines):
        if back.state[k] == REMOVED:
            back.value[k] = back.price[k] = 0
