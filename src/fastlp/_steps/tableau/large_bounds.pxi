# Bounds such as 1e15 that stand for none. A variable at one swamps every value that depends on it. So it
# goes there only by a ratio test, and stays only while its reduced cost presses it there. At all other times
# it lies as if it had no such bound.

cdef inline bint is_large(Work* w, double distance) noexcept nogil:
    return distance > LARGE_SCALED * w.scaled.value_unit


cdef inline double near_lower(Work* w, int k) noexcept nogil:
    return -INFINITY if is_large(w, -w.scaled.lower[k]) and not is_fixed(w, k) else w.scaled.lower[k]


cdef inline double near_upper(Work* w, int k) noexcept nogil:
    return INFINITY if is_large(w, w.scaled.upper[k]) and not is_fixed(w, k) else w.scaled.upper[k]


cdef inline bint is_nearly_free(Work* w, int k) noexcept nogil:
    return is_large(w, min(-w.scaled.lower[k], w.scaled.upper[k]))


cdef inline void set_nonbasic_near(Work* w, int j, int state) noexcept nogil:
    cdef int k = w.columns.variable[j]
    set_between(w, j, state, near_lower(w, k), near_upper(w, k))


cdef inline double price_noise(Work* w) noexcept nogil:
    return PRESSURE_SHARE * dual_tolerance(w)


cdef inline bint leave_large_bounds(Work* w, double pressure) noexcept nogil:
    """Move each column that is pressed to one by no more than `pressure`. Returns whether any moved; the
    basic variables have then yet to follow."""
    cdef double outward
    cdef bint moved = False
    cdef int j, k
    for j in range(w.columns.count if w.scaled.has_large else 0):
        k = w.columns.variable[j]
        outward = 1 if w.basis.state[k] == AT_UPPER else -1
        if is_large(w, outward * w.basis.point[k]) and not is_fixed(w, k):
            if -outward * w.columns.value[j] <= pressure:
                set_nonbasic_near(w, j, w.basis.state[k])
                moved = True
    return moved
