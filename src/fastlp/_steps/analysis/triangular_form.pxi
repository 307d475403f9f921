# The pivots of a square sparse matrix that cause no fill: column and row singletons, taken for as long as
# removing one leaves another. The lines that are left are the bump.

# The rows, or the columns.
cdef struct Peeled:
    Sparse lines
    int* count    # of a line's entries in lines that have no pivot yet; negative once it has one itself
    int* waiting  # the singletons
    int top
    int* order    # by step: the pivot's line


cdef void sort_by_line(
    const Py_ssize_t* lines, const Py_ssize_t* places, In values, Py_ssize_t entries, int count, Sparse* to
) noexcept nogil:
    """A counting sort. `start` begins as count + 2 zeros, and start[k + 1] is line k's next place."""
    cdef Py_ssize_t k, place
    for k in range(entries):
        to.start[lines[k] + 2] += 1
    for k in range(count):
        to.start[k + 2] += to.start[k + 1]
    for k in range(entries):
        place = to.start[lines[k] + 1]
        to.index[place], to.value[place] = <int>places[k], values[k]
        to.start[lines[k] + 1] += 1


cdef int take_singletons(Peeled* rows, Peeled* columns, int m) noexcept nogil:
    """Returns how many."""
    cdef int steps = 0
    list_singletons(rows, m)
    list_singletons(columns, m)
    while columns.top or rows.top:
        steps += take_singleton(columns, rows, steps) if columns.top else take_singleton(rows, columns, steps)
    return steps


cdef inline void list_singletons(Peeled* side, int m) noexcept nogil:
    cdef int k
    for k in range(m):
        side.count[k] = line_of(&side.lines, k).count
        if side.count[k] == 1:
            side.waiting[side.top] = k
            side.top += 1


cdef inline bint take_singleton(Peeled* side, Peeled* other, int step) noexcept nogil:
    side.top -= 1
    cdef int k, own = side.waiting[side.top]
    cdef Line line = line_of(&side.lines, own)
    if side.count[own] != 1:
        return False
    for k in line.index[:line.count]:
        if other.count[k] >= 0:
            other.order[step] = k
    side.order[step], side.count[own], other.count[other.order[step]] = own, -1, -1
    line = line_of(&other.lines, other.order[step])
    for k in line.index[:line.count]:
        if side.count[k] > 0:
            side.count[k] -= 1
            if side.count[k] == 1:
                side.waiting[side.top] = k
                side.top += 1
    return True
