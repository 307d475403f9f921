# Copying the user's LP in, and the reduced LP out.

cdef double LEAST_ALLOWANCE = 1e5  # of effort, in entries: a small LP is reduced to the end


cdef size_t carve_presolve(Presolve* p, char* base) noexcept nogil:
    """A line has at most one record for being added, one for the dual form and two for being removed,
    and two for dropped bounds. Each reduction that gives it another bound leaves room for two more."""
    cdef Arena arena = Arena(base, 0)
    p.variables = <Variable*>carve(&arena, p.capacity * sizeof(Variable))
    p.removed = <signed char*>carve(&arena, p.capacity)
    p.restored.state = <signed char*>carve(&arena, p.capacity)
    p.queues[CHANGED] = Queue(carve_ints(&arena, p.capacity), 0, 0)
    p.queues[PUT_OFF] = Queue(carve_ints(&arena, p.capacity), 0, 0)
    p.place = carve_ints(&arena, p.capacity)
    p.scratch[0], p.scratch[1] = carve_doubles(&arena, p.capacity), carve_doubles(&arena, p.capacity)
    p.restored.value, p.restored.price = carve_doubles(&arena, p.capacity), carve_doubles(&arena, p.capacity)
    p.activities = <ActivitySums*>carve(&arena, p.capacity * sizeof(ActivitySums))
    p.table = carve_ints(&arena, <size_t>1 << table_bits(p.capacity))
    p.records = <Record*>carve(&arena, ((8 if p.kept else 4) * <size_t>p.capacity + 1) * sizeof(Record))
    return arena.used


cdef bint begin_presolve(Work* w, Presolve* p, int allowed, In lower, In upper) noexcept nogil:
    """With these bounds on the columns. False if there is no memory."""
    cdef double nonzeros = w.user.nonzeros.start[w.m] if w.user.listed else w.cells
    cdef int k
    p.capacity = 3 * w.size + 1
    p.lines = p.entry_count = p.record_count = p.row_axis = 0
    p.remaining[0] = p.remaining[1] = 0
    p.offset, p.out_of_memory, p.all_due = 0, False, [False, False]
    if not renew_buffer(&p.memory[0], carve_presolve(p, NULL)):
        return False
    if not reserve_entries(p, 2.25 * nonzeros + w.size):
        return False
    carve_presolve(p, p.memory[0].memory)
    p.allowed, p.large = allowed, least_large_bound(w)
    p.effort, p.allowance = 0, 100 * (nonzeros + w.size) + LEAST_ALLOWANCE
    for k in range(w.n):
        new_line(p, 1, lower[k], upper[k], 0 if p.without_costs else w.user.cost[k])
        drop_large_bounds(p, k, p.large)
    for k in range(w.n, w.size):
        new_line(p, 0, w.user.lower[k], w.user.upper[k], 0)
    for k in range(w.size):
        p.variables[k].first = p.variables[k].end = p.entry_count
        p.entry_count += w.user.entries[k] if w.user.listed else w.m if k < w.n else w.n
        p.variables[k].limit = p.entry_count
    p.stage, p.cursor = COPYING, 0
    return True


cdef double least_large_bound(Work* w) noexcept nogil:
    """Bounds that stand for none would swamp the sums of a presolve, so it goes without them. The final
    check tells whether one was needed. A bound that keeps its variable far from zero is meant."""
    cdef double top = 0, lower, upper
    cdef int k
    for k in range(w.size):
        lower, upper = w.user.lower[k], w.user.upper[k]
        top = max(top, fabs(lower) if lower > -LARGE_BOUND else 0, fabs(upper) if upper < LARGE_BOUND else 0)
    return max(LARGE_BOUND, LARGE_BESIDE * top)


cdef inline void drop_large_bounds(Presolve* p, int k, double large) noexcept nogil:
    cdef Variable* v = p.variables + k
    if unlikely(-INFINITY < v.lower <= -large) and not is_equation(v):
        drop_bound(p, k, AT_LOWER)
    if unlikely(large <= v.upper < INFINITY) and not is_equation(v):
        drop_bound(p, k, AT_UPPER)


cdef void copy_row(Work* w, Presolve* p, int i) noexcept nogil:
    """The columns are counted after the last row."""
    cdef Line row = line_of(&w.user.nonzeros, i) if w.user.listed else row_of(w, i)
    cdef Variable* own = p.variables + w.n + i
    cdef Variable* columns = p.variables
    cdef Entry* entries = p.entries
    cdef double value
    cdef int j, k, twin, end = own.end, last = -1, line = w.n + i, shuffled = False
    for k in range(row.count):
        j, value = position_at(row, k), row.value[k]
        if value != 0:
            twin = columns[j].end
            entries[end], entries[twin] = Entry(value, j, twin), Entry(value, line, end)
            columns[j].end, end, shuffled, last = twin + 1, end + 1, shuffled | (j < last), j
    own.end, own.count, own.shuffled = end, end - own.first, shuffled
    if unlikely(-INFINITY < own.lower <= -p.large or p.large <= own.upper < INFINITY):
        drop_large_bounds(p, line, max(largest_magnitude(row.value, row.count), 1) * p.large)
    p.effort += row.count + 1


cdef void carve_written(Arena* arena, Written* out, int m, int n, size_t nonzeros, bint dense) noexcept nogil:
    out.cost = carve_doubles(arena, n)
    out.lower, out.upper = carve_doubles(arena, m + n), carve_doubles(arena, m + n)
    out.values = carve_doubles(arena, <size_t>m * n if dense else nonzeros)
    out.starts, out.columns = carve_ints(arena, m + 1), carve_ints(arena, 0 if dense else nonzeros)


cdef bint write_reduced(Presolve* p) noexcept nogil:
    """Into `reduced`, with each line's number there in `place`. False if there is no memory."""
    cdef int m = p.remaining[p.row_axis], n = p.remaining[1 - p.row_axis]
    cdef Py_ssize_t nonzeros = number_lines(p, n)
    cdef bint dense = not counts_as_sparse(<double>m * n, nonzeros)
    if not renew_buffer(&p.memory[2], carve_reduced(p, NULL, m, n, nonzeros, dense) + 1):
        return False
    carve_reduced(p, p.memory[2].memory, m, n, nonzeros, dense)
    write_vectors(p)
    if dense:
        clear(p.written.values, <Py_ssize_t>m * n)
    write_entries(p, &p.written, n, dense)
    return True


cdef size_t carve_reduced(Presolve* p, char* base, int m, int n, size_t nonzeros, bint dense) noexcept nogil:
    cdef Arena arena = Arena(base, 0)
    cdef Written* out = &p.written
    carve_written(&arena, out, m, n, nonzeros, dense)
    p.reduced = plain_source(m, n, out.cost, out.lower, out.upper, out.values)
    if not dense:
        p.reduced.sparse[0] = compressed_rows(out.starts, m, out.columns, out.values, nonzeros)
    return arena.used


cdef int write_vectors(Presolve* p) noexcept nogil:
    """Returns the bits of those that differ from what was there."""
    cdef Written* out = &p.written
    cdef Variable* v
    cdef int k, place, changes = 0
    for k in range(p.lines):
        if not p.removed[k]:
            v, place = p.variables + k, p.place[k]
            changes |= NEW_BOUNDS * ((out.lower[place] != v.lower) | (out.upper[place] != v.upper))
            out.lower[place], out.upper[place] = v.lower, v.upper
            if not is_row(p, k):
                changes |= NEW_COSTS * (out.cost[place] != v.cost)
                out.cost[place] = v.cost
    return changes


cdef Py_ssize_t number_lines(Presolve* p, int n) noexcept nogil:
    """Returns the count of nonzeros."""
    cdef Py_ssize_t nonzeros = 0
    cdef int k, rows = 0, columns = 0
    for k in range(p.lines):
        if p.removed[k]:
            continue
        if is_row(p, k):
            p.place[k], rows, nonzeros = n + rows, rows + 1, nonzeros + p.variables[k].count
        else:
            p.place[k], columns = columns, columns + 1
    return nonzeros


cdef void write_entries(Presolve* p, Written* out, int n, bint dense) noexcept nogil:
    cdef const int* place = p.place
    cdef const signed char* removed = p.removed
    cdef double* to
    cdef Entry entry
    cdef int k, count = 0
    out.starts[0] = 0
    for k in range(p.lines):
        if not removed[k] and is_row(p, k):
            to = out.values + <Py_ssize_t>(place[k] - n) * (n if dense else 0)
            for entry in p.entries[p.variables[k].first:p.variables[k].end]:
                if removed[entry.other] or entry.value == 0:
                    continue
                if dense:
                    to[place[entry.other]] = entry.value
                else:
                    out.columns[count], to[count], count = place[entry.other], entry.value, count + 1
            out.starts[place[k] - n + 1] = count


cdef inline void release_presolve(Presolve* p) noexcept nogil:
    cdef int k
    for k in range(3):
        release_buffer(&p.memory[k])
