# The pool of a sweep: the optimal bases and the certificates that its LPs have ended with, each with its
# tableau.
#
# Each entry has a score that is linear in an LP's parameters. For a certificate it is the margin, which is
# positive where the certificate holds. For a basis it is a bound on the objective: the dual objective where
# only bounds change, and minus the primal one where only costs do. So if a basis of the pool is optimal, it
# has the highest score. Ties go to the basis that was found at the nearest parameters, and where both kinds
# change, all are tied.

cdef enum:
    POOL_BYTES = 1 << 24
    MOST_ENTRIES = 2048
    FEWEST_ENTRIES = 4


# An LP that waits to be tried on an entry.
cdef struct Waiting:
    int index
    int tries
    double margin   # the highest score of a certificate that it has been given
    double best     # and that of a basis
    double ceiling  # the score of the last basis, below which lie the tied ones that it has yet to try


cdef struct PoolEntry:
    int status
    bint used             # since replacement last came by
    int count             # in the queue
    Waiting queue[MOST_LANES]
    double value_unit
    double cost_unit
    double residual
    long long age
    double* cells
    int* basic
    int* nonbasic
    signed char* states
    signed char* side     # as in SharedBasis
    double* prices        # by column; or the rows' weights, scaled; or a ray, in the user's units
    double* point         # by column


# The bases, or the certificates.
cdef struct Entries:
    char* memory
    size_t entry_size
    double* weights  # of each entry's score: a constant, and a factor for each parameter
    int count
    int capacity
    int hand         # where replacement looks next


cdef struct Pool:
    Parameters parameters
    Entries bases
    Entries certificates
    double* factor  # the scales of every entry
    double tie      # scores that differ by less are tied


cdef inline PoolEntry* entry_at_place(Entries* entries, int place) noexcept nogil:
    return <PoolEntry*>(entries.memory + place * entries.entry_size)


cdef inline size_t tableau_cells(Work* w) noexcept nogil:
    return <size_t>(w.m if w.tableau.major == &w.rows else w.n) * w.tableau.major.step


cdef size_t carve_entry(Work* w, PoolEntry* entry, char* base) noexcept nogil:
    """Its arrays follow it in memory. Returns how many bytes they all take."""
    cdef Arena arena = Arena(base, 0)
    carve(&arena, sizeof(PoolEntry))
    entry.basic, entry.nonbasic = carve_ints(&arena, w.m), carve_ints(&arena, w.n)
    entry.states, entry.side = <signed char*>carve(&arena, w.size), <signed char*>carve(&arena, w.n)
    entry.prices, entry.point = carve_doubles(&arena, max(w.m, w.n)), carve_doubles(&arena, w.n)
    entry.cells = carve_doubles(&arena, tableau_cells(w))
    return arena.used


cdef inline int pool_capacity(Work* w) noexcept nogil:
    cdef PoolEntry entry
    cdef size_t size = carve_entry(w, &entry, NULL) + (most_parameters(w) + 1) * sizeof(double)
    return <int>min(min(<double>POOL_BYTES, 8 * w.rules.most_cells) / size, <double>MOST_ENTRIES)


cdef void carve_pool(Arena* arena, Work* w, Py_ssize_t most_lps, Pool* pool) noexcept nogil:
    cdef int capacity = pool_capacity(w)
    carve_parameters(arena, w, &pool.parameters)
    pool.factor = carve_doubles(arena, w.size)
    carve_entries(arena, w, &pool.bases, <int>min(capacity - capacity // 4, most_lps))
    carve_entries(arena, w, &pool.certificates, <int>min(capacity // 4, most_lps))


cdef inline void carve_entries(Arena* arena, Work* w, Entries* entries, int capacity) noexcept nogil:
    cdef PoolEntry entry
    entries.capacity, entries.entry_size = capacity, carve_entry(w, &entry, NULL)
    entries.weights = carve_doubles(arena, <size_t>capacity * (most_parameters(w) + 1))
    entries.memory = <char*>carve(arena, capacity * entries.entry_size)


cdef int free_place(Work* w, Entries* entries) noexcept nogil:
    """A new one, or else that of an entry that has not been used for long (the clock algorithm)."""
    cdef PoolEntry* entry = entry_at_place(entries, entries.count)
    if entries.count < entries.capacity:
        carve_entry(w, entry, <char*>entry)
        entry.count = 0
        entries.count += 1
        return entries.count - 1
    while True:
        entries.hand = (entries.hand + 1) % entries.capacity
        entry = entry_at_place(entries, entries.hand)
        if not entry.used:
            return entries.hand
        entry.used = False


cdef void save_entry(Work* w, PoolEntry* entry, int status) noexcept nogil:
    """From the workspace, whose LP has just ended so."""
    cdef int i, j, k
    entry.status, entry.used = status, True
    entry.value_unit, entry.cost_unit = w.scaled.value_unit, w.scaled.cost_unit
    entry.residual, entry.age = w.answer.residual, w.tableau.age
    memcpy(entry.states, w.basis.state, w.size)
    if status == INFEASIBLE:
        for i in range(w.m):
            entry.prices[i] = w.answer.y[i] * w.scaled.factor[w.n + i]
        return
    memcpy(entry.prices, w.basis.price if status == UNBOUNDED else w.columns.value, w.n * sizeof(double))
    complete_cells(w)
    memcpy(entry.cells, w.tableau.cells, tableau_cells(w) * sizeof(double))
    memcpy(entry.basic, w.rows.variable, w.m * sizeof(int))
    memcpy(entry.nonbasic, w.columns.variable, w.n * sizeof(int))
    for j in range(w.n):
        k = entry.nonbasic[j]
        entry.point[j] = w.basis.point[k]
        entry.side[j] = 0 if has_no_side(w, j) else 1 if w.basis.state[k] == AT_UPPER else -1


cdef void restore_entry(Work* w, Pool* pool, PoolEntry* entry) noexcept nogil:
    """Make its tableau the workspace's. SYNC then finds the values and the prices."""
    if memcmp(w.scaled.factor, pool.factor, w.size * sizeof(double)):
        memcpy(w.scaled.factor, pool.factor, w.size * sizeof(double))
        note_change(w, NEW_COSTS | NEW_BOUNDS)
    memcpy(w.tableau.cells, entry.cells, tableau_cells(w) * sizeof(double))
    memcpy(w.rows.variable, entry.basic, w.m * sizeof(int))
    memcpy(w.columns.variable, entry.nonbasic, w.n * sizeof(int))
    memcpy(w.basis.state, entry.states, w.size)
    w.tableau.age, w.answer.residual = entry.age, entry.residual
    note_change(w, NEW_CELLS)
    if not w.user.bounds_changed:
        set_all_states(w, entry.states)


cdef inline const double* point_or_ray(Work* w, int status) noexcept nogil:
    return w.answer.x if status == OPTIMAL else w.basis.price


cdef inline double slope_of(Work* w, Parameter* parameter, int status) noexcept nogil:
    """Of the score of the workspace's ending."""
    cdef int k = parameter.variable
    cdef double price = w.answer.y[k - w.n] if k >= w.n else w.answer.ATy[k]
    if parameter.kind == ITS_COST:
        return 0 if status == INFEASIBLE else -w.source.sense * point_or_ray(w, status)[k]
    if status == INFEASIBLE and k < w.n:
        price = -price if fabs(price) > w.rules.proof_noise * w.answer.column_size[k] else 0
    return price if status != UNBOUNDED and parameter.kind & (ITS_LOWER if price > 0 else ITS_UPPER) else 0


cdef inline double own_score(Work* w, Pool* pool, int status) noexcept nogil:
    """That of the workspace's ending, at its own LP."""
    cdef double total = 0
    cdef int j
    if status == INFEASIBLE:
        return farkas_margin(w, False).margin
    for j in range(w.n):
        total += w.user.cost[j] * point_or_ray(w, status)[j]
    return total if status == OPTIMAL and not pool.parameters.kinds & ITS_COST else -total


cdef void weigh_entry(Work* w, Pool* pool, Strided own, int status, double* weights) noexcept nogil:
    """The score of the workspace's ending, whose LP has these parameters."""
    cdef Parameter* each = pool.parameters.each
    cdef int k, kinds = pool.parameters.kinds
    cdef bint all_tied = status == OPTIMAL and kinds & ITS_COST and kinds != ITS_COST
    cdef double terms
    weights[0] = 0 if all_tied else own_score(w, pool, status)
    terms = fabs(weights[0])
    for k in range(pool.parameters.count):
        weights[1 + k] = 0 if all_tied else slope_of(w, each + k, status)
        weights[0] -= weights[1 + k] * own.at[k * own.step]
        terms += fabs(weights[1 + k] * own.at[k * own.step])
    if status == OPTIMAL:
        if pool.tie == 0:
            pool.tie = POOL_TIE * terms if terms > LEAST_POOL_TIE else LEAST_POOL_TIE
        break_ties(pool, own, weights)


cdef inline void break_ties(Pool* pool, Strided own, double* weights) noexcept nogil:
    """Take a slight multiple of the squared distance from these parameters off a score, but for the part that
    is the same for every basis and is not linear. Each parameter is measured by its range."""
    cdef Parameter* each = pool.parameters.each
    cdef double centre, slope
    cdef int k
    for k in range(pool.parameters.count):
        centre = own.at[k * own.step]
        slope = centre / each[k].spread / each[k].spread * pool.tie / pool.parameters.count
        weights[0] -= slope * centre
        weights[1 + k] += 2 * slope
