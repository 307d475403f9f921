# The sizes that choose between two ways of doing the same thing, each with the measurement behind it. None
# decides an answer. Times are from an AMD EPYC with AVX2, on the workloads of `benchmarks/` and on Netlib.

# Sparse tableaux.
cdef enum:
    LEAST_SPARSE_CELLS = 100000  # in lists, a flow on 50,000 cells is a third slower; on 340,000, faster
    CELLS_PER_ENTRY = 6          # the lists' capacity: packing them borrows the cells that dense rows leave
    SPARE_ENTRIES = 4            # of each list, so that its first changes need not move it
    DENSE_ROW_SHARE = 32         # a pivot row with more nonzeros than one in so many columns,
    DENSE_ROW_MARGIN = 48        # and so many more, makes its rows dense; half or twice either is 10% slower
    PRICING_GROUP = 16           # merits in two cache lines
cdef double MOST_DENSE_ROWS = 0.66   # of all; from a half to 0.7, the time moves by under 5%
cdef double FULLEST_PACKING = 0.75   # fuller lists would soon be packed again
cdef double DENSE_ROW_WEIGHT = 2     # pricing puts off dense rows: a quarter less time on large flows

# Re-solves.
cdef int FAR_IN_PIVOTS = 8      # going back to a basis costs two products with the tableau, or a few pivots
cdef int LONG_IN_PIVOTS = 32    # from so many on, they are most of a re-solve's effort
cdef double PIVOT_SPREAD = 1.5  # by so much their mean effort varies without any fill
cdef double REBUILDING_SHARE = 0.25  # of a cold solve's effort: about that of installing its basis
cdef double FEW_LINES = 0.6     # of all: primal pivots that change fewer go by blocks, in up to half the time
cdef double FLIPS_PER_ROW = 1  # beyond so many, the dual method refits a regression in far fewer pivots

# Effort, in updates of a dense cell.
cdef double ENTRY_EFFORT = 4        # for each entry of a list that is walked
cdef double LIST_EFFORT = 60        # and for each list, whose end is mispredicted
cdef double BLOCK_EFFORT = 6        # for a block of cells that changes
cdef double CUT_EFFORT = 5          # for each cell of a cut across the lines,
cdef double ALONG_EFFORT = 2        # and of a line, in the passes of a pivot
cdef double DENSE_START_EFFORT = 2  # for each cell, to make a sparse tableau dense
