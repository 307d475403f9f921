# The sizes that choose between two ways of doing the same thing, each with the measurement behind it. None
# decides an answer. Times are from an AMD EPYC with AVX2, on the workloads of `benchmarks/` and on Netlib.

# Reading the matrix.
cdef enum:
    JOINED_CELLS = 256   # up to here, its two blocks are copied together: 0.1 µs less at 5 x 5 and 10 x 10
    SPARSE_CELLS = 4000  # a smaller one is read whole, and is listed if its columns are uneven
    CELLS_PER_TERM = 6   # with more, a check goes by the lists: 15% off a re-solve at 11, and even at 3
    SPARSE_ONE_IN = 12   # one with fewer nonzeros is used by its lists: 15% less at 100 x 500, a flow

# The presolve.
cdef int LONG_ROW = 32  # entries; judging such rows by their first few saves 5 to 8% of a solve in dual form

# Small LPs.
cdef enum:
    NARROW_CELLS = 600        # a smaller LP does without AVX-512, whose vectors it would not fill
    EAGER_CELLS = 8192        # up to here, one allocation holds the tableau too: 8% less up to 10 x 10
    LARGEST_UNPERTURBED = 64  # rows and columns; perturbing only once a pivot is degenerate saves 4 to 8%
    CELLS_PER_LANE = 150      # with four lanes, 20 x 20 is as fast one by one, and 30 x 30 is 16% faster
    LANE_COLUMNS = 64         # a lane makes a pass over them for each bound that it flips

# Working sets. They take half of the time at 5000 x 3, and a third at 2000 x 21 and at 200 x 10,000.
cdef enum:
    LINES_PER_SLOT = 3    # rows: at 200 x 11 they would take a fifth longer, and at 400 x 11 a sixth less
    DENSE_PER_SLOT = 8    # columns: half of the time at 20 x 450, but twice as long for basis pursuit at 4
    SPARSE_PER_SLOT = 10  # with fewer, as in transport at 40 x 400, they take a sixth longer

# Dense tableaux.
cdef enum:
    DROPPING_CELLS = 300      # dropping fixed columns is even at 20 x 20, and saves 30% at 100 x 100
    SPARSE_LENGTH = 48        # longer lines are updated by blocks: 7% less for a flow, half for transport,
    SPARSE_RATIOS_SHARE = 16  # and with a nonzero in so many, tested by those alone: 7 to 25% less for flows
    SKETCHED_LENGTH = 32      # shorter lines keep exact norms; sketches save 10% at 330 x 45
    DELAYING_LENGTH = 64      # delayed updates need lines so long,
    DELAYING_BREADTH = 16     # and so many of them (15% less at 20 x 2000),
    DELAYING_SAVING = 4000    # and so many cells beyond the sketches: 13% less at 70 x 70, half at 400 x 400
cdef double SPARSE_SHARE = 0.8         # a line of which more changes is updated whole
cdef double FEW_LINES = 0.5            # primal pivots that change fewer go by blocks, in up to half the time
cdef double DELAYING_FILL = 0.55       # updates are delayed once pivots change so much of the tableau,
cdef double LEAST_DELAYED_FILL = 0.25  # and until they change less than this: each switch renews the norms

# Sparse tableaux.
cdef enum:
    LEAST_SPARSE_CELLS = 100000  # in lists, a flow on 50,000 cells is a third slower
    CELLS_PER_ENTRY = 6          # the lists' capacity: packing them borrows the cells that dense rows leave
    SPARE_ENTRIES = 4            # of each list, so that its first changes need not move it
    DENSE_ROW_SHARE = 32         # a pivot row with more nonzeros than one in so many columns,
    DENSE_ROW_MARGIN = 48        # and so many more, makes its rows dense; with none, a staircase is slower
    PRICING_GROUP = 16           # merits in two cache lines
cdef double MOST_DENSE_ROWS = 0.66   # of all; from a half to 0.7, the time moves by under 5%
cdef double FULLEST_PACKING = 0.75   # fuller lists would soon be packed again
cdef double JOINING_WEIGHT = 4       # equations of a network wait: 7% less at 600 nodes, a fifth at 1,500
cdef double DENSE_ROW_WEIGHT = 2     # pricing puts off dense rows: a quarter less time on large flows

# Re-solves.
cdef enum:
    REPRICED_CELLS = 4000  # a smaller tableau is priced afresh sooner than its new costs are found
    FEW_BOUNDS = 8  # each costs a search for its position, which is a tenth of a pass over all the variables
cdef int FAR_IN_PIVOTS = 4  # from here, going back to the first basis pays: 12% less on deletions than at 8
cdef double FLIPS_PER_ROW = 1  # beyond so many, the dual method refits a regression in far fewer pivots
# When a kept tableau is built again. Halving or doubling one of these moves the loops by 2% at most.
cdef int LONG_IN_PIVOTS = 8          # from so many on, they are most of a re-solve's effort
cdef double PIVOT_SPREAD = 1.25      # by so much their mean effort varies without any fill
cdef double REBUILDING_SHARE = 0.25  # of a cold solve's effort: about that of installing its basis

# Sweeps.
cdef enum:
    FEWEST_ORDERED = 8   # LPs: a path through fewer is hardly shorter,
    ORDERED_ONE_IN = 16  # and a smaller share of a slice does not pay for the pass over its parameters
cdef double SHORTER_PATH = 0.7  # of the given order's; a sketch shows such a gain even for unrelated LPs

# Paths.
cdef double DIRECTION_SHARE = 1.0 / 1024  # of what is left: a step that seldom passes a bend of a reduction

# Bounding boxes.
cdef double SCORE_WEIGHT = 0.1  # beside the distance from a side: up to a fifth fewer pivots than by either

# Effort, in updates of a dense cell.
cdef double ENTRY_EFFORT = 4        # for each entry of a list that is walked
cdef double LIST_EFFORT = 60        # and for each list, whose end is mispredicted
cdef double BLOCK_EFFORT = 6        # for a block of cells that changes
cdef double CUT_EFFORT = 5          # for each cell of a cut across the lines,
cdef double ALONG_EFFORT = 2        # and of a line, in the passes of a pivot
cdef double PRICING_EFFORT = 4      # for each cell, to price a basis of the pool in every lane
cdef double POOLING_EFFORT = 8      # for each cell, to copy it from the pool and back, and price it
cdef double LIFTING_EFFORT = 400    # for each variable, to lift a smaller LP's answer and check it alone
cdef double DENSE_START_EFFORT = 2  # for each cell, to make a sparse tableau dense
