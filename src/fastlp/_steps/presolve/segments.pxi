# A row with two entries, x and a singleton column u that it pushes against its cost, is a hinge: it adds to
# the slope of x's cost from one breakpoint on. So x is cut at its breakpoints into segments: bounded copies
# of its column, whose costs rise, and which therefore fill up in order. The rows and their singletons go.
#
# In the dual form, each singleton column with two bounds has become such a hinge.

cdef struct Hinge:
    double breakpoint
    double rate  # what it adds to the slope: above the breakpoint if that is positive, and otherwise below
    int row
    int column


cdef bint cut_hinged_columns(Presolve* p) noexcept nogil:
    """Only those that share a short row with a singleton column are tried. Returns whether any was cut."""
    cdef Hinge hinges[MOST_PIECES]
    cdef int k, count, lines = p.lines
    cdef Walk first, second
    for k in range(lines):
        if p.variables[k].count == 2 and not p.removed[k] and is_row(p, k):
            first = second = leading_entry(p, k)
            step(p, &second)
            p.variables[first.other].marked |= p.variables[second.other].count == 1
            p.variables[second.other].marked |= p.variables[first.other].count == 1
    for k in range(lines):
        if p.variables[k].marked:
            p.variables[k].marked = False
            count = list_hinges(p, k, hinges) if not p.removed[k] and p.effort < p.allowance else 0
            if count and p.lines + count <= p.capacity:
                cut_into_segments(p, k, hinges, count)
    return p.lines > lines


cdef int list_hinges(Presolve* p, int x, Hinge* hinges) noexcept nogil:
    """Those with distinct breakpoints between x's bounds, in order. Returns how many."""
    cdef Walk at = walk(p, x)
    cdef Hinge hinge
    cdef int k, count = 0
    p.effort += p.variables[x].count
    while count < MOST_PIECES and step(p, &at):
        if p.variables[at.other].count == 2 and read_hinge(p, x, at.other, at.value, &hinge):
            k = count
            while k and hinges[k - 1].breakpoint > hinge.breakpoint:
                k -= 1
            if is_well_below(segment_end(p, x, hinges, count, k - 1), hinge.breakpoint):
                if is_well_below(hinge.breakpoint, segment_end(p, x, hinges, count, k)):
                    memmove(hinges + k + 1, hinges + k, (count - k) * sizeof(Hinge))
                    hinges[k], count = hinge, count + 1
    return count


cdef inline bint is_well_below(double low, double high) noexcept nogil:
    return high - low > CANCELLED * min(fabs(low), fabs(high))


cdef inline double segment_end(Presolve* p, int x, const Hinge* hinges, int count, int k) noexcept nogil:
    """Breakpoint k, or beyond the list x's bound."""
    return p.variables[x].lower if k < 0 else p.variables[x].upper if k == count else hinges[k].breakpoint


cdef bint read_hinge(Presolve* p, int x, int i, double entry, Hinge* hinge) noexcept nogil:
    """False if row i, with this entry for x, is none."""
    cdef Walk at = leading_entry(p, i)
    if at.other == x:
        step(p, &at)
    hinge.row, hinge.column = i, at.other
    return p.variables[at.other].count == 1 and measure_hinge(p, hinge, entry, at.value)


cdef inline bint measure_hinge(Presolve* p, Hinge* hinge, double entry, double own) noexcept nogil:
    """From its row's entries for x and for its singleton. False if the bounds or the cost make it none."""
    cdef Variable* row = p.variables + hinge.row
    cdef Variable* u = p.variables + hinge.column
    cdef int side = side_of_cost(u.cost), row_side = side_for(side, own)
    cdef double part = own * value_at(u, side)
    hinge.breakpoint = less(value_at(row, row_side), part, row.size + fabs(part)) / entry
    hinge.rate = -u.cost * (entry / own)
    return u.cost != 0 and has_only_bound(u, side) and has_only_bound(row, row_side)


cdef void cut_into_segments(Presolve* p, int x, const Hinge* hinges, int count) noexcept nogil:
    """x keeps the segment nearest to zero, its base. The others start at zero, and lead away from it."""
    cdef int k, base = 0, first = p.lines
    for k in range(count):
        base += hinges[k].breakpoint <= 0
    record(p, SEGMENTED_COLUMN, x, x, base, 0)
    for k in range(count):
        record(p, SEGMENT, new_line(p, p.variables[x].axis, 0, 0, 0), hinges[k].row, 0, hinges[k].rate)
        p.records[p.record_count - 1].neighbour = hinges[k].column
        remove_line(p, hinges[k].row)
        remove_line(p, hinges[k].column)
    price_segments(p, p.records + p.record_count - 1 - count, hinges, count)
    for k in range(base, count):
        copy_column(p, first + k, x)
    for k in range(base - 1, -1, -1):
        copy_column(p, first + k, x)
    note_new_bounds(p, x)


cdef void price_segments(Presolve* p, Record* r, const Hinge* hinges, int count) noexcept nogil:
    """Give each its bounds and its cost."""
    cdef int k, x = r.line, base = r.side
    cdef Variable* column = p.variables + x
    cdef Variable* u
    cdef double length
    for k in range(count):
        length = segment_end(p, x, hinges, count, k - 1 if k < base else k + 1) - hinges[k].breakpoint
        set_line(p.variables + r[1 + k].line, min(length, 0), max(length, 0), 0)
        u = p.variables + hinges[k].column
        add_to_offset(p, u.cost * value_at(u, side_of_cost(u.cost)))
        if (hinges[k].rate > 0) == (k < base):  # it acts on the base
            add_to_offset(p, -hinges[k].rate * hinges[k].breakpoint)
            lower_cost_by(column, -hinges[k].rate)
    for k in range(base, count):
        raise_cost(p, segment_line(r, k + 1), segment_line(r, k), fabs(hinges[k].rate))
    for k in range(base - 1, -1, -1):
        raise_cost(p, segment_line(r, k), segment_line(r, k + 1), -fabs(hinges[k].rate))
    column.lower = segment_end(p, x, hinges, count, base - 1)
    column.upper = segment_end(p, x, hinges, count, base)


cdef inline void raise_cost(Presolve* p, int j, int source, double extra) noexcept nogil:
    p.variables[j].cost, p.variables[j].size = p.variables[source].cost, p.variables[source].size
    lower_cost_by(p.variables + j, -extra)


cdef void copy_column(Presolve* p, int j, int source) noexcept nogil:
    cdef Walk at = walk(p, source)
    while step(p, &at):
        add_nonzero(p, j, at.other, at.value)
    p.effort += p.variables[j].count
    enqueue(p, j)


cdef void redo_segmented_column(Presolve* p, Record* r) noexcept nogil:
    """The breakpoints must still be in order. A basis puts x into the segment between its hinges that act
    and those that do not."""
    cdef Hinge hinges[MOST_PIECES]
    cdef signed char* state = p.restored.state
    cdef int k, i, x = r.line, count = records_after(p, r, SEGMENT), passed = 0, own = state[x]
    cdef bint acts, sound = True
    for k in range(count):
        i, hinges[k].row, hinges[k].column = r[1 + k].partner, r[1 + k].partner, r[1 + k].neighbour
        sound &= measure_hinge(p, hinges + k, entry_back(p, i, x), entry_back(p, i, hinges[k].column))
        sound &= segment_end(p, x, hinges, count, k - 1) <= hinges[k].breakpoint <= p.variables[x].upper
        r[1 + k].factor, p.removed[i], p.removed[hinges[k].column] = hinges[k].rate, True, True
        acts = state[hinges[k].column] == BASIC
        passed += acts == (hinges[k].rate > 0)
        if not acts and state[i] != BASIC:
            own = AT_UPPER if hinges[k].rate > 0 else AT_LOWER
    guard(p, sound, SEGMENTS)
    price_segments(p, r, hinges, count)
    for k in range(count + 1 if p.carrying else 0):
        state[segment_line(r, k)] = AT_UPPER if k < passed else own if k == passed else AT_LOWER


cdef inline int segment_line(Record* r, int k) noexcept nogil:
    """The k-th from the left, of the column with this record."""
    return r.line if k == r.side else r[k + (k < r.side)].line


cdef void undo_segmented_column(Presolve* p, Record* r) noexcept nogil:
    """With its segments, whose records follow. x lies in the one that is basic. If none is, the full ones
    end at a bound of x, or at a breakpoint, whose hinge then holds x."""
    cdef Restored* back = &p.restored
    cdef int k, x = r.line, count = records_after(p, r, SEGMENT), full = 0, within = -1, holding = -1
    cdef double value = 0
    for k in range(count + 1):
        value += back.value[segment_line(r, k)]
        full += back.state[segment_line(r, k)] == AT_UPPER
        within = within if is_at_bound(back.state[segment_line(r, k)]) else k
    if within < 0 and 0 < full <= count:
        holding, within = full - 1, full - (r[full].factor > 0)
    elif within < 0:
        within = min(full, count)
    put_back(p, x, value, back.price[segment_line(r, within)], back.state[segment_line(r, within)])
    for k in range(count):
        put_back_hinge(p, r + 1 + k, x, (r[1 + k].factor > 0) == (within > k), k == holding)


cdef void put_back_hinge(Presolve* p, Record* r, int x, bint acts, bint holds) noexcept nogil:
    """One that holds x takes over its reduced cost. Along a ray, the values tell whether it acts."""
    cdef Restored* back = &p.restored
    cdef int i = r.partner, u = r.neighbour, side = side_of_cost(p.variables[u].cost)
    cdef double own = entry_back(p, i, u), other = entry_back(p, i, x)
    cdef double cost = cost_back(p, p.variables[u].cost)
    cdef int row_side = side_for(side, own)
    cdef double bound = bound_back(p, value_at(p.variables + i, row_side))
    cdef double least = bound_back(p, value_at(p.variables + u, side))
    cdef double needed = (bound - other * back.value[x]) / own
    if not back.with_bounds:
        acts = needed * p.variables[u].cost > 0
    if acts:
        put_back(p, i, bound, cost / own, row_side)
        put_back(p, u, needed, 0, BASIC)
    elif holds:
        put_back(p, i, bound, back.price[x] / other, row_side)
        put_back(p, u, least, cost - own * back.price[i], side)
        back.price[x], back.state[x] = 0, BASIC
    else:
        put_back(p, i, other * back.value[x] + own * least, 0, BASIC)
        put_back(p, u, least, cost, side)
