# Whether a presolve is likely to pay: its cost is set against the share of a solve that it may save.

cdef double UNFORESEEN = 0.08  # the share that is hoped for, whatever the lines look like
cdef double KNOCK_ON = 1.5     # a smaller LP takes fewer pivots too, and one reduction leads to others
cdef int FEWEST_COSTS = 8      # a column in more than one of so many rows is not taken for a piecewise cost
cdef int FEWEST_PIVOTS = 27    # of a solve that could cost more than a presolve, by `cost_beside_solve`


cdef inline bint is_wanted_anyway(Work* w) noexcept nogil:
    return w.rules.presolve & WHATEVER_THE_SIZE or w.cells > w.rules.most_cells


cdef inline bint is_too_small_to_presolve(Work* w) noexcept nogil:
    return min(w.m, 2 * w.n) < FEWEST_PIVOTS and not is_wanted_anyway(w)


cdef bint is_worth_presolving(Work* w) noexcept nogil:
    if is_wanted_anyway(w):
        return True
    cdef double needed = cost_beside_solve(w)
    if not needed < 0.9:
        return False
    if needed <= UNFORESEEN or KNOCK_ON * share_of_short_lines(w) > needed:
        return True
    return KNOCK_ON * share_of_parallel_lines(w) > needed


cdef inline double cost_beside_solve(Work* w) noexcept nogil:
    """Both in nanoseconds, as fitted to Netlib and the benchmarks. Only their ratio matters."""
    cdef double nonzeros = w.user.nonzeros.start[w.m] if w.user.listed else w.cells
    cdef double pivot = 10.0 * w.size + 0.15 * min(w.cells, 4 * nonzeros)
    if w.cells >= LEAST_SPARSE_CELLS and nonzeros <= 3 * w.n:  # such a tableau usually stays in lists
        pivot /= 2
    return (250.0 * w.size + 60 * nonzeros) / (min(w.m, 2.0 * w.n) * pivot)


cdef double share_of_short_lines(Work* w) noexcept nogil:
    """Of the cells, and with the fixed and free lines. Columns that may be piecewise-linear costs count if
    each can have its rows to itself, as t has in -t <= r <= t."""
    cdef double rows = 0, columns = 0, costs = 0, pieces = 0, lower, upper
    cdef int k, count
    for k in range(w.size):
        lower, upper, count = w.user.lower[k], w.user.upper[k], w.user.entries[k] if w.user.listed else w.size
        if k >= w.n:
            rows += count <= 1 + (lower == upper) or min(-lower, upper) == INFINITY
            columns += count == 2 and lower == upper
        elif count <= 1 or lower == upper or (count <= 3 and min(-lower, upper) == INFINITY):
            columns += 1
        elif FEWEST_COSTS * count <= w.m and w.user.cost[k] != 0:
            costs, pieces = costs + 1, pieces + count
    columns += costs if pieces <= w.m else 0
    return 1 - (1 - rows / w.m) * max(1 - columns / w.n, 0)


cdef double share_of_parallel_lines(Work* w) noexcept nogil:
    """Of the cells, from one product with numbers of random sign. A line in which nothing cancels tells
    nothing."""
    cdef Answer* a = &w.answer
    cdef int* seen = <int*>w.spare.by_variable
    cdef int i, j
    for j in range(w.n):
        a.x[j] = scrambled(j)
    for i in range(w.m):
        a.y[i] = scrambled(w.n + i)
    measure(w)
    for j in range(w.n):
        a.x[j] = fabs(a.ATy[j]) / a.column_size[j] if fabs(a.ATy[j]) < a.column_size[j] else j + 1
    for i in range(w.m):
        a.y[i] = fabs(a.activity[i]) / a.row_size[i] if fabs(a.activity[i]) < a.row_size[i] else i + 1
    cdef double rows = distinct(a.y, w.m, seen, 2 * w.size)
    return 1 - rows / w.m * distinct(a.x, w.n, seen, 2 * w.size) / w.n


cdef int distinct(const double* ratios, int count, int* seen, int slots) noexcept nogil:
    """About how many differ: a slot remembers only its last."""
    cdef uint64_t code
    cdef int k, slot, found = 0
    memset(seen, 0, slots * sizeof(int))
    for k in range(count):
        code = hash_of(ratios[k], 1)
        slot = <int>((code >> 32) * slots >> 32)
        found += seen[slot] != <int>(code >> 8)
        seen[slot] = <int>(code >> 8)
    return found
