# What pricing and the ratio tests keep.

cdef struct Pricing:
    double* ratio  # by position on the side last tested: its room to move, and in a long step its breakpoint
    int* anchors   # the lexicographic rule's variables, in the order of their powers of eps
    signed char* anchor_states
    int anchor_count


cdef struct WorkingSet:
    double* incoming  # room for the rows being added; NULL where all rows are always in the tableau
