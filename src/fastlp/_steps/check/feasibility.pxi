# The check of a point against the user's own rows, in the user's own units.
#
# Each row is judged on its own scale (Oettli and Prager): the sum of the magnitudes of its terms and its
# bound, plus a floor for when they all vanish. Every test here and in optimality.pxi is written so that NaN
# fails it, and none is looser than that of fastlp.verify.

cdef inline double floor_share(Work* w, double constant) noexcept nogil:
    """Scales that were chosen for other data say little of a typical size. Under them, a floor barely covers
    rounding, and a line with a bound or a cost of its own has none."""
    return 1 if not w.scaled.stale else 1e-7 if constant == 0 else 0


cdef double row_floor(Work* w, int i, double bound, double largest_value, bint widened) noexcept nogil:
    """The row's typical size after scaling, but no more than one, or than its largest entry makes of one and
    of the rounding error in the largest value. A widened bound may also be slight in the user's units."""
    cdef Line row = row_of(w, i)
    cdef double top = largest_magnitude(row.value, row.count)
    cdef double typical = w.scaled.value_unit * w.scaled.factor[w.n + i]
    top = top if top > 0 else 1
    if not widened:
        typical *= floor_share(w, bound)
    elif bound != 0:
        typical = max(typical, w.rules.absolute_unit * min(top, 1))
    return min(typical, top * (1 + 1e-7 * largest_value), 1)


cdef bint check_rows(Work* w) noexcept nogil:
    """After `measure`. Also finds the residual: how far the activities are from the tableau's."""
    cdef double activity, size, bound, excess, residual = 0, largest_value = -1
    cdef bint passed = True
    cdef int i, k
    for i in range(w.m):
        k, activity, size = w.n + i, w.answer.activity[i], w.answer.row_size[i]
        excess = max(w.user.lower[k] - activity, activity - w.user.upper[k])
        if not excess <= w.rules.feasibility * size:
            largest_value = largest_magnitude(w.answer.x, w.n) if largest_value < 0 else largest_value
            bound = w.user.lower[k] if activity < w.user.lower[k] else w.user.upper[k]
            bound = fabs(bound) + row_floor(w, i, bound, largest_value, w.basis.widenings > 0)
            passed &= excess <= w.rules.feasibility * (size + bound) < INFINITY
        size += min(1, w.scaled.value_unit * w.scaled.factor[k])
        passed &= size < INFINITY
        if fabs(activity - w.basis.point[k] * w.scaled.factor[k]) > residual * size:
            residual = fabs(activity - w.basis.point[k] * w.scaled.factor[k]) / size
    w.answer.residual = residual
    return passed
