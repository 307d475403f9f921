# What each way of solving a slice's LPs costs. The estimates are in cell updates, and come from counts alone,
# so that the choices repeat exactly.

cdef enum:
    PATIENCE = 8  # a way may lose one part in so many of what the slice would cost by the next best
    SAMPLES = 8   # the warm starts that show what one costs, before the pool brings them nearer
    LONG_PATIENCE = 32  # as PATIENCE, for all the slices before


cdef struct Account:
    double cold   # the mean cost of an LP from cold,
    double warm   # and from the basis of another
    int cold_starts
    int warm_starts
    double spent      # on warm starts and on the pool,
    int64_t solved    # which have solved so many LPs
    double on_pivots  # the warm starts' share of both
    int64_t pivoted
    int64_t earlier   # the LPs of the slices before, where the pool is kept


cdef inline double cost_in_a_lane(Work* w) noexcept nogil:
    return (w.m + 4.0) * (w.n + 4) * (2 * min(w.m, w.n) + 10) if fits_lanes(w) else INFINITY


cdef inline double cost_of_a_bunch(Work* w, double nonzeros) noexcept nogil:
    """Of trying one basis in every lane. New costs are priced by a product with the whole tableau."""
    return 14 * nonzeros + 280.0 * w.size + 1800 + (PRICING_EFFORT * w.cells if w.source.cost.next else 0)


cdef inline void charge_cold_start(Work* w, Account* account) noexcept nogil:
    account.cold_starts += 1
    account.cold += (effort_of_solve(w) - account.cold) / account.cold_starts


cdef inline void charge_warm_start(Work* w, Account* account, bint built) noexcept nogil:
    """One that had to build its tableau is no sample."""
    account.spent += effort_of_solve(w)
    account.on_pivots += effort_of_solve(w)
    account.solved += 1
    account.pivoted += 1
    if built and account.warm_starts < SAMPLES:
        account.warm_starts += 1
        account.warm += (effort_of_solve(w) - account.warm) / account.warm_starts


cdef inline double credit(Account* account, Slice* lps, double otherwise) noexcept nogil:
    """What may yet be spent, if each LP could be solved for so much."""
    return otherwise * (account.solved + <double>lps.count / PATIENCE + 2) - account.spent


cdef inline bint warm_start_pays(Work* w, Slice* lps, Account* account, bint built) noexcept nogil:
    """A cold start may use a presolve or a working set, and so cost less than a few passes over the whole
    tableau. Building that takes a small share of a dense elimination, since such a matrix is sparse or
    thin."""
    cdef double price = 0 if built else w.cells * (8 + 0.1 * min(w.m, w.n))
    if not built and (w.cells > w.rules.most_cells or w.cells > account.cold):
        return False
    return credit(account, lps, account.cold) > price


cdef inline bint pool_pays(Work* w, Slice* lps, Account* account) noexcept nogil:
    """Over a series of slices, the pool must pay by the LPs that it solves without pivots."""
    cdef double otherwise = min(account.warm, account.cold, cost_in_a_lane(w))
    cdef double earned = account.solved - account.pivoted + <double>account.earlier / LONG_PATIENCE
    if account.earlier and account.warm_starts >= SAMPLES:
        return otherwise * earned > account.spent - account.on_pivots
    return account.warm_starts < SAMPLES or credit(account, lps, otherwise) > 0


cdef inline bint lanes_pay(Work* w, Account* account) noexcept nogil:
    return cost_in_a_lane(w) < (account.warm if account.warm_starts else INFINITY)
