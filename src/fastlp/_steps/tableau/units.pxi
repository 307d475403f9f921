# Costs and bounds in the tableau's units, and the typical size of each, which the tolerances follow.

cdef double FAR_BELOW = 64  # pivoting works to a hundredth of the check's tolerance
cdef Range USUAL = Range(LEAST_USUAL, MOST_USUAL)


# The mean binary exponent of some numbers. Those that may be rounding error or a penalty count only if there
# are no others.
cdef struct Typical:
    long long total[2]
    int count[2]


cdef inline void note_size(Typical* typical, double user_value, double value) noexcept nogil:
    cdef double size = fabs(user_value)
    if lies_in(size, USUAL):
        typical.total[0] += exponent_of(value)
        typical.count[0] += 1
    elif 0 < size < INFINITY:
        typical.total[1] += exponent_of(value)
        typical.count[1] += 1


cdef inline void note_bounds(Typical* typical, double lower, double upper, double inverse) noexcept nogil:
    if lower > -LARGE_BOUND:
        note_size(typical, lower, lower * inverse)
    if upper < LARGE_BOUND:
        note_size(typical, upper, upper * inverse)


cdef inline int typical_exponent(Typical* typical) noexcept nogil:
    cdef int kind = typical.count[0] == 0
    return <int>(<double>typical.total[kind] / typical.count[kind]) if typical.count[kind] else 0


cdef inline double unit_of(Tally* tally) noexcept nogil:
    return power_of_two(<int>(tally.total / tally.count))


cdef double scale_costs(Work* w, const double* user_cost, double* cost) noexcept nogil:
    """Returns the size of a typical scaled cost."""
    cdef Typical typical = Typical([0, 0], [0, 0])
    cdef Tally usual
    cdef int j
    w.loops.scale_costs(cost, user_cost, w.scaled.factor, w.n, USUAL, &usual)
    clear(cost + w.n, w.m)
    if likely(usual.count != 0):
        return unit_of(&usual)
    for j in range(w.n):
        note_size(&typical, user_cost[j], cost[j])
    return power_of_two(typical_exponent(&typical))


cdef inline double inverse_scale(Work* w, int k) noexcept nogil:
    return power_of_two(-exponent_of(w.scaled.factor[k]))


cdef void scale_bounds(Work* w) noexcept nogil:
    cdef BoundSizes* sizes = &w.scaled.bound_sizes
    cdef int first = w.n if w.user.nonnegative else 0
    set_default_bounds(w.scaled.lower, w.scaled.upper, first)
    sizes.furthest = w.loops.scale_bounds(
        w.scaled.lower + first, w.scaled.upper + first, w.user.lower + first, w.user.upper + first,
        w.scaled.factor + first, w.size - first, USUAL, &sizes.usual,
    )
    w.scaled.value_unit = unit_of(&sizes.usual) if sizes.usual.count else unit_of_unusual_bounds(w)
    w.scaled.has_large = sizes.furthest > LARGE_SCALED * w.scaled.value_unit
    w.basis.widenings = 0


cdef inline void tally_bounds(
    BoundSizes* sizes, double lower, double upper, double inverse, int times
) noexcept nogil:
    """As `scale_bounds` does, for one variable."""
    cdef double[2] outward = [-lower, upper]
    cdef double bound
    for bound in outward:
        if lies_in(fabs(bound), USUAL):
            sizes.usual.total += times * exponent_of(bound * inverse)
            sizes.usual.count += times
        if bound < INFINITY:
            sizes.furthest = max(sizes.furthest, bound * inverse)


cdef inline bint has_large_bound(BoundSizes* sizes) noexcept nogil:
    return sizes.furthest > LARGE_SCALED * unit_of(&sizes.usual)


cdef double unit_of_unusual_bounds(Work* w) noexcept nogil:
    cdef Typical typical = Typical([0, 0], [0, 0])
    cdef int k
    for k in range(w.size):
        note_bounds(&typical, w.user.lower[k], w.user.upper[k], inverse_scale(w, k))
    return power_of_two(typical_exponent(&typical))


cdef bint lower_units(Work* w, double row_size, double column_size) noexcept nogil:
    """To the scaled sizes of a row and a column that failed the check, if those are far below them. Where
    entries die away, as the powers of a stable matrix do, the typical scaled bound or cost is a huge one
    that plays no part, and tolerances that follow it hide the violations that matter. False if neither is."""
    cdef double before = w.scaled.value_unit * w.scaled.cost_unit
    if 0 < row_size < w.scaled.value_unit / FAR_BELOW:
        w.scaled.value_unit, w.scaled.has_large = power_of_two(exponent_of(row_size)), True
    if 0 < column_size < w.scaled.cost_unit / FAR_BELOW:
        w.scaled.cost_unit = power_of_two(exponent_of(column_size))
    return w.scaled.value_unit * w.scaled.cost_unit < before


cdef inline double primal_tolerance(Work* w) noexcept nogil:
    return w.rules.primal_slack * w.scaled.value_unit


cdef inline double dual_tolerance(Work* w) noexcept nogil:
    return w.rules.dual_slack * w.scaled.cost_unit
