# The knots of a path, for Python.

@cython.final
cdef class KnotWriter:
    cdef KnotList knots
    cdef bint is_linear
    cdef list memory

    def __cinit__(self, int n, bint is_linear):
        """x is linear on each piece, or else constant."""
        self.knots.n, self.is_linear, self.memory = n, is_linear, []
        self.knots.stored = <double*>kept_zeros(self.memory, n, sizeof(double))
        self.knots.stored_at = <double*>kept_zeros(self.memory, n, sizeof(double))
        self.knots.last = <double*>kept_zeros(self.memory, n, sizeof(double))

    def __dealloc__(self):
        release_buffer(&self.knots.memory)

    def add(self, double t, x):
        """At the next breakpoint."""
        cdef const double* values = <double*>array_data(x, cnp.NPY_DOUBLE, self.knots.n)
        cdef int flags = fp_flags()
        make_space(&self.knots.memory, (self.knots.count + self.knots.n) * sizeof(Knot))
        (add_bends if self.is_linear else add_jumps)(&self.knots, t, values)
        self.knots.breakpoints += 1
        restore_fp_flags(flags)

    def finish(self):
        """The keys and the values of `sort_knots`. A linear path ends with one for every variable."""
        cdef KnotList* knots = &self.knots
        cdef int j
        make_space(&knots.memory, (knots.count + knots.n) * sizeof(Knot))
        for j in range(knots.n if self.is_linear else 0):
            add_knot(knots, j, knots.breakpoints - 1, knots.last_t, knots.last[j])
        cdef cnp.npy_intp count = knots.count
        cdef Py_ssize_t* place = <Py_ssize_t*>kept_zeros(self.memory, knots.n + 1, sizeof(Py_ssize_t))
        keys, values = cnp.PyArray_SimpleNew(1, &count, cnp.NPY_INT64), new_floats(count)
        sort_knots(knots, place, <int64_t*>array_data(keys, cnp.NPY_INT64, count), data_of(values))
        return keys, values
