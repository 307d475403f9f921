# The occupancy map of a large sparse tableau: a bit for each block of eight cells in a row, which is set if
# the block may hold a nonzero. The other blocks stand for zeros, and are neither read nor written. Once the
# tableau has filled in, or a step needs all of its cells, they are cleared and the map is given up.
#
# A byte holds the bits of 64 columns, and the bytes of those columns lie together, row after row.

cdef double MOST_OCCUPIED = 0.15  # of the blocks


cdef inline unsigned char* occupancy_of(Work* w, int j) noexcept nogil:
    return w.occupancy.bits + <size_t>(j >> 6) * w.rows.room


cdef inline unsigned char bit_of(int j) noexcept nogil:
    return 1 << (j >> 3 & 7)


cdef inline bint is_occupied(Work* w, int i, int j) noexcept nogil:
    return occupancy_of(w, j)[i] & bit_of(j)


cdef inline double* mapped_row(Work* w, int i) noexcept nogil:
    return w.tableau.cells + i * w.rows.step


cdef inline void occupy(Work* w, int i, int j) noexcept nogil:
    if not is_occupied(w, i, j):
        occupancy_of(w, j)[i] |= bit_of(j)
        clear(mapped_row(w, i) + (j & -PADDING), PADDING)
        w.occupancy.spare -= 1


cdef void begin_map(Work* w) noexcept nogil:
    """For an empty tableau, if it is sparse enough."""
    w.occupancy.active = w.occupancy.bits != NULL and w.user.sparse
    if w.occupancy.active:
        w.occupancy.spare = <Py_ssize_t>(MOST_OCCUPIED * w.m * w.n / PADDING)
        w.occupancy.active = w.user.nonzeros.start[w.m] < 2 * w.occupancy.spare
        memset(w.occupancy.bits, 0, occupancy_size(w))


cdef inline void occupy_user_row(Work* w, int i) noexcept nogil:
    cdef Line row = row_of(w, i)
    cdef int j
    for j in row.index[:row.count]:
        occupy(w, i, j)


cdef void give_up_map(Work* w) noexcept nogil:
    cdef int i, j, start
    for i in range(w.m if w.occupancy.active else 0):
        start = 0
        for j in w.occupancy.listed[:list_occupied_blocks(w, i, 0, w.columns.room)]:
            clear(mapped_row(w, i) + start, j - start)
            start = j + PADDING
        clear(mapped_row(w, i) + start, w.columns.room - start)
    w.occupancy.active = False


cdef int list_occupied_rows(Work* w, int j, int* rows) noexcept nogil:
    """Those that may have a nonzero in column j."""
    cdef const unsigned char* bits = occupancy_of(w, j)
    cdef unsigned long long eight, wanted = 0x0101010101010101ULL * bit_of(j)
    cdef int group, i, count = 0
    for group in range(w.rows.room // 8):
        memcpy(&eight, bits + 8 * group, 8)
        if eight & wanted:
            for i in range(8):
                rows[count] = 8 * group + i
                count += bits[8 * group + i] & bit_of(j) != 0
    return count


cdef int list_occupied_blocks(Work* w, int i, int start, int stop) noexcept nogil:
    """List the first column of each in row i, between two columns. Returns how many."""
    cdef int* blocks = w.occupancy.listed
    cdef int group, k, j, bits, count = 0
    for group in range(start >> 6, (stop + 63) >> 6):
        bits = occupancy_of(w, 64 * group)[i]
        if bits:
            for k in range(8):
                j = blocks[count] = 64 * group + 8 * k
                count += (bits >> k & 1) & (start <= j) & (j < stop)
    return count


cdef inline int take_cell(Side* side, int nonzeros, int k, double value, double noise) noexcept nogil:
    side.line[k], side.support[nonzeros] = value if fabs(value) > noise else 0, k
    return nonzeros + (fabs(value) > noise)


cdef void read_mapped_column(Work* w, int q) noexcept nogil:
    cdef int i, nonzeros = 0
    clear(w.rows.line, w.rows.length)
    for i in w.occupancy.listed[:list_occupied_rows(w, q, w.occupancy.listed)]:
        nonzeros = take_cell(&w.rows, nonzeros, i, mapped_row(w, i)[q], w.rules.noise)
    w.rows.nonzeros = nonzeros


cdef void read_mapped_row(Work* w, int r) noexcept nogil:
    cdef const double* row = mapped_row(w, r)
    cdef int j, k, nonzeros = 0
    clear(w.columns.line, w.columns.length)
    for j in w.occupancy.listed[:list_occupied_blocks(w, r, 0, w.columns.length)]:
        for k in range(PADDING):
            nonzeros = take_cell(&w.columns, nonzeros, j + k, row[j + k], w.rules.noise)
    w.columns.nonzeros = nonzeros


cdef int list_supported_blocks(Side* side) noexcept nogil:
    cdef int k, last = -1, count = 0
    for k in side.support[:side.nonzeros]:
        side.listed[count] = k & -PADDING
        count, last = count + (k & -PADDING != last), k & -PADDING
    return count


cdef void vacate_row(Work* w, int r) noexcept nogil:
    cdef int j
    for j in w.occupancy.listed[:list_occupied_blocks(w, r, 0, w.columns.length)]:
        occupancy_of(w, j)[r] &= ~bit_of(j)
        w.occupancy.spare += 1


cdef void occupy_for_update(Work* w, int blocks) noexcept nogil:
    """The listed blocks, in the rows that a pivot changes."""
    cdef int i, j
    for j in w.columns.listed[:blocks]:
        for i in w.rows.support[:w.rows.nonzeros]:
            occupy(w, i, j)


cdef void swap_mapped_columns(Work* w, int a, int b) noexcept nogil:
    cdef int* rows = w.occupancy.listed
    cdef double* row
    cdef double first, second
    cdef int i, k, count = 0, with_a = list_occupied_rows(w, a, rows)
    for k in range(with_a + list_occupied_rows(w, b, rows + with_a)):
        rows[count] = rows[k]
        count += k < with_a or not is_occupied(w, rows[k], a)
    for i in rows[:count]:
        row = mapped_row(w, i)
        first, second = row[a] if is_occupied(w, i, a) else 0, row[b] if is_occupied(w, i, b) else 0
        if first != second:
            occupy(w, i, a)
            occupy(w, i, b)
            row[a], row[b] = second, first


cdef double times_mapped_row(Work* w, int i, int start, int stop, const double* vector) noexcept nogil:
    cdef const double* row = mapped_row(w, i)
    cdef double sums[PADDING]
    cdef int j, k
    clear(sums, PADDING)
    for j in w.occupancy.listed[:list_occupied_blocks(w, i, start, stop)]:
        for k in range(PADDING):
            sums[k] += row[j + k] * vector[j + k]
    return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]))


cdef void times_mapped(Work* w, Side* side, int start, int stop) noexcept nogil:
    """The product of the columns start..stop with `side.spare`, into the other `spare`."""
    cdef int i, j
    if side == &w.rows:
        clear(w.columns.spare + start, padded(stop - start))
    for i in range(w.rows.count):
        if side == &w.columns:
            w.rows.spare[i] = times_mapped_row(w, i, start, stop, w.columns.spare)
        elif w.rows.spare[i] != 0:
            for j in w.occupancy.listed[:list_occupied_blocks(w, i, start, stop)]:
                w.loops.add_multiple(w.columns.spare + j, mapped_row(w, i) + j, w.rows.spare[i], PADDING)


cdef double mapped_norm(Work* w, Side* side, int index) noexcept nogil:
    """1 + the squares of a line."""
    cdef double norm = 1
    cdef int i
    if side == &w.rows:
        return 1 + times_mapped_row(w, index, 0, w.columns.length, mapped_row(w, index))
    for i in w.occupancy.listed[:list_occupied_rows(w, index, w.occupancy.listed)]:
        norm += mapped_row(w, i)[index] * mapped_row(w, i)[index]
    return norm


cdef void measure_mapped_edges(Work* w, Side* side) noexcept nogil:
    cdef int i, j, k
    for j in range(side.length):
        side.weight[j] = mapped_norm(w, side, j) if side == &w.rows and j < w.m else 1
    for i in range(w.m if side == &w.columns else 0):
        for j in w.occupancy.listed[:list_occupied_blocks(w, i, 0, side.length)]:
            for k in range(j, j + PADDING):
                side.weight[k] += mapped_row(w, i)[k] * mapped_row(w, i)[k]
