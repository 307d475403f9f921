# The steps that put a smaller LP in an LP's place.

cdef double LEAST_GAIN = 0.9       # a presolve that leaves more of the cells is not used
cdef double LEAST_WARM_GAIN = 0.3  # where the whole tableau could serve later solves
cdef double LEAST_WARM_CELLS = 2e4


cdef inline double most_inner_cells(Work* w) noexcept nogil:
    if is_wanted_anyway(w):
        return INFINITY
    if w.rules.trim:
        return LEAST_GAIN * w.cells
    return LEAST_WARM_GAIN * w.cells if w.cells >= LEAST_WARM_CELLS else 0


cdef int presolve(Work* w) noexcept nogil:
    if w.user.stage < READ and w.nest != NULL:
        w.nest.presolve.stage = IDLE
    leave_nest(w)
    w.room.solved, w.basis.installing = Solved(0, 0, 0), False
    cdef int stop = read_lp(w)
    if stop != DONE or not w.rules.presolve or w.user.crossed:
        return stop
    if w.nest == NULL or w.nest.presolve.stage == IDLE:
        if likely(is_too_small_to_presolve(w)):
            return DONE
        if most_inner_cells(w) == 0 or is_tall_and_dense(w) or not is_worth_presolving(w):
            return DONE
        if not (make_nest(w) and begin_presolve(w, &w.nest.presolve, w.room.wants_point)):
            return NO_MEMORY
        w.room.wants_point = False
    cdef Presolve* p = &w.nest.presolve
    stop = reduce_lp(w, p)
    if stop != DONE:
        return stop
    if <double>p.remaining[0] * p.remaining[1] > most_inner_cells(w):
        return DONE
    if not (write_reduced(p) and open_nest(w, PRESOLVED, &p.reduced)):
        return NO_MEMORY
    w.nest.offset, w.nest.sign = p.offset, -1 if p.row_axis else 1
    if not w.user.listed:
        choose_scales(w)  # before a product overwrites the survey's
    return DONE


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
    if not make_nest(w):
        return NO_MEMORY
    cdef WorkingSet* chosen = &w.nest.working_set
    cdef bint by_rows = kind == SOME_ROWS
    chosen.slots, chosen.lines = (row_slots(w.n), w.m) if by_rows else (slots_for(w.m), w.n)
    cdef int m = chosen.slots if by_rows else w.m, n = w.n if by_rows else chosen.slots
    if not renew_buffer(&chosen.memory, carve_working_set(chosen, NULL, m, n)):
        return NO_MEMORY
    carve_working_set(chosen, chosen.memory.memory, m, n)
    cdef Written lp = chosen.lp
    cdef Source source = plain_source(m, n, lp.cost, lp.lower, lp.upper, lp.values)
    source.is_scaled = True
    if not open_nest(w, kind, &source):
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
    if <double>fewer * slots > min(most_inner_cells(w), w.rules.most_cells):
        return 0
    return SOME_ROWS if w.m > w.n else SOME_COLUMNS


cdef bint open_nest(Work* w, int kind, Source* source) noexcept nogil:
    """False if there is no memory."""
    cdef Work* inner = &w.nest.inner
    blank_work(inner)
    inner.source, inner.outer = source[0], w
    if not allocate_workspace(inner, &w.nest.allocation, False):
        return False
    w.nest.kind, w.nest.offset, w.nest.sign = kind, 0, 1
    return True
