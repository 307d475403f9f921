# The condensed tableau T gives the basic variables from the nonbasic ones, x_B = T x_N, and the reduced
# costs d give the objective, d . x_N. Everything here is scaled.

cdef enum:
    MOST_DROPS = 24
    MOST_DELAYED = 48


cdef enum:
    NONE_STEADY = 0
    MAIN_STEADY
    ALL_STEADY


cdef struct BoundSizes:
    Tally usual
    double furthest  # no finite bound lies further from zero, on its own side


# The LP in the tableau's units, by variable. Each factor is a power of two, so nothing is rounded.
cdef struct Scaled:
    double* factor     # user's value = factor * value
    double* cost
    double* lower
    double* upper
    double value_unit  # the size of a typical bound, and of a typical cost
    double cost_unit
    BoundSizes bound_sizes
    int passes         # how far the choice of the factors has come
    bint has_large     # whether any finite bound is large
    signed char* in_main  # whether a variable is in the largest connected part, which the matrix scales
    int steady         # which scales would be the same for any costs and bounds
    bint inherited     # whether the factors are those of an earlier matrix
    bint stale         # whether the factors were chosen for earlier costs or bounds


# The rows or the columns of the tableau. The primal and dual methods are mirror images: each keeps one
# side's values within their bounds, and prices the other side for a value that is outside them.
# From `count` to `length`, every array holds values that are never chosen.
cdef struct Side:
    int count         # in the working tableau
    int length        # count, padded for the vector loops
    int capacity      # the length as allocated
    int nonzeros      # in `line`
    Py_ssize_t step   # between neighbours in the tableau's cells
    int* variable
    double* value     # rows: the basic variables; columns: the reduced costs
    double* lower     # the bounds of those values
    double* upper
    double* weight    # squared edge norms
    double* line      # rows: the pivot column; columns: the pivot row
    double* spare     # the operand or the result of a product with T
    double* delayed   # the `line` of each delayed update
    int* support      # the positions of the nonzeros in `line`, where they have been listed
    int* listed
    int* changed      # in a sparse tableau: the positions whose value or weight is newer than its merit
    int changes       # beyond `count`, that is all of them


cdef struct Cells:
    double* cells
    Side* major      # the side whose lines are contiguous
    Side* minor
    Side* weighted   # the side whose weights are up to date, if any
    bint small       # whether it lies by rows, with room for padded columns, and is never sparse or delayed
    bint loaded      # whether it has been scaled for this LP and has a basis; it is built once it is filled
    bint apart       # whether the cells have an allocation of their own, with capacity to grow
    bint is_kept     # whether the workspace serves many solves, and so keeps its smaller LP
    int unfilled     # how many rows are yet to be copied in
    long long age    # pivots since the tableau was built


# Where a column's nonzeros lie among those of a sparse tableau.
cdef struct Extent:
    int start
    int count
    int capacity


# A tableau as lists of its nonzeros.
cdef struct SparseCells:
    bint active        # if so, the cells hold only the dense rows, and a `line` is zero outside its `support`
    bint carved        # whether the workspace has memory for lists
    bint is_network    # whether no column of the matrix has more than two entries
    uint64_t* pattern  # NULL where the tableau is too small for lists
    int words          # of the pattern, for each row
    Extent* columns
    int* row           # by entry
    double* value
    int used           # entries, with the gaps between the columns
    int capacity
    int dense_rows
    int* slot          # by row: its line of the cells, or -1 if it is in the lists
    int* owner         # by slot
    double* by_slot    # scratch
    double loss        # the effort that the latest pivots would have saved in the cells


# The basic solution, by variable. Exactly m states are BASIC.
cdef struct Basis:
    signed char* state
    double* point         # always right for the nonbasic variables
    double* price         # reduced costs, or a certificate, on their way to the check
    signed char* target
    bint installing       # `target` is yet to be pivoted in
    bint has_prices       # and `price` holds the reduced costs to go on from
    bint in_place         # whether that starts from the present basis, and not from the slacks
    bint bounds_set       # whether the Sides have the bounds that go with the states
    bint boxed            # whether a nonbasic variable may be at a temporary bound
    bint costs_shifted    # whether the Sides' values hold shifts or perturbations
    bint values_shifted
    bint perturbation_due  # at the next degenerate pivot of the dual method
    int widenings         # how often rows' scaled bounds have been widened since they were read
    bint released         # whether this solve has left the large bounds that it did not need
    bint pushed           # and has moved on the nonbasic variables that this left between their bounds
    double largest_value  # that a nonbasic variable has had, and of a basic variable's cost
    double largest_cost


# Fixed columns that left the working tableau together, with the basis of that moment.
cdef struct Dropped:
    int start
    int stop
    int* basis


cdef struct DroppedColumns:
    Dropped* groups  # oldest first; NULL where the tableau is too small to drop any
    int* bases       # the memory of theirs
    int count
    int pending      # fixed columns that are still in the working tableau


# The rank-k update in progress, as a second thread sees it.
cdef struct SharedUpdate:
    long unclaimed
    long finished
    long dismissed


# Updates that the cells do not hold yet. `active` changes only while there are none.
cdef struct Delayed:
    bint active
    bint taken       # whether the next pivot's minor line has been cleared from the cells
    int count
    int rank         # how many are collected
    int width        # of each sketch: a power of two
    int sketch_age   # pivots since the sketches were made
    double fill      # a running mean of the share of the cells that a pivot changes
    double* signs
    float* sketches  # NULL where the tableau is too small to delay
    SharedUpdate* shared


# Under a symbolic M, the scaled costs are the multiple of M, and these are the user's.
cdef struct BigM:
    const double* cost  # NULL at all other times
    double* price
    double unit


# Memory that a step names for its own use. Nothing in it outlives the step, unless it is an interrupted one.
cdef struct Scratch:
    double* line   # as long as the longer Side
    double* first  # by variable
    double* second
