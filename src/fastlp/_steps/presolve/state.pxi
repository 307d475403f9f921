# The LP while it is being reduced (Brearley, Mitra and Williams; Andersen and Andersen).
#
# Every row and every column is a line of the matrix, with a variable. Lines keep their numbers, also when the
# dual form turns rows into columns. A line that is removed keeps its entries, bounds and cost as they were,
# so a reduction has little to record.
#
# No reduction decides that the LP is infeasible or unbounded. It leaves such a line to the simplex method.

cdef enum:
    BETWEEN = 3  # two more states, for the postsolve: nonbasic but at no bound, and not yet restored
    REMOVED = 4

cdef enum:  # the kinds of record
    FIXED_COLUMN
    REDUNDANT_ROW
    DROPPED_BOUND
    FORCING_ROW
    TRANSFER
    SHIFT
    MERGER
    SLACK_COLUMN
    SUBSTITUTION
    PIECEWISE_COST
    HINGE
    CAPPED_ROW
    SEGMENTED_COLUMN
    SEGMENT
    ADDED_ROW
    COLUMN_TO_ROW
    ROW_TO_COLUMN
    DUAL_FORM

cdef enum:  # how far a presolve has come
    IDLE = 0
    COPYING
    REDUCING

cdef enum:  # the queues
    CHANGED = 0
    PUT_OFF

cdef enum:  # the passes over the whole LP, in the order in which they are tried
    FOR_IMPLIED_FREE = 0
    FOR_CLEAR_DUAL  # the long lines wait until this has been tried once
    FOR_PARALLEL
    FOR_DOMINATED
    FOR_DUAL
    PASSES


# A nonzero is kept twice, once among the entries of each of its lines.
cdef struct Entry:
    double value
    int other  # the line that crosses here
    int twin   # the same nonzero, among that line's entries


cdef struct Variable:
    double lower
    double upper
    double cost  # of a column
    double size  # the magnitudes that have been added to a row's bounds, or to a column's cost
    int first    # its entries are from `first` to `end`, and may grow to `limit`
    int end
    int limit
    int count    # of those that are not zero, and lie in lines that remain
    signed char axis
    signed char queued    # a bit for each queue
    signed char shuffled  # whether they may be out of the order of their lines
    signed char surveyed  # in a pass: whether a row's ActivitySums hold
    signed char marked    # and whether a column is to be tried


# A row's least and greatest activity, as sums of the finite terms and counts of the others.
cdef struct ActivitySums:
    double finite[2]
    int infinite[2]
    double size


cdef struct Queue:
    int* ring
    int start
    int length


cdef struct Record:
    int kind
    int line
    int partner
    int side
    int neighbour  # a third line, for the records of piecewise-linear costs
    int first      # a copy of a line's entries, for a presolve that is kept
    int end
    double factor
    double lower
    double upper


# An answer on its way back, by line. Prices are reduced costs and duals. Lines not yet restored hold zeros
# where they are read: in a column's value and a row's price.
cdef struct Restored:
    double* value
    double* price
    signed char* state
    bint with_bounds  # or else every finite bound counts as zero, as for a ray
    bint with_costs   # or else the costs do, as for a certificate of infeasibility


# An LP that stands in for another.
cdef struct Written:
    double* cost
    double* lower   # by variable
    double* upper
    double* values  # the dense matrix, or the nonzeros
    int* starts     # by row
    int* columns


cdef struct Presolve:
    int stage
    int cursor
    int allowed               # the bits of Rules.presolve
    int row_axis              # 1 in the dual form
    int lines                 # in use, removed or not
    int capacity              # the most lines
    int remaining[2]          # by axis
    Variable* variables
    signed char* removed
    Entry* entries
    int entry_count
    bint out_of_memory
    ActivitySums* activities  # by line
    Record* records
    int record_count
    int began[PASSES]         # `record_count` when each pass last began
    Queue queues[2]          # of the short lines that have changed since they were looked at, and of the long
    bint all_due[2]           # by axis: whether every line is to be looked at again
    int* place                # by line: -1, but within a step
    double* scratch[2]        # by line
    int* table                # a hash table of lines
    double offset             # the user's objective is this plus the LP's, or less that of the dual form
    double large              # from here on, a bound is taken to stand for none
    double effort
    double allowance          # of effort, which keeps the time linear in the nonzeros
    bint without_costs        # whether only a feasible point is sought
    bint kept            # whether edits may follow, so that the records must serve to do the reductions again
    bint carrying             # whether a basis, in `restored.state`, is on its way down with an edit
    int failed                # the bits of the reductions whose guards that edit has broken
    int clash                 # or the record at which it makes two bounds cross; else -1
    Written written
    Source reduced
    Restored restored
    Buffer memory[3]          # of the arrays by line, of the entries, and of `reduced`
