# The entries of a line: walking along them, and adding to them.

cdef struct Walk:
    int entry
    int end
    int other  # the line that crosses at this entry
    double value


cdef inline Walk walk(Presolve* p, int k) noexcept nogil:
    return Walk(p.variables[k].first - 1, p.variables[k].end, -1, 0)


cdef inline bint step_back(Presolve* p, Walk* at) noexcept nogil:
    """Go to the next entry, as the postsolve does, whether it remains or not. False at the end."""
    at.entry += 1
    if at.entry >= at.end:
        return False
    at.other, at.value = p.entries[at.entry].other, p.entries[at.entry].value
    return True


cdef inline bint step(Presolve* p, Walk* at) noexcept nogil:
    """Go to the next entry that remains."""
    while step_back(p, at):
        if not p.removed[at.other] and at.value != 0:
            return True
    return False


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


cdef inline double entry_back(Presolve* p, int k, int other) noexcept nogil:
    cdef Walk at = walk(p, k)
    while step_back(p, &at) and (at.other != other or at.value == 0):
        pass
    return at.value


cdef inline void add_back(Presolve* p, int k, double factor, double* by_line) noexcept nogil:
    cdef Walk at = walk(p, k)
    while factor != 0 and step_back(p, &at):
        by_line[at.other] += factor * at.value


cdef void move_entries(Presolve* p, int k, int first) noexcept nogil:
    """Those that remain."""
    cdef Walk at = walk(p, k)
    p.variables[k].first = first
    while step(p, &at):
        p.entries[first] = p.entries[at.entry]
        p.entries[p.entries[first].twin].twin = first
        first += 1
    p.variables[k].end = first


cdef inline void close_gaps(Presolve* p, int k) noexcept nogil:
    """Keeps the cost of a walk in proportion to what remains."""
    cdef Variable* v = p.variables + k
    if v.end - v.first > 2 * v.count + 8:
        move_entries(p, k, v.first)


cdef inline bint reserve_entries(Presolve* p, double more) noexcept nogil:
    cdef double count = p.entry_count + more + 1
    p.out_of_memory |= not (count < INT_MAX and reserve(&p.memory[1], <size_t>count * sizeof(Entry)))
    p.entries = <Entry*>p.memory[1].memory
    return not p.out_of_memory


cdef inline bint reserve_entry(Presolve* p, int k) noexcept nogil:
    """For one more entry. A full line moves to the end of the memory, so no walk may be on it."""
    cdef Variable* v = p.variables + k
    if v.end == v.limit and reserve_entries(p, 1.5 * v.count + 4):
        move_entries(p, k, p.entry_count)
        v.limit = p.entry_count = v.end + v.count // 2 + 4
    return not p.out_of_memory


cdef void add_nonzero(Presolve* p, int k, int other, double value) noexcept nogil:
    cdef Variable* own = p.variables + k
    cdef Variable* crossing = p.variables + other
    if reserve_entry(p, k) and reserve_entry(p, other):
        p.entries[own.end] = Entry(value, other, crossing.end)
        p.entries[crossing.end] = Entry(value, k, own.end)
        own.end, own.count, own.shuffled = own.end + 1, own.count + 1, True
        crossing.end, crossing.count, crossing.shuffled = crossing.end + 1, crossing.count + 1, True
