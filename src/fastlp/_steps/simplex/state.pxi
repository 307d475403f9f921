# What pricing and the ratio tests keep, and where a solve takes place.

cdef struct Pricing:
    double* ratio  # by position on the side last tested: its room to move, and in a long step its breakpoint
    double sparseness  # of the breakpoints in the last long step
    int flips      # in that step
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
cdef struct Room:
    Allocation tableau  # unless that lies with the rest of the workspace
    bint has_tableau
    bint lasting        # whether it serves many solves
    bint wants_point    # whether the next presolve is for the start of a ray
    Solved solved
