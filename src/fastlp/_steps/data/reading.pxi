# Reading the user's costs and bounds.

cdef double NO_BOUND = 1e20


cdef bint read_costs(Work* w) noexcept nogil:
    """Copy the costs, to be minimised. Returns whether they are all finite."""
    cdef int j
    cdef double cost, poison = 0, least = INFINITY, largest = 0
    for j in range(w.n):
        cost = w.user.cost[j] = w.source.sense * w.source.cost.at[j * w.source.cost.step]
        poison += 0 * cost
        least, largest = min(least, fabs(cost) if cost != 0 else INFINITY), max(largest, fabs(cost))
    w.user.least_cost, w.user.largest_cost = least, largest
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


cdef void close_slight_crossings(Work* w) noexcept nogil:
    """Bounds that cross by no more than the tolerance fix their variable, at the one nearer to zero."""
    cdef double lower, upper, allowed
    cdef int k
    w.user.crossed = False
    for k in range(w.size):
        lower, upper = w.user.lower[k], w.user.upper[k]
        allowed = w.rules.feasibility * min(fabs(lower), fabs(upper))
        if lower > upper and (lower - upper <= allowed < INFINITY or is_only_rounding(w, lower - upper)):
            w.user.lower[k] = w.user.upper[k] = lower if fabs(lower) < fabs(upper) else upper
        w.user.crossed |= not w.user.upper[k] - w.user.lower[k] >= 0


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
    if w.user.crossed:
        close_slight_crossings(w)
