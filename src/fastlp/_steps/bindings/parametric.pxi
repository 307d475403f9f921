# The LPs along a direction, on a Solver: by its own solves, or by the parametric simplex method between them.

@cython.final
cdef class ParametricSolver:
    """The Solver must be its alone."""

    cdef SolverState solver
    cdef Snapshot origin
    cdef object moving, rates  # the direction's nonzeros: their positions, and their values
    cdef object solve
    cdef bint moves_costs
    cdef Homotopy homotopy
    cdef Extrapolation replay
    cdef bint has_rates
    cdef bint is_near_bend  # whether the last direction, found over the usual distance, failed at once
    cdef list memory
    cdef readonly Tangent latest  # the answer that the tableau is at, or None

    def __cinit__(self, SolverState solver not None, direction, bint moves_costs, solve):
        """The Solver's LP is that for t = 0, and ``solve()`` solves its present one."""
        self.solver, self.origin = solver, solver._snapshot()
        array_data(direction, cnp.NPY_DOUBLE, solver.c.size if moves_costs else solver.row_lower.size)
        self.moving = direction.nonzero()[0].copy()
        self.rates, self.moves_costs, self.solve = direction[self.moving], moves_costs, solve

    def at(self, double t):
        """By an ordinary solve."""
        cdef Py_ssize_t n = self.solver.c.size, m = self.solver.row_lower.size
        self.latest, self.has_rates = None, False
        self.move_to(t)
        solution = self.solve()
        status, objective, _, _, record = solution._report
        self.latest = new_tangent(t, status)
        self.latest.solution = solution
        if status == OPTIMAL:
            self.describe(objective, data_of(record), data_of(record) + 2 * n + m, 1)
        return self.latest

    def after_breakpoint(self, double limit):
        """By pivots from `latest`: the optimum at the next breakpoint, or at the limit, with the basis for
        what lies beyond. None if the method cannot go on."""
        cdef double t = self.latest.t, tie = CANCELLED * max(fabs(t), fabs(limit)), step
        cdef double share = DIRECTION_SHARE * (DIRECTION_SHARE if self.is_near_bend else 1)
        cdef bint is_new = not self.has_rates
        if is_new and not self.find_direction(t, t + share * (limit - t)):
            return None
        cdef Work* w = &self.solver._tableau.w
        cdef int flags = fp_flags()
        self.latest, self.has_rates = None, False
        self.solver._tableau.take_plan(b"", self.solver.own)
        begin_solve(w)
        with nogil:
            step = pass_breakpoint(hand_down(w), &self.homotopy, limit - t, tie)
        restore_fp_flags(flags)
        if step <= tie and innermost(w).run.iterations == 0:
            return None
        step = step if step > tie else 0
        t = t + step if step < limit - t else limit
        if self.check_at(t, step):
            return self.latest
        self.is_near_bend = is_new and not self.is_near_bend
        return self.at(t)

    cdef bint check_at(self, double t, double step) except -1:
        cdef Work* w = &self.solver._tableau.w
        self.move_to(t)
        self.solver.catch_up()
        cdef int flags = fp_flags()
        cdef bint passed
        with nogil:
            passed = extrapolate(w, &self.replay, t, moving_data(&self.homotopy))
            passed = passed and take_step(innermost(w), &self.homotopy, step) and check_vertex(w)
        restore_fp_flags(flags)
        if passed:
            self.latest, self.has_rates = new_tangent(t, OPTIMAL), not innermost(w).basis.pushed
            self.describe(w.answer.objective, w.answer.x, w.answer.y, w.source.sense)
        else:
            innermost(w).basis.values_shifted = innermost(w).basis.costs_shifted = True
        return passed

    cdef bint find_direction(self, double t, double ahead) except -1:
        """False unless the Solver has an optimal tableau, and leaves the choice of pivots to the kernel."""
        cdef SolverState solver = self.solver
        cdef Work* w = &solver._tableau.w
        cdef Work* inner = innermost(w)
        cdef Vectors present
        if solver._start < FROM_TABLEAU or solver.settings is None or not is_whole_or_presolved(w):
            return False
        if inner.basis.widenings or not t < ahead:
            return False
        self.latest, w.history.has_first = None, False
        self.make_memory(w, &present)
        cdef int flags = fp_flags()
        cdef bint found = self.forward_to(t)
        if found:
            copy_vectors(inner, &present)
            note_replay(w, &self.replay, t)
            found = self.forward_to(ahead)
        if found:
            copy_vectors(inner, &self.homotopy.rate)
            keep_moving_numbers(&self.replay, ahead)
            find_rates(inner, &self.homotopy, &present, ahead - t)
        restore_fp_flags(flags)
        return found

    cdef int make_memory(self, Work* w, Vectors* present) except -1:
        cdef Homotopy* h = &self.homotopy
        self.memory = []
        present[0] = Vectors(self.doubles(w), self.doubles(w), self.doubles(w))
        h.rate = Vectors(self.doubles(w), self.doubles(w), self.doubles(w))
        h.price_rate, h.value_rate = self.doubles(w), self.doubles(w)
        cdef Py_ssize_t count = most_moving_numbers(w)
        self.replay.numbers = <MovingNumber*>kept_zeros(self.memory, count, sizeof(MovingNumber))
        return 0

    cdef double* doubles(self, Work* w) except NULL:
        return <double*>kept_zeros(self.memory, innermost(w).size, sizeof(double))

    cdef bint forward_to(self, double t) except -1:
        """Take the data down to the innermost LP. False if a reduction does not hold for it."""
        self.solver.resume_otherwise()
        self.move_to(t)
        self.solver.catch_up()
        cdef int stop = forward(&self.solver._tableau.w)
        self.solver.resume_otherwise()
        return stop == DONE

    cdef int move_to(self, double t) except -1:
        """It counts as an edit even at the same t, so that the presolve is replayed."""
        cdef Snapshot lp = self.origin
        if self.moves_costs:
            self.solver.update_vectors(self.moved(lp.c, t), None, None, self.moving, None, None, None)
        else:
            lower, upper = self.moved(lp.row_lower, t), self.moved(lp.row_upper, t)
            self.solver.update_vectors(None, None, None, None, lower, upper, self.moving)
        self.solver.changes |= NEW_COSTS if self.moves_costs else NEW_BOUNDS
        return 0

    cdef object moved(self, vector, double t):
        """With zero for a sum that only rounding keeps from it. A breakpoint is often where one is."""
        cdef const double* rate = data_of(self.rates)
        cdef Py_ssize_t k
        cdef double total
        sums = new_floats(size_of(self.rates))
        cdef int flags = fp_flags()
        for k in range(size_of(sums)):
            total = data_of(vector)[positions_in(self.moving)[k]] + t * rate[k]
            data_of(sums)[k] = 0 if fabs(total) <= CANCELLED * fabs(t * rate[k]) else total
        restore_fp_flags(flags)
        return sums

    cdef int describe(self, double objective, In x, In y, double sense) except -1:
        """Complete `latest`. The objective's gradient by the costs is x, and by the rows' bounds the
        duals."""
        cdef Tangent found = self.latest
        cdef Py_ssize_t k, n = size_of(self.origin.c)
        cdef double term
        found.x, found.value, found.slope, found.offset = new_floats(n), objective, 0, self.origin.offset
        found.curvature = 1 if self.moves_costs == self.origin.maximize else -1
        memcpy(data_of(found.x), x, n * sizeof(double))
        cdef int flags = fp_flags()
        for k in range(size_of(self.rates)):
            term = data_of(self.rates)[k] * (x if self.moves_costs else y)[positions_in(self.moving)[k]]
            found.slope, found.slope_terms = found.slope + term, found.slope_terms + fabs(term)
        found.slope *= 1 if self.moves_costs else sense
        found.terms = sum_of_terms(data_of(self.origin.c), x, n)
        restore_fp_flags(flags)
        return 0
