# The tangents to the optimal objective of the LPs along a direction.

@cython.final
@cython.no_gc
cdef class Tangent:
    """The answer at t. If that is an optimum, the line with this value and slope touches the optimal
    objective there, and crosses it nowhere."""

    cdef readonly double t, value, slope
    cdef readonly int status
    cdef readonly object x, solution  # the latter only from an ordinary solve
    cdef double terms, slope_terms    # the sums of their magnitudes, in the value at zero and in the slope
    cdef double curvature, offset     # of the objective: 1 if it is convex, and -1 if concave

    def gap(self, Tangent point not None):
        """How far the line is from the objective at the point's t. Zero if rounding explains it."""
        cdef int flags = fp_flags()
        cdef double gap = self.curvature * (point.value - self.value - self.slope * (point.t - self.t))
        cdef double farthest = max(fabs(self.t), fabs(point.t))
        cdef double terms = self.terms + point.terms + farthest * (self.slope_terms + point.slope_terms)
        gap = gap if gap > CANCELLED_RATE * terms + ROUNDING * fabs(self.offset) else 0
        restore_fp_flags(flags)
        return gap


cdef inline Tangent new_tangent(double t, int status):
    cdef Tangent found = Tangent.__new__(Tangent)
    found.t, found.status, found.value, found.slope = t, status, NAN, NAN
    return found


cdef double sum_of_terms(In first, In second, Py_ssize_t count) noexcept:
    """|first| . |second|"""
    cdef double total = 0
    cdef Py_ssize_t k
    for k in range(count):
        total += fabs(first[k] * second[k])
    return total
