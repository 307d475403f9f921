# The LPs of a bounding box, one after another on a Solver.

@cython.final
cdef class BoxSearch:
    """The Solver must minimise, with no offset, and be its alone."""

    cdef Sides sides
    cdef BoxOrder box
    cdef Py_ssize_t next  # its place among the open requests
    cdef SolverState solver
    cdef bytes plan
    cdef list memory
    cdef readonly Py_ssize_t solved

    def __cinit__(self, SolverState solver not None, columns, found, x, bytes plan not None):
        """`found` has two numbers for each column. x is the point of the Solver's last solve, and `plan` is
        the warm one without its check."""
        cdef Work* w = &solver._tableau.w
        cdef BoxOrder* box = &self.box
        cdef Py_ssize_t request, count = 2 * len(columns)
        self.solver, self.plan, self.memory = solver, plan, [columns, found]
        box.columns = indices_below(columns, len(columns), w.n)
        box.found = <double*>array_data(found, cnp.NPY_DOUBLE, count)
        box.mean, box.squares, box.open_count = self.doubles(count), self.doubles(count), count
        box.open = <Py_ssize_t*>kept_zeros(self.memory, count, sizeof(Py_ssize_t))
        for request in range(count):
            box.open[request] = request
        self.make_sides(w)
        self.take_note(<double*>array_data(x, cnp.NPY_DOUBLE, w.n))

    cdef double* doubles(self, Py_ssize_t count) except NULL:
        return <double*>kept_zeros(self.memory, count, sizeof(double))

    cdef int make_sides(self, Work* w) except -1:
        cdef Sides* sides = &self.sides
        sides.bound, sides.enough = self.doubles(2 * w.n), self.doubles(2 * w.n)
        sides.seen = self.doubles(2 * w.n)
        sides.start = <Py_ssize_t*>kept_zeros(self.memory, 2 * w.n + 1, sizeof(Py_ssize_t))
        sides.waiting = <int*>kept_zeros(self.memory, 2 * w.m, sizeof(int))
        sides.due = <int*>kept_zeros(self.memory, 2 * w.n + 1, sizeof(int))
        sides.users = <int*>kept_zeros(self.memory, count_users(w, sides), sizeof(int))
        cdef int flags = fp_flags()
        begin_sides(w, sides)
        restore_fp_flags(flags)
        return 0

    cdef void take_note(self, In x) noexcept:
        cdef int flags = fp_flags()
        see_point(&self.solver._tableau.w, &self.sides, x)
        self.next = filter_sides(&self.box, &self.sides, x, self.solver._tableau.w.n)
        restore_fp_flags(flags)

    @property
    def open_sides(self):
        return self.box.open_count

    def run(self, solve, Py_ssize_t most):
        """Up to so many LPs. ``solve()`` takes those that need more than the plan. The side of one that ends
        without a proof stays NaN."""
        cdef Work* w = &self.solver._tableau.w
        cdef int side, status
        cdef double objective
        cdef const double* x
        while most and self.box.open_count:
            most, side, costs = most - 1, requested_side(&self.box, self.box.open[self.next]), new_floats(w.n)
            clear(data_of(costs), w.n)
            data_of(costs)[side >> 1] = -side_sign(side)
            self.solver.update_vectors(costs, None, None, None, None, None, None)
            self.solved += 1
            status = self.run_plan()
            objective, x = w.answer.objective, w.answer.x
            if status != OPTIMAL and status != UNBOUNDED and status != LIMIT:
                status, objective, _, _, record = solve()._report
                w, x = &self.solver._tableau.w, data_of(record)
            if status == OPTIMAL or status == UNBOUNDED:
                settle_at(&self.sides, side, -objective if status == OPTIMAL else INFINITY)
                self.take_note(x)
            else:
                give_up_request(&self.box, self.next)
                self.next = 0

    cdef int run_plan(self) except -1:
        """Returns the stop, or DONE where the plan does not apply or its vertex has failed the check."""
        cdef SolverState solver = self.solver
        solver.catch_up()
        cdef Work* w = &solver._tableau.w
        if solver._start != FROM_TABLEAU or solver.settings is None or not is_whole_or_presolved(w):
            return DONE
        solver.begin(NAN, -1)
        if solver._start != FROM_TABLEAU:
            return DONE
        begin_solve(w)
        cdef int stop = solver._tableau.run(self.plan, solver.own), flags = fp_flags()
        with nogil:
            stop = OPTIMAL if stop == DONE and check_vertex(w) else stop
        restore_fp_flags(flags)
        note_solve(w, stop, False)
        solver.resume_otherwise()
        return stop
