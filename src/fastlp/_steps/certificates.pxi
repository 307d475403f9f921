# Proofs of infeasibility and unboundedness, checked against the user's own data.
#
# A certificate read from the tableau carries rounding error where it should be zero. It is refined
# once, and then tried with its smallest entries removed, at each of a few levels.

cdef enum:
    TRIMMINGS = 3


cdef inline double trimming(int attempt, const double* values, int count) noexcept nogil:
    return largest_magnitude(values, count) * (1e-14 if attempt == 0 else 1e-10 if attempt == 1 else 0)


cdef int prove_infeasible(Work* w, int r, double direction) noexcept nogil:
    """Row r of the tableau is an identity, y . (A x) - (y A) . x = 0, that the limits cannot meet."""
    clear(w.price, w.size)
    w.price[w.rows.variable[r]] = direction
    follow_prices(w, w.price, w.layer_count)
    measure_unscaled(w, NULL, w.price)
    correct_prices(w, w.price, False)
    return refute(w, 0)


cdef int refute(Work* w, double least_margin) noexcept nogil:
    """Try the rows' entries of `price` as a certificate of infeasibility, and leave it in y."""
    cdef int attempt, k
    cdef double noise, weight
    clear(w.x, w.n)
    for attempt in range(TRIMMINGS):
        noise = trimming(attempt, w.price + w.n, w.m)
        for k in range(w.n, w.size):
            weight = w.price[k]
            if fabs(weight) <= noise or fabs(w.lower[k] if weight > 0 else w.upper[k]) == INFINITY:
                weight = 0
            w.y[k - w.n] = weight * inverse_scale(w, k)
        measure(w)
        if farkas_margin(w) > least_margin:
            return INFEASIBLE
    return NO_CERTIFICATE


cdef double farkas_margin(Work* w) noexcept nogil:
    """The least y . r over the row limits, less the greatest (y A) . x over the bounds, less rounding."""
    cdef double limit, margin = 0, terms = 0, doubt = 1e-13
    cdef int i, j
    for i in range(w.m):
        if w.y[i] != 0:
            limit = w.user_lower[w.n + i] if w.y[i] > 0 else w.user_upper[w.n + i]
            margin += w.y[i] * limit
            terms += fabs(w.y[i] * limit)
    for j in range(w.n):
        limit = w.user_upper[j] if w.pull[j] > 0 else w.user_lower[j]
        if is_remote(w, limit * inverse_scale(w, j), 0):
            if fabs(w.pull[j]) <= w.rules.proof_noise * w.column_size[j] < INFINITY:
                doubt = max(doubt, 16 * fabs(w.pull[j]) / (w.column_size[j] + DBL_MIN))
                continue  # rounding error cannot lean on a bound that is infinite, or stands for it
        margin -= w.pull[j] * limit
        terms += w.column_size[j] * fabs(limit)
    return margin - doubt * terms


cdef int prove_unbounded(Work* w, int q, double direction) noexcept nogil:
    """Column q is a ray from the present point. The ray is left in `price`, and the point in x."""
    cdef int i, k = w.columns.variable[q]
    clear(w.price, w.size)
    w.price[k] = direction
    follow_values(w, w.price, w.change)
    for i in range(w.rows.count):
        w.price[w.rows.variable[i]] = w.change[w.rows.variable[i]]
    measure_unscaled(w, w.price, NULL)
    correct_values(w, w.price)
    if not find_ray(w):
        return NO_RAY
    memcpy(w.price, w.x, w.n * sizeof(double))
    gather_point(w)
    measure_unscaled(w, w.point, NULL)
    correct_values(w, w.point)
    take_point(w)
    measure(w)
    return UNBOUNDED if check_rows(w) else NO_OPTIMUM


cdef bint find_ray(Work* w) noexcept nogil:
    """Try the columns' entries of `price` as a ray, and leave it in x."""
    cdef int attempt, j
    cdef double noise, rate
    for attempt in range(TRIMMINGS):
        noise = trimming(attempt, w.price, w.n)
        for j in range(w.n):
            rate = w.price[j]
            if fabs(rate) <= noise or fabs(w.upper[j] if rate > 0 else w.lower[j]) < INFINITY:
                rate = 0
            w.x[j] = rate * w.scale[j]
        measure(w)
        if is_improving_ray(w):
            return True
    return False


cdef bint is_improving_ray(Work* w) noexcept nogil:
    cdef double limit, gain = 0, terms = 0
    cdef int i, j
    for i in range(w.m):
        limit = w.user_upper[w.n + i] if w.activity[i] > 0 else w.user_lower[w.n + i]
        if not w.row_size[i] < INFINITY:
            return False
        if fabs(limit) < INFINITY and fabs(w.activity[i]) > w.rules.proof_noise * w.row_size[i]:
            return False
    for j in range(w.n):
        gain -= w.user_cost[j] * w.x[j]
        terms += fabs(w.user_cost[j] * w.x[j])
    return gain > 1e-11 * terms
