# Farkas certificates of infeasibility and rays of unboundedness, checked against the user's own data.
#
# A certificate read from the tableau carries rounding error where it should be zero. It is refined
# once, and then tried with its smallest entries removed, at each of a few levels.

cdef enum:
    TRIMMINGS = 3


cdef inline double trimming(int attempt, const double* values, int count) noexcept nogil:
    return largest_magnitude(values, count) * (1e-14 if attempt == 0 else 1e-10 if attempt == 1 else 0)


cdef int prove_infeasible(Work* w, int r, double direction) noexcept nogil:
    """Row r of the tableau is an identity, y . (A x) - (y A) . x = 0, that the bounds cannot meet."""
    clear(w.basis.price, w.size)
    w.basis.price[w.rows.variable[r]] = direction
    follow_prices(w, w.basis.price, w.dropped.count)
    measure_unscaled(w, NULL, w.basis.price)
    correct_prices(w, w.basis.price, False)
    return try_farkas(w, 0)


cdef int try_farkas(Work* w, double least_margin) noexcept nogil:
    """Try the rows' entries of `price` as a certificate of infeasibility, and leave it in y."""
    cdef int attempt, k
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
        if farkas_margin(w) > least_margin:
            return INFEASIBLE
    return NO_CERTIFICATE


cdef double farkas_margin(Work* w) noexcept nogil:
    """The least y . r over the row bounds, less the greatest (y A) . x over the bounds, less rounding."""
    cdef double bound, margin = 0, terms = 0, doubt = 1e-13
    cdef int i, j
    for i in range(w.m):
        if w.answer.y[i] != 0:
            bound = w.user.lower[w.n + i] if w.answer.y[i] > 0 else w.user.upper[w.n + i]
            margin += w.answer.y[i] * bound
            terms += fabs(w.answer.y[i] * bound)
    for j in range(w.n):
        bound = w.user.upper[j] if w.answer.ATy[j] > 0 else w.user.lower[j]
        if is_remote(w, bound * inverse_scale(w, j), 0):
            if fabs(w.answer.ATy[j]) <= w.rules.proof_noise * w.answer.column_size[j] < INFINITY:
                doubt = max(doubt, 16 * fabs(w.answer.ATy[j]) / (w.answer.column_size[j] + DBL_MIN))
                continue  # rounding error cannot lean on a bound that is infinite, or stands for it
        margin -= w.answer.ATy[j] * bound
        terms += w.answer.column_size[j] * fabs(bound)
    return margin - doubt * terms


cdef int prove_unbounded(Work* w, int q, double direction) noexcept nogil:
    """Column q is a ray from the present point. The ray is left in `price`, and the point in x."""
    cdef double* change = w.scratch.second
    cdef int i, k = w.columns.variable[q]
    clear(w.basis.price, w.size)
    w.basis.price[k] = direction
    follow_values(w, w.basis.price, change)
    for i in range(w.rows.count):
        w.basis.price[w.rows.variable[i]] = change[w.rows.variable[i]]
    measure_unscaled(w, w.basis.price, NULL)
    correct_values(w, w.basis.price)
    if not find_ray(w):
        return NO_RAY
    memcpy(w.basis.price, w.answer.x, w.n * sizeof(double))
    gather_point(w)
    measure_unscaled(w, w.basis.point, NULL)
    correct_values(w, w.basis.point)
    take_point(w)
    measure(w)
    return UNBOUNDED if check_rows(w) else NO_OPTIMUM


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
    return gain > 1e-11 * terms
