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
        """The knots, as bytes. A linear path ends with one for every variable."""
        cdef KnotList* knots = &self.knots
        cdef int j
        make_space(&knots.memory, (knots.count + knots.n) * sizeof(Knot))
        for j in range(knots.n if self.is_linear else 0):
            add_knot(knots, j, knots.breakpoints - 1, knots.last_t, knots.last[j])
        return PyBytes_FromStringAndSize(knots.memory.memory, knots.count * sizeof(Knot))
