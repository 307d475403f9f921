# A square sparse matrix and its LU factors, for Python.

cdef void* kept_zeros(list owner, cnp.npy_intp count, size_t size) except NULL:
    """Memory for so many items, and a few more, that lasts as long as the list."""
    cdef cnp.npy_intp total = (count + PADDING) * size
    array = cnp.PyArray_ZEROS(1, &total, cnp.NPY_UINT8, 0)
    owner.append(array)
    return cnp.PyArray_DATA(<cnp.ndarray>array)


cdef const Py_ssize_t* indices_below(object array, Py_ssize_t size, Py_ssize_t end) except NULL:
    cdef const Py_ssize_t* indices = <Py_ssize_t*>array_data(array, cnp.NPY_INTP, size)
    cdef Py_ssize_t k
    for k in range(size):
        if not 0 <= indices[k] < end:
            raise ValueError("an index is out of range")
    return indices


@cython.final
cdef class SparseColumns:
    """Entries sorted by column. Those at one place add up."""

    cdef Sparse columns
    cdef int m, n
    cdef list memory

    def __cinit__(self, tuple shape not None, rows, columns, values):
        cdef Py_ssize_t count = len(values)
        self.m, self.n = shape
        self.memory = []
        self.columns.start = <Py_ssize_t*>kept_zeros(self.memory, self.n + 2, sizeof(Py_ssize_t))
        self.columns.index = <int*>kept_zeros(self.memory, count, sizeof(int))
        self.columns.value = <double*>kept_zeros(self.memory, count, sizeof(double))
        sort_by_line(
            indices_below(columns, count, self.n), indices_below(rows, count, self.m),
            <double*>array_data(values, cnp.NPY_DOUBLE, count), count, self.n, &self.columns,
        )


@cython.final
cdef class Factors:
    """It keeps the GIL, which guards its scratch memory, and looks for Ctrl-C itself."""

    cdef LUFactors f
    cdef Unknown* unknowns
    cdef list memory

    def __cinit__(self, SparseColumns matrix not None, SparseColumns transposed not None, weights):
        """`weights` make the rows comparable."""
        cdef LUFactors* f = &self.f
        cdef int m = matrix.m
        if not m == matrix.n == transposed.m == transposed.n:
            raise ValueError("the matrix must be square")
        self.memory, f.m = [matrix, transposed, weights], m
        f.weight = <double*>array_data(weights, cnp.NPY_DOUBLE, m)
        f.rows = Peeled(transposed.columns, self.ints(), self.ints(), 0, self.ints())
        f.columns = Peeled(matrix.columns, self.ints(), self.ints(), 0, self.ints())
        f.step_of, f.unpivoted = self.ints(), self.ints()
        f.diagonal, f.value, f.size = self.doubles(), self.doubles(), self.doubles()
        f.lower.columns.start = <Py_ssize_t*>kept_zeros(self.memory, m + 1, sizeof(Py_ssize_t))
        f.upper.columns.start = <Py_ssize_t*>kept_zeros(self.memory, m + 1, sizeof(Py_ssize_t))
        f.marks = <uint64_t*>kept_zeros(self.memory, m // 64 + 1, sizeof(uint64_t))
        self.unknowns = <Unknown*>kept_zeros(self.memory, m, sizeof(Unknown))
        self.order_columns()
        self.factorise()

    def __dealloc__(self):
        release_buffer(&self.f.lower.indices)
        release_buffer(&self.f.lower.values)
        release_buffer(&self.f.upper.indices)
        release_buffer(&self.f.upper.values)

    cdef int* ints(self) except NULL:
        return <int*>kept_zeros(self.memory, self.f.m, sizeof(int))

    cdef double* doubles(self) except NULL:
        return <double*>kept_zeros(self.memory, self.f.m, sizeof(double))

    cdef int order_columns(self) except -1:
        """The singletons, and then the bump with its sparsest columns first."""
        cdef LUFactors* f = &self.f
        cdef int k
        f.singletons = take_singletons(&f.rows, &f.columns, f.m)
        counts = new_floats(f.m)
        for k in range(f.m):
            data_of(counts)[k], f.step_of[k] = f.columns.count[k], -1
        order = counts.argsort(kind="stable")
        for k in range(f.singletons, f.m):
            f.columns.order[k] = <int>positions_in(order)[k]
        return 0

    cdef int factorise(self) except -1:
        cdef int step, stop, flags = fp_flags()
        for step in range(self.f.m):
            stop = restoring_fp_flags(flags, factor_column(&self.f, step))
            if stop == NO_MEMORY:
                raise MemoryError("there is no memory for the factors of this basis")
            if stop != DONE:
                raise ArithmeticError("the basis is singular")
            PyErr_CheckSignals()
        index_by_step(&self.f)
        return 0

    def solve(self, SparseColumns sides not None, out):
        """Into `out`, which holds zeros and has the shape of `sides`."""
        cdef double* to = <double*>array_data(out, cnp.NPY_DOUBLE, <Py_ssize_t>sides.m * sides.n)
        self.go_through(sides, to, NULL)

    def find_ranges(self, SparseColumns sides not None, values, prices, costs, moves):
        """Of the tableau whose columns solve for `sides`. The arrays are the members of `Ranging`."""
        cdef Ranging ranging = Ranging(
            leeways_in(values, sides.m), leeways_in(prices, sides.n), leeways_in(costs, sides.m),
            leeways_in(moves, sides.n),
        )
        self.go_through(sides, NULL, &ranging)

    cdef int go_through(self, SparseColumns sides, double* to, Ranging* ranging) except -1:
        cdef int count, first = 0, flags = fp_flags()
        if sides.m != self.f.m:
            raise ValueError("the right sides do not fit the matrix")
        while first < sides.n:
            count = min(sides.n - first, <int>SIDES_AT_ONCE)
            solve_with_factors(&self.f, self.unknowns, &sides.columns, first, count)
            if ranging == NULL:
                copy_unknowns(&self.f, self.unknowns, to + first, sides.n, count)
            else:
                range_columns(&self.f, self.unknowns, ranging, first, count)
            clear_unknowns(&self.f, self.unknowns)
            restore_fp_flags(flags)
            PyErr_CheckSignals()
            first += count
        return 0


cdef inline Leeway* leeways_in(object array, Py_ssize_t count) except NULL:
    return <Leeway*>array_data(array, cnp.NPY_DOUBLE, 2 * count)
