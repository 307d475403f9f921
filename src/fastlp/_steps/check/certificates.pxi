# Farkas certificates of infeasibility and rays of unboundedness, checked against the user's own data.
#
# A certificate read from the tableau carries rounding error where it should be zero. It is refined
# once, and then tried with its smallest entries removed, at each of a few levels.

cdef enum:
    TRIMMINGS = 3


cdef inline double trimming(int attempt, const double* values, int count) noexcept nogil:
    cdef double share = FIRST_TRIMMING if attempt == 0 else SECOND_TRIMMING if attempt == 1 else 0
    return share * largest_magnitude(values, count)


cdef int prove_infeasible(Work* w, int r, double direction) noexcept nogil:
    """Row r of the tableau is an identity, y . (A x) - (y A) . x = 0, that the bounds cannot meet."""
    gather_point(w)
    find_row(w, r, direction)
    return try_farkas(w)


cdef int try_farkas(Work* w) noexcept nogil:
    """Try the rows' entries of `price` as a certificate of infeasibility, and leave it in y."""
    cdef int attempt, k, stop
    cdef double noise, weight, bound
    clear(w.answer.x, w.n)
    for attempt in range(TRIMMINGS):
        noise = trimming(attempt, w.basis.price + w.n, w.m)
        for k in range(w.n, w.size):
            weight = w.basis.price[k]
            bound = w.scaled.lower[k] if weight > 0 else w.scaled.upper[k]
            if fabs(weight) <= noise or fabs(bound) == INFINITY:
                weight = 0
            w.answer.y[k - w.n] = weight * inverse_scale(w, k)
        measure(w)
        stop = check_farkas(w)
        if stop != NO_CERTIFICATE:
            return stop
    return NO_CERTIFICATE


cdef inline double leaned_on(Work* w, int j) noexcept nogil:
    """The bound of column j at which (y A) . x is greatest. Rounding error cannot lean on a large one."""
    cdef double weight = w.answer.ATy[j], bound = w.user.upper[j] if weight > 0 else w.user.lower[j]
    if fabs(weight) <= w.rules.proof_noise * w.answer.column_size[j] < INFINITY:
        return 0 if is_large(w, fabs(bound) * inverse_scale(w, j)) or fabs(bound) >= LARGE_BOUND else bound
    return bound


cdef inline double row_bound_for(Work* w, int i) noexcept nogil:
    return (w.user.lower if w.answer.y[i] > 0 else w.user.upper)[w.n + i]


cdef inline double row_allowance(Work* w, int i) noexcept nogil:
    """The part of a row's size that does not depend on the point."""
    cdef double bound = row_bound_for(w, i)
    return fabs(bound) + row_floor(w, i, bound, w.basis.point, 0, True)


cdef struct Farkas:
    double margin    # the least y . r over the row bounds, less the greatest (y A) . x over the bounds
    double size      # of all its terms together
    double rounding


cdef Farkas farkas_margin(Work* w, bint with_floors) noexcept nogil:
    """After `measure`."""
    cdef double bound, margin = 0, size = 0, terms = 0, error_share = ROUNDING
    cdef int i, j
    for i in range(w.m):
        if w.answer.y[i] != 0:
            bound = row_bound_for(w, i)
            margin += w.answer.y[i] * bound
            terms += fabs(w.answer.y[i] * bound)
            size += fabs(w.answer.y[i]) * (row_allowance(w, i) if with_floors else fabs(bound) + 1)
    for j in range(w.n):
        bound = leaned_on(w, j)
        if bound == 0 and (w.user.upper[j] if w.answer.ATy[j] > 0 else w.user.lower[j]) != 0:
            error_share = max(error_share, 16 * fabs(w.answer.ATy[j]) / (w.answer.column_size[j] + DBL_MIN))
        margin -= w.answer.ATy[j] * bound
        size += fabs(w.answer.ATy[j] * bound)
        terms += w.answer.column_size[j] * fabs(bound)
    return Farkas(margin, size, error_share * terms)


cdef int check_farkas(Work* w) noexcept nogil:
    """After `measure`. A margin proves nothing if some point could meet every row within the tolerance.
    No floor is above one, which usually settles that."""
    cdef Farkas found = farkas_margin(w, False)
    if not found.margin > found.rounding:
        return NO_CERTIFICATE
    if found.margin <= w.rules.infeasibility_margin * found.size:
        found = farkas_margin(w, True)
    if found.margin > w.rules.infeasibility_margin * found.size:
        return INFEASIBLE
    return NEARLY_FEASIBLE if is_slight_mismatch(w, found.margin - found.rounding) else INFEASIBLE


cdef bint is_slight_mismatch(Work* w, double margin) noexcept nogil:
    """Whether a margin that is small beside its terms is also small in the units of one of its rows, or no
    more than the rounding of those rows at the present point."""
    cdef double bound, terms = 0, small = ABSOLUTE_TIMES * w.rules.infeasibility_margin
    cdef bint single = True
    cdef int i, j
    for i in range(w.m):
        bound = row_bound_for(w, i) if w.answer.y[i] != 0 else 0
        single &= <float>bound == bound
    if margin <= small * (SINGLE_TIMES if single else 1) * largest_magnitude(w.answer.y, w.m):
        return True
    for j in range(w.n):
        terms += w.answer.column_size[j] * fabs(w.basis.point[j]) * w.scaled.factor[j]
    return margin <= ROUNDING * terms


cdef void share_margin(Work* w, double* shares) noexcept nogil:
    """How far each row's bound must give for the margin to vanish, each by the same share of its size."""
    cdef Farkas found = farkas_margin(w, True)
    cdef double total = 0
    cdef bint cancels
    cdef int i, j
    for j in range(w.n):
        cancels = fabs(w.answer.ATy[j]) <= LOOSE_PROOF_NOISE * w.answer.column_size[j]
        w.answer.x[j] = 0 if cancels else leaned_on(w, j)
    measure(w)
    for i in range(w.m):
        shares[i] = w.answer.row_size[i] + row_allowance(w, i) if w.answer.y[i] != 0 else 0
        total += fabs(w.answer.y[i]) * shares[i]
    for i in range(w.m):
        shares[i] *= (found.margin + found.rounding) / total


cdef int prove_unbounded(Work* w, int q, double direction) noexcept nogil:
    """Column q is a ray from the present point. The ray is left in `price`, and the point in x."""
    find_column(w, q, direction)
    if not find_ray(w):
        return NO_RAY
    memcpy(w.basis.price, w.answer.x, w.n * sizeof(double))
    gather_point(w)
    measure_unscaled(w, w.basis.point, NULL)
    correct_values(w, w.basis.point)
    take_point(w)
    measure(w)
    find_residual(w)
    w.answer.failed_row = INFINITY
    if check_rows(w):
        return ABSORBED_BOUND if w.answer.absorption else UNBOUNDED
    lower_units(w, w.answer.failed_row, INFINITY)
    return NO_OPTIMUM


cdef bint find_ray(Work* w) noexcept nogil:
    """Try the columns' entries of `price` as a ray, and leave it in x."""
    cdef int attempt, j
    cdef double noise, rate
    for attempt in range(TRIMMINGS):
        noise = trimming(attempt, w.basis.price, w.n)
        for j in range(w.n):
            rate = w.basis.price[j]
            if fabs(rate) <= noise or fabs(w.scaled.upper[j] if rate > 0 else w.scaled.lower[j]) < INFINITY:
                rate = 0
            w.answer.x[j] = rate * w.scaled.factor[j]
        measure(w)
        if is_improving_ray(w):
            return True
    return False


cdef bint is_improving_ray(Work* w) noexcept nogil:
    cdef double bound, gain = 0, terms = 0
    cdef int i, j
    for i in range(w.m):
        bound = w.user.upper[w.n + i] if w.answer.activity[i] > 0 else w.user.lower[w.n + i]
        if not w.answer.row_size[i] < INFINITY:
            return False
        if fabs(bound) < INFINITY and fabs(w.answer.activity[i]) > w.rules.proof_noise * w.answer.row_size[i]:
            return False
    for j in range(w.n):
        gain -= w.user.cost[j] * w.answer.x[j]
        terms += fabs(w.user.cost[j] * w.answer.x[j])
    return gain > LEAST_RAY_GAIN * terms
