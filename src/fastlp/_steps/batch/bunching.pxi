# Bunching (Wets): the LPs that wait for one entry of the pool are tried on it together, in lanes. A basis
# gives each its point and its prices by two products with the tableau, and the check then decides.

cdef struct Bunch:
    Lanes lanes
    SharedBasis basis
    int notes
    int cleaned


cdef void carve_bunch(Arena* arena, Work* w, Bunch* bunch) noexcept nogil:
    cdef SharedBasis* basis = &bunch.basis
    carve_lane_data(arena, w, &bunch.lanes)
    basis.operands = carve_lanes(arena, &bunch.lanes, w.size)
    basis.results = carve_lanes(arena, &bunch.lanes, w.size)
    basis.inputs, basis.outputs = carve_ints(arena, w.size), carve_ints(arena, w.size)
    basis.at_upper = carve_ints(arena, w.n)
    basis.row_step, basis.column_step = w.rows.step, w.columns.step


cdef inline void carve_lines(Arena* arena, SharedLines* lines, int count, size_t cells) noexcept nogil:
    lines.start = <ptrdiff_t*>carve(arena, (count + 2) * sizeof(ptrdiff_t))
    lines.index, lines.value = carve_ints(arena, cells), carve_doubles(arena, cells)


cdef void share_lp(Work* w, Bunch* bunch) noexcept nogil:
    """Give every lane the workspace's LP, as it was read, and its scales."""
    cdef Lanes* lanes = &bunch.lanes
    cdef int lane, k
    list_by_rows(w, &lanes.lps.rows)
    transpose_lines(&lanes.lps.rows, w.m, &lanes.lps.columns, w.n)
    for lane in range(lanes.width):
        put_vectors(w, lanes, lane)
        for k in range(w.size):
            lanes.lps.factor[k * lanes.width + lane] = w.scaled.factor[k]
            lanes.lps.inverse[k * lanes.width + lane] = inverse_scale(w, k)
    bunch.notes = w.user.notes
    bunch.cleaned = w.user.cleaned & ~(COSTS_CLEANED if w.source.cost.next else 0)
    bunch.cleaned &= ~(BOUNDS_CLEANED if row_bounds_vary(&w.source) else 0)


cdef void list_by_rows(Work* w, SharedLines* rows) noexcept nogil:
    """A matrix that is mostly nonzeros is listed whole, which makes its products quicker."""
    cdef bint whole = not w.user.sparse and (not w.user.listed or 2 * w.user.nonzeros.start[w.m] > w.cells)
    cdef Py_ssize_t count = 0
    cdef Line row
    cdef int i, k
    for i in range(w.m):
        row, rows.start[i] = row_of(w, i), count
        for k in range(row.count):
            rows.index[count], rows.value[count] = position_at(row, k), row.value[k]
            count += whole or row.value[k] != 0
    rows.start[w.m] = count


cdef void transpose_lines(SharedLines* rows, int m, SharedLines* columns, int n) noexcept nogil:
    """By a counting sort, in which start[j + 1] is column j's next place."""
    cdef Py_ssize_t k, place
    cdef int i, j
    memset(columns.start, 0, (n + 2) * sizeof(ptrdiff_t))
    for k in range(rows.start[m]):
        columns.start[rows.index[k] + 2] += 1
    for j in range(n):
        columns.start[j + 2] += columns.start[j + 1]
    for i in range(m):
        for k in range(rows.start[i], rows.start[i + 1]):
            place = columns.start[rows.index[k] + 1]
            columns.index[place], columns.value[place] = i, rows.value[k]
            columns.start[rows.index[k] + 1] += 1


cdef LaneSet try_entry(Work* w, Slice* lps, Bunch* bunch, PoolEntry* entry) noexcept nogil:
    """On the LPs of its queue. Returns those that it solves."""
    cdef Lanes* lanes = &bunch.lanes
    cdef LaneSet claimed = (1 << entry.count) - 1
    cdef int lane
    for lane in range(lanes.width):
        lanes.index[lane] = entry.queue[min(lane, entry.count - 1)].index
        lanes.lps.value_unit[lane], lanes.lps.cost_unit[lane] = entry.value_unit, entry.cost_unit
    claimed &= ~read_vectors(w, lps, lanes, (1 << lanes.width) - 1, parts_that_vary(&w.source))
    if entry.status == INFEASIBLE:
        put_certificate(w, lanes, entry)
    else:
        claimed &= put_basis(w, bunch, entry)
    if claimed:
        claimed = store_proved(w, lps, lanes, Endings(
            claimed * (entry.status == OPTIMAL), claimed * (entry.status == INFEASIBLE),
            claimed * (entry.status == UNBOUNDED),
        ))
        store_states(w, lps, bunch, entry, claimed)
    return claimed


cdef inline void put_in_every_lane(
    Lanes* lanes, double* to, const double* values, int count, double times
) noexcept nogil:
    cdef const double* origins[MOST_LANES]
    cdef int lane
    for lane in range(lanes.width):
        origins[lane] = values
    lanes.loops.read(to, origins, 1, count, times, (1 << lanes.width) - 1)


cdef inline void put_certificate(Work* w, Lanes* lanes, PoolEntry* entry) noexcept nogil:
    clear(lanes.answers.point, w.n * lanes.width)
    put_in_every_lane(lanes, lanes.answers.price + w.n * lanes.width, entry.prices, w.m, entry.cost_unit)


cdef inline LaneSet put_basis(Work* w, Bunch* bunch, PoolEntry* entry) noexcept nogil:
    """Its point, and its prices or its ray. Returns the lanes in which the nonbasic variables have a
    place."""
    cdef Lanes* lanes = &bunch.lanes
    cdef SharedBasis* basis = &bunch.basis
    basis.basic, basis.nonbasic = entry.basic, entry.nonbasic
    basis.cells, basis.side = entry.cells, entry.side
    basis.prices = entry.prices if entry.status == OPTIMAL and w.source.cost.next == 0 else NULL
    basis.point = entry.point if basis.prices != NULL and not column_bounds_vary(&w.source) else NULL
    if entry.status == OPTIMAL:
        lanes.loops.price_basis(&lanes.lps, basis, &lanes.answers)
    else:
        clear(lanes.answers.price, w.size * lanes.width)
        put_in_every_lane(lanes, lanes.rays, entry.prices, w.n, 1)
    return lanes.loops.place_basis(&lanes.lps, &lanes.rules, basis, &lanes.answers)


cdef inline void store_states(
    Work* w, Slice* lps, Bunch* bunch, PoolEntry* entry, LaneSet proved
) noexcept nogil:
    """They are the entry's, but for the columns that some lane has put at another bound."""
    cdef const LaneSet* at_upper = bunch.basis.at_upper
    cdef int* moved = bunch.basis.inputs
    cdef signed char* states
    cdef Py_ssize_t index
    cdef int lane, j, count = 0
    for j in range(0 if entry.status == INFEASIBLE else w.n):
        if unlikely(proved & (at_upper[j] ^ -(entry.side[j] > 0)) != 0):
            moved[count] = j
            count += 1
    for lane in range(entry.count):
        if has_lane(proved, lane):
            index = bunch.lanes.index[lane]
            lps.iterations[index] = lps.degenerate_pivots[index] = 0
            states = begin_states(w, lps, index, bunch.notes)
            memcpy(states, entry.states, w.size)
            for j in moved[:count]:
                states[entry.nonbasic[j]] = AT_UPPER if has_lane(at_upper[j], lane) else AT_LOWER
            if unlikely(bunch.cleaned):
                note_if_failing_as_given(w, lps, index)
