# The memory of a solve. A small LP has one allocation. A larger one gets its tableau only when it is loaded,
# since a presolve or a working set may never need it.

cdef extern from "simplex/huge_pages.h" nogil:
    void advise_huge_pages(char* start, size_t size)

cdef enum:
    HUGE_PAGE = 1 << 21


cdef inline size_t carve_workspace(Work* w, char* base, bint variables, bint tableau) noexcept nogil:
    """Point the arrays of these parts into the memory at `base`, and return how many bytes they take."""
    cdef Arena arena = Arena(base, 0)
    cdef int longer = max(w.rows.capacity, w.columns.capacity)
    if tableau:
        carve_tableau(&arena, w)
        w.pricing.ratio = carve_doubles(&arena, longer)
        w.pricing.anchors = carve_ints(&arena, longer)
        w.pricing.anchor_states = <signed char*>carve(&arena, longer)
        if w.sparse.carved:
            w.pricing.merit = carve_doubles(&arena, longer)
            w.pricing.group_merit = carve_doubles(&arena, longer // PRICING_GROUP + 1)
    if variables:
        carve_variables(&arena, w)
        carve_user_lp(&arena, w)
    return arena.used


cdef inline void release_allocation(Allocation* allocation) noexcept nogil:
    if unlikely(allocation.start != NULL and not allocation.on_stack):
        PyMem_RawFree(allocation.start)
    allocation[0] = Allocation(NULL, 0, False)


cdef char* allocate(Allocation* allocation, size_t size, bint is_kept) noexcept nogil:
    """So many aligned bytes, in the allocation if that is large enough, or else in a new one. NULL if there
    is no memory.

    Page faults on a new workspace can cost as much as a sparse solve, so a large one goes on huge pages. So
    does a mid-sized one that is soon freed, although it leaves most of its page unused."""
    cdef size_t boundary = CACHE_LINE
    cdef char* first
    if not is_kept and HUGE_PAGE // 5 < size < 2 * HUGE_PAGE:
        size, boundary = (size // HUGE_PAGE + 1) * HUGE_PAGE, HUGE_PAGE
    if allocation.size < size + boundary or REDZONE:  # the last layout's red zones would be in the way
        release_allocation(allocation)
        allocation.start = <char*>PyMem_RawMalloc(size + boundary)
        allocation.size = 0 if allocation.start == NULL else size + boundary
        if allocation.start == NULL:
            return NULL
        if allocation.size >= 2 * HUGE_PAGE:
            first = aligned(allocation.start, HUGE_PAGE)
            advise_huge_pages(first, allocation.start + allocation.size - first)
    return aligned(allocation.start, boundary)


cdef inline bint is_carved_in_place(Work* w) noexcept nogil:
    """Whether carving only sets pointers, so that it may come before the memory is known to be enough."""
    return max(w.m, w.n) < DELAYING_LENGTH and not REDZONE


cdef bint allocate_workspace(Work* w, Allocation* allocation, bint is_kept) noexcept nogil:
    """Lay out a blank Work whose Source is bound. Returns False if there is no memory."""
    choose_layout(w)
    cdef bint eager = w.cells <= EAGER_CELLS
    cdef char* base = aligned(allocation.start, CACHE_LINE) if is_carved_in_place(w) else NULL
    cdef size_t size = carve_workspace(w, base, True, eager)
    if base == NULL or size + CACHE_LINE > allocation.size:
        base = allocate(allocation, size, True)
        if base == NULL:
            return False
        carve_workspace(w, base, True, eager)
    w.storage.has_tableau, w.tableau.is_kept = eager, is_kept
    set_slack_basis(w)
    if w.n:
        fill_block(w.answer.x + padded(w.n) - PADDING, 0)  # products read the padding, and nothing writes it
    return True


cdef inline int reserve_tableau(Work* w) noexcept nogil:
    """Returns DONE, TOO_LARGE or NO_MEMORY."""
    cdef char* base
    if w.cells > w.rules.most_cells:
        return TOO_LARGE
    if not w.storage.has_tableau:
        w.sparse.carved = suits_lists(w)
        base = allocate(&w.storage.tableau, carve_workspace(w, NULL, False, True), w.tableau.is_kept)
        if base == NULL:
            return NO_MEMORY
        carve_workspace(w, base, False, True)
        w.storage.has_tableau = True
    return DONE


cdef void release_work(Work* w) noexcept nogil:
    """Free what the kernel has allocated for itself. Every Work ends here."""
    release_buffer(&w.user.indices)
    release_buffer(&w.user.values)
    release_allocation(&w.storage.tableau)
    release_allocation(&w.storage.cells)
    release_buffer(&w.history.widest)
    release_buffer(&w.history.first)
    if unlikely(w.sub != NULL):
        release_work(&w.sub.work)
        release_allocation(&w.sub.allocation)
        release_presolve(&w.sub.presolve)
        release_buffer(&w.sub.working_set.memory)
        PyMem_RawFree(w.sub)
        w.sub = NULL


cdef void blank_work(Work* w) noexcept nogil:
    """Make it ready for another LP."""
    release_work(w)
    blank(w, sizeof(Work))


cdef void free_workspace(Work* w, Allocation* allocation) noexcept nogil:
    release_work(w)
    release_allocation(allocation)
