# The state of one solve, carved from a single allocation.
#
# Variables 0..n-1 are the columns x, and n..n+m-1 are the rows' activities A x. All have a lower and an
# upper limit. The condensed tableau T gives the basic variables from the nonbasic ones, x_B = T x_N,
# and the reduced costs d give the objective, d . x_N. Everything is scaled unless it is named `user`.

cdef extern from "redzone.h" nogil:
    enum:
        REDZONE
    void mark_redzone(char* start)

cdef enum:
    MOST_LAYERS = 24
    ALIGNMENT = 32
    CACHE_LINE = 64
    LAYERED_CELLS = 2000   # a smaller tableau keeps its fixed columns
    HOLDING_CELLS = 24000  # a smaller or thinner one never holds pivots back
    HOLDING_BREADTH = 96
    SIFTING_ROWS = 256     # a shorter or less slender one keeps all its rows
    SIFTING_SLENDERNESS = 12
    INDEXED_CELLS = 4000   # a smaller matrix is always read whole
    INDEXED_SHARE = 12     # as is one in which more than one cell in so many is nonzero


# A vector of the user's, or one for each LP of a batch. Steps count doubles.
cdef struct Strand:
    const double* at
    Py_ssize_t step
    Py_ssize_t next


# Some rows of the user's. SciPy's convention has two such blocks.
cdef struct Block:
    int rows
    Strand matrix
    Strand lower
    Strand upper


cdef struct Data:
    int n
    int artificials  # how many of the last columns are artificial variables
    Strand cost
    Strand lower
    Strand upper
    Block blocks[2]
    double sense     # -1 to maximise
    double offset


# The rows or the columns of the tableau. The primal and dual methods are mirror images: each keeps one
# side's values within their limits, and prices the other side for a value that is outside them.
cdef struct Side:
    int count         # in the working tableau
    int length        # count, padded for the vector loops
    int room          # the length as allocated
    int nonzeros      # in `line`
    Py_ssize_t step   # between neighbours in the tableau's cells
    int* variable
    double* value     # rows: the basic variables; columns: the reduced costs
    double* lower     # the limits of those values
    double* upper
    double* weight    # squared edge norms
    double* line      # rows: the pivot column; columns: the pivot row
    double* spare
    double* held      # the `line` of each held-back pivot
    int* listed


# Fixed columns that left the working tableau together, with the basis of that moment.
cdef struct Layer:
    int start
    int stop
    int* basis


cdef struct Move:
    int entering
    int leaving
    int kind
    int entered_from
    bint degenerate


# A nonzero of the matrix. The list of them borrows the tableau's memory before it is filled.
cdef struct Entry:
    int column
    float exponent


# How far scaling has come.
cdef struct Sweep:
    int stage
    int passes
    int row
    Entry* entry  # that row's first
    Survey found


# The rank-k update in progress, as a second thread sees it.
cdef struct Crew:
    long unclaimed
    long finished
    long dismissed
    int lines
    int rank
    int length


cdef struct Work:
    const Loops* loops
    Rules rules
    Data data
    int m
    int n
    int size

    double* cells
    Side rows
    Side columns
    Side* major       # the side whose lines are contiguous
    Side* minor
    Side* weighted    # the side whose weights are up to date, if any
    double* ratio
    int* every        # 0, 1, 2, ..., and then the same backwards
    int* pattern      # the columns of a sparse matrix's nonzeros, row by row
    bint indexed      # whether `pattern` is in use

    # By variable.
    double* user_cost
    double* user_lower
    double* user_upper
    double* scale     # user's value = scale * value
    double* cost
    double* lower
    double* upper
    double* point     # always right for the nonbasic variables
    double* price
    double* wanted
    double* change
    int* entries      # nonzeros in its row or column; zero where the matrix is dense
    signed char* state
    signed char* target
    double value_unit  # the size of a typical limit, and of a typical cost
    double cost_unit
    double largest_value  # at which a variable has rested, and of a basic variable's cost
    double largest_cost

    # The check, in the user's units.
    double* x
    double* y
    double* activity
    double* row_size
    double* pull
    double* column_size
    double objective
    double objective_size
    double residual
    bint crossed

    bint costs_changed  # since the tableau read the user's
    bint limits_changed
    bint old_scales     # chosen before the last such change
    bint costs_altered  # by shifts or perturbation
    bint values_altered
    bint forgiven       # a violation, in this solve
    bint boxed
    bint installing     # `target` is yet to be pivoted in
    bint recalling      # and `price` holds the reduced costs to go on from
    int unfilled        # how many rows are yet to be copied in
    const int* unfilled_pattern
    int cursor          # how far an interrupted step has come
    Sweep sweep

    int fixed_columns
    int layer_count
    Layer* layers

    double* waking  # room for the rows being woken, where rows may lie dormant
    bint scanned    # whether the dormant rows have been looked at since the point last moved

    bint holding
    int held_count
    int flushes
    double fill
    int* touched
    double* packed
    double* signs
    float* sketches
    Crew* crew

    const double* second_cost  # under a symbolic M, the user's costs; `cost` is then the multiple of M
    double* second_price
    double second_unit
    int* anchors
    signed char* anchor_states
    int anchor_count

    long long iterations
    long long degenerate_pivots
    long long age       # pivots since the tableau was built
    int streak
    double effort
    Move last


cdef struct Arena:
    char* base  # NULL while only counting
    size_t used


cdef inline int padded(int count) noexcept nogil:
    return (count + PADDING - 1) & -PADDING


cdef inline int waking_share(Work* w) noexcept nogil:
    """The most dormant rows that are woken at a time."""
    return padded(min(w.n + 8, 256))


cdef inline void* carve(Arena* arena, size_t size) noexcept nogil:
    cdef size_t start = arena.used
    arena.used += (size + ALIGNMENT - 1) & ~(<size_t>ALIGNMENT - 1)
    if REDZONE and arena.base != NULL:
        mark_redzone(arena.base + arena.used)
    arena.used += REDZONE
    return <void*>(<size_t>arena.base + start)


cdef inline double* carve_doubles(Arena* arena, size_t count) noexcept nogil:
    return <double*>carve(arena, count * sizeof(double))


cdef inline int* carve_ints(Arena* arena, size_t count) noexcept nogil:
    return <int*>carve(arena, count * sizeof(int))


cdef void choose_layout(Work* w) noexcept nogil:
    """Lay the tableau out with its long side as the vector side."""
    w.m, w.n = w.data.blocks[0].rows + w.data.blocks[1].rows, w.data.n
    w.size = w.m + w.n
    w.rows.count, w.columns.count = w.m, w.n
    w.rows.room = w.rows.length = padded(w.m)
    w.columns.room = w.columns.length = padded(w.n)
    if w.m > 2 * w.n:
        w.major, w.minor = &w.columns, &w.rows
    else:
        w.major, w.minor = &w.rows, &w.columns
    w.minor.step = 1
    w.major.step = w.minor.room
    if w.major.step % 32 == 0 and w.major.step > 32:
        w.major.step += 8  # or a cut across the lines would fall into a few cache sets


cdef inline void carve_side(Arena* arena, Side* side) noexcept nogil:
    side.variable = carve_ints(arena, side.room)
    side.listed = carve_ints(arena, side.room + side.room // PADDING + 1)
    side.value = carve_doubles(arena, side.room)
    side.lower = carve_doubles(arena, side.room)
    side.upper = carve_doubles(arena, side.room)
    side.weight = carve_doubles(arena, side.room)
    side.line = carve_doubles(arena, side.room)
    side.spare = carve_doubles(arena, side.room)


cdef inline void carve_variables(Arena* arena, Work* w) noexcept nogil:
    w.user_cost = carve_doubles(arena, w.n)
    w.user_lower = carve_doubles(arena, w.size)
    w.user_upper = carve_doubles(arena, w.size)
    w.scale = carve_doubles(arena, w.size)
    w.cost = carve_doubles(arena, w.size)
    w.lower = carve_doubles(arena, w.size)
    w.upper = carve_doubles(arena, w.size)
    w.point = carve_doubles(arena, w.size)
    w.price = carve_doubles(arena, w.size)
    w.wanted = carve_doubles(arena, w.size)
    w.change = carve_doubles(arena, w.size)
    w.entries = carve_ints(arena, w.size)
    w.state = <signed char*>carve(arena, w.size)
    w.target = <signed char*>carve(arena, w.size)


cdef inline void carve_check(Arena* arena, Work* w) noexcept nogil:
    w.x = carve_doubles(arena, w.columns.room)
    w.pull = carve_doubles(arena, w.columns.room)
    w.column_size = carve_doubles(arena, w.columns.room)
    w.y = carve_doubles(arena, w.m)
    w.activity = carve_doubles(arena, w.m)
    w.row_size = carve_doubles(arena, w.m)


cdef inline void carve_for_large(Arena* arena, Work* w, int longer) noexcept nogil:
    cdef double cells = <double>w.m * w.n
    cdef int k
    cdef int* basis
    if cells >= LAYERED_CELLS:
        w.layers = <Layer*>carve(arena, MOST_LAYERS * sizeof(Layer))
        for k in range(MOST_LAYERS):
            basis = carve_ints(arena, w.m)
            if arena.base != NULL:
                w.layers[k].basis = basis
    if cells >= INDEXED_CELLS:
        w.pattern = carve_ints(arena, <size_t>(cells / INDEXED_SHARE) + 1)
    if w.m >= SIFTING_ROWS and w.m >= SIFTING_SLENDERNESS * w.n > 0:
        w.waking = carve_doubles(arena, <size_t>w.n * waking_share(w))
    if cells >= HOLDING_CELLS and min(w.m, w.n) >= HOLDING_BREADTH:
        w.rows.held = carve_doubles(arena, <size_t>MOST_HELD * w.rows.room)
        w.columns.held = carve_doubles(arena, <size_t>MOST_HELD * w.columns.room)
        arena.used += -arena.used % CACHE_LINE  # 512-bit loads must not straddle two lines
        w.packed = carve_doubles(arena, <size_t>MOST_HELD * w.minor.room)
        w.touched = carve_ints(arena, w.major.count)
        w.signs = carve_doubles(arena, longer)
        w.sketches = <float*>carve(arena, <size_t>longer * SKETCH_WIDTH * sizeof(float))
        w.crew = <Crew*>carve(arena, 128)  # away from what the first thread writes
        if arena.base != NULL:
            memset(w.crew, 0, sizeof(Crew))


cdef inline size_t carve_workspace(Work* w, char* base) noexcept nogil:
    """Point every array into the memory at `base`, and return how many bytes they take."""
    cdef Arena arena = Arena(base, 0)
    cdef int longer = max(w.rows.room, w.columns.room)
    w.cells = carve_doubles(&arena, <size_t>w.major.count * w.major.step)
    carve_side(&arena, &w.rows)
    carve_side(&arena, &w.columns)
    carve_variables(&arena, w)
    carve_check(&arena, w)
    w.ratio = carve_doubles(&arena, longer)
    w.every = carve_ints(&arena, 2 * <size_t>w.major.count)
    w.second_price = carve_doubles(&arena, w.columns.room)
    w.anchors = carve_ints(&arena, longer)
    w.anchor_states = <signed char*>carve(&arena, longer)
    carve_for_large(&arena, w, longer)
    return arena.used


cdef inline void clear(double* values, Py_ssize_t count) noexcept nogil:
    memset(values, 0, count * sizeof(double))


cdef inline double largest_magnitude(const double* values, int count) noexcept nogil:
    cdef double top = 0
    cdef int k
    for k in range(count):
        top = max(top, fabs(values[k]))
    return top


cdef inline double uniform(Work* w, uint64_t key) noexcept nogil:
    """A number in [0, 1) that depends only on the seed, the iteration and `key` (SplitMix64's mixer)."""
    cdef uint64_t z = (w.rules.seed * 0xD1342543DE82EF95ULL + (<uint64_t>w.iterations << 32) + key + 1)
    z *= 0x9E3779B97F4A7C15ULL
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9ULL
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBULL
    return <long long>((z ^ (z >> 31)) >> 11) * (1.0 / 9007199254740992.0)
