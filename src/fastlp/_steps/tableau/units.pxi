# Costs and bounds in the tableau's units, and the typical size of each, which the tolerances follow.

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
    cdef double inverse
    cdef Typical typical = Typical([0, 0], [0, 0])
    for k in range(w.size):
        inverse = inverse_scale(w, k)
        w.scaled.lower[k] = w.user.lower[k] * inverse
        w.scaled.upper[k] = w.user.upper[k] * inverse
        note_size(&typical, w.user.lower[k], w.scaled.lower[k])
        note_size(&typical, w.user.upper[k], w.scaled.upper[k])
    w.scaled.value_unit = power_of_two(typical_exponent(&typical))


cdef inline double primal_tolerance(Work* w) noexcept nogil:
    return w.rules.primal_slack * w.scaled.value_unit


cdef inline double dual_tolerance(Work* w) noexcept nogil:
    return w.rules.dual_slack * w.scaled.cost_unit
