# Reading the user's costs and bounds.

cdef bint read_costs(Work* w) noexcept nogil:
    """Copy the costs, to be minimised. Returns whether they are all finite."""
    cdef Strided* given = &w.source.cost
    cdef Range sizes
    cdef bint finite = w.loops.copy_costs(w.user.cost, given.at, given.step, w.source.sense, w.n, &sizes)
    w.user.least_cost, w.user.largest_cost = sizes.least, sizes.largest
    return finite


cdef inline bint copy_bounds(Work* w, int start, int count, Strided* lower, Strided* upper) noexcept nogil:
    """NaN means none, as in SciPy's bounds; everywhere else it has been refused. True if two cross."""
    return count > 0 and w.loops.copy_bounds(
        w.user.lower + start, w.user.upper + start, lower.at, lower.step, upper.at, upper.step, NO_BOUND,
        count, &w.user.row_bounds,
    )


cdef void close_slight_crossings(Work* w) noexcept nogil:
    """Bounds that cross by no more than the tolerance fix their variable, at the one nearer to zero."""
    cdef double lower, upper, allowed
    cdef int k
    w.user.crossed = False
    for k in range(w.size):
        lower, upper = w.user.lower[k], w.user.upper[k]
        allowed = allowance(w.rules.feasibility, min(fabs(lower), fabs(upper)), ROUNDING)
        if lower > upper and (lower - upper <= allowed < INFINITY or is_only_rounding(w, lower - upper)):
            w.user.lower[k] = w.user.upper[k] = lower if fabs(lower) < fabs(upper) else upper
        w.user.crossed |= not w.user.upper[k] - w.user.lower[k] >= 0


cdef inline bint has_default_bounds(Source* source) noexcept nogil:
    """As one pair, or as SciPy's array of pairs, each of which is then like the next."""
    cdef const double* lower = source.lower.at
    if source.n == 0 or lower[0] != 0 or source.upper.at[0] != INFINITY:
        return False
    if source.lower.step == source.upper.step == 2 and source.upper.at == lower + 1:
        return not differ(lower, lower + 2, 2 * <Py_ssize_t>(source.n - 1))
    return source.lower.step == source.upper.step == 0


cdef inline void set_default_bounds(double* lower, double* upper, int n) noexcept nogil:
    """It may write over the first rows' bounds too."""
    fill_blocks(lower, n, 0)
    fill_blocks(upper, n, INFINITY)


cdef void read_bounds(Work* w) noexcept nogil:
    """Copy every bound, and note whether any two cross."""
    cdef Block* blocks = w.source.blocks
    w.user.crossed, w.user.nonnegative = False, has_default_bounds(&w.source)
    if w.user.nonnegative:
        set_default_bounds(w.user.lower, w.user.upper, w.n)
    else:
        w.user.crossed = copy_bounds(w, 0, w.n, &w.source.lower, &w.source.upper)
    w.user.row_bounds = Range(INFINITY, 0)
    w.user.crossed |= copy_bounds(w, w.n, blocks[0].rows, &blocks[0].lower, &blocks[0].upper)
    w.user.crossed |= copy_bounds(w, w.n + blocks[0].rows, blocks[1].rows, &blocks[1].lower, &blocks[1].upper)
    if unlikely(w.user.crossed):
        close_slight_crossings(w)


cdef inline double bound_as_given(Work* w, Source* source, int k, bint upper) noexcept nogil:
    """One of them, as `copy_bounds` would read it."""
    cdef Block* block = &source.blocks[k - w.n >= source.blocks[0].rows]
    cdef Strided* side = &source.upper if upper else &source.lower
    if k >= w.n:
        side, k = &block.upper if upper else &block.lower, k - w.n
        k -= source.blocks[0].rows if block != &source.blocks[0] else 0
    cdef double bound = side.at[k * side.step]
    if bound != bound:
        return INFINITY if upper else -INFINITY
    return bound if fabs(bound) < NO_BOUND else copysign(INFINITY, bound)


cdef struct NewBounds:
    int count
    int variables[FEW_BOUNDS + 2 * PADDING]


cdef bint list_new_bounds(Work* w, In lower, In upper, int most, NewBounds* found) noexcept nogil:
    """The variables whose bounds in the Source are not these. False if there may be more than `most`, which
    is FEW_BOUNDS or less."""
    cdef Source* source = &w.source
    cdef Block* rows = source.blocks
    cdef int k, columns
    if not (source.lower.step == source.upper.step == rows.lower.step == rows.upper.step == 1):
        return False
    columns = w.loops.list_new_bounds(
        source.lower.at, source.upper.at, lower, upper, w.n, most, found.variables
    )
    if columns > most or rows.rows < w.m:
        return False
    found.count = columns + w.loops.list_new_bounds(
        rows.lower.at, rows.upper.at, lower + w.n, upper + w.n, w.m, most - columns, found.variables + columns
    )
    for k in range(columns, found.count):
        found.variables[k] += w.n
    return found.count <= most
