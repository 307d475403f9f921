# Reading the user's costs and limits, and bringing them into the tableau's units.

cdef double NO_LIMIT = 1e20


# The mean binary exponent of some numbers. Those that may be rounding error, a penalty or a stand-in for
# infinity count only if there are no others.
cdef struct Typical:
    long long total[2]
    int count[2]


cdef inline void note_size(Typical* typical, double user_value, double value) noexcept nogil:
    cdef double size = fabs(user_value)
    if 1e-10 < size < 1e6:
        typical.total[0] += exponent_of(value)
        typical.count[0] += 1
    elif 0 < size < INFINITY:
        typical.total[1] += exponent_of(value)
        typical.count[1] += 1


cdef inline int typical_exponent(Typical* typical) noexcept nogil:
    cdef int kind = typical.count[0] == 0
    return <int>(<double>typical.total[kind] / typical.count[kind]) if typical.count[kind] else 0


cdef inline const double* user_row(Work* w, int i) noexcept nogil:
    cdef Block* block = &w.data.blocks[0]
    if i >= block.rows:
        i -= block.rows
        block += 1
    return block.matrix.at + <Py_ssize_t>i * w.n


cdef bint read_costs(Work* w) noexcept nogil:
    """Copy the costs, to be minimised. Returns whether they are all finite."""
    cdef int j
    cdef double poison = 0
    for j in range(w.n):
        w.user_cost[j] = w.data.sense * w.data.cost.at[j * w.data.cost.step]
        poison += 0 * w.user_cost[j]
    return poison == 0


cdef inline void read_side(double* limits, Strand* strand, int count, double none) noexcept nogil:
    """Copy limits. NaN means none, as in SciPy's bounds; everywhere else it has been refused."""
    cdef int k
    cdef double limit
    for k in range(count):
        limit = strand.at[k * strand.step]
        if not fabs(limit) < NO_LIMIT:
            limit = copysign(INFINITY, limit) if limit == limit else none
        limits[k] = limit


cdef void read_limits(Work* w) noexcept nogil:
    """Copy every limit, and note whether any two cross."""
    cdef int k, start = w.n
    cdef Block* block
    read_side(w.user_lower, &w.data.lower, w.n, -INFINITY)
    read_side(w.user_upper, &w.data.upper, w.n, INFINITY)
    for k in range(2):
        block = &w.data.blocks[k]
        read_side(w.user_lower + start, &block.lower, block.rows, -INFINITY)
        read_side(w.user_upper + start, &block.upper, block.rows, INFINITY)
        start += block.rows
    w.crossed = False
    for k in range(w.size):
        w.crossed |= not w.user_upper[k] - w.user_lower[k] >= 0


cdef double scale_costs(Work* w, const double* user_cost, double* cost) noexcept nogil:
    """Returns the size of a typical scaled cost."""
    cdef int j
    cdef Typical typical = Typical([0, 0], [0, 0])
    for j in range(w.n):
        cost[j] = user_cost[j] * w.scale[j]
        note_size(&typical, user_cost[j], cost[j])
    clear(cost + w.n, w.m)
    return power_of_two(typical_exponent(&typical))


cdef inline double inverse_scale(Work* w, int k) noexcept nogil:
    return power_of_two(-exponent_of(w.scale[k]))


cdef void scale_limits(Work* w) noexcept nogil:
    cdef int k
    cdef double inverse
    cdef Typical typical = Typical([0, 0], [0, 0])
    for k in range(w.size):
        inverse = inverse_scale(w, k)
        w.lower[k] = w.user_lower[k] * inverse
        w.upper[k] = w.user_upper[k] * inverse
        note_size(&typical, w.user_lower[k], w.lower[k])
        note_size(&typical, w.user_upper[k], w.upper[k])
    w.value_unit = power_of_two(typical_exponent(&typical))


cdef inline double primal_tolerance(Work* w) noexcept nogil:
    return w.rules.primal_slack * w.value_unit


cdef inline double dual_tolerance(Work* w) noexcept nogil:
    return w.rules.dual_slack * w.cost_unit
