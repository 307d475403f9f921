# An independent copy of a workspace between solves, with its smaller LPs. Each block of memory is copied, and
# carved as the original was.

cdef bint clone_work(Work* to, Allocation* allocation, Work* w, Allocation* original) noexcept nogil:
    """`to` must be blank, and shares the Source. False if there is no memory; it must then be released."""
    copy_work(to, w)
    to.user.indices = to.user.values = to.history.widest = to.history.first = Buffer(NULL, 0)
    to.room.tableau = to.room.cells = Allocation(NULL, 0, False)
    to.nest = NULL
    cdef bint together = w.room.has_tableau and w.room.tableau.start == NULL
    cdef char* base = clone_allocation(allocation, original, carve_workspace(to, NULL, True, together))
    if base == NULL:
        return False
    carve_workspace(to, base, True, together)
    if not (clone_tableau(to, w) and clone_matrix(to, w)):
        return False
    if not clone_buffer(&to.history.widest, &w.history.widest):
        return False
    if not clone_buffer(&to.history.first, &w.history.first):
        return False
    return not is_nesting(w) or (make_nest(to) and clone_nest(to, w))


cdef char* clone_allocation(Allocation* to, Allocation* original, size_t size) noexcept nogil:
    """Of one that was made to last, and so starts on a cache line."""
    cdef char* base = allocate(to, size, True)
    if base != NULL:
        copy_across_redzones(base, aligned(original.start, CACHE_LINE), size)
    return base


cdef bint clone_buffer(Buffer* to, Buffer* original) noexcept nogil:
    if not reserve(to, original.size):
        return False
    copy_across_redzones(to.memory, original.memory, original.size)
    return True


cdef bint clone_tableau(Work* to, Work* w) noexcept nogil:
    cdef char* base
    cdef int k
    if w.room.tableau.start != NULL:
        base = clone_allocation(&to.room.tableau, &w.room.tableau, carve_workspace(to, NULL, False, True))
        if base == NULL:
            return False
        carve_workspace(to, base, False, True)
    if w.tableau.apart:
        base = clone_allocation(&to.room.cells, &w.room.cells, w.room.cells.size - CACHE_LINE)
        to.tableau.cells = <double*>base
    for k in range(w.dropped.count):
        to.dropped.groups[k].basis = to.dropped.bases + <size_t>k * w.m
    return not w.tableau.apart or base != NULL


cdef bint clone_matrix(Work* to, Work* w) noexcept nogil:
    cdef UserLP* user = &to.user
    if not (clone_buffer(&user.indices, &w.user.indices) and clone_buffer(&user.values, &w.user.values)):
        return False
    user.nonzeros.index, user.nonzeros.value = <int*>user.indices.memory, <double*>user.values.memory
    if w.user.copy != NULL:
        user.copy = user.joined if w.user.copy == w.user.joined else user.nonzeros.value
    return True


cdef bint clone_nest(Work* to, Work* w) noexcept nogil:
    cdef Nest* nest = to.nest
    cdef Work* inner = &w.nest.inner
    nest.kind, nest.offset, nest.sign = w.nest.kind, w.nest.offset, w.nest.sign
    nest.lifted, nest.edited = w.nest.lifted, w.nest.edited
    if not clone_work(&nest.inner, &nest.allocation, inner, &w.nest.allocation):
        return False
    nest.inner.outer = to
    if nest.kind == PRESOLVED:
        return clone_presolve(&nest.presolve, &w.nest.presolve, &nest.inner.source)
    nest.working_set = w.nest.working_set
    nest.working_set.memory = Buffer(NULL, 0)
    if not clone_buffer(&nest.working_set.memory, &w.nest.working_set.memory):
        return False
    carve_working_set(&nest.working_set, nest.working_set.memory.memory, inner.m, inner.n)
    nest.inner.source = working_source(&nest.working_set, inner.m, inner.n)
    if nest.kind == SOME_ROWS:
        point_at_outer_rows(to)
    return True


cdef bint clone_presolve(Presolve* to, Presolve* p, Source* reduced) noexcept nogil:
    cdef Nonzeros* entries = &p.reduced.sparse[0]
    cdef int k, m = p.reduced.blocks[0].rows, n = p.reduced.n
    to[0] = p[0]
    memset(to.memory, 0, sizeof(to.memory))
    for k in range(3):
        if not clone_buffer(&to.memory[k], &p.memory[k]):
            return False
    carve_presolve(to, to.memory[0].memory)
    to.entries = <Entry*>to.memory[1].memory
    carve_reduced(to, to.memory[2].memory, m, n, entries.count, entries.layout == DENSE)
    reduced[0] = to.reduced
    return True
