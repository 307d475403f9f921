# Walking along a line, and the edits that all reductions share.

cdef struct Walk:
    int* link
    int axis
    int entry
    int other  # the line that crosses at this entry
    double value


cdef inline Walk walk(Presolve* p, int k) noexcept nogil:
    return Walk(&p.variables[k].first, p.variables[k].axis, -1, -1, 0)


cdef inline bint step(Presolve* p, Walk* at) noexcept nogil:
    """Go to the next entry that remains, and unlink those that do not. False at the end."""
    cdef Entry* entry
    while at.link[0] >= 0:
        entry = p.entries + at.link[0]
        if entry.value != 0 and not p.removed[entry.line[1 - at.axis]]:
            at.entry, at.other, at.value = at.link[0], entry.line[1 - at.axis], entry.value
            at.link = &entry.next[at.axis]
            return True
        at.link[0] = entry.next[at.axis]
    return False


cdef inline bint step_back(Presolve* p, Walk* at) noexcept nogil:
    """The same for the postsolve, which skips nothing and changes nothing."""
    if at.link[0] < 0:
        return False
    cdef Entry* entry = p.entries + at.link[0]
    at.other, at.value, at.link = entry.line[1 - at.axis], entry.value, &entry.next[at.axis]
    return True


cdef inline Walk leading_entry(Presolve* p, int k) noexcept nogil:
    cdef Walk at = walk(p, k)
    step(p, &at)
    return at


cdef inline double dot_back(Presolve* p, int k, const double* by_line) noexcept nogil:
    cdef Walk at = walk(p, k)
    cdef double total = 0
    while step_back(p, &at):
        total += at.value * by_line[at.other]
    return total


cdef inline void add_back(Presolve* p, int k, double factor, double* by_line) noexcept nogil:
    cdef Walk at = walk(p, k)
    while factor != 0 and step_back(p, &at):
        by_line[at.other] += factor * at.value


cdef inline bint is_row(Presolve* p, int k) noexcept nogil:
    return p.variables[k].axis == p.row_axis


cdef inline bint is_equation(Variable* v) noexcept nogil:
    return v.lower == v.upper


cdef inline bint has_no_bounds(Variable* v) noexcept nogil:
    return v.lower == -INFINITY and v.upper == INFINITY


cdef inline bint has_two_bounds(Variable* v) noexcept nogil:
    return -INFINITY < v.lower < v.upper < INFINITY


cdef inline bint allows(Presolve* p, int reduction) noexcept nogil:
    return p.allowed & reduction


cdef inline void enqueue(Presolve* p, int k) noexcept nogil:
    cdef int end = p.queue_start + p.queue_length
    if not p.variables[k].queued:
        p.variables[k].queued = True
        p.queue[end - p.room if end >= p.room else end] = k
        p.queue_length += 1


cdef inline int dequeue(Presolve* p) noexcept nogil:
    cdef int k = p.queue[p.queue_start]
    p.queue_start = 0 if p.queue_start + 1 == p.room else p.queue_start + 1
    p.queue_length -= 1
    p.variables[k].queued = False
    return k


cdef void note_new_bounds(Presolve* p, int k) noexcept nogil:
    cdef Walk at = walk(p, k)
    enqueue(p, k)
    if p.effort < p.allowance:
        p.effort += p.variables[k].count
        while step(p, &at):
            enqueue(p, at.other)


cdef void remove_line(Presolve* p, int k) noexcept nogil:
    cdef Walk at = walk(p, k)
    while step(p, &at):
        p.variables[at.other].count -= 1
        enqueue(p, at.other)
    p.removed[k] = True
    p.remaining[at.axis] -= 1
    p.effort += p.variables[k].count


cdef inline int new_line(Presolve* p, int axis, double lower, double upper, double cost) noexcept nogil:
    cdef int k = p.lines
    p.variables[k] = Variable(lower, upper, cost, 0, -1, 0, axis, False)
    p.removed[k], p.place[k] = False, -1
    p.lines += 1
    p.remaining[axis] += 1
    return k


cdef inline bint reserve_entries(Presolve* p, double more) noexcept nogil:
    """It may move the entries, and so ends every walk."""
    cdef double count = p.entry_count + more + 1
    cdef bint found = count < 2e9 and reserve(&p.memory[1], <size_t>count * sizeof(Entry))
    p.entries = <Entry*>p.memory[1].memory
    return found


cdef inline void add_nonzero(Presolve* p, int k, int other, double value) noexcept nogil:
    cdef Variable* own = p.variables + k
    cdef Variable* crossing = p.variables + other
    cdef Entry* entry = p.entries + p.entry_count
    cdef int axis = own.axis
    entry.value = value
    entry.line[axis], entry.line[1 - axis] = k, other
    entry.next[axis], entry.next[1 - axis] = own.first, crossing.first
    own.first = crossing.first = p.entry_count
    own.count += 1
    crossing.count += 1
    p.entry_count += 1


cdef inline double less(double number, double part, double size) noexcept nogil:
    """number - part, or zero if that is only the rounding error of terms of this size."""
    number -= part
    return 0 if fabs(number) <= CANCELLED * size else number


cdef inline void lower_bounds_by(Variable* row, double part) noexcept nogil:
    row.size += fabs(part)
    row.lower, row.upper = less(row.lower, part, row.size), less(row.upper, part, row.size)


cdef inline void lower_cost_by(Variable* column, double part) noexcept nogil:
    column.size += fabs(part)
    column.cost = less(column.cost, part, column.size)


cdef struct Interval:
    double lower
    double upper


cdef inline Interval times(double factor, double lower, double upper) noexcept nogil:
    if factor > 0:
        return Interval(factor * lower, factor * upper)
    return Interval(factor * upper, factor * lower)


cdef inline void record(Presolve* p, int kind, int line, int partner, int side, double factor) noexcept nogil:
    """With the partner's bounds as they now are."""
    cdef Variable* v = p.variables + partner
    p.records[p.record_count] = Record(kind, line, partner, side, factor, v.lower, v.upper)
    p.record_count += 1


cdef inline int side_for(int side, double factor) noexcept nogil:
    """The side of a multiple of a variable that is at `side`."""
    return side if factor > 0 else AT_LOWER + AT_UPPER - side


cdef inline bint is_at_bound(int state) noexcept nogil:
    return state <= AT_UPPER


cdef inline double bound_back(Presolve* p, double bound) noexcept nogil:
    return bound if p.restored.with_bounds or fabs(bound) == INFINITY else 0


cdef inline double cost_back(Presolve* p, double cost) noexcept nogil:
    return cost if p.restored.with_costs else 0


cdef inline void put_back(Presolve* p, int k, double value, double price, int state) noexcept nogil:
    p.restored.value[k], p.restored.price[k], p.restored.state[k] = value, price, state


cdef inline void add_to_offset(Presolve* p, double amount) noexcept nogil:
    p.offset += -amount if p.row_axis else amount
