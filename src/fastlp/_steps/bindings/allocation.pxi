# The memory of a workspace. Every caller gets it here and gives it back here, with or without the GIL.

cdef extern from "bindings/huge_pages.h" nogil:
    void advise_huge_pages(char* start, size_t size)

cdef enum:
    HUGE_PAGE = 1 << 21


cdef struct Allocation:
    char* start
    size_t size


cdef bint allocate_workspace(Work* w, Allocation* allocation, bint lasting) noexcept nogil:
    """Lay out a blank Work whose Source is bound, in the allocation if that is large enough, or else in a new
    one. Returns False if there is no memory.

    Page faults on a new workspace can cost as much as a sparse solve, so a large one goes on huge pages. So
    does a mid-sized one that is soon freed, although it leaves most of its page unused."""
    cdef char* first
    choose_layout(w)
    cdef size_t size = carve_workspace(w, NULL), boundary = CACHE_LINE
    if not lasting and HUGE_PAGE // 5 < size < 2 * HUGE_PAGE:
        size, boundary = (size // HUGE_PAGE + 1) * HUGE_PAGE, HUGE_PAGE
    if allocation.size < size + boundary or REDZONE:  # the last layout's red zones would be in the way
        PyMem_RawFree(allocation.start)
        allocation.start = <char*>PyMem_RawMalloc(size + boundary)
        allocation.size = 0 if allocation.start == NULL else size + boundary
        if allocation.start == NULL:
            return False
        if allocation.size >= 2 * HUGE_PAGE:
            first = aligned(allocation.start, HUGE_PAGE)
            advise_huge_pages(first, allocation.start + allocation.size - first)
    carve_workspace(w, aligned(allocation.start, boundary))
    memset(w.basis.state, AT_LOWER, w.n)
    memset(w.basis.state + w.n, BASIC, w.m)
    return True


cdef inline void blank_work(Work* w) noexcept nogil:
    """Forget a solve, so that the Work can take another LP."""
    release(w)
    memset(w, 0, sizeof(Work))


cdef void free_workspace(Work* w, Allocation* allocation) noexcept nogil:
    """The Work is left pointing at freed memory."""
    release(w)
    PyMem_RawFree(allocation.start)
    allocation[0] = Allocation(NULL, 0)
