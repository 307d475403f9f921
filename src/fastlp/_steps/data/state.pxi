# The user's LP, in the user's units.
#
# Variables 0..n-1 are the columns x, and n..n+m-1 are the rows' activities A x. Each has a lower and an
# upper bound.

# How far the reading and the scaling of an LP have come.
cdef enum:
    UNBEGUN = 0
    SURVEYING
    LISTING
    READ
    CENTRING
    FINISHING


cdef enum:  # where numbers have been taken for rounding error
    MATRIX_CLEANED = 1
    COSTS_CLEANED = 2
    BOUNDS_CLEANED = 4


# A vector of the user's, or one for each LP of a batch. Steps count doubles.
cdef struct Strided:
    const double* at
    Py_ssize_t step
    Py_ssize_t next


# Some rows of the user's. SciPy's convention has two such blocks.
cdef struct Block:
    int rows
    Strided matrix
    Strided lower
    Strided upper


cdef struct Indices:
    const void* at
    Py_ssize_t count
    bint wide  # 64 bits each, or else 32


cdef enum:
    DENSE = 0
    BY_ROWS
    BY_COLUMNS
    COORDINATES
    SORTED_ROWS  # by rows, and known to be finite, in order and without zeros


# A block's matrix, if it is sparse. `major` holds each line's start, or each entry's row.
cdef struct Nonzeros:
    int layout
    Indices major
    Indices minor
    const double* values
    Py_ssize_t count


# The user's own arrays. They are never written to.
cdef struct Source:
    int n
    int artificials  # how many of the last columns are artificial variables
    Strided cost
    Strided lower
    Strided upper
    Block blocks[2]
    Nonzeros sparse[2]
    bint is_scaled   # whether it is dense and finite, and comes with its scales
    double sense     # -1 to maximise
    double offset


# Memory that the kernel has allocated. It grows on demand, and is kept until `release`.
cdef struct Buffer:
    char* memory
    size_t size


# A matrix as its nonzeros, line by line (CSR or CSC). Line i is from start[i] to start[i + 1].
cdef struct Sparse:
    Py_ssize_t* start
    int* index
    double* value


# One line of a matrix. Where `index` is NULL, it is dense.
cdef struct Line:
    const double* value
    const int* index
    int count


# What has been read from the Source, less its rounding error. The costs are to be minimised, and an absent
# bound is infinite.
cdef struct UserLP:
    double* cost
    double* lower        # by variable
    double* upper
    bint crossed         # whether a lower bound is above its upper one
    bint nonnegative     # whether every column is known to be so, and to have no upper bound
    bint costs_changed   # in the Source, since they were read
    bint bounds_changed
    int notes            # the bits ..._SET_ASIDE
    int cleaned          # the bits ..._CLEANED
    bint listed          # whether `nonzeros` holds the rows; if not, the matrix is dense and evenly scaled
    bint sparse          # whether they stand in for the Source's matrix
    const double* copy   # of a dense matrix, less its negligible entries, in `values`; or NULL
    bint has_column_scales
    double* column_scales  # of a dense matrix that is even under them
    int split            # the rows before this one lie together, and so do the others
    double* joined       # room for a tiny matrix in one piece
    Sparse nonzeros
    Buffer indices       # the memory of `nonzeros`
    Buffer values
    int* entries         # nonzeros in a variable's row or column; zero unless listed
    int* runs            # by row, once it is listed: as in SparseRows
    double least_cost    # the least and the greatest magnitudes but zero, as read
    double largest_cost
    Range row_bounds     # the same, of the finite ones
    int stage
    int row              # how far the stage has come
    Survey found


# Memory for the passes over the data, so that they leave the answer alone. Those by column are padded.
cdef struct Spare:
    double* row_scales  # from the survey: a power of two near each row's largest entry,
    double* column_top  # and each column's largest in rows of size one
    double* by_variable
    double* by_column[2]
    double* by_row[2]


# A point and row prices that are put to the test. After `measure`, the other vectors follow from them.
cdef struct Answer:
    double* x
    double* y
    double* activity     # A x
    double* row_size     # |A| |x|
    double* ATy          # after a passed check of an optimum, the reduced costs
    double* column_size  # |A|ᵀ |y|
    double* low_parts    # by variable: what `measure_exactly` could not fit into ATy and activity
    int* listed          # the rows that a step of the check is at
    double objective
    double objective_size
    double residual      # the largest relative one, in the last check
    bint absorption      # whether a row then passed only because its terms dwarf its bound
    bint slight_bound    # whether a row then passed only because its bound is slight
    bint cancels         # whether rounding alone could then have exceeded the allowed duality gap
    double failed_row     # the least scaled size of a row, and of a column, that failed the check
    double failed_column
