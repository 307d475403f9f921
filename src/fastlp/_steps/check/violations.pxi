# Violations that are within pivoting's tolerances, and yet are no rounding error. The tolerances follow a
# typical bound or cost, which a far origin makes huge. And a line whose entries are all tiny, as those of
# nearly parallel columns are, turns a tiny violation into a long step.

cdef struct Violation:
    double excess
    double terms     # the sum of the magnitudes that its value is made of
    double pivot     # the largest entry of its line that could be a pivot
    double largest   # and the largest of all, or one


cdef inline double unit_on(Work* w, Side* side) noexcept nogil:
    return w.scaled.value_unit if side == &w.rows else w.scaled.cost_unit


cdef inline double polish_tolerance(Work* w, Side* side) noexcept nogil:
    return ROUNDING * unit_on(w, side)


cdef Violation weigh_violation(Work* w, Side* side, int index) noexcept nogil:
    """From its line, which must have been read. A fixed column cannot enter, and a free row cannot block.
    It stops as soon as the violation is seen to be rounding error."""
    cdef Side* other = opposite(w, side)
    cdef const double* numbers = w.basis.point if side == &w.rows else w.scaled.cost
    cdef double sign = copysign(1, side.lower[index] - side.value[index]), size
    cdef Violation found = Violation(violation(side, index), fabs(side.value[index]), 0, 1)
    cdef int k = 0
    sign = -sign if side == &w.rows else sign
    for k in range(other.count):
        size = fabs(other.line[k])
        if size != 0:
            found.terms += size * fabs(numbers[other.variable[k]])
            found.largest = max(found.largest, size)
            if other.upper[k] < INFINITY if sign * other.line[k] > 0 else other.lower[k] > -INFINITY:
                found.pivot = max(found.pivot, size)
            if found.pivot >= SOUND_PIVOT and not is_above_rounding(w, side, index, &found):
                break
    w.run.effort += 8.0 * k
    return found


cdef inline bint has_tiny_line(Violation* found) noexcept nogil:
    return POLISH_PIVOT * found.largest < found.pivot < SOUND_PIVOT


cdef inline bint is_above_rounding(Work* w, Side* side, int index, Violation* found) noexcept nogil:
    """Far above it, or else above it and not small in the user's units."""
    cdef int k = side.variable[index]
    cdef double tolerance = w.rules.feasibility if side == &w.rows else w.rules.optimality
    cdef double to_user = w.scaled.factor[k] if side == &w.rows else inverse_scale(w, k)
    if found.excess > max(SOUND_RESIDUAL * found.terms, LEAST_VIOLATION * unit_on(w, side)):
        return True
    return found.excess > ROUNDING * found.terms and found.excess * to_user > tolerance


cdef inline void clear_violation(Side* side, int index) noexcept nogil:
    side.value[index] = min(max(side.value[index], side.lower[index]), side.upper[index])


cdef bint has_real_violation_on(Work* w, Side* side) noexcept nogil:
    """Those that are passed over are cleared, so that a re-solve does not weigh them again."""
    cdef double tolerance = polish_tolerance(w, side)
    cdef Violation found
    cdef int index
    for index in range(side.count):
        if violation(side, index) > tolerance:
            read_line(w, side, index)
            found = weigh_violation(w, side, index)
            if has_tiny_line(&found) or is_above_rounding(w, side, index, &found):
                return True
            clear_violation(side, index)
    return False


cdef inline bint has_real_violation(Work* w) noexcept nogil:
    if unlikely(any_violated(w, &w.rows, polish_tolerance(w, &w.rows))) and has_real_violation_on(w, &w.rows):
        return True
    if unlikely(any_violated(w, &w.columns, polish_tolerance(w, &w.columns))):
        return has_real_violation_on(w, &w.columns)
    return False
