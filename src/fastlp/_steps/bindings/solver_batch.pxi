# Batches in a Solver's own workspace. Each starts from the tableau that the last solve left, and from the
# pool of the batch before it.

@cython.final
@cython.no_gc
cdef class KeptBatch(SliceRunner):
    """It serves one Solver, for as long as only those vectors change that differ among the LPs."""

    cdef SolverState solver
    cdef tuple vectors

    def begin(
        self, SolverState solver not None, tuple vectors not None, Settings settings not None,
        tuple plans not None, tuple reports not None, bint is_chain,
    ):
        """`vectors` are the costs, the columns' bounds and the rows'. A chain does without the pool.
        `leave` must follow, even if this fails."""
        solver.catch_up()
        if solver._start == FROM_LAST_STEP:
            solver.resume_otherwise()
        if self.tableau is not None and self.tableau is not solver._tableau:
            raise ValueError("a KeptBatch serves one tableau")
        cdef Work* w = &solver._tableau.w
        self.solver, self.vectors, self.batch.held = solver, vectors, held_by(solver, is_chain)
        self.take_slice(solver._tableau, settings, plans, reports, bind_vectors(w, vectors), 0)
        self.batch.shared, self.batch.is_chain = True, is_chain
        w.history.keeps_fixed |= not is_chain
        if self.batch.account.cold_starts == 0 and w.history.cold_effort > 0:
            self.batch.account.cold, self.batch.account.cold_starts = w.history.cold_effort, 1
        cdef int flags = fp_flags()
        with nogil:
            begin_kept_batch(w, &self.batch)
        restore_fp_flags(flags)

    def leave(self, bint ended):
        """Give the workspace back to the Solver's own LP."""
        cdef SolverState solver = self.solver
        if solver is None:
            return
        cdef Work* w = &solver._tableau.w
        self.solver, self.vectors, self.reports = None, None, None
        solver.lp.bind(&w.source)
        note_change(w, NEW_COSTS | NEW_BOUNDS)
        if ended and self.batch.held != NOTHING:
            solver.resume_otherwise()
        else:
            solver._start = FROM_NOTHING

    def sibling(self):
        """For a copy of the Solver. It has an empty pool, and knows how well this one has paid."""
        cdef KeptBatch other = KeptBatch()
        other.batch.account = self.batch.account
        other.batch.account.earlier += self.batch.lps.count
        return other

    @property
    def mean_effort(self):
        """Of the LPs so far, in cell updates."""
        cdef Account* account = &self.batch.account
        return total_cost(account) / max(account.solved + account.cold_starts, 1)


cdef int held_by(SolverState solver, bint is_chain) noexcept:
    cdef Work* w = &solver._tableau.w
    if solver._start == FROM_A_BASIS:
        memcpy(w.basis.state, w.basis.target, w.size)
        return A_BASIS
    return NOTHING if solver._start == FROM_NOTHING else held_after_solve(w, is_chain)


cdef Py_ssize_t bind_vectors(Work* w, tuple vectors) except -1:
    """Returns how many LPs they can serve."""
    cdef Source* source = &w.source
    c, lower, upper, row_lower, row_upper = vectors
    note_change(w, NEW_COSTS | NEW_BOUNDS)
    return min(
        bind(&source.cost, c, -1, w.n), bind(&source.lower, lower, -1, w.n),
        bind(&source.upper, upper, -1, w.n), bind(&source.blocks[0].lower, row_lower, -1, w.m),
        bind(&source.blocks[0].upper, row_upper, -1, w.m),
    )


def order_by_nearness(points, order):
    """Fill `order`, for the rows of a matrix."""
    cdef Py_ssize_t count = len(points), size = points.shape[1]
    cdef const double* rows = <double*>array_data(points, cnp.NPY_DOUBLE, count * size)
    cdef int flags = fp_flags()
    visit_nearest(rows, count, size, <Py_ssize_t*>array_data(order, cnp.NPY_INTP, count))
    restore_fp_flags(flags)
