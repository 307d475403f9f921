# The queue of lines, and the edits that all reductions share.

cdef enum:
    FEW_ENTRIES = 4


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


cdef inline void put_in_queue(Presolve* p, int which, int k) noexcept nogil:
    cdef Queue* queue = p.queues + which
    cdef int end = queue.start + queue.length
    if not p.variables[k].queued & (1 << which):
        p.variables[k].queued |= 1 << which
        queue.ring[end - p.capacity if end >= p.capacity else end] = k
        queue.length += 1


cdef inline void enqueue(Presolve* p, int k) noexcept nogil:
    """A walk along a long line is put off until the short ones have settled."""
    cdef Variable* v = p.variables + k
    cdef bint waits = v.count > FEW_ENTRIES and (is_row(p, k) or not is_equation(v))
    v.surveyed = False
    put_in_queue(p, PUT_OFF if waits else CHANGED, k)


cdef inline int dequeue(Presolve* p, int which) noexcept nogil:
    cdef Queue* queue = p.queues + which
    cdef int k = queue.ring[queue.start]
    queue.start = 0 if queue.start + 1 == p.capacity else queue.start + 1
    queue.length -= 1
    p.variables[k].queued &= ~(1 << which)
    return k


cdef inline void note_new_bounds(Presolve* p, int k) noexcept nogil:
    """The lines that cross a long one wait for a pass over them all."""
    cdef Walk at = walk(p, k)
    enqueue(p, k)
    if p.variables[k].count > FEW_ENTRIES:
        p.all_due[1 - p.variables[k].axis] = True
    elif p.effort < p.allowance:
        p.effort += p.variables[k].count
        while step(p, &at):
            enqueue(p, at.other)


cdef void remove_line(Presolve* p, int k) noexcept nogil:
    cdef Walk at = walk(p, k)
    while step(p, &at):
        p.variables[at.other].count -= 1
        enqueue(p, at.other)
    p.removed[k] = True
    p.remaining[p.variables[k].axis] -= 1
    p.effort += p.variables[k].count


cdef inline int new_line(Presolve* p, int axis, double lower, double upper, double cost) noexcept nogil:
    cdef int k = p.lines
    p.variables[k] = Variable(lower, upper, cost, 0, 0, 0, 0, 0, axis, False, False, False, False)
    p.removed[k], p.place[k] = False, -1
    p.lines += 1
    p.remaining[axis] += 1
    return k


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
    """For a factor that is not zero. A branch on its sign would be mispredicted half the time."""
    return Interval(min(factor * lower, factor * upper), max(factor * lower, factor * upper))


cdef inline void record(Presolve* p, int kind, int line, int partner, int side, double factor) noexcept nogil:
    """With the partner's bounds as they now are."""
    cdef Variable* v = p.variables + partner
    p.records[p.record_count] = Record(kind, line, partner, side, -1, 0, 0, factor, v.lower, v.upper)
    p.record_count += 1


cdef void record_entries(Presolve* p, int k) noexcept nogil:
    """Give the last record a copy of the entries of a line that remains, and so may yet change."""
    cdef Record* r = p.records + p.record_count - 1
    cdef Walk at = walk(p, k)
    if p.kept and reserve_entries(p, p.variables[k].count):
        r.first = p.entry_count
        while step(p, &at):
            p.entries[p.entry_count] = p.entries[at.entry]
            p.entry_count += 1
        r.end = p.entry_count


cdef inline Walk recorded_walk(Record* r) noexcept nogil:
    return Walk(r.first - 1, r.end, -1, 0)


cdef inline void note_bounds_of(Presolve* p, Record* r) noexcept nogil:
    """When a reduction is done again: its partner's, as `record` does."""
    r.lower, r.upper = p.variables[r.partner].lower, p.variables[r.partner].upper


cdef inline void guard(Presolve* p, bint holds, int reduction) noexcept nogil:
    if unlikely(not holds):
        p.failed |= reduction


cdef inline void set_line(Variable* v, double lower, double upper, double cost) noexcept nogil:
    v.lower, v.upper, v.cost, v.size = lower, upper, cost, 0


cdef inline void open_side(Variable* v, int side) noexcept nogil:
    v.lower, v.upper = -INFINITY if side == AT_LOWER else v.lower, INFINITY if side == AT_UPPER else v.upper


cdef inline void drop_bound(Presolve* p, int k, int side) noexcept nogil:
    """One that the rest of the LP implies. The check of the answer is its guard."""
    cdef Variable* v = p.variables + k
    if p.kept and fabs(v.upper if side == AT_UPPER else v.lower) < INFINITY:
        record(p, DROPPED_BOUND, k, k, side, 0)
    open_side(v, side)


cdef inline int records_after(Presolve* p, Record* r, int kind) noexcept nogil:
    """How many of this kind follow it."""
    cdef int count = 0
    while r + count + 1 < p.records + p.record_count and r[count + 1].kind == kind:
        count += 1
    return count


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
