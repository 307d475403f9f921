# The user's LP, in the user's units.
#
# Variables 0..n-1 are the columns x, and n..n+m-1 are the rows' activities A x. Each has a lower and an
# upper bound.

cdef enum:
    INDEXED_CELLS = 4000  # a smaller matrix is always read whole
    INDEXED_SHARE = 12    # as is one in which more than one cell in so many is nonzero

cdef double SOUND_RESIDUAL = 1e-12  # relative; an answer with more is refined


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


# The user's own arrays. They are never written to.
cdef struct Source:
    int n
    int artificials  # how many of the last columns are artificial variables
    Strided cost
    Strided lower
    Strided upper
    Block blocks[2]
    double sense     # -1 to maximise
    double offset


# What has been read from the Source. The costs are to be minimised, and an absent bound is infinite.
cdef struct UserLP:
    double* cost
    double* lower        # by variable
    double* upper
    bint crossed         # whether a lower bound is above its upper one
    bint costs_changed   # in the Source, since they were read
    bint bounds_changed
    int* entries         # nonzeros in a variable's row or column; zero where the matrix is dense
    int* pattern         # the columns of a sparse matrix's nonzeros, row by row
    bint indexed         # whether `pattern` is in use


# A point and row prices that are put to the test. After `measure`, the other vectors follow from them.
cdef struct Answer:
    double* x
    double* y
    double* activity     # A x
    double* row_size     # |A| |x|
    double* ATy          # after a passed check of an optimum, the reduced costs
    double* column_size  # |A|ᵀ |y|
    double objective
    double objective_size
    double residual      # the largest relative one, in the last check
