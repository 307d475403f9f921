# Copying the user's LP in, and the reduced LP out.

cdef double FAR_BEYOND = 1e5  # how many times the other bounds one must be, to be taken for none


cdef size_t carve_presolve(Presolve* p, char* base) noexcept nogil:
    """A line has at most one record for being added, one for the dual form and two for being removed."""
    cdef Arena arena = Arena(base, 0)
    p.variables = <Variable*>carve(&arena, p.room * sizeof(Variable))
    p.removed = <signed char*>carve(&arena, p.room)
    p.restored.state = <signed char*>carve(&arena, p.room)
    p.queue, p.place = carve_ints(&arena, p.room), carve_ints(&arena, p.room)
    p.scratch[0], p.scratch[1] = carve_doubles(&arena, p.room), carve_doubles(&arena, p.room)
    p.restored.value, p.restored.price = carve_doubles(&arena, p.room), carve_doubles(&arena, p.room)
    p.table = carve_ints(&arena, <size_t>1 << table_bits(p.room))
    p.records = <Record*>carve(&arena, (4 * <size_t>p.room + 1) * sizeof(Record))
    return arena.used


cdef bint begin_presolve(Work* w, Presolve* p, bint without_costs) noexcept nogil:
    """False if there is no memory."""
    cdef double nonzeros = w.user.nonzeros.start[w.m] if w.user.listed else <double>w.m * w.n
    cdef int k
    p.room = 2 * w.size + 1
    p.lines = p.entry_count = p.record_count = p.queue_start = p.queue_length = p.row_axis = 0
    p.remaining[0] = p.remaining[1] = 0
    p.offset, p.without_costs = 0, without_costs
    if not renew_buffer(&p.memory[0], carve_presolve(p, NULL)):
        return False
    if not reserve_entries(p, 1.25 * nonzeros + w.size):
        return False
    carve_presolve(p, p.memory[0].memory)
    p.allowed, p.far = w.rules.presolve, far_bound(w)
    p.effort, p.allowance = 0, 100 * (nonzeros + w.size) + 1e5
    for k in range(w.n):
        new_line(p, 1, w.user.lower[k], w.user.upper[k], 0 if p.without_costs else w.user.cost[k])
        drop_far_bounds(p.variables + k, p.far)
    for k in range(w.n, w.size):
        new_line(p, 0, w.user.lower[k], w.user.upper[k], 0)
    p.stage, p.cursor = COPYING, w.m
    return True


cdef double far_bound(Work* w) noexcept nogil:
    """Bounds that stand for none would swamp the sums of a presolve, so it goes without them. The final
    check tells whether one was needed."""
    cdef double top = 0, lower, upper
    cdef int k
    for k in range(w.size):
        lower, upper = fabs(w.user.lower[k]), fabs(w.user.upper[k])
        top = max(top, lower if lower < STAND_IN else 0, upper if upper < STAND_IN else 0)
    return max(STAND_IN, FAR_BEYOND * top)


cdef inline void drop_far_bounds(Variable* v, double far) noexcept nogil:
    if not is_equation(v):
        v.lower, v.upper = -INFINITY if v.lower <= -far else v.lower, INFINITY if v.upper >= far else v.upper


cdef void copy_row(Work* w, Presolve* p, int i) noexcept nogil:
    """Backwards, since an entry goes to the front of its lists."""
    cdef Line row = line_of(&w.user.nonzeros, i) if w.user.listed else row_of(w, i)
    cdef double top = 1
    cdef int k
    for k in range(row.count - 1, -1, -1):
        if row.value[k] != 0:
            add_nonzero(p, w.n + i, position_at(row, k), row.value[k])
            top = max(top, fabs(row.value[k]))
    drop_far_bounds(p.variables + w.n + i, top * p.far)
    w.run.effort += 16.0 * row.count


cdef struct Written:
    double* cost
    double* lower   # by variable
    double* upper
    double* values  # the dense matrix, or the nonzeros
    int* rows
    int* columns


cdef void carve_written(Arena* arena, Written* out, int m, int n, size_t nonzeros, bint dense) noexcept nogil:
    out.cost = carve_doubles(arena, n)
    out.lower, out.upper = carve_doubles(arena, m + n), carve_doubles(arena, m + n)
    out.values = carve_doubles(arena, <size_t>m * n if dense else nonzeros)
    out.rows = carve_ints(arena, nonzeros * (not dense))
    out.columns = carve_ints(arena, nonzeros * (not dense))


cdef bint write_reduced(Presolve* p) noexcept nogil:
    """Into `reduced`, with each line's number there in `place`. False if there is no memory."""
    cdef int m = p.remaining[p.row_axis], n = p.remaining[1 - p.row_axis]
    cdef Py_ssize_t nonzeros = number_lines(p, n)
    cdef bint dense = not counts_as_sparse(<double>m * n, nonzeros)
    cdef Arena arena = Arena(NULL, 0)
    cdef Written out
    cdef int k
    carve_written(&arena, &out, m, n, nonzeros, dense)
    if not renew_buffer(&p.memory[2], arena.used + 1):
        return False
    arena = Arena(p.memory[2].memory, 0)
    carve_written(&arena, &out, m, n, nonzeros, dense)
    for k in range(p.lines):
        if not p.removed[k]:
            out.lower[p.place[k]], out.upper[p.place[k]] = p.variables[k].lower, p.variables[k].upper
            if not is_row(p, k):
                out.cost[p.place[k]] = p.variables[k].cost
    p.reduced = plain_source(m, n, out.cost, out.lower, out.upper, out.values)
    if dense:
        clear(out.values, <Py_ssize_t>m * n)
    nonzeros = write_entries(p, &out, n, dense)
    if not dense:
        p.reduced.sparse[0] = coordinates(out.rows, out.columns, out.values, nonzeros)
    return True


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


cdef Py_ssize_t write_entries(Presolve* p, Written* out, int n, bint dense) noexcept nogil:
    cdef Py_ssize_t count = 0
    cdef Entry* entry
    cdef int e, i, j
    for e in range(p.entry_count - 1, -1, -1):
        entry = p.entries + e
        i, j = p.place[entry.line[p.row_axis]] - n, p.place[entry.line[1 - p.row_axis]]
        if i >= 0 and j >= 0 and entry.value != 0:
            if dense:
                out.values[<Py_ssize_t>i * n + j] = entry.value
            else:
                out.rows[count], out.columns[count], out.values[count] = i, j, entry.value
            count += 1
    return count


cdef inline void release_presolve(Presolve* p) noexcept nogil:
    cdef int k
    for k in range(3):
        release_buffer(&p.memory[k])
