# An independent copy of a workspace between solves, with its smaller LPs. Each block of memory is copied, and
# carved as the original was.

cdef bint clone_work(Work* to, Allocation* allocation, Work* w, Allocation* original) noexcept nogil:
    """`to` must be blank, and shares the Source. False if there is no memory; it must then be released."""
    copy_work(to, w)
    to.user.indices = to.user.values = to.history.widest = to.history.first = Buffer(NULL, 0)
    to.storage.tableau = to.storage.cells = Allocation(NULL, 0, False)
    to.sub = NULL
    cdef bint together = w.storage.has_tableau and w.storage.tableau.start == NULL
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
    return not has_subproblem(w) or (make_subproblem(to) and clone_subproblem(to, w))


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
    if w.storage.tableau.start != NULL:
        base = clone_allocation(
            &to.storage.tableau, &w.storage.tableau, carve_workspace(to, NULL, False, True)
        )
        if base == NULL:
            return False
        carve_workspace(to, base, False, True)
    if w.tableau.apart:
        base = clone_allocation(&to.storage.cells, &w.storage.cells, w.storage.cells.size - CACHE_LINE)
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


cdef bint clone_subproblem(Work* to, Work* w) noexcept nogil:
    cdef Subproblem* subproblem = to.sub
    cdef Work* sub = &w.sub.work
    subproblem.kind, subproblem.offset, subproblem.sign = w.sub.kind, w.sub.offset, w.sub.sign
    subproblem.lifted, subproblem.edited = w.sub.lifted, w.sub.edited
    if not clone_work(&subproblem.work, &subproblem.allocation, sub, &w.sub.allocation):
        return False
    subproblem.work.outer = to
    if subproblem.kind == PRESOLVED:
        return clone_presolve(&subproblem.presolve, &w.sub.presolve, &subproblem.work.source)
    subproblem.working_set = w.sub.working_set
    subproblem.working_set.memory = Buffer(NULL, 0)
    if not clone_buffer(&subproblem.working_set.memory, &w.sub.working_set.memory):
        return False
    carve_working_set(&subproblem.working_set, subproblem.working_set.memory.memory, sub.m, sub.n)
    subproblem.work.source = working_source(&subproblem.working_set, sub.m, sub.n)
    if subproblem.kind == SOME_ROWS:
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
