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
    double forgone    # what a pool would have saved on the warm starts in a smaller LP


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


cdef inline void charge_subproblem(Work* w, Account* account) noexcept nogil:
    """For a warm start in a smaller LP. One that needs no pivots would have been solved in a bunch, and any
    other on the whole tableau, after copying that from the pool and back."""
    cdef double nonzeros = w.user.nonzeros.start[w.m] if w.user.listed else w.cells
    cdef double in_pool = (cost_of_a_bunch(w, nonzeros) + PRICING_EFFORT * w.cells) / w.lane_loops.width
    if w.run.iterations:
        in_pool += w.cells * (POOLING_EFFORT + w.run.iterations) + LIFTING_EFFORT / 2 * w.size
    account.forgone += effort_of_solve(w) + LIFTING_EFFORT * w.size * (w.sub.kind == PRESOLVED) - in_pool


cdef inline bint pool_beats_subproblem(Work* w, Slice* lps, Account* account) noexcept nogil:
    """Once it would have saved the price of the whole tableau (ski rental). That is a share of a dense
    elimination, since such a matrix is sparse or thin."""
    if account.forgone < w.cells * (8 + 0.5 * min(w.m, w.n)):
        return False
    return w.history.stays_whole or 2 * SAMPLES <= account.solved <= account.earlier + lps.count // 2


cdef inline void reopen_account(Account* account) noexcept nogil:
    """For a pool on the whole tableau. What warm starts have cost in a smaller LP says nothing of it."""
    account.warm = account.spent = account.on_pivots = 0
    account.warm_starts = account.solved = account.pivoted = 0


cdef inline bint pool_pays(Work* w, Slice* lps, Account* account) noexcept nogil:
    """Over a series of slices, the pool must pay by the LPs that it solves without pivots."""
    cdef double otherwise = min(account.warm, account.cold, cost_in_a_lane(w))
    cdef double earned = account.solved - account.pivoted + <double>account.earlier / LONG_PATIENCE
    if account.earlier and account.warm_starts >= SAMPLES:
        return otherwise * earned > account.spent - account.on_pivots
    return account.warm_starts < SAMPLES or credit(account, lps, otherwise) > 0


cdef inline bint lanes_pay(Work* w, Account* account) noexcept nogil:
    return cost_in_a_lane(w) < (account.warm if account.warm_starts else INFINITY)
