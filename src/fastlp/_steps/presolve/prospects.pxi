# Whether a presolve is likely to pay, from one product with the matrix.

cdef enum:
    LEAST_PRESOLVED = 1500    # cells; a smaller LP is solved before it could be reduced
    ALWAYS_PRESOLVED = 40000  # for a sparse one
    LEAST_BREADTH = 16        # of a dense one; a thinner one takes too few passes

cdef double PROMISING = 0.7  # the share of the cells that may be expected to remain


cdef bint is_worth_presolving(Work* w) noexcept nogil:
    cdef double cells = <double>w.m * w.n
    if w.rules.presolve & WHATEVER_THE_SIZE or cells > w.rules.most_cells:
        return True
    if cells < LEAST_PRESOLVED or (min(w.m, w.n) < LEAST_BREADTH and not w.user.listed):
        return False
    if cells >= ALWAYS_PRESOLVED and is_mostly_zeros(w):
        return True
    return expected_cells(w) < PROMISING * cells


cdef double expected_cells(Work* w) noexcept nogil:
    """Without the lines that are fixed, free rows, very short, or multiples of others. In a product with
    numbers of random sign, nothing cancels in a very short line."""
    cdef Answer* a = &w.answer
    cdef double* kept_scales = a.low_parts
    cdef int* seen = <int*>a.low_parts
    cdef int i, j, rows = 0, columns = 0
    cdef double cost
    memcpy(kept_scales, surveyed_row_scales(w), w.m * sizeof(double))
    for j in range(w.n):
        a.x[j] = scrambled(j)
    for i in range(w.m):
        a.y[i] = scrambled(w.n + i)
    measure(w)
    for j in range(w.n):
        if fabs(a.ATy[j]) < a.column_size[j] and w.user.lower[j] < w.user.upper[j]:
            cost = w.user.cost[j]
            a.x[columns] = fabs(a.ATy[j] + cost) / (a.column_size[j] + fabs(cost))
            columns += 1
    for i in range(w.m):
        if fabs(a.activity[i]) < a.row_size[i]:
            if w.user.lower[w.n + i] > -INFINITY or w.user.upper[w.n + i] < INFINITY:
                a.y[rows] = fabs(a.activity[i]) / a.row_size[i]
                rows += 1
    memcpy(surveyed_row_scales(w), kept_scales, w.m * sizeof(double))
    return <double>distinct(a.y, rows, seen, 2 * w.size) * distinct(a.x, columns, seen, 2 * w.size)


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
