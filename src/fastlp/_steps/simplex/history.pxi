# Learning from edits which reductions to make. One that they break is left out the next time, unless it had
# paid for itself by then. A presolve that is made again takes each column's widest bounds so far, since most
# reductions survive tighter ones.

cdef enum:
    BY_WIDER_BOUNDS = FIXED_COLUMNS | FORCING_ROWS | DUAL_FORMS  # the widest bounds may be enough for these
    ON_THE_POINT = REDUNDANT_ROWS | IMPLIED_FREE_COLUMNS         # if these fail, a bound is violated
    ON_THE_PRICES = DOMINATED_COLUMNS                            # and if these do, a reduced cost
    CONDITIONAL = (
        ON_THE_POINT | ON_THE_PRICES | FIXED_COLUMNS | FORCING_ROWS | COSTLESS_SLACKS | PARALLEL_COLUMNS
        | PIECEWISE_COSTS | SEGMENTS
    )
    MOST_FAILURES = 3  # in one solve; after them, the LP is reduced just as it stands

cdef double PAID_OFF = 16  # cold solves: after re-solves of so much effort, another presolve adds little
cdef double WARM_ALLOWANCE = 2  # cold solves, so that no solve costs more than three
cdef double LEAST_WARM_ALLOWANCE = 1e6  # about as much as Python takes to start one
cdef double RETRYING_SHARE = 0.125  # of each cold solve's effort goes to trying a warm start again
cdef double FEW_PIVOTS = 4  # a tableau is too large to keep if so many dense pivots cost a cold solve


cdef inline double* widest_bounds(Work* w) noexcept nogil:
    """The n lower ones, and then the upper ones. NULL until there has been a presolve."""
    return <double*>w.history.widest.memory


cdef void widen_bounds(Work* w, In lower, In upper) noexcept nogil:
    cdef double* widest = widest_bounds(w)
    cdef int j
    if widest == NULL and reserve(&w.history.widest, 2 * <size_t>w.n * sizeof(double)):
        memcpy(widest_bounds(w), lower, w.n * sizeof(double))
        memcpy(widest_bounds(w) + w.n, upper, w.n * sizeof(double))
    for j in range(w.n if widest != NULL else 0):
        widest[j], widest[w.n + j] = min(widest[j], lower[j]), max(widest[w.n + j], upper[j])


cdef int give_up_reductions(Work* w, int suspects) noexcept nogil:
    """Some of these no longer hold. The next presolve starts from the last basis."""
    cdef History* history = &w.history
    cdef int blamed = suspects & ~history.left_out & w.sub.presolve.allowed
    if history.failures or history.served < PAID_OFF * history.cold_effort:
        history.suspended = blamed & (history.forgiven | ~BY_WIDER_BOUNDS) if blamed else CONDITIONAL
        history.suspended &= ~history.left_out
        history.left_out |= history.suspended
        history.forgiven |= blamed
    history.failures += 1
    history.lost += history.cold_effort
    if not w.basis.installing:
        request_target_basis(w)
    start_afresh(w)
    return REDUCTION_FAILS


cdef inline bint reduces_as_it_stands(Work* w) noexcept nogil:
    return not w.tableau.is_kept or w.history.keeps_all or w.history.failures >= MOST_FAILURES


cdef inline bint is_too_large_to_keep(Work* w, double cells) noexcept nogil:
    return cells > w.rules.most_cells or FEW_PIVOTS * cells > w.history.cold_effort


cdef inline bint is_worth_building(Work* w) noexcept nogil:
    """Whether the whole tableau at a known basis is a better start than none."""
    cdef bint is_known_to_pay = w.tableau.loaded or w.history.stays_whole
    return w.cells <= w.rules.most_cells if is_known_to_pay else not is_too_large_to_keep(w, w.cells)


cdef inline bint misses_left_out(Work* w, double cells) noexcept nogil:
    """Whether the LP is so much larger without them that solving it afresh each time is cheaper."""
    return cells > FEW_PIVOTS * w.history.reduced_cells and is_too_large_to_keep(w, cells)


cdef inline bint takes_back_left_out(History* history, double cells) noexcept nogil:
    """Allow the latest ones again if solves on so many cells would have cost more than all failures have."""
    cdef int reductions = history.suspended
    history.suspended = 0
    if (cells / (history.reduced_cells + 1) - 1) * history.served_in_all <= history.lost:
        return False
    history.left_out &= ~reductions
    return reductions != 0


cdef inline bint whole_tableau_pays(Work* w) noexcept nogil:
    """Once as much has been lost as building it would cost (ski rental), with re-solves twice as dear."""
    cdef double price = w.history.cold_effort * w.cells / (w.history.reduced_cells + 1)
    price += w.history.served_in_all
    return w.history.lost >= price and not is_too_large_to_keep(w, w.cells)


cdef inline double effort_of_solve(Work* w) noexcept nogil:
    """Of the one that has just stopped."""
    return w.run.earlier_effort + w.run.effort + 64.0 * w.size + 2000


cdef inline void note_fill(History* history, double effort, double pivots) noexcept nogil:
    if history.pivot_effort == 0 or effort < pivots * history.pivot_effort:
        history.pivot_effort = effort / pivots
    history.lost_to_fill += max(effort - PIVOT_SPREAD * pivots * history.pivot_effort, 0)


cdef void note_solve(Work* w, int status, bint cold) noexcept nogil:
    """Of one that has ended."""
    w.history.pivots_away += w.run.iterations
    if status == OPTIMAL and w.history.first.memory == NULL and w.history.served == 0:
        note_first_optimum(w)
    if cold and status != CUTOFF and not w.user.crossed:
        w.history.cold_effort, w.history.cold_work = effort_of_solve(w), w.cells * min(w.m, w.n)
        w.history.overspent -= min(RETRYING_SHARE * w.history.cold_effort, max(w.history.overspent, 0))
    else:
        note_overspending(w, effort_of_solve(w) - warm_allowance(w) / WARM_ALLOWANCE)
        w.history.served += effort_of_solve(w)
        w.history.served_in_all += effort_of_solve(w)
        if w.run.iterations >= LONG_IN_PIVOTS:
            note_fill(&w.history, w.run.earlier_effort + w.run.effort, w.run.iterations)


cdef inline double warm_allowance(Work* w) noexcept nogil:
    """The effort at which a warm solve is given up for a cold one."""
    if w.history.cold_effort == 0:
        return INFINITY
    cdef double growth = max(w.cells * min(w.m, w.n) / (w.history.cold_work + 1), 1)
    return max(WARM_ALLOWANCE * growth * w.history.cold_effort, LEAST_WARM_ALLOWANCE)


cdef inline void note_overspending(Work* w, double effort) noexcept nogil:
    """Only recent savings count against it. A warm solve that is given up has overspent all its effort."""
    if w.history.cold_effort > 0:
        w.history.overspent = max(w.history.overspent + effort, -PAID_OFF * w.history.cold_effort)


cdef inline bint warm_start_pays(Work* w) noexcept nogil:
    """Until warm solves have together lost as much as one of them may."""
    return w.history.overspent <= 0 or w.history.overspent < warm_allowance(w)


cdef inline void copy_history(Work* w, Work* old) noexcept nogil:
    """Without what belongs to the old matrix."""
    w.history = old.history
    w.history.widest = w.history.first = Buffer(NULL, 0)
    w.history.has_first = False


cdef void inherit_history(Work* w, Work* old) noexcept nogil:
    """For an LP with another matrix, which a presolve would have to reduce again."""
    cdef bint reduced = has_subproblem(old)
    copy_history(w, old)
    w.history.lost += w.history.cold_effort if reduced else 0
    w.history.stays_whole |= (old.tableau.loaded and not reduced) or whole_tableau_pays(w)
