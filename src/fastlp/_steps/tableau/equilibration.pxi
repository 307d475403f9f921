# Scaling under thin tails. Least squares lets every entry pull on the scales by its logarithm, so the 1e-12
# at the end of a distribution pulls hardest, and spreads the bounds and costs over many powers of ten.
# Equilibration (Sinkhorn) weighs each entry by its size, and takes over where it spreads them much less.

cdef enum:
    EQUILIBRATING_PASSES = 3
    SPREAD_BITS = 8  # a scaling that spreads them by less, or by less more than the other, is as good


cdef void equilibrate_if_better(Work* w, double* exponent) noexcept nogil:
    """`exponent` holds the scales of least squares, by variable."""
    cdef double* other = w.spare.by_variable
    cdef double spread = spread_of_data(w, exponent)
    if spread > 2 * SPREAD_BITS and has_thin_tails(w):
        equilibrate(w, other)
        if spread_of_data(w, other) + SPREAD_BITS < spread:
            memcpy(exponent, other, w.size * sizeof(double))


cdef bint has_thin_tails(Work* w) noexcept nogil:
    cdef Range sizes
    cdef Line row
    cdef int i
    for i in range(w.m):
        row = line_of(&w.user.nonzeros, i)
        sizes = range_of(row.value, row.count, Range(INFINITY, 0))
        if sizes.least < THIN_TAIL * sizes.largest:
            return True
    return False


cdef inline void extend_spread(Range* spread, double user_value, double shift) noexcept nogil:
    if lies_in(fabs(user_value), USUAL):
        shift += exponent_of(user_value)
        spread[0] = Range(min(spread.least, shift), max(spread.largest, shift))


cdef double spread_of_data(Work* w, const double* exponent) noexcept nogil:
    """In binary digits: that of the scaled bounds, plus that of the scaled costs."""
    cdef Range bounds = Range(INFINITY, -INFINITY), costs = bounds
    cdef int k
    for k in range(w.size):
        extend_spread(&bounds, w.user.lower[k], -exponent[k])
        extend_spread(&bounds, w.user.upper[k], -exponent[k])
    for k in range(w.n):
        extend_spread(&costs, w.user.cost[k], exponent[k])
    return max(bounds.largest - bounds.least, 0) + max(costs.largest - costs.least, 0)


cdef void equilibrate(Work* w, double* exponent) noexcept nogil:
    """Divide the rows and the columns by their 1-norms in turn, and last each row by its largest entry."""
    cdef double* factor = exponent
    cdef double* norm = w.spare.by_column[0]
    cdef double total
    cdef Line row
    cdef int i, j, k
    for j in range(w.n):
        factor[j] = 1
    for _ in range(EQUILIBRATING_PASSES):
        clear(norm, w.n)
        for i in range(w.m):
            row, total = line_of(&w.user.nonzeros, i), DBL_MIN
            for k in range(row.count):
                total += fabs(row.value[k]) * factor[row.index[k]]
            for k in range(row.count):
                norm[row.index[k]] += fabs(row.value[k]) / total
        for j in range(w.n):
            factor[j] = 1 / norm[j] if norm[j] > 0 else 1
    for j in range(w.n):
        exponent[j] = exponent_of(factor[j])
    for i in range(w.m):
        row = line_of(&w.user.nonzeros, i)
        exponent[w.n + i] = largest_exponent(row, exponent, -INFINITY if row.count else 0)
    w.run.effort += 8.0 * (EQUILIBRATING_PASSES + 1) * w.user.nonzeros.start[w.m]


cdef inline double largest_exponent(Line row, const double* exponent, double top) noexcept nogil:
    """Of a row's entries under the columns' scales, or `top` if that is more."""
    cdef int k
    for k in range(row.count):
        top = max(top, exponent_of(row.value[k]) + exponent[row.index[k]])
    return top
