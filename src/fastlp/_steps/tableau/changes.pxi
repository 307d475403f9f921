# The one place that is told what has changed, and decides what is no longer valid. The next SYNC then brings
# the values and the reduced costs up to date.

cdef inline void note_change(Work* w, int what) noexcept nogil:
    """`what` holds the bits NEW_..."""
    w.user.costs_changed |= what & NEW_COSTS != 0
    w.user.bounds_changed |= what & NEW_BOUNDS != 0
    if what & (NEW_LINES | NEW_CELLS):
        w.tableau.weighted = NULL
    note_all_changed(&w.rows)
    note_all_changed(&w.columns)
    if what & NEW_CELLS:
        w.delayed.count = w.tableau.unfilled = 0
        w.sparse.active = w.basis.installing = w.basis.bounds_set = False
        w.basis.costs_shifted = w.basis.values_shifted = True
    if what & NEW_LP:
        w.user.stage, w.tableau.loaded = UNBEGUN, False


cdef inline bint is_built(Work* w) noexcept nogil:
    return w.tableau.loaded and w.tableau.unfilled == 0
