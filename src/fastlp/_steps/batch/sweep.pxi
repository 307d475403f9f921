# A sweep: the LPs of a slice that share one matrix. Each waits for the entry of the pool that scores highest,
# and a full queue is tried at once. An LP that no entry solves is pivoted from the nearest basis, and adds
# its ending to the pool. The sweep keeps count of what that costs, and backs off where it does not pay.

cdef enum:
    MOST_TRIES = 8


cdef struct Scores:
    double score[MOST_LANES]
    double where[MOST_LANES]


cdef struct Sweep:
    Pool pool
    Bunch bunch
    Account* account
    Waiting* failed             # LPs that have been tried, and are yet to be scored again
    int failures
    int next                    # the place of the first LP that has never been scored
    Waiting group[MOST_LANES]   # those that were scored last,
    double* values              # their parameters, in lanes,
    int nearest[MOST_LANES]     # and the basis that scores highest for each, or -1
    LaneSet missed              # those of them that need pivots
    int lane                    # that of the workspace's LP
    int start                   # the basis that the workspace's LP was started from, or -1


cdef inline bint fits_pool(Work* w, Slice* lps, Account* account) noexcept nogil:
    """A few LPs for lanes are solved there before the pool has its first basis."""
    cdef bint few = account.earlier + lps.count < 4 * MOST_LANES and fits_lanes(w)
    return lps.count <= 1 << 30 and min(w.m, w.n) > 0 and pool_capacity(w) >= FEWEST_ENTRIES and not few


cdef size_t carve_sweep(Work* w, Py_ssize_t most_lps, Sweep* sweep, char* base) noexcept nogil:
    """Returns how many bytes its arrays take."""
    cdef Arena arena = Arena(base, 0)
    cdef LaneLPs* shared = &sweep.bunch.lanes.lps
    cdef size_t most_waiting = min(most_lps, (pool_capacity(w) + 2) * MOST_LANES)
    carve_bunch(&arena, w, &sweep.bunch)
    sweep.values = carve_lanes(&arena, &sweep.bunch.lanes, most_parameters(w))
    carve_lines(&arena, &shared.rows, w.m, <size_t>w.m * w.n + 1)
    carve_lines(&arena, &shared.columns, w.n, <size_t>w.m * w.n)
    sweep.failed = <Waiting*>carve(&arena, most_waiting * sizeof(Waiting))
    carve_pool(&arena, w, most_lps, &sweep.pool)
    return arena.used


cdef void begin_sweep(Work* w, Slice* lps, Sweep* sweep) noexcept nogil:
    """The entries of an earlier slice stay, unless more parameters vary now."""
    cdef Pool* pool = &sweep.pool
    sweep.next = sweep.failures = sweep.missed = 0
    if not find_parameters(w, lps, &pool.parameters):
        pool.bases.count = pool.certificates.count = 0
        pool.tie = 0


cdef inline bint shares_layout(Work* w, Sweep* sweep) noexcept nogil:
    """Whether the workspace's cells lie as the pool's do. A Solver's may have been laid out anew."""
    return sweep.bunch.basis.row_step == w.rows.step and sweep.bunch.basis.column_step == w.columns.step


cdef int next_to_pivot(Work* w, Slice* lps, Sweep* sweep) noexcept nogil:
    """Solve LPs from the pool until one needs pivots. Returns MOVED with the workspace at that LP; DONE; or
    SPENT, after which it goes on from where it was."""
    cdef double most = sweep.account.spent + w.rules.effort_limit
    cdef int width = sweep.bunch.lanes.width
    while not sweep.missed:
        if sweep.account.spent > most:
            return SPENT
        if sweep.failures >= width or (sweep.failures and sweep.next == lps.count):
            route_failures(w, lps, sweep)
        elif sweep.next < lps.count:
            route_new_lps(w, lps, sweep)
        elif not try_every_queue(w, lps, sweep):
            return DONE
    if not pool_pays(w, lps, sweep.account):
        try_every_queue(w, lps, sweep)
        return DONE
    start_missed_lp(w, lps, sweep)
    return MOVED


cdef inline void start_missed_lp(Work* w, Slice* lps, Sweep* sweep) noexcept nogil:
    cdef int lane = 0
    while not has_lane(sweep.missed, lane):
        lane += 1
    sweep.missed &= ~(1 << lane)
    sweep.lane, sweep.start = lane, sweep.nearest[lane]
    seek(w, lps, sweep.group[lane].index)


cdef inline void start_from_nearest(Work* w, Sweep* sweep, bint built) noexcept nogil:
    """Only a whole tableau can be overwritten."""
    if not (built and shares_layout(w, sweep)):
        sweep.start = -1
    elif sweep.start >= 0:
        restore_entry(w, &sweep.pool, entry_at_place(&sweep.pool.bases, sweep.start))
        sweep.account.spent += tableau_cells(w)


cdef void route_new_lps(Work* w, Slice* lps, Sweep* sweep) noexcept nogil:
    cdef int count = 0
    while count < sweep.bunch.lanes.width and sweep.next < lps.count:
        sweep.group[count] = Waiting(<int>lp_at(lps, sweep.next), 0, 0, -INFINITY, INFINITY)
        count += is_unsolved(lps, sweep.group[count].index)
        sweep.next += 1
    if count:
        route(w, lps, sweep, count, False)


cdef void route_failures(Work* w, Slice* lps, Sweep* sweep) noexcept nogil:
    cdef int count = min(sweep.failures, sweep.bunch.lanes.width)
    sweep.failures -= count
    memcpy(sweep.group, sweep.failed + sweep.failures, count * sizeof(Waiting))
    route(w, lps, sweep, count, True)


cdef inline void score(
    Sweep* sweep, Entries* entries, int first, int count, bint below, Scores* found
) noexcept nogil:
    """The highest among some entries for each LP of the group, or the highest below its ceiling."""
    cdef int lane, terms = sweep.pool.parameters.count
    cdef const double* weights = entries.weights + <size_t>first * (terms + 1)
    cdef double ceiling[MOST_LANES]
    for lane in range(MOST_LANES if below else 0):
        ceiling[lane] = sweep.group[lane].ceiling
    sweep.bunch.lanes.loops.best_score(
        weights, count, terms, sweep.values, &ceiling[0] if below else NULL, found.score, found.where
    )
    sweep.account.spent += count * (terms + 4.0)


cdef void route(Work* w, Slice* lps, Sweep* sweep, int count, bint tried) noexcept nogil:
    """Put each LP of the group in the queue of its best entry that it has not tried, or else among the
    missed."""
    cdef Pool* pool = &sweep.pool
    cdef Scores proofs, best, tied
    cdef Waiting* lp
    cdef int indices[MOST_LANES]
    cdef int lane
    for lane in range(MOST_LANES):
        indices[lane] = sweep.group[min(lane, count - 1)].index
    read_parameters(&pool.parameters, sweep.bunch.lanes.loops, indices, sweep.values)
    score(sweep, &pool.certificates, 0, pool.certificates.count, False, &proofs)
    score(sweep, &pool.bases, 0, pool.bases.count, False, &best)
    if tried:
        score(sweep, &pool.bases, 0, pool.bases.count, True, &tied)
    for lane in range(count):
        lp, sweep.nearest[lane] = &sweep.group[lane], <int>best.where[lane]
        if wants_certificate(lp, proofs.score[lane]):
            join_queue(w, lps, sweep, entry_at_place(&pool.certificates, <int>proofs.where[lane]), lp)
        elif best.score[lane] > lp.best and wants_basis(pool, lp, best.score[lane]):
            join_queue(w, lps, sweep, entry_at_place(&pool.bases, <int>best.where[lane]), lp)
        elif tried and wants_basis(pool, lp, tied.score[lane]):
            join_queue(w, lps, sweep, entry_at_place(&pool.bases, <int>tied.where[lane]), lp)
        else:
            sweep.missed |= 1 << lane


cdef inline bint wants_certificate(Waiting* lp, double score) noexcept nogil:
    if lp.tries < MOST_TRIES and score > lp.margin:
        lp.margin = score
        return True
    return False


cdef inline bint wants_basis(Pool* pool, Waiting* lp, double score) noexcept nogil:
    if lp.tries < MOST_TRIES and score > lp.best - pool.tie:
        lp.best, lp.ceiling = max(lp.best, score), score
        return True
    return False


cdef inline void join_queue(Work* w, Slice* lps, Sweep* sweep, PoolEntry* entry, Waiting* lp) noexcept nogil:
    lp.tries += 1
    expect_result(w, lps, lp.index)
    entry.queue[entry.count] = lp[0]
    entry.count += 1
    if entry.count == sweep.bunch.lanes.width:
        try_queue(w, lps, sweep, entry)


cdef void try_queue(Work* w, Slice* lps, Sweep* sweep, PoolEntry* entry) noexcept nogil:
    cdef LaneSet solved = try_entry(w, lps, &sweep.bunch, entry)
    cdef int lane
    for lane in range(entry.count):
        if not has_lane(solved, lane):
            sweep.failed[sweep.failures] = entry.queue[lane]
            sweep.failures += 1
    entry.count, entry.used = 0, entry.used or solved != 0
    sweep.account.solved += count_lanes(solved)
    sweep.account.spent += cost_of_a_bunch(w, sweep.bunch.lanes.lps.rows.start[w.m])


cdef bint try_every_queue(Work* w, Slice* lps, Sweep* sweep) noexcept nogil:
    """However short. Returns whether any LP failed."""
    cdef Entries* entries
    cdef int kind, place
    for kind in range(2):
        entries = &sweep.pool.bases if kind else &sweep.pool.certificates
        for place in range(entries.count):
            if entry_at_place(entries, place).count:
                try_queue(w, lps, sweep, entry_at_place(entries, place))
    return sweep.failures > 0


cdef void remember(Work* w, Slice* lps, Sweep* sweep, int status) noexcept nogil:
    """Add the ending of the LP that was pivoted to the pool, and offer it to the others that were missed."""
    cdef Pool* pool = &sweep.pool
    cdef Entries* entries = &pool.bases if status == OPTIMAL else &pool.certificates
    cdef Strided own = Strided(sweep.values + sweep.lane, sweep.bunch.lanes.width, 0)
    cdef int place
    if w.user.crossed or w.user.notes & COSTS_SET_ASIDE or status == CUTOFF:
        return
    if not (shares_layout(w, sweep) and share_scales(w, sweep)):
        return
    if status == OPTIMAL and sweep.start >= 0 and w.run.iterations == 0:
        if w.tableau.age < entry_at_place(entries, sweep.start).age:  # it has been built anew
            save_entry(w, entry_at_place(entries, sweep.start), status)
        return
    place = free_place(w, entries)
    if entry_at_place(entries, place).count:
        try_queue(w, lps, sweep, entry_at_place(entries, place))
    weigh_entry(w, pool, own, status, entries.weights + <size_t>place * (pool.parameters.count + 1))
    save_entry(w, entry_at_place(entries, place), status)
    sweep.account.spent += tableau_cells(w)
    offer_to_missed(w, lps, sweep, entries, place)


cdef inline bint share_scales(Work* w, Sweep* sweep) noexcept nogil:
    """Whether the workspace has the scales of the pool, which takes those of its first entry."""
    if sweep.pool.bases.count + sweep.pool.certificates.count == 0:
        memcpy(sweep.pool.factor, w.scaled.factor, w.size * sizeof(double))
        share_lp(w, &sweep.bunch)
    return memcmp(sweep.pool.factor, w.scaled.factor, w.size * sizeof(double)) == 0


cdef void offer_to_missed(Work* w, Slice* lps, Sweep* sweep, Entries* entries, int place) noexcept nogil:
    cdef bint is_basis = entries == &sweep.pool.bases
    cdef Waiting* lp
    cdef Scores new
    cdef double offer
    cdef int lane
    score(sweep, entries, place, 1, False, &new)
    for lane in range(sweep.bunch.lanes.width):
        lp, offer = &sweep.group[lane], new.score[lane]
        if has_lane(sweep.missed, lane):
            if wants_basis(&sweep.pool, lp, offer) if is_basis else wants_certificate(lp, offer):
                sweep.missed &= ~(1 << lane)
                join_queue(w, lps, sweep, entry_at_place(entries, place), lp)
