# The parameters of a sweep: those costs and bounds that differ among the LPs of a slice. They only guide the
# choice of a basis, and no answer rests on them.

cdef enum:  # what a parameter is to its variable; an equation's right side is both of its bounds
    ITS_COST = 1
    ITS_LOWER = 2
    ITS_UPPER = 4


cdef struct Parameter:
    Strided values
    int variable
    int kind
    int run        # how many lie in a row in its vector, from this one on
    double spread  # the length of its range


cdef struct Parameters:
    Parameter* each
    double* origins  # they are measured from the value nearest to zero within their range
    double* ranges   # the least and the greatest value so far of every cost and bound
    int count
    int kinds  # that occur
    bint kept  # whether they have been found for an earlier slice


cdef inline int parts_that_vary(Source* source) noexcept nogil:
    cdef int parts = COSTS if source.cost.next else 0
    return parts | (COLUMN_BOUNDS * column_bounds_vary(source)) | (ROW_BOUNDS * row_bounds_vary(source))


cdef inline int most_parameters(Work* w) noexcept nogil:
    cdef int bounded = w.n * column_bounds_vary(&w.source) + w.m * row_bounds_vary(&w.source)
    return w.n * (w.source.cost.next != 0) + 2 * bounded


cdef void carve_parameters(Arena* arena, Work* w, Parameters* parameters) noexcept nogil:
    parameters.each = <Parameter*>carve(arena, most_parameters(w) * sizeof(Parameter))
    parameters.origins = carve_doubles(arena, most_parameters(w))
    parameters.ranges = carve_doubles(arena, 2 * (w.n + 2 * <size_t>w.size))


cdef bint find_parameters(Work* w, Slice* lps, Parameters* found) noexcept nogil:
    """Returns whether they are those of the slices before, so that their scores still hold."""
    cdef int before = found.count
    if found.kept:
        list_parameters(w, lps, found, False)
        if found.count == before:
            return True
    list_parameters(w, lps, found, True)
    found.kept = True
    return False


cdef void list_parameters(Work* w, Slice* lps, Parameters* found, bint with_origins) noexcept nogil:
    cdef Block* blocks = w.source.blocks
    cdef double* least
    cdef int k
    found.count = found.kinds = 0
    add_parameters(w, lps, found, w.source.cost, 0, w.n, ITS_COST)
    add_bounds(w, lps, found, w.source.lower, w.source.upper, 0, w.n)
    add_bounds(w, lps, found, blocks[0].lower, blocks[0].upper, w.n, blocks[0].rows)
    add_bounds(w, lps, found, blocks[1].lower, blocks[1].upper, w.n + blocks[0].rows, blocks[1].rows)
    for k in range(found.count if with_origins else 0):
        least = least_values(w, found, found.each[k].kind) + found.each[k].variable
        found.origins[k] = min(max(0, least[0]), least[w.n + 2 * w.size], NO_BOUND)
        found.origins[k] = max(found.origins[k], -NO_BOUND)


cdef inline double* least_values(Work* w, Parameters* found, int kind) noexcept nogil:
    """By variable. The greatest follow those of all three kinds."""
    return found.ranges + (0 if kind == ITS_COST else w.n + w.size if kind == ITS_UPPER else w.n)


cdef inline void add_bounds(
    Work* w, Slice* lps, Parameters* found, Strided lower, Strided upper, int first, int count
) noexcept nogil:
    if lower.at == upper.at and lower.step == upper.step and lower.next == upper.next:
        add_parameters(w, lps, found, lower, first, count, ITS_LOWER | ITS_UPPER)
    else:
        add_parameters(w, lps, found, lower, first, count, ITS_LOWER)
        add_parameters(w, lps, found, upper, first, count, ITS_UPPER)


cdef inline double absent(int kind) noexcept nogil:
    """What stands for a bound of NaN."""
    return -NO_BOUND if kind == ITS_LOWER else NO_BOUND


cdef void add_parameters(
    Work* w, Slice* lps, Parameters* found, Strided strided, int first, int count, int kind
) noexcept nogil:
    """Those of one vector, whose variables are numbered from `first`."""
    cdef double* least = least_values(w, found, kind) + first
    cdef double* greatest = least + w.n + 2 * w.size
    cdef Parameter* each = found.each
    cdef const double* values
    cdef double low, high, value, none = absent(kind)
    cdef Py_ssize_t index, k
    if strided.next == 0:
        return
    for k in range(0 if found.kept else count):
        least[k], greatest[k] = INFINITY, -INFINITY
    for index in range(lps.count):
        values = vector_of(lps, &strided, index)
        for k in range(count):
            value = values[k * strided.step]
            value = value if value == value else none
            least[k], greatest[k] = min(value, least[k]), max(value, greatest[k])
    cdef int before = found.count
    for k in range(count):
        low, high = max(least[k], -NO_BOUND), min(greatest[k], NO_BOUND)
        if low < high:
            values = vector_of(lps, &strided, 0) + k * strided.step
            each[found.count] = Parameter(
                Strided(values, strided.step, strided.next), first + <int>k, kind, 1, high - low
            )
            found.count += 1
            found.kinds |= kind
    for k in range(found.count - 2, before - 1, -1):
        each[k].run += each[k + 1].run if each[k + 1].variable == each[k].variable + 1 else 0


cdef void read_parameters(
    Parameters* parameters, const LaneLoops* loops, const int* lps, double* values
) noexcept nogil:
    """Those of an LP for each lane: finite, and measured from their origins."""
    cdef const double* places[MOST_LANES]
    cdef Parameter* first
    cdef int lane, k = 0
    while k < parameters.count:
        first = parameters.each + k
        for lane in range(loops.width):
            places[lane] = first.values.at + lps[lane] * first.values.next
        loops.read(values + k * loops.width, places, first.values.step, first.run, 1, (1 << loops.width) - 1)
        loops.centre(values + k * loops.width, parameters.origins + k, first.run, absent(first.kind))
        k += first.run
