# Rounding error in the data, such as 6e-17 for cos(pi / 2), is taken as zero.
#
# A number is negligible if it is below the zero tolerance beside both its row and its column. The costs are
# a row, and the rows' bounds a column. A whole line has nothing to be set beside, and may simply be in small
# units. It is set aside only within the narrow range that rounding numbers near one can produce, and the
# costs only if they make the LP unbounded.

cdef inline Range rounding_range(Work* w) noexcept nogil:
    return Range(LEAST_ROUNDING, MOST_ROUNDING * w.rules.zero)


cdef inline bint lies_in(double size, Range sizes) noexcept nogil:
    return sizes.least < size < sizes.largest


cdef inline bint is_only_rounding(Work* w, double size) noexcept nogil:
    return lies_in(size, rounding_range(w))


cdef inline Range range_of(const double* values, Py_ssize_t count, Range found) noexcept nogil:
    """Extend `found` by the magnitudes that are neither zero nor infinite."""
    cdef double size
    cdef Py_ssize_t k
    for k in range(count):
        size = fabs(values[k])
        if 0 < size < INFINITY:
            found.least, found.largest = min(found.least, size), max(found.largest, size)
    return found


cdef bint measure_listed(Work* w, Py_ssize_t begin, Py_ssize_t end, Range* sizes) noexcept nogil:
    """The range of these entries' magnitudes but zero. Returns whether all are finite."""
    cdef double* values = w.user.nonzeros.value
    cdef bint finite = True
    cdef Range part
    cdef int count
    sizes[0] = Range(INFINITY, 0)
    while begin < end:
        count = <int>min(end - begin, <Py_ssize_t>INT_MAX)
        finite &= w.loops.copy_costs(values + begin, values + begin, 1, 1, count, &part)
        sizes[0], begin = Range(min(sizes.least, part.least), max(sizes.largest, part.largest)), begin + count
    return finite


cdef inline bint may_hold_rounding(Work* w, Range sizes) noexcept nogil:
    return sizes.least <= min(w.rules.zero * sizes.largest, MOST_NEGLIGIBLE)


cdef bint clean_matrix(Work* w) noexcept nogil:
    """Take the negligible entries out of the listed nonzeros. Returns whether there were any."""
    cdef Sparse* rows = &w.user.nonzeros
    cdef Py_ssize_t count = rows.start[w.m]
    cdef double* largest = w.spare.by_variable
    cdef Range sizes
    measure_listed(w, 0, count, &sizes)
    if not may_hold_rounding(w, sizes):
        return False
    find_largest_entries(w, largest)
    mark_rounding_lines(w, largest, sizes.largest)
    drop_negligible_entries(w, largest)
    w.run.effort += 32.0 * count
    w.user.cleaned |= MATRIX_CLEANED if rows.start[w.m] < count else 0
    return rows.start[w.m] < count


cdef void find_largest_entries(Work* w, double* largest) noexcept nogil:
    """By variable."""
    cdef Line row
    cdef int i, k
    clear(largest, w.n)
    for i in range(w.m):
        row = line_of(&w.user.nonzeros, i)
        largest[w.n + i] = largest_magnitude(row.value, row.count)
        for k in range(row.count):
            largest[row.index[k]] = max(largest[row.index[k]], fabs(row.value[k]))


cdef void mark_rounding_lines(Work* w, double* largest, double overall) noexcept nogil:
    """Negate `largest` for each line in the range of rounding whose entries all are negligible beside the
    lines that cross it. The range falls for a matrix of small numbers, and narrows for one of large ones.
    Beside such a line, one as small as the product of two rounding errors is taken for that."""
    cdef Range sizes = rounding_range(w)
    cdef double size, least_row = overall, second_order = 0
    cdef Line row
    cdef int i, j, k
    for i in range(w.n, w.size):
        if largest[i] > CLEARLY_MEANT * w.rules.zero * overall:
            least_row = min(least_row, largest[i])
    sizes = Range(sizes.least * min(overall, 1) * max(least_row, 1), sizes.largest * min(overall, 1))
    for k in range(w.size):
        second_order = sizes.largest * w.rules.zero if lies_in(largest[k], sizes) else second_order
    for k in range(w.size):
        largest[k] *= -1 if lies_in(largest[k], sizes) or 0 < largest[k] < second_order else 1
    for i in range(w.n, w.size):
        row = line_of(&w.user.nonzeros, i - w.n)
        for k in range(row.count):
            j, size = row.index[k], fabs(row.value[k])
            if size > w.rules.zero * fabs(largest[j]) and not lies_in(fabs(largest[j]), sizes):
                largest[i] = fabs(largest[i])
            if size > w.rules.zero * fabs(largest[i]) and not lies_in(fabs(largest[i]), sizes):
                largest[j] = fabs(largest[j])


cdef void drop_negligible_entries(Work* w, const double* largest) noexcept nogil:
    """Where a row in small units crosses a column in small units, the entry is tiny beside both. So it is
    set beside its column after each row is divided by its largest entry, and beside its row the other way
    round."""
    cdef Sparse* rows = &w.user.nonzeros
    cdef double* in_column = w.spare.by_column[0]
    cdef double size, in_row, own
    cdef Py_ssize_t kept = 0
    cdef Line row
    cdef int i, j, k
    clear(in_column, w.n)
    for i in range(w.m):
        row = line_of(rows, i)
        for k in range(row.count):
            in_column[row.index[k]] = max(in_column[row.index[k]], fabs(row.value[k]) / largest[w.n + i])
    for i in range(w.m):
        row, own, in_row = line_of(rows, i), largest[w.n + i], 0
        rows.start[i] = kept
        for k in range(row.count):
            in_row = max(in_row, fabs(row.value[k]) / largest[row.index[k]])
        for k in range(row.count):
            j, size = row.index[k], fabs(row.value[k])
            if own < 0 or largest[j] < 0:
                w.user.notes |= ROWS_SET_ASIDE if own < 0 else COLUMNS_SET_ASIDE
            elif size > min(w.rules.zero * min(own * in_column[j], largest[j] * in_row), MOST_NEGLIGIBLE):
                rows.index[kept], rows.value[kept] = j, row.value[k]
                kept += 1
    rows.start[w.m] = kept


cdef void find_least_entries(Work* w, double* least) noexcept nogil:
    """By variable; infinite for an empty line."""
    cdef Line row
    cdef double size
    cdef int i, k
    for k in range(w.size):
        least[k] = INFINITY
    for i in range(w.m):
        row = row_of(w, i)
        for k in range(row.count):
            size = fabs(row.value[k]) if row.value[k] != 0 else INFINITY
            least[w.n + i] = min(least[w.n + i], size)
            least[position_at(row, k)] = min(least[position_at(row, k)], size)
        w.run.effort += 4.0 * row.count


cdef bint zero_negligible(Work* w, double* values, In least, int count, double most) noexcept nogil:
    """Those up to `most` that are negligible beside every entry of their line. False if there are none."""
    cdef bint found = False
    cdef double size
    cdef int k
    for k in range(count):
        size = fabs(values[k])
        if 0 < size <= min(most, MOST_NEGLIGIBLE):
            if size <= w.rules.zero * least[k] if least[k] < INFINITY else is_only_rounding(w, size):
                values[k], found = 0, True
    return found


cdef inline void clean_costs(Work* w) noexcept nogil:
    cdef Range sizes = Range(w.user.least_cost, w.user.largest_cost)
    cdef double* least = w.spare.by_variable
    w.user.notes &= ~COSTS_SET_ASIDE
    w.user.cleaned &= ~COSTS_CLEANED
    if unlikely(may_hold_rounding(w, sizes)):
        find_least_entries(w, least)
        if zero_negligible(w, w.user.cost, least, w.n, w.rules.zero * sizes.largest):
            w.user.cleaned |= COSTS_CLEANED


cdef bint set_costs_aside(Work* w) noexcept nogil:
    """Of an LP that is unbounded. False, with nothing changed, unless they all are rounding error."""
    cdef double* least = w.spare.by_variable
    cdef int j
    if not is_only_rounding(w, w.user.largest_cost):
        return False
    find_least_entries(w, least)
    for j in range(w.n):
        if fabs(w.user.cost[j]) > w.rules.zero * least[j]:
            return False
    clear(w.user.cost, w.n)
    w.user.notes |= COSTS_SET_ASIDE
    w.user.largest_cost, w.user.costs_changed = 0, True
    return True


cdef inline void clean_row_bounds(Work* w) noexcept nogil:
    cdef double most = w.rules.zero * w.user.row_bounds.largest
    cdef double* least = w.spare.by_variable
    cdef bint found
    w.user.cleaned &= ~BOUNDS_CLEANED
    if unlikely(may_hold_rounding(w, w.user.row_bounds)):
        find_least_entries(w, least)
        found = zero_negligible(w, w.user.lower + w.n, least + w.n, w.m, most)
        found |= zero_negligible(w, w.user.upper + w.n, least + w.n, w.m, most)
        w.user.cleaned |= BOUNDS_CLEANED if found else 0
