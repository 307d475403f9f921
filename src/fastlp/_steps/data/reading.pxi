# Reading the user's costs and bounds.

cdef double NO_BOUND = 1e20


cdef inline const double* user_row(Work* w, int i) noexcept nogil:
    cdef Block* block = &w.source.blocks[0]
    if i >= block.rows:
        i -= block.rows
        block += 1
    return block.matrix.at + <Py_ssize_t>i * w.n


cdef bint read_costs(Work* w) noexcept nogil:
    """Copy the costs, to be minimised. Returns whether they are all finite."""
    cdef int j
    cdef double poison = 0
    for j in range(w.n):
        w.user.cost[j] = w.source.sense * w.source.cost.at[j * w.source.cost.step]
        poison += 0 * w.user.cost[j]
    return poison == 0


cdef inline void read_side(double* bounds, Strided* strided, int count, double none) noexcept nogil:
    """Copy bounds. NaN means none, as in SciPy's bounds; everywhere else it has been refused."""
    cdef int k
    cdef double bound
    for k in range(count):
        bound = strided.at[k * strided.step]
        if not fabs(bound) < NO_BOUND:
            bound = copysign(INFINITY, bound) if bound == bound else none
        bounds[k] = bound


cdef void read_bounds(Work* w) noexcept nogil:
    """Copy every bound, and note whether any two cross."""
    cdef int k, start = w.n
    cdef Block* block
    read_side(w.user.lower, &w.source.lower, w.n, -INFINITY)
    read_side(w.user.upper, &w.source.upper, w.n, INFINITY)
    for k in range(2):
        block = &w.source.blocks[k]
        read_side(w.user.lower + start, &block.lower, block.rows, -INFINITY)
        read_side(w.user.upper + start, &block.upper, block.rows, INFINITY)
        start += block.rows
    w.user.crossed = False
    for k in range(w.size):
        w.user.crossed |= not w.user.upper[k] - w.user.lower[k] >= 0
