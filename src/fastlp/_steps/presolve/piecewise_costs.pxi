# A column t whose rows are parallel apart from t is a convex piecewise-linear cost. Each row says t >= l(r),
# for an affine function l of the sum r that they share, and so does t's bound. The cost holds t on the upper
# envelope of these pieces. (All is mirrored if the cost is negative.) In the order of their slopes,
#
#     max(l_0, ..., l_k) = l_0 + max(0, l_1 - l_0) + ... + max(0, l_k - l_(k-1)),
#
# and the sum may start from any piece, its base. So t goes, and each other row gets a hinge: a singleton
# column u >= 0 with u >= l_i - l_(i-1). In the dual form, each change of slope is then one bounded column.
#
# A cap on t, from its other bound, is a bound on r at each end of the envelope, and becomes a row.

cdef enum:
    MOST_PIECES = 256  # they are sorted by insertion; with more, a working set of the rows does as well


# direction * t >= height + slope * r, where the direction is the sign of the cost.
cdef struct Piece:
    double slope
    double height
    double size  # of the terms in the height
    int line     # the row, or t for its bound
    int entry    # the row's entry for t


cdef inline int side_of_cost(double cost) noexcept nogil:
    """The side that a cost pushes a variable to."""
    return AT_LOWER if cost > 0 else AT_UPPER


cdef inline bint has_only_bound(Variable* v, int side) noexcept nogil:
    return fabs(value_at(v, side)) < INFINITY == fabs(value_at(v, side_for(side, -1)))


cdef bint is_piecewise_cost(Presolve* p, int t) noexcept nogil:
    """If so, each row's multiple of r is in `scratch`."""
    cdef Variable* column = p.variables + t
    cdef int side = side_of_cost(column.cost)
    if not 2 <= column.count < MOST_PIECES or column.cost == 0 or is_equation(column):
        return False
    cdef Walk at = walk(p, t)
    cdef int first = leading_entry(p, t).other, count = p.variables[first].count
    cdef Variable* row
    while step(p, &at):
        row = p.variables + at.other
        if row.count != count or row.marked or not has_only_bound(row, side_for(side, at.value)):
            return False
        p.scratch[0][at.other] = 1 if at.other == first else proportion(p, at.other, first, t)
        if p.scratch[0][at.other] == 0:
            return False
    return True


cdef void mark_piecewise_costs(Presolve* p) noexcept nogil:
    """One row of each is marked too, since two columns may share all their rows."""
    cdef int t
    for t in range(p.lines):
        if not p.removed[t] and not is_row(p, t) and p.effort < p.allowance and is_piecewise_cost(p, t):
            p.variables[t].marked = p.variables[leading_entry(p, t).other].marked = True


cdef void split_marked_costs(Presolve* p, int longest_row) noexcept nogil:
    """Those whose rows are no longer than this. All the marks are cleared."""
    cdef int t
    for t in range(p.lines):
        if p.variables[t].marked:
            p.variables[t].marked = False
            if not is_row(p, t) and p.variables[leading_entry(p, t).other].count <= longest_row:
                if p.lines + p.variables[t].count + 2 <= p.capacity:
                    split_into_hinges(p, t)


cdef void split_into_hinges(Presolve* p, int t) noexcept nogil:
    """The base is t's bound if that is on the envelope, and otherwise the row with the least slope."""
    cdef Piece pieces[MOST_PIECES]
    cdef int k, base = 0, count = keep_envelope(p, t, pieces, list_pieces(p, t, pieces))
    cdef Piece* first = pieces + move_cap(p, t, pieces, &count)
    if not reserve_entries(p, count):
        return
    for k in range(count):
        base = k if first[k].line == t else base
    remove_line(p, t)
    substitute_base(p, t, first + base)
    for k in range(base + 1, count):
        add_hinge(p, t, first + k, first + k - 1)
    for k in range(base - 1, -1, -1):
        add_hinge(p, t, first + k, first + k + 1)


cdef int list_pieces(Presolve* p, int t, Piece* pieces) noexcept nogil:
    """In the order of their slopes. Returns how many there are."""
    cdef Variable* column = p.variables + t
    cdef int side = side_of_cost(column.cost), count = 0
    cdef double direction = copysign(1, column.cost), bound = value_at(column, side), unit
    cdef Walk at = walk(p, t)
    cdef Piece piece
    if fabs(bound) < INFINITY:
        pieces[0], count = Piece(0, direction * bound, fabs(bound), t, -1), 1
    while step(p, &at):
        bound, unit = value_at(p.variables + at.other, side_for(side, at.value)), direction / at.value
        piece.slope, piece.height = -unit * p.scratch[0][at.other], unit * bound
        piece.size = fabs(unit) * (fabs(bound) + p.variables[at.other].size)
        piece.line, piece.entry = at.other, p.entries[at.entry].twin
        insert_piece(pieces, count, piece)
        count += 1
    return count


cdef inline void insert_piece(Piece* pieces, int count, Piece piece) noexcept nogil:
    while count and pieces[count - 1].slope > piece.slope:
        pieces[count], count = pieces[count - 1], count - 1
    pieces[count] = piece


cdef int keep_envelope(Presolve* p, int t, Piece* pieces, int count) noexcept nogil:
    """Graham's scan. The other pieces are redundant. Returns how many are kept."""
    cdef int k, kept = 1
    for k in range(1, count):
        if pieces[k].slope - pieces[kept - 1].slope <= CANCELLED * fabs(pieces[k].slope):
            if pieces[k].height <= pieces[kept - 1].height:
                drop_piece(p, t, pieces + k)
                continue
            kept -= 1
            drop_piece(p, t, pieces + kept)
        while kept > 1 and not rises_above(pieces + kept - 1, pieces + kept - 2, pieces + k):
            kept -= 1
            drop_piece(p, t, pieces + kept)
        pieces[kept], kept = pieces[k], kept + 1
    return kept


cdef inline bint rises_above(Piece* middle, Piece* left, Piece* right) noexcept nogil:
    """At the point where the other two meet, by more than rounding error."""
    cdef double share = (middle.slope - left.slope) / (right.slope - left.slope)
    cdef double size = middle.size + (1 - share) * left.size + share * right.size
    return middle.height - (1 - share) * left.height - share * right.height > CANCELLED * size


cdef inline void drop_piece(Presolve* p, int t, Piece* piece) noexcept nogil:
    if piece.line == t:
        drop_bound(p, t, side_of_cost(p.variables[t].cost))
    else:
        drop_row(p, piece.line)


cdef int move_cap(Presolve* p, int t, Piece* pieces, int* count) noexcept nogil:
    """To the rows that reach it first. Those beyond are redundant. Returns where the rest begin."""
    cdef Variable* column = p.variables + t
    cdef int side = side_of_cost(-column.cost), first = 0, last = count[0] - 1
    cdef double cap = copysign(1, column.cost) * value_at(column, side)
    if cap == INFINITY:
        return 0
    while first < last and pieces[last - 1].slope > 0 and meets_above(pieces + last - 1, cap):
        drop_row(p, pieces[last].line)
        last -= 1
    while first < last and pieces[first + 1].slope < 0 and meets_above(pieces + first, cap):
        drop_row(p, pieces[first].line)
        first += 1
    if pieces[last].slope > 0:
        add_capped_row(p, t, pieces + last, side)
    if pieces[first].slope < 0:
        add_capped_row(p, t, pieces + first, side)
    drop_bound(p, t, side)
    count[0] = last + 1 - first
    return first


cdef inline bint meets_above(Piece* left, double cap) noexcept nogil:
    """Whether it meets the next piece no lower than the cap, up to rounding error."""
    cdef Piece* right = left + 1
    cdef double share = left.slope / (left.slope - right.slope)
    cdef double size = fabs(1 - share) * left.size + fabs(share) * right.size
    return (1 - share) * left.height + share * right.height >= cap - CANCELLED * size


cdef void add_capped_row(Presolve* p, int t, Piece* piece, int side) noexcept nogil:
    """A copy of the piece's row, with t at its bound on this side."""
    cdef int added = new_line(p, p.row_axis, 0, 0, 0)
    cdef Walk at = walk(p, piece.line)
    record(p, CAPPED_ROW, added, t, side, p.entries[piece.entry].value)
    p.records[p.record_count - 1].neighbour = piece.line
    bound_capped_row(p, p.records + p.record_count - 1)
    while step(p, &at):
        if at.other != t:
            add_nonzero(p, added, at.other, at.value)
    enqueue(p, added)


cdef void bound_capped_row(Presolve* p, Record* r) noexcept nogil:
    cdef Variable* row = p.variables + r.neighbour
    set_line(p.variables + r.line, row.lower, row.upper, 0)
    p.variables[r.line].size = row.size
    lower_bounds_by(p.variables + r.line, r.factor * value_at(p.variables + r.partner, r.side))


cdef void redo_capped_row(Presolve* p, Record* r) noexcept nogil:
    cdef signed char* state = p.restored.state
    guard(p, fabs(value_at(p.variables + r.partner, r.side)) < INFINITY, PIECEWISE_COSTS)
    bound_capped_row(p, r)
    if p.carrying:
        state[r.line] = state[r.neighbour] if state[r.partner] == r.side else BASIC


cdef void undo_capped_row(Presolve* p, Record* r) noexcept nogil:
    """If it is tight, so are the cap and the row that it copies."""
    cdef Restored* back = &p.restored
    cdef int i = r.neighbour, t = r.partner
    back.price[i] += back.price[r.line]
    back.price[t] -= r.factor * back.price[r.line]
    if back.state[r.line] != BASIC:
        if back.state[t] != BASIC or not back.with_costs:
            back.state[i] = back.state[r.line]
        back.state[t] = r.side


cdef void substitute_base(Presolve* p, int t, Piece* base) noexcept nogil:
    """The base's part of t goes into the costs. Its row, if it has one, is then met by t alone."""
    cdef double cost = p.variables[t].cost, pivot = 1 if base.line == t else p.entries[base.entry].value
    cdef Walk at = walk(p, base.line)
    record(p, PIECEWISE_COST, t, base.line, side_of_cost(cost * pivot), pivot)
    add_to_offset(p, fabs(cost) * base.height)
    if base.line != t:
        while step(p, &at):
            lower_cost_by(p.variables + at.other, cost * (at.value / pivot))
        remove_line(p, base.line)


cdef void add_hinge(Presolve* p, int t, Piece* own, Piece* inner) noexcept nogil:
    """Its column takes over the row's entry for t, so the other entries keep their order. `inner` is the next
    piece towards the base. The record's `lower` keeps that entry."""
    cdef Variable* row = p.variables + own.line
    cdef double cost = p.variables[t].cost, direction = copysign(1, cost)
    cdef double unit = p.scratch[0][own.line] / (inner.slope - own.slope)
    cdef int u = new_line(p, 1, 0 if cost > 0 else -INFINITY, INFINITY if cost > 0 else 0, cost)
    record(p, HINGE, u, own.line, side_of_cost(cost * p.entries[own.entry].value), direction * unit)
    p.records[p.record_count - 1].neighbour = inner.line
    p.records[p.record_count - 1].lower = p.entries[own.entry].value
    bound_hinge(row, unit, own, inner)
    row.count += 1
    p.entries[own.entry] = Entry(direction * unit, u, p.entry_count)
    p.entries[p.entry_count] = Entry(direction * unit, own.line, own.entry)
    cdef Variable* hinge = p.variables + u
    hinge.first, hinge.size, hinge.count = p.entry_count, p.variables[t].size, 1
    hinge.end = hinge.limit = p.entry_count = p.entry_count + 1
    enqueue(p, u)


cdef inline void bound_hinge(Variable* row, double unit, Piece* own, Piece* inner) noexcept nogil:
    cdef double bound = unit * less(own.height, inner.height, own.size + inner.size)
    row.lower, row.upper = bound if unit > 0 else -INFINITY, INFINITY if unit > 0 else bound
    row.size = fabs(unit) * (own.size + inner.size)


cdef void redo_piecewise_cost(Presolve* p, Record* r) noexcept nogil:
    """With its hinges. Whether every piece still is on the envelope is left to the check of the answer."""
    cdef Variable* column = p.variables + r.line
    cdef Walk at = walk(p, r.partner)
    cdef int k
    guard(p, column.cost != 0 and side_of_cost(column.cost * r.factor) == r.side, PIECEWISE_COSTS)
    note_bounds_of(p, r)
    add_to_offset(p, fabs(column.cost) * measure_piece(p, r.line, r.partner, r.side, r.factor).height)
    p.removed[r.line] = True
    while r.partner != r.line and step(p, &at):
        lower_cost_by(p.variables + at.other, column.cost * (at.value / r.factor))
    p.removed[r.partner] = True
    for k in range(records_after(p, r, HINGE)):
        redo_hinge(p, r + 1 + k, r.line)
    for k in range(records_after(p, r, HINGE) if p.carrying else 0):
        carry_hinge(p, r + 1 + k, r.partner)


cdef inline Piece measure_piece(Presolve* p, int t, int line, int side, double entry) noexcept nogil:
    """Its height and their size are also left in `scratch`."""
    cdef double unit = copysign(1, p.variables[t].cost) / entry, bound = value_at(p.variables + line, side)
    guard(p, fabs(bound) < INFINITY, PIECEWISE_COSTS)
    p.scratch[0][line] = unit * bound
    p.scratch[1][line] = fabs(unit) * (fabs(bound) + (p.variables[line].size if line != t else 0))
    return Piece(0, p.scratch[0][line], p.scratch[1][line], line, -1)


cdef inline void redo_hinge(Presolve* p, Record* r, int t) noexcept nogil:
    cdef double cost = p.variables[t].cost
    cdef Piece own = measure_piece(p, t, r.partner, r.side, r.lower)
    cdef Piece inner = Piece(0, p.scratch[0][r.neighbour], p.scratch[1][r.neighbour], r.neighbour, -1)
    bound_hinge(p.variables + r.partner, copysign(1, cost) * r.factor, &own, &inner)
    set_line(p.variables + r.line, 0 if cost > 0 else -INFINITY, INFINITY if cost > 0 else 0, cost)
    p.variables[r.line].size = p.variables[t].size
    p.restored.state[r.line] = side_of_cost(cost)


cdef inline void carry_hinge(Presolve* p, Record* r, int base) noexcept nogil:
    """A tight piece makes every hinge from the base up to itself act, but for its own at a breakpoint."""
    cdef signed char* state = p.restored.state
    cdef bint acts = state[r.neighbour] == BASIC
    cdef int line = r.partner
    if state[line] == BASIC:
        return
    while line != base:
        if r.partner == line:
            state[line] = AT_LOWER if p.variables[line].lower > -INFINITY else AT_UPPER
            state[r.line], acts, line = BASIC if acts else state[r.line], True, r.neighbour
        r -= 1


cdef void undo_piecewise_cost(Presolve* p, Record* r) noexcept nogil:
    """With the hinges, whose records follow. Until the end, a row's value leaves out t, and its price is its
    share of t's cost."""
    cdef Restored* back = &p.restored
    cdef int k, t = r.line, base = r.partner
    cdef double value = bound_back(p, r.lower if r.side == AT_LOWER else r.upper)
    cdef double rest = 0 if base == t else dot_back(p, base, back.value)
    cdef Walk at = walk(p, t)
    put_back(p, t, 0, 0, BASIC)
    put_back(p, base, rest, cost_back(p, p.variables[t].cost), r.side)
    back.value[t] = (value - rest) / r.factor
    for k in range(records_after(p, r, HINGE)):
        undo_hinge(p, r + 1 + k, t)
    while step_back(p, &at):
        if at.value != 0 and back.state[at.other] != REMOVED:
            back.value[at.other] += at.value * back.value[t]
            back.price[at.other] /= at.value


cdef inline void undo_hinge(Presolve* p, Record* r, int t) noexcept nogil:
    """The row takes its share from its neighbour. Beyond their breakpoint, that is all of it."""
    cdef Restored* back = &p.restored
    cdef int u = r.line, i = r.partner
    cdef bint tight = back.state[i] != BASIC
    back.value[t] += back.value[u]
    back.value[i] -= r.factor * back.value[u]
    back.price[i], back.state[i] = r.factor * back.price[i], r.side if tight else BASIC
    back.price[r.neighbour] -= back.price[i]
    if tight and back.state[u] == BASIC:
        back.price[r.neighbour] = 0
        back.state[tight_piece(p, r)] = BASIC


cdef inline int tight_piece(Presolve* p, Record* r) noexcept nogil:
    """The neighbour, at an optimum. In any other basis it may be another of those restored so far."""
    if p.restored.state[r.neighbour] != BASIC:
        return r.neighbour
    r -= 1
    while r.kind == HINGE and p.restored.state[r.partner] == BASIC:
        r -= 1
    return r.partner
