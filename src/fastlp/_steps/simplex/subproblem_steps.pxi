# The steps that put a smaller LP in an LP's place.

cdef double LEAST_GAIN = 0.9       # a presolve that leaves more of the cells is not used
cdef double LEAST_WARM_GAIN = 0.3  # the same from a basis, which leaves it few pivots to save on,
cdef double LEAST_WARM_CELLS = 1e5  # and which a smaller tableau installs in less time than a presolve takes


cdef inline double most_reduced_cells(Work* w) noexcept nogil:
    if is_wanted_anyway(w):
        return INFINITY
    if not w.basis.installing:
        return LEAST_GAIN * w.cells
    return LEAST_WARM_GAIN * w.cells if w.cells >= LEAST_WARM_CELLS else 0


cdef int presolve(Work* w, bint at_basis) noexcept nogil:
    """`at_basis` keeps the target basis, and takes it down to the reduced LP."""
    if w.user.stage < READ and w.sub != NULL:
        w.sub.presolve.stage = IDLE
    leave_subproblem(w)
    w.storage.solved, w.basis.installing, w.tableau.loaded = Solved(0, 0, 0), at_basis, False
    cdef int stop = read_lp(w)
    if stop != DONE or not w.rules.presolve or w.user.crossed:
        return stop
    if w.sub == NULL or w.sub.presolve.stage == IDLE:
        if likely(is_too_small_to_presolve(w)) or not wants_presolve(w):
            return DONE
        if not (make_subproblem(w) and start_presolve(w, &w.sub.presolve)):
            return NO_MEMORY
    stop = reduce_lp(w, &w.sub.presolve)
    return take_reduced_lp(w, &w.sub.presolve) if stop == DONE else stop


cdef inline bint wants_presolve(Work* w) noexcept nogil:
    """From a basis, the last presolve shows what the next one would gain."""
    if w.basis.installing and not is_wanted_anyway(w):
        if w.history.stays_whole or w.history.reduced_cells > most_reduced_cells(w):
            return False
    return most_reduced_cells(w) > 0 and not is_tall_and_dense(w) and is_worth_presolving(w)


cdef bint start_presolve(Work* w, Presolve* p) noexcept nogil:
    """False if there is no memory."""
    cdef const double* lower = w.user.lower
    cdef const double* upper = w.user.upper
    cdef bint as_it_stands = reduces_as_it_stands(w) or w.storage.wants_point
    p.without_costs, w.storage.wants_point = w.storage.wants_point, False
    p.kept = (w.tableau.is_kept or w.basis.installing) and not p.without_costs
    w.sub.edited = not as_it_stands and widest_bounds(w) != NULL
    if w.tableau.is_kept:
        widen_bounds(w, lower, upper)
    if w.sub.edited:
        lower, upper = widest_bounds(w), widest_bounds(w) + w.n
    return begin_presolve(w, p, w.rules.presolve & ~(0 if as_it_stands else w.history.left_out), lower, upper)


cdef int take_reduced_lp(Work* w, Presolve* p) noexcept nogil:
    cdef double cells = <double>p.remaining[0] * p.remaining[1]
    if w.history.failures == 1 and takes_back_left_out(&w.history, cells):
        return presolve(w, w.basis.installing)
    if w.sub.edited and w.history.left_out and misses_left_out(w, cells):
        w.history.keeps_all = True
        return presolve(w, w.basis.installing)
    if cells > most_reduced_cells(w):
        return DONE
    if not (write_reduced(p) and open_subproblem(w, PRESOLVED, &p.reduced)):
        return NO_MEMORY
    w.sub.offset, w.sub.sign = p.offset, -1 if p.row_axis else 1
    w.history.reduced_cells, w.history.served = cells, 0
    if not w.user.listed:
        choose_scales(w)  # the survey has found them
    return forward_through_presolve(w) if w.sub.edited or w.basis.installing else DONE


cdef inline bint is_tall_and_dense(Work* w) noexcept nogil:
    """A working set of rows solves such an LP in fewer passes than a presolve would take."""
    if w.user.listed or w.rules.presolve & WHATEVER_THE_SIZE or not w.rules.sifting:
        return False
    return kind_of_working_set(w) == SOME_ROWS


cdef int sift(Work* w) noexcept nogil:
    """Take a working set of a very tall LP's rows, or of a very wide one's columns."""
    cdef int stop, kind = kind_of_working_set(w) if w.rules.sifting else 0
    if kind == 0:
        return DONE
    stop = read_lp(w)
    if stop != DONE or w.user.crossed or (kind == SOME_COLUMNS and not suits_working_columns(w)):
        return stop
    if choose_scales(w) == SPENT:
        return SPENT
    if not make_subproblem(w):
        return NO_MEMORY
    cdef WorkingSet* chosen = &w.sub.working_set
    cdef bint by_rows = kind == SOME_ROWS
    chosen.slots, chosen.lines = (row_slots(w.n), w.m) if by_rows else (column_slots(w), w.n)
    cdef int m = chosen.slots if by_rows else w.m, n = w.n if by_rows else chosen.slots
    if not renew_buffer(&chosen.memory, carve_working_set(chosen, NULL, m, n)):
        return NO_MEMORY
    carve_working_set(chosen, chosen.memory.memory, m, n)
    cdef Source source = working_source(chosen, m, n)
    if not open_subproblem(w, kind, &source):
        return NO_MEMORY
    begin_working_set(chosen, m + n)
    if by_rows:
        start_working_rows(w)
    else:
        start_working_columns(w)
    return DONE


cdef inline int kind_of_working_set(Work* w) noexcept nogil:
    cdef int fewer = min(w.m, w.n), more = max(w.m, w.n)
    if likely(more < w.rules.sifting):
        return 0
    cdef int slots = row_slots(w.n) if w.m > w.n else slots_for(w.m)
    if fewer == 0 or more < LINES_PER_SLOT * slots + w.rules.sifting:
        return 0
    if <double>fewer * slots > min(most_reduced_cells(w), w.rules.most_cells):
        return 0
    return SOME_ROWS if w.m > w.n else SOME_COLUMNS


cdef bint open_subproblem(Work* w, int kind, Source* source) noexcept nogil:
    """False if there is no memory."""
    cdef Work* sub = &w.sub.work
    blank_work(sub)
    sub.source, sub.outer = source[0], w
    if not allocate_workspace(sub, &w.sub.allocation, w.tableau.is_kept):
        return False
    w.sub.kind, w.sub.offset, w.sub.sign, w.sub.lifted = kind, 0, 1, False
    w.sub.edited &= kind == PRESOLVED
    w.user.costs_changed = w.user.bounds_changed = False
    return True
