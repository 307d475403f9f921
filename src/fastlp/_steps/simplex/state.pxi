# What pricing and the ratio tests keep, and where a solve takes place.

cdef struct Pricing:
    double* ratio  # by position on the side last tested: its slack, and in a long step its breakpoint
    double sparseness  # of the breakpoints in the last long step
    double* merit  # in a sparse tableau: by position on the side that is weighted
    double* group_merit
    int* anchors   # the lexicographic rule's variables, in the order of their powers of eps
    signed char* anchor_states
    int anchor_count


cdef struct Allocation:
    char* start
    size_t size
    bint on_stack


# The smaller LP that gave the last answer, if any did.
cdef struct Solved:
    int notes
    int rows
    int columns


# Where an LP is solved: in its own tableau, or in a smaller LP's.
cdef struct Storage:
    Allocation tableau  # unless that lies with the rest of the workspace
    Allocation cells    # once they are apart
    bint has_tableau
    bint wants_point    # whether the next presolve is for the start of a ray
    Solved solved


# What the edits of an LP so far have shown. Efforts are in cell updates, so no choice depends on the clock.
cdef struct History:
    int left_out         # the bits of the reductions that edits have broken
    int suspended        # of those that the latest failure has added,
    int forgiven         # and of those that have been tried again with wider bounds
    int failures         # of reductions, in the present solve
    bint keeps_all       # whether the LP cannot do without its reductions, however often they fail
    bint keeps_fixed     # whether a fixed column has been needed again
    bint stays_whole     # whether the whole tableau has proved cheaper than a reduced one
    bint has_grown[2]    # in columns, and in rows
    double cold_effort   # of the last solve from nothing,
    double cold_work     # and the cells times the rank of that LP, by which the effort grows
    double reduced_cells  # of the last presolve's LP
    double served        # the effort of the solves that have used it since
    double served_in_all  # and of all warm solves
    double overspent     # what warm solves have cost beyond cold ones, less what they have saved
    double lost          # the effort that the whole tableau would have saved
    double pivot_effort  # the least of a long re-solve since the tableau was built,
    double lost_to_fill  # and what the others have spent beyond that
    bint has_first       # whether the costs are still those of the first optimum,
    long long pivots_away  # and the pivots since its basis
    Buffer first
    Buffer widest        # the loosest lower and upper bounds that the columns have had
