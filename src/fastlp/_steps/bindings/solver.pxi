# The state of a Solver: the one policy for where a solve starts, and its usual course as one call.

cpdef enum:  # what the next solve starts from
    FROM_NOTHING = 0
    FROM_A_BASIS     # the target of a tableau that is yet to be built
    FROM_TABLEAU     # with any smaller LPs that stand in for it
    FROM_LAST_STEP   # of a solve that has stopped at a limit
    FROM_ITS_ANSWER  # which is reported again


cdef class SolverState(EditedLP):
    """The base of fastlp.Solver, whose __init__ fills it."""

    cdef readonly Tableau _tableau
    cdef readonly int _start
    cdef int answer           # its status
    cdef str headline
    cdef Snapshot lp          # the one that the tableau has been told of
    cdef Allocation spare     # for the next change of shape
    cdef Settings settings    # None where Python must be in charge from the first call on
    cdef Settings own         # a copy that is varied for each solve
    cdef tuple plans          # for the first three starts
    cdef type solution_kind
    cdef public double _cutoff  # of the options; NaN for none

    def __dealloc__(self):
        release_allocation(&self.spare)

    def _prepare(self, Settings settings not None, bint in_kernel, tuple plans not None, type solution):
        self.settings, self.own = settings if in_kernel else None, settings.copy()
        self.plans, self.solution_kind, self.max_memory = plans, solution, 8 * settings.rules.most_cells

    def _take_problem(self, problem):
        self.take_lp(problem, problem._matrix)
        self.lp = self.new_snapshot()
        self.lp.problem, self.lp.names = problem, self._names.frozen()
        self._tableau, self._start = tableau_of(self.lp, self.own), FROM_NOTHING

    def _take_copy(self, SolverState other not None):
        other.catch_up()
        self.take_lp(other.lp, other.lp.matrix)
        cdef Tableau original = other._tableau, copy = Tableau.__new__(Tableau)
        if other._start == FROM_LAST_STEP:
            other.resume_otherwise()
        if other._start >= FROM_TABLEAU:
            if not clone_work(&copy.w, &copy.allocation, &original.w, &original.allocation):
                raise MemoryError("there is no memory for a copy of this Solver")
            copy.arrays, copy.tolerances = other.lp, original.tolerances
        else:
            copy = tableau_of(other.lp, self.own)
            memcpy(copy.w.basis.target, original.w.basis.target, copy.w.size)
            copy.w.basis.installing = original.w.basis.installing
        self.lp, self._tableau, self._start = other.lp, copy, other._start
        self.answer, self.headline = other.answer, other.headline

    def _snapshot(self):
        """During a solve no edit can be waiting, so a callback may ask for it."""
        if self.changes or self.matrix is None:
            self._exclusively(self._catch_up)
        return self.lp

    def _catch_up(self):
        self.catch_up()
        return self.lp

    cdef int catch_up(self) except -1:
        """Merge the edits, and tell the tableau of them."""
        if not self.changes:
            return 0
        cdef bint reshaped = self.matrix.waiting
        if self._start == FROM_LAST_STEP:
            self.resume_otherwise()
        cdef bint had_optimum = self._start == FROM_ITS_ANSWER and self.answer == OPTIMAL
        self._start = min(self._start, FROM_TABLEAU)
        names = self._names.frozen() if self.renamed else self.lp.names
        if reshaped:
            self.matrix.merge()
        cdef int flags = fp_flags()
        try:
            self.tell_tableau(self.new_snapshot(), reshaped or self.changes & NEW_LP, names)
        except MemoryError:
            self._start, self.changes = FROM_NOTHING, self.changes | NEW_LP
            raise
        if had_optimum and self.changes == NEW_BOUNDS and not reshaped and optimum_stands(&self._tableau.w):
            self._start = FROM_ITS_ANSWER
        restore_fp_flags(flags)
        self.changes, self.renamed = 0, False
        return 0

    cdef int tell_tableau(self, Snapshot lp, bint reshaped, names) except -1:
        cdef Work* w = &self._tableau.w
        if not reshaped:
            if lp.matrix is self.lp.matrix:
                lp.point_at_vectors(&w.source)
            else:
                lp.bind(&w.source)
            note_change(w, self.changes & (NEW_COSTS | NEW_BOUNDS))
        elif self._start == FROM_NOTHING:
            self._tableau = tableau_of(lp, self.own)
        else:
            self.reshape(lp)
        self._tableau.arrays, self.lp, lp.names = lp, lp, names
        return 0

    cdef int reshape(self, Snapshot lp) except -1:
        """Keep the tableau where that is cheaper than building it, and else the basis."""
        cdef Tableau old = self._tableau
        cdef Reshaping edit = self.matrix.reshaping()
        cdef Work* w = &old.w
        cdef int k, size = w.size
        cdef Source source
        lp.bind(&source)
        lift_basis(w)
        cdef bytes states = (<char*>present_states(w))[:size]
        w.history.keeps_fixed = True
        if self._start == FROM_TABLEAU and can_reshape(w, &edit, <double>source.n * source.blocks[0].rows):
            if reshape(w, &source, &edit, &old.allocation, &self.spare):
                return 0
        cdef Tableau new = tableau_of(lp, self.own)
        inherit_history(&new.w, w)
        if edit.keeps_lines and new.w.size == size and is_built(w) and not has_subproblem(w):
            inherit_scales(&new.w, w)
        request_target_basis(&new.w)
        for k in range(size):
            if edit.number[k] >= 0:
                new.w.basis.target[edit.number[k]] = (<char*>states)[k]
        self._tableau, self._start = new, FROM_A_BASIS
        return 0

    cdef void resume_otherwise(self) noexcept:
        """Where a solve cannot go on from its last step."""
        cdef Work* w = &self._tableau.w
        if is_built(innermost(w)) and not is_seeking_point(w):
            self._start = FROM_TABLEAU
        else:
            self.keep_only_basis()

    cdef void keep_only_basis(self) noexcept:
        cdef Work* w = &self._tableau.w
        cdef bint has_basis = w.basis.installing or is_built(innermost(w)) or w.storage.solved.notes
        lift_basis(w)
        if not w.basis.installing:
            request_target_basis(w)
        self._start = FROM_A_BASIS if has_basis else FROM_NOTHING

    def _set_target_basis(self, basic, at_upper):
        """Make this the basis of the next solve. False unless it fits."""
        self.catch_up()
        cdef Work* w = &self._tableau.w
        cdef bytes before = (<char*>w.basis.target)[:w.size]
        if not self._tableau.set_target_basis(basic, at_upper):
            memcpy(w.basis.target, <char*>before, w.size)
            return False
        if self._start == FROM_LAST_STEP:
            self.resume_otherwise()
        self._start = FROM_TABLEAU if self._start >= FROM_TABLEAU else FROM_A_BASIS
        return True

    def _begin(self, double cutoff, long long iteration_limit):
        return self.begin(cutoff, iteration_limit)

    cdef bytes begin(self, double cutoff, long long iteration_limit):
        """Set up a solve, and return its plan. `cutoff` is NaN for none, and the limit negative."""
        cdef Work* w = &self._tableau.w
        cdef Rules* rules = &self.own.rules
        if self._start == FROM_TABLEAU and has_subproblem(w) and whole_tableau_pays(w):
            w.history.stays_whole = True
            self.keep_only_basis()
        if self._start == FROM_TABLEAU and not (w.basis.installing or warm_start_pays(w)):
            self._start = FROM_NOTHING
        if self._start < FROM_TABLEAU:
            start_afresh(w)
        if self._start != FROM_LAST_STEP:
            rules.trim = self._start < FROM_TABLEAU and not w.history.keeps_fixed
        rules.cutoff = w.source.sense * (cutoff - w.source.offset) if cutoff == cutoff else INFINITY
        if self.settings is not None:
            rules.iteration_limit = self.settings.rules.iteration_limit
            rules.effort_limit = min(self.settings.rules.effort_limit, self.allowance())
        if iteration_limit >= 0:
            rules.iteration_limit = iteration_limit
        if self._start == FROM_LAST_STEP:
            return self._tableau.remaining
        return self.plans[min(self._start, FROM_TABLEAU)]

    def _allowance(self):
        return self.allowance()

    cdef double allowance(self) noexcept:
        """The effort at which the solve that has begun is given up for a cold one."""
        return warm_allowance(&self._tableau.w) if FROM_A_BASIS <= self._start <= FROM_TABLEAU else INFINITY

    def _give_up(self):
        note_overspending(&self._tableau.w, effort_of_solve(&self._tableau.w))
        self._start = FROM_NOTHING

    @property
    def _varied(self):
        """The rules that `_begin` has set."""
        return {"trim": self.own.rules.trim, "cutoff": self.own.rules.cutoff}

    def _solve(self, *, basis=None, cutoff=None, max_iterations=None, time_limit=None, tiebreak=None):
        """It becomes `Solver.solve`."""
        cdef bint limited = cutoff is not None or max_iterations is not None or time_limit is not None
        if limited or basis is not None or tiebreak is not None:
            return SolverState._solve.__wrapped__(
                self, basis=basis, cutoff=cutoff, max_iterations=max_iterations, time_limit=time_limit,
                tiebreak=tiebreak,
            )
        self.occupy()
        try:
            return self.run(self._cutoff, -1, INFINITY)
        finally:
            self.busy = False

    def _run(self, double cutoff, long long iteration_limit, double effort_limit=INFINITY):
        return self.run(cutoff, iteration_limit, effort_limit)

    cdef run(self, double cutoff, long long iteration_limit, double effort_limit):
        """Short of a proof, `_finish` takes over. Its stop is None if nothing has run."""
        self.catch_up()
        cdef Tableau tableau = self._tableau
        if self._start == FROM_ITS_ANSWER and cutoff != cutoff:
            begin_solve(&tableau.w)
            return build_solution(self.solution_kind, tableau, self.lp, self.answer, self.headline)
        cdef bytes plan = self.begin(cutoff, iteration_limit)
        if self.settings is None:
            return self._finish(plan, None, cutoff, iteration_limit)
        self.own.rules.effort_limit = min(self.own.rules.effort_limit, effort_limit)
        begin_solve(&tableau.w)
        cdef int stop = tableau.run(plan, self.own)
        if stop == OPTIMAL or stop == CUTOFF or stop == INFEASIBLE or stop == UNBOUNDED:
            return self.end(stop, "")
        return self._finish(plan, stop, cutoff, iteration_limit)

    def _end(self, int status, str headline):
        return self.end(status, headline)

    cdef end(self, int status, str headline):
        """Decide where the next solve starts, and give this one's Solution. A status of -1 is an
        exception."""
        cdef Work* w = &self._tableau.w
        if status < 0:
            self.keep_only_basis()
            return None
        solution = build_solution(self.solution_kind, self._tableau, self.lp, status, headline)
        if status != LIMIT:
            note_solve(w, status, self._start == FROM_NOTHING)
        if status == LIMIT and self.settings is not None:
            self._start = FROM_LAST_STEP
        elif status == OPTIMAL or status == CUTOFF or status == INFEASIBLE or status == UNBOUNDED:
            self.resume_otherwise()
            if status != CUTOFF and self._start == FROM_TABLEAU:
                self._start, self.answer, self.headline = FROM_ITS_ANSWER, status, headline
        else:
            self.keep_only_basis()
        return solution

    def _whole_row(self, int k):
        """`Tableau.identity`, where the whole tableau is at hand."""
        cdef Work* w = &self._tableau.w
        if self._start < FROM_TABLEAU or has_subproblem(w):
            return None
        if self._start == FROM_LAST_STEP:
            self.resume_otherwise()
        self._start = min(self._start, FROM_TABLEAU)  # the answer is overwritten
        return self._tableau.identity(k)


cdef Tableau tableau_of(Snapshot lp, Settings settings):
    cdef Tableau tableau = Tableau.__new__(Tableau)
    lp.bind(&tableau.w.source)
    tableau.arrays = lp
    tableau.allocate(True)
    tableau.take_plan(b"", settings)
    return tableau
