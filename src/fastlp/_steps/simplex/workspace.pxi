# The whole workspace of a solve, carved from a single allocation.

cdef inline size_t carve_workspace(Work* w, char* base) noexcept nogil:
    """Point every array into the memory at `base`, and return how many bytes they take."""
    cdef Arena arena = Arena(base, 0)
    cdef int longer = max(w.rows.room, w.columns.room)
    carve_tableau(&arena, w)
    carve_user_lp(&arena, w)
    w.pricing.ratio = carve_doubles(&arena, longer)
    w.pricing.anchors = carve_ints(&arena, longer)
    w.pricing.anchor_states = <signed char*>carve(&arena, longer)
    if w.m >= TALL_ROWS and w.m >= TALL_SLENDERNESS * w.n > 0:
        w.working_set.incoming = carve_doubles(&arena, <size_t>w.n * rows_at_a_time(w))
    return arena.used


cdef inline void release(Work* w) noexcept nogil:
    """Free what the kernel has allocated for itself. The workspace may be used again."""
    forget_matrix(w)
    release_buffer(&w.user.indices)
    release_buffer(&w.user.values)
