# A dense matrix whose columns are in different units. A guess at those takes a few vector passes, where the
# full scaling would list the nonzeros and make some twenty scalar ones. The guess stands if the columns then
# weigh about the same.

cdef enum:
    HEAVIEST_COLUMN = 8  # times the mean weight: beyond that, a few columns are all that the rows see


cdef bint is_even_when_scaled(Work* w, double least_top) noexcept nogil:
    """For a surveyed matrix with no line that is all rounding error. `least_top` is the least of the columns'
    largest entries, in rows of size one. Entries far below that are thin tails, which mislead the means."""
    cdef bint thin_tails = w.user.found.smallest < least_top * EVEN_SPREAD / w.user.found.nonzeros
    w.run.effort += 12 * w.cells
    if w.user.found.smallest < 2 * w.rules.zero and not copy_without_negligible(w):
        return False
    cdef bint even_tops = least_top >= 1.0 / (1 << EVEN_BITS)
    cdef double spread = spread_of_columns(w) if even_tops or not thin_tails else INFINITY
    if even_tops and spread <= EVEN_BITS:
        return True
    if not thin_tails:
        scale_by_means(w)
    elif not scale_by_costs(w):
        return False
    w.user.has_column_scales = weigh_scaled_columns(w)
    return w.user.has_column_scales


cdef inline void scale_by_means(Work* w) noexcept nogil:
    """After `spread_of_columns`."""
    cdef const double* total = w.spare.by_column[0]
    cdef const double* count = w.spare.by_column[1]
    cdef int j
    for j in range(w.n):
        w.user.column_scales[j] = power_of_two(<int>floor(0.5 - total[j] / count[j]))


cdef inline bint scale_by_costs(Work* w) noexcept nogil:
    """False unless each column has one."""
    cdef double cost
    cdef int j
    for j in range(w.n):
        cost = fabs(w.source.cost.at[j * w.source.cost.step])
        if not LEAST_USUAL < cost < 1 / LEAST_USUAL:
            return False
        w.user.column_scales[j] = power_of_two(-exponent_of(cost))
    return True


cdef bint weigh_scaled_columns(Work* w) noexcept nogil:
    """Whether their 1-norms are even, in rows of size one. It leaves the rows' scales as the survey does."""
    cdef Answer* a = &w.answer
    cdef double* row_top = w.spare.row_scales
    cdef double weight, least = INFINITY, largest = 0, total = 0
    cdef int i, j
    memcpy(a.x, w.user.column_scales, w.n * sizeof(double))
    clear(a.y, w.m)
    find_tops(w, a.y, a.x, row_top, w.spare.column_top)
    for i in range(w.m):
        row_top[i] = power_of_two(exponent_of(row_top[i])) if row_top[i] > 0 else 1
    invert(a.y, row_top, w.m)
    measure(w)
    for j in range(w.n):
        weight = a.column_size[j] * a.x[j]
        least, largest, total = min(least, weight), max(largest, weight), total + weight
    return w.n * largest <= HEAVIEST_COLUMN * total and w.n * least * (1 << EVEN_BITS) >= total
