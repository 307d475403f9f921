# The layout of the tableau, and the memory that this folder's structs need.

cdef void choose_layout(Work* w) noexcept nogil:
    """Lay the tableau out with its long side as the vector side."""
    w.m, w.n = w.source.blocks[0].rows + w.source.blocks[1].rows, w.source.n
    w.size, w.cells = w.m + w.n, <double>w.m * w.n
    w.rows.count, w.columns.count = w.m, w.n
    w.rows.capacity = w.rows.length = padded(w.m)
    w.columns.capacity = w.columns.length = padded(w.n)
    if w.m > 2 * w.n:
        w.tableau.major, w.tableau.minor = &w.columns, &w.rows
    else:
        w.tableau.major, w.tableau.minor = &w.rows, &w.columns
    w.tableau.small = w.tableau.major == &w.rows and max(w.m, w.n) <= SHORT_COLUMN
    w.tableau.minor.step = 1
    w.tableau.major.step = stride_for(w.tableau.minor.capacity)


cdef inline int stride_for(int length) noexcept nogil:
    """With a multiple of 32, a cut across the lines would fall into a few cache sets."""
    return length + PADDING if length % 32 == 0 and length > 32 else length


cdef inline void carve_side(Arena* arena, Side* side) noexcept nogil:
    side.variable = carve_ints(arena, side.capacity)
    side.listed = carve_ints(arena, side.capacity + PADDING)
    side.support = carve_ints(arena, side.capacity + PADDING)
    side.value = carve_doubles(arena, side.capacity)
    side.lower = carve_doubles(arena, side.capacity)
    side.upper = carve_doubles(arena, side.capacity)
    side.weight = carve_doubles(arena, side.capacity)
    side.line = carve_doubles(arena, side.capacity)
    side.spare = carve_doubles(arena, side.capacity)


cdef inline int sketch_width(int length) noexcept nogil:
    """Half the width costs 5 to 10% more pivots. That pays while the sketches are a large part of each."""
    return NARROWEST_SKETCH if length <= 160 else 32 if length <= 600 else WIDEST_SKETCH


cdef inline bint is_worth_delaying(int shorter, int longer) noexcept nogil:
    if shorter < DELAYING_BREADTH or longer < DELAYING_LENGTH:
        return False
    return shorter * (longer - 0.75 * sketch_width(longer)) >= DELAYING_SAVING


cdef inline bint suits_lists(Work* w) noexcept nogil:
    return unlikely(w.cells >= LEAST_SPARSE_CELLS) and w.user.sparse and w.tableau.major == &w.rows


cdef inline void carve_tableau(Arena* arena, Work* w) noexcept nogil:
    cdef size_t lines = w.rows.capacity if w.tableau.small else w.m if w.tableau.major == &w.rows else w.n
    if likely(not w.tableau.apart):
        w.tableau.cells = carve_doubles(arena, lines * w.tableau.major.step)
    carve_side(arena, &w.rows)
    carve_side(arena, &w.columns)
    w.scratch.line = carve_doubles(arena, max(w.rows.capacity, w.columns.capacity))
    w.big_m.price = carve_doubles(arena, w.columns.capacity)
    if likely(w.cells < DROPPING_CELLS):
        return
    carve_dropped(arena, w)
    if w.sparse.carved:
        carve_sparse(arena, w)
    if is_worth_delaying(min(w.m, w.n), max(w.m, w.n)):
        carve_delayed(arena, w)


cdef inline void carve_variables(Arena* arena, Work* w) noexcept nogil:
    """What the checks need too, even of an LP that never gets a tableau."""
    w.scratch.first = carve_doubles(arena, w.size)
    w.scratch.second = carve_doubles(arena, w.size + PADDING)
    w.scaled.factor = carve_doubles(arena, w.size)
    w.scaled.cost = carve_doubles(arena, w.size)
    w.scaled.lower = carve_doubles(arena, w.size)
    w.scaled.upper = carve_doubles(arena, w.size)
    w.basis.point = carve_doubles(arena, w.size)
    w.basis.price = carve_doubles(arena, w.size)
    w.scaled.in_main = <signed char*>carve(arena, w.size)
    w.basis.state = <signed char*>carve(arena, w.size)
    w.basis.target = <signed char*>carve(arena, w.size)


cdef inline void carve_dropped(Arena* arena, Work* w) noexcept nogil:
    cdef size_t most = min(w.columns.capacity // PADDING, <int>MOST_DROPS)
    w.dropped.groups = <Dropped*>carve(arena, most * sizeof(Dropped))
    w.dropped.bases = carve_ints(arena, most * w.m)


cdef inline void carve_sparse(Arena* arena, Work* w) noexcept nogil:
    cdef SparseCells* sparse = &w.sparse
    sparse.words, sparse.capacity = (w.n + 63) // 64, <int>min(w.cells / CELLS_PER_ENTRY, 1 << 30)
    w.rows.changed, w.columns.changed = carve_ints(arena, w.m), carve_ints(arena, w.n)
    sparse.slot, sparse.owner = carve_ints(arena, w.m), carve_ints(arena, w.m)
    sparse.by_slot = carve_doubles(arena, w.rows.capacity + PADDING)
    sparse.columns = <Extent*>carve(arena, w.n * sizeof(Extent))
    sparse.pattern = <uint64_t*>carve(arena, <size_t>w.m * sparse.words * sizeof(uint64_t))
    sparse.row, sparse.value = carve_ints(arena, sparse.capacity), carve_doubles(arena, sparse.capacity)


cdef inline void carve_delayed(Arena* arena, Work* w) noexcept nogil:
    cdef int longer = max(w.rows.capacity, w.columns.capacity)
    # A flush costs m n / rank for each pivot, and reading two lines (m + n) rank.
    w.delayed.rank = <int>min(2 * sqrt(1 / (1.0 / w.m + 1.0 / w.n)), MOST_DELAYED)
    w.rows.delayed = carve_doubles(arena, <size_t>w.delayed.rank * w.rows.capacity)
    w.columns.delayed = carve_doubles(arena, <size_t>w.delayed.rank * w.columns.capacity)
    w.delayed.signs = carve_doubles(arena, longer)
    cdef int shorter = min(w.rows.capacity, w.columns.capacity)
    cdef int sketched = longer if min(w.m, w.n) >= SKETCHED_LENGTH else shorter
    cdef size_t buckets = <size_t>(sketched + PADDING) * sketch_width(longer)
    w.delayed.sketches = <float*>carve(arena, buckets * sizeof(float))
    w.delayed.shared = <SharedUpdate*>carve(arena, 128)  # away from what the first thread writes
    if arena.base != NULL:
        memset(w.delayed.shared, 0, sizeof(SharedUpdate))
