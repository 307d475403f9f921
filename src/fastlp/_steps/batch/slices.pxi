# Solving a slice of LPs in one workspace: from a pool if they share a matrix, in lanes if they are small, and
# the rest one by one, by a plan.

cdef enum:  # the stages, in order
    FROM_POOL = 0
    IN_LANES
    ONE_BY_ONE

cdef enum:  # what a plan starts from. The workspace holds one of these, and so all those before it.
    NOTHING = 0
    A_BASIS
    A_TABLEAU


cdef struct Plan:
    const unsigned char* steps
    int count
    int position


cdef struct Batch:
    Slice lps
    int stage
    bint shared    # whether the LPs have one matrix
    bint is_chain  # whether each only starts from the last, so that fixed columns may stay dropped
    int held       # by the workspace, for the next LP
    bint has_optimum  # whether it also holds the last answer, of a smaller LP, which the pool cannot keep
    bint goes_back  # to the first optimum before each LP, however few pivots away that is
    int start      # of the present one
    Plan plans[3]  # for each start
    Account account
    Py_ssize_t most_lps  # that the pool may have to serve
    bint ordered   # whether an order for the LPs has been sought
    int varying    # the vectors that the pool was made for
    Buffer pool_memory
    Buffer lane_memory
    Buffer order_memory
    Sweep sweep
    LaneSolver solver
    Py_ssize_t next  # in the order


cdef void begin_batch(Work* w, Batch* batch) noexcept nogil:
    w.tableau.is_kept = batch.shared and batch.lps.count > 1
    if w.tableau.is_kept and column_bounds_vary(&w.source) and not is_too_small_to_presolve(w):
        foresee_bounds(w, &batch.lps)
    begin_stages(w, batch, batch.lps.count)


cdef void begin_kept_batch(Work* w, Batch* batch) noexcept nogil:
    """One of a series with the same matrix, in which the same vectors vary."""
    batch.next, batch.has_optimum, batch.goes_back = 0, False, False
    begin_stages(w, batch, INT_MAX)


cdef void begin_stages(Work* w, Batch* batch, Py_ssize_t most_lps) noexcept nogil:
    """A stage that there is no memory for is left out. So are the first two if there is no time, or only one
    LP."""
    cdef Slice* lps = &batch.lps
    begin_claims(w, lps)
    batch.stage, batch.most_lps, batch.ordered = ONE_BY_ONE, most_lps, not batch.shared
    if w.rules.effort_limit == 0 or (batch.shared and lps.count == 1) or batch.is_chain:
        return
    if batch.held == A_TABLEAU and has_subproblem(w):
        return
    if not (batch.shared and begin_pool(w, batch)):
        begin_lanes(w, batch)


cdef bint begin_pool(Work* w, Batch* batch) noexcept nogil:
    """False if it does not fit, or has not paid."""
    cdef Slice* lps = &batch.lps
    if not (fits_pool(w, lps, &batch.account) and pool_pays(w, lps, &batch.account) and make_pool(w, batch)):
        return False
    begin_sweep(w, lps, &batch.sweep)
    batch.stage, batch.sweep.account = FROM_POOL, &batch.account
    return True


cdef inline int vectors_that_vary(Source* source) noexcept nogil:
    """As bits, with one for rows' bounds that are a single array."""
    cdef Block* rows = source.blocks
    cdef int columns = (source.cost.next != 0) | (source.lower.next != 0) << 1 | (source.upper.next != 0) << 2
    cdef int joined = (source.lower.at == source.upper.at) << 5 | (rows.lower.at == rows.upper.at) << 6
    return columns | (rows.lower.next != 0) << 3 | (rows.upper.next != 0) << 4 | joined


cdef bint make_pool(Work* w, Batch* batch) noexcept nogil:
    """Unless there is one that fits. False if there is no memory."""
    cdef Sweep* sweep = &batch.sweep
    if sweep.pool.parameters.kept and shares_layout(w, sweep):
        if batch.varying == vectors_that_vary(&w.source):
            return True
    memset(sweep, 0, sizeof(Sweep))
    if not renew_buffer(&batch.pool_memory, carve_sweep(w, batch.most_lps, sweep, NULL) + CACHE_LINE):
        return False
    carve_sweep(w, batch.most_lps, sweep, aligned(batch.pool_memory.memory, CACHE_LINE))
    batch.varying = vectors_that_vary(&w.source)
    return True


cdef void begin_lanes(Work* w, Batch* batch) noexcept nogil:
    cdef Buffer* memory = &batch.lane_memory
    memset(&batch.solver, 0, sizeof(LaneSolver))
    cdef size_t size = carve_lane_solver(w, &batch.solver, NULL) if lanes_pay(w, &batch.account) else 0
    batch.stage = ONE_BY_ONE
    if size and next_unsolved(&batch.lps, 0) < batch.lps.count and renew_buffer(memory, size + CACHE_LINE):
        memset(aligned(memory.memory, CACHE_LINE), 0, size)
        carve_lane_solver(w, &batch.solver, aligned(memory.memory, CACHE_LINE))
        batch.stage, batch.held = IN_LANES, NOTHING


cdef int next_lp(Work* w, Batch* batch) noexcept nogil:
    """Go on until an LP needs a plan. Returns MOVED with the workspace at that LP, or DONE, or SPENT."""
    cdef Slice* lps = &batch.lps
    cdef int stop
    if batch.stage == FROM_POOL:
        if batch.sweep.pool.bases.count == batch.sweep.pool.bases.capacity:
            order_once(w, batch, batch.sweep.next)
        stop = next_to_pivot(w, lps, &batch.sweep)
        if stop != DONE:
            return stop
        if memchr(lps.status, lps.claims.mark, lps.count) == NULL:
            return DONE
        if batch.account.forgone > 0:  # the smaller LP was better
            batch.account.forgone, batch.held, w.history.stays_whole = -INFINITY, NOTHING, False
        begin_lanes(w, batch)
    if batch.stage == IN_LANES:
        if solve_in_lanes(w, lps, &batch.solver) == SPENT:
            return SPENT
        batch.stage = ONE_BY_ONE
    order_once(w, batch, 0)
    batch.next = next_unsolved(lps, batch.next)
    if batch.next == lps.count:
        return DONE
    seek(w, lps, lp_at(lps, batch.next))
    return MOVED


cdef inline void order_once(Work* w, Batch* batch, Py_ssize_t first) noexcept nogil:
    """For warm starts, and for a pool that is full: both do best where each LP is like the last."""
    if not batch.ordered:
        batch.ordered = True
        order_lps(w, &batch.lps, first, &batch.order_memory)


cdef int solve_lps(Work* w, Batch* batch, Plan* plan, double budget) noexcept nogil:
    """Returns DONE at the end of the slice, and PAUSED at that of the budget. Any other stop leaves the
    workspace's LP unfinished, in `plan`, and the caller must see that `end_lp` is called."""
    cdef double most = total_cost(&batch.account) + min(budget, w.rules.effort_limit)
    cdef int stop
    while total_cost(&batch.account) <= most:
        stop = next_lp(w, batch)
        if stop != MOVED:
            return DONE if stop == DONE else PAUSED
        stop = solve_lp(w, batch, plan)
        if not (is_proved(stop) or stop == CROSSED):
            return stop
        end_lp(w, batch, INFEASIBLE if stop == CROSSED else stop)
    return PAUSED


cdef inline bint is_proved(int status) noexcept nogil:
    return status == OPTIMAL or status == INFEASIBLE or status == UNBOUNDED or status == CUTOFF


cdef inline int held_after_solve(Work* w, bint is_chain) noexcept nogil:
    if not is_built(innermost(w)) or is_seeking_point(w):
        return A_BASIS
    cdef bint lacks_columns = w.dropped.count and not is_chain
    return A_TABLEAU if has_subproblem(w) or not (w.storage.solved.notes or lacks_columns) else A_BASIS


cdef inline int64_t solves_so_far(Account* account) noexcept nogil:
    return account.solved + account.cold_starts


cdef inline bint is_power_of_two(int64_t count) noexcept nogil:
    return count & (count - 1) == 0


cdef inline double total_cost(Account* account) noexcept nogil:
    return account.spent + account.cold * account.cold_starts


cdef inline int solve_lp(Work* w, Batch* batch, Plan* plan) noexcept nogil:
    """As in a Solver, a warm start that uses up its allowance is given up for a cold one. A whole tableau
    that has been chosen is built whatever it costs."""
    cdef bint is_chosen = batch.held == A_BASIS and w.history.stays_whole
    cdef double limit = w.rules.effort_limit, allowed = INFINITY if is_chosen else warm_allowance(w)
    cdef int stop
    if batch.has_optimum and batch.held == A_TABLEAU and optimum_stands(w):
        batch.start = A_TABLEAU
        begin_solve(w)
        return OPTIMAL
    cdef bint has_start = batch.held == A_TABLEAU or (batch.held == A_BASIS and is_worth_building(w))
    if has_start and warm_start_pays(w):
        if batch.stage == FROM_POOL:
            start_from_nearest(w, &batch.sweep, batch.held == A_TABLEAU and not has_subproblem(w))
        if batch.held == A_BASIS:
            request_target_basis(w)
        w.rules.effort_limit = min(limit, allowed)
        stop = run_from(w, batch, batch.held, plan)
        w.rules.effort_limit = limit
        if stop != SPENT or allowed >= limit:
            return stop
        batch.account.spent += effort_of_solve(w)
        note_overspending(w, effort_of_solve(w))
        seek(w, &batch.lps, batch.lps.position)
    batch.sweep.start = -1
    return run_from(w, batch, NOTHING, plan)


cdef inline int run_from(Work* w, Batch* batch, int start, Plan* plan) noexcept nogil:
    """A cold start is that of a single solve. A warm one drops no fixed columns."""
    batch.start, plan[0], w.rules.trim = start, batch.plans[start], start == NOTHING
    if start != A_TABLEAU:
        start_afresh(w)
    begin_solve(w)
    return run_plan(w, plan.steps, plan.count, &plan.position)


cdef void end_lp(Work* w, Batch* batch, int status) noexcept nogil:
    """Store the result of the workspace's LP, and keep what may serve the next."""
    store_result(w, &batch.lps, status)
    if batch.start == NOTHING:
        charge_cold_start(w, &batch.account)
    else:
        charge_warm_start(w, &batch.account, batch.start == A_TABLEAU)
    batch.held = held_after_solve(w, batch.is_chain) if batch.shared and is_proved(status) else NOTHING
    batch.has_optimum = status == OPTIMAL and has_subproblem(w)
    if batch.shared:
        note_solve(w, status, batch.start == NOTHING)
    if batch.start == A_BASIS and w.history.stays_whole:
        w.history.overspent = 0
    if batch.has_optimum and batch.held == A_TABLEAU and is_power_of_two(solves_so_far(&batch.account)):
        batch.goes_back |= offer_optimum(w, &batch.lps)
    if batch.goes_back and w.history.pivots_away:
        w.history.pivots_away += FAR_IN_PIVOTS
    if batch.held == A_TABLEAU and has_subproblem(w):
        choose_tableau(w, batch)
    elif batch.held == A_TABLEAU and batch.stage == FROM_POOL:
        remember(w, &batch.lps, &batch.sweep, status)


cdef void choose_tableau(Work* w, Batch* batch) noexcept nogil:
    """After a solve in a smaller LP: go on in that, or else build the whole tableau, which a pool needs."""
    cdef Slice* lps = &batch.lps
    if batch.start != NOTHING:
        charge_subproblem(w, &batch.account)
    cdef bint for_pool = pool_beats_subproblem(w, lps, &batch.account) and fits_pool(w, lps, &batch.account)
    if for_pool or whole_tableau_pays(w):
        batch.held, w.history.stays_whole = A_BASIS, True
        if batch.stage != FROM_POOL:
            reopen_account(&batch.account)
            begin_pool(w, batch)
    elif batch.stage == FROM_POOL:
        try_every_queue(w, lps, &batch.sweep)
        batch.stage = ONE_BY_ONE
