# A smaller LP that is solved in an LP's place: what its presolve leaves, or a working set of its rows or
# columns. It is a Work of its own, and may in turn have a smaller one. A plan's steps act on the innermost.

# The rows or the columns that are in the subproblem. Each of its slots holds one, and can be given another.
cdef struct WorkingSet:
    int slots
    int lines       # in the outer LP
    int swaps_left  # rounds of them; after that, the outer LP is solved whole
    int* member     # by slot
    int* slot       # by line, or -1
    double* value   # by line: a row's activity or a column's reduced cost, with its bounds and squared scale
    double* lower
    double* upper
    double* weight
    double* origin  # by column: its value while it is outside
    Side incoming   # lines, and the slots that they take, as `select_nearest` wants them
    Side outgoing
    Written lp
    Buffer memory


cdef struct Subproblem:
    Work work
    Allocation allocation
    int kind        # 0, or the bit among the notes that stands for it
    bint lifted     # whether the outer LP has the subproblem's present basis
    bint is_checked  # whether its optimum, on the way up, has been lifted and checked already
    bint edited     # whether the reductions were made for other costs or bounds
    double offset   # the outer objective is offset + sign * the subproblem's
    double sign
    Presolve presolve
    WorkingSet working_set


cdef inline bint has_subproblem(Work* w) noexcept nogil:
    return unlikely(w.sub != NULL) and w.sub.kind != 0


cdef inline Work* innermost(Work* w) noexcept nogil:
    while has_subproblem(w):
        w = &w.sub.work
    return w


cdef inline bint is_inside(Work* w, int kind) noexcept nogil:
    return unlikely(w.outer != NULL) and w.outer.sub.kind == kind


cdef inline void leave_subproblem(Work* w) noexcept nogil:
    """From here on, steps act on this LP itself."""
    if w.sub != NULL:
        w.sub.kind = 0


cdef inline bint make_subproblem(Work* w) noexcept nogil:
    if w.sub == NULL:
        w.sub = <Subproblem*>PyMem_RawCalloc(1, sizeof(Subproblem))
    return w.sub != NULL


cdef Work* hand_down(Work* w) noexcept nogil:
    """Give the innermost LP the rules and the counters, and return it. Its data has been cleaned already."""
    cdef Work* sub
    while has_subproblem(w):
        sub = &w.sub.work
        sub.loops, sub.rules, sub.run = w.loops, w.rules, w.run
        sub.rules.zero, sub.rules.trim = 0, w.rules.trim and w.sub.kind == PRESOLVED
        sub.rules.cutoff -= w.rules.cutoff_sign * w.sub.offset
        sub.rules.cutoff_sign *= w.sub.sign
        w.sub.lifted = False
        w = sub
    return w


cdef inline void start_afresh(Work* w) noexcept nogil:
    """Forget what has been read and built."""
    leave_subproblem(w)
    note_change(w, NEW_LP)
    w.storage.solved = Solved(0, 0, 0)
