# The LPs of a bounding box, one after another on a Solver.

@cython.final
cdef class BoxSearch:
    """The Solver must minimise, with no offset, and be its alone."""

    cdef BoxSides box
    cdef Py_ssize_t next  # its place among the open sides
    cdef Py_ssize_t n
    cdef SolverState solver
    cdef list memory

    def __cinit__(self, SolverState solver not None, columns, bounds, found, x):
        """`found` has two numbers for each column, as `bounds` has, and is NaN where a side is open. x is a
        feasible point."""
        cdef BoxSides* box = &self.box
        cdef Py_ssize_t side, count = len(columns)
        self.solver, self.n, self.memory = solver, solver.c.size, [columns, bounds, found]
        box.count, box.columns = count, indices_below(columns, count, self.n)
        box.bounds = <double*>array_data(bounds, cnp.NPY_DOUBLE, 2 * count)
        box.found = <double*>array_data(found, cnp.NPY_DOUBLE, 2 * count)
        box.seen = <double*>kept_zeros(self.memory, 2 * count, sizeof(double))
        box.last = <double*>kept_zeros(self.memory, count, sizeof(double))
        box.open = <Py_ssize_t*>kept_zeros(self.memory, 2 * count, sizeof(Py_ssize_t))
        for side in range(2 * count):
            box.seen[side] = -INFINITY if side % 2 else INFINITY
            box.open[box.open_count] = side
            box.open_count += box.found[side] != box.found[side]
        self.take_note(<double*>array_data(x, cnp.NPY_DOUBLE, self.n))

    cdef void take_note(self, const double* x) noexcept:
        cdef int flags = fp_flags()
        self.next = filter_sides(&self.box, x)
        restore_fp_flags(flags)

    @property
    def open_sides(self):
        return self.box.open_count

    def run(self, solve, Py_ssize_t most):
        """Up to so many LPs, each by ``solve()``. The side of one that ends without a proof stays NaN."""
        cdef BoxSides* box = &self.box
        cdef Py_ssize_t side
        cdef double sign, objective
        cdef int status
        while most and box.open_count:
            most, side = most - 1, take_side(box, self.next)
            sign, costs = -1 if side % 2 else 1, new_floats(self.n)
            memset(data_of(costs), 0, self.n * sizeof(double))
            data_of(costs)[box.columns[side // 2]] = sign
            self.solver._update_vectors(costs, None, None, None, None, None, None)
            status, objective, _, _, record = solve()._report
            self.next = 0
            if status == OPTIMAL or status == UNBOUNDED:
                box.found[side] = sign * (objective if status == OPTIMAL else -INFINITY) + 0.0
                self.take_note(data_of(record))
