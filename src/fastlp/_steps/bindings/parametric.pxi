# The parametric simplex method on a Solver's tableau, between its solves.

@cython.final
cdef class ParametricPivots:
    """The Solver must be its alone."""

    cdef SolverState solver
    cdef Homotopy homotopy
    cdef Vectors solved[2]  # the innermost LP's data at the last two values of t,
    cdef double at[2]
    cdef int latest
    cdef int m, n           # while it has had this shape
    cdef bint has_direction
    cdef list memory

    def __cinit__(self, SolverState solver not None):
        self.solver, self.m = solver, -1
        solver._tableau.w.history.keeps_fixed = True

    cdef Work* optimal_tableau(self) noexcept:
        """NULL unless the Solver has one, and leaves the choice of pivots to the kernel."""
        cdef SolverState solver = self.solver
        cdef bint usable = solver._start == FROM_ITS_ANSWER and solver.answer == OPTIMAL
        return innermost(&solver._tableau.w) if usable and solver.settings is not None else NULL

    cdef int begin_shape(self, Work* w) except -1:
        cdef Vectors* each[3]
        cdef int k
        each[:] = [&self.solved[0], &self.solved[1], &self.homotopy.rate]
        self.m, self.has_direction, self.memory = -1, False, []
        for k in range(3):
            each[k][0] = Vectors(self.doubles(w), self.doubles(w), self.doubles(w))
        self.homotopy.scaled, self.homotopy.found = self.doubles(w), self.doubles(w)
        self.m, self.n, self.at[0], self.at[1] = w.m, w.n, NAN, NAN
        return 0

    cdef double* doubles(self, Work* w) except NULL:
        return <double*>kept_zeros(self.memory, w.size, sizeof(double))

    cdef int note_data(self, double t) except -1:
        """After a solve."""
        cdef Work* w = self.optimal_tableau()
        if w == NULL:
            return 0
        if w.m != self.m or w.n != self.n:
            self.begin_shape(w)
        self.latest ^= t != self.at[self.latest]
        self.at[self.latest] = t
        copy_vectors(w, &self.solved[self.latest])
        return 0

    def forget_direction(self):
        self.has_direction = False

    def advance(self, double longest, double tie):
        """As `pass_breakpoint`, from the solve that was noted last. NaN if it cannot tell."""
        cdef Work* w = self.optimal_tableau()
        cdef double step = self.at[self.latest] - self.at[1 - self.latest]
        if w == NULL or w.m != self.m or w.n != self.n or step != step:
            return NAN
        cdef int flags = fp_flags()
        if not self.has_direction:
            find_direction(w, &self.homotopy, &self.solved[1 - self.latest], &self.solved[self.latest], step)
        self.has_direction, self.solver._start = True, FROM_TABLEAU
        with nogil:
            hand_down(&self.solver._tableau.w).run.effort = 0
            step = pass_breakpoint(w, &self.homotopy, longest, tie)
        restore_fp_flags(flags)
        return step
