# Costs and bounds in the tableau's units, and the typical size of each, which the tolerances follow.

cdef double REMOTE = 1 << 18  # a bound that is so many typical bounds away may stand for none


# The mean binary exponent of some numbers. Those that may be rounding error or a penalty count only if there
# are no others.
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


cdef inline void note_bounds(Typical* typical, double lower, double upper, double inverse) noexcept nogil:
    if lower > -STAND_IN:
        note_size(typical, lower, lower * inverse)
    if upper < STAND_IN:
        note_size(typical, upper, upper * inverse)


cdef inline int typical_exponent(Typical* typical) noexcept nogil:
    cdef int kind = typical.count[0] == 0
    return <int>(<double>typical.total[kind] / typical.count[kind]) if typical.count[kind] else 0


cdef double scale_costs(Work* w, const double* user_cost, double* cost) noexcept nogil:
    """Returns the size of a typical scaled cost."""
    cdef int j
    cdef Typical typical = Typical([0, 0], [0, 0])
    for j in range(w.n):
        cost[j] = user_cost[j] * w.scaled.factor[j]
        note_size(&typical, user_cost[j], cost[j])
    clear(cost + w.n, w.m)
    return power_of_two(typical_exponent(&typical))


cdef inline double inverse_scale(Work* w, int k) noexcept nogil:
    return power_of_two(-exponent_of(w.scaled.factor[k]))


cdef void scale_bounds(Work* w) noexcept nogil:
    cdef int k
    cdef double inverse, lower, upper, furthest = 0
    cdef Typical typical = Typical([0, 0], [0, 0])
    for k in range(w.size):
        inverse = inverse_scale(w, k)
        lower = w.scaled.lower[k] = w.user.lower[k] * inverse
        upper = w.scaled.upper[k] = w.user.upper[k] * inverse
        note_bounds(&typical, w.user.lower[k], w.user.upper[k], inverse)
        furthest = max(furthest, -lower if lower > -INFINITY else 0, upper if upper < INFINITY else 0)
    w.scaled.value_unit = power_of_two(typical_exponent(&typical))
    w.scaled.has_remote = furthest > REMOTE * w.scaled.value_unit
    w.basis.widenings = 0


cdef inline double primal_tolerance(Work* w) noexcept nogil:
    return w.rules.primal_slack * w.scaled.value_unit


cdef inline double dual_tolerance(Work* w) noexcept nogil:
    return w.rules.dual_slack * w.scaled.cost_unit
