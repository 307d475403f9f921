# Solving with LU factors for a few sparse right sides at once, with rounding noise made exactly zero.
#
# An entry is noise if it has cancelled beside its own terms, or beside the error that those bring along. That
# error is estimated by solving for rounding errors of random signs too: a bound would grow exponentially.

cdef enum:
    SIDES_AT_ONCE = 8


# One unknown, for each right side. All zero between solves.
cdef struct Unknown:
    double value[SIDES_AT_ONCE]
    double size[SIDES_AT_ONCE]
    double error[SIDES_AT_ONCE]  # in roundings


cdef void solve_with_factors(
    LUFactors* f, Unknown* unknowns, const Sparse* sides, int first, int count
) noexcept nogil:
    """For so many columns of `sides`. The unknowns are by step, and those that it touches are marked."""
    cdef Line side
    cdef int k, lane, step
    for lane in range(count):
        side = line_of(sides, first + lane)
        for k in range(side.count):
            step = f.step_of[side.index[k]]
            unknowns[step].value[lane] += side.value[k]
            unknowns[step].size[lane] += fabs(side.value[k])
            mark_step(f.marks, step)
    step = -1
    while (step := next_marked(f.marks, step + 1, f.m)) < f.m:
        if line_of(&f.lower.columns, step).count and settle_unknown(unknowns + step, step, 1):
            substitute_unknown(f, unknowns, step, line_of(&f.lower.columns, step))
    step = f.m
    while (step := previous_marked(f.marks, step - 1)) >= 0:
        if settle_unknown(unknowns + step, step, f.diagonal[step]):
            substitute_unknown(f, unknowns, step, line_of(&f.upper.columns, step))


cdef inline bint settle_unknown(Unknown* u, int step, double diagonal) noexcept nogil:
    """All its terms are in. Returns whether anything is left."""
    cdef double sign = 1 if (<uint64_t>step * 0x9E3779B97F4A7C15ULL) >> 63 else -1
    cdef double largest = 0, kept
    cdef int lane
    for lane in range(SIDES_AT_ONCE):
        kept = fabs(u.value[lane]) > CANCELLED_RATE * u.size[lane] + CANCELLED * fabs(u.error[lane])
        u.value[lane] = kept * u.value[lane] / diagonal
        u.error[lane] = kept * (u.error[lane] + sign * u.size[lane]) / diagonal
        u.size[lane] *= kept
        largest += kept
    return largest > 0


cdef inline void substitute_unknown(LUFactors* f, Unknown* unknowns, int step, Line column) noexcept nogil:
    cdef Unknown known = unknowns[step]
    cdef Unknown* u
    cdef double entry
    cdef int k, lane
    for k in range(column.count):
        u, entry = unknowns + column.index[k], column.value[k]
        for lane in range(SIDES_AT_ONCE):
            u.value[lane] -= entry * known.value[lane]
            u.size[lane] += fabs(entry * known.value[lane])
            u.error[lane] -= entry * known.error[lane]
        mark_step(f.marks, column.index[k])


cdef void clear_unknowns(LUFactors* f, Unknown* unknowns) noexcept nogil:
    cdef int step = -1
    while (step := next_marked(f.marks, step + 1, f.m)) < f.m:
        memset(unknowns + step, 0, sizeof(Unknown))
    memset(f.marks, 0, (f.m // 64 + 1) * sizeof(uint64_t))


cdef void copy_unknowns(LUFactors* f, Unknown* unknowns, double* to, size_t stride, int count) noexcept nogil:
    """Into zeros, with a row for each column of the matrix."""
    cdef int step = -1
    while (step := next_marked(f.marks, step + 1, f.m)) < f.m:
        memcpy(to + f.columns.order[step] * stride, unknowns[step].value, count * sizeof(double))
