# Tableau: a workspace as a Python object, and what the driver may do with it.

cdef enum:
    BRIEF_CELLS = 256        # a solve this small is over before another thread could take the GIL,
    BRIEF_WARM_CELLS = 1024  # and so is a re-solve


@cython.final
@cython.no_gc
cdef class Tableau:
    """One workspace, and the user's arrays that it reads. It serves one thread at a time."""

    cdef Work w
    cdef Plan plan
    cdef bytes steps
    cdef Allocation allocation
    cdef Work* assisted
    cdef object arrays
    cdef object second_costs
    cdef Py_ssize_t lp_count
    cdef tuple tolerances

    def __init__(
        self, c, lower, upper, tuple blocks, bint maximize=False, double offset=0, int artificials=0,
    ):
        """`blocks` holds one or two (A, row_lower, row_upper). Any array may have a leading batch axis, and A
        may be Triplets."""
        cdef Source* source = &self.w.source
        cdef Py_ssize_t n = extent(c, axes(c) - 1) if is_floats(c) and axes(c) else 0, count
        cdef Block* block = source.blocks
        if self.allocation.start != NULL or not 1 <= len(blocks) <= 2:
            raise ValueError("a Tableau is made once, from one or two blocks of rows")
        count = min(bind(&source.cost, c, -1, n), bind(&source.lower, lower, -1, n))
        count = min(count, bind(&source.upper, upper, -1, n))
        kept = [c, lower, upper, blocks]
        for A, row_lower, row_upper in blocks:
            if isinstance(A, tuple):
                kept.append(bind_any_matrix(source, <int>(block - source.blocks), A, n))
                if kept[len(kept) - 1] is None:
                    raise MemoryError(f"the kernel cannot take a sparse matrix of shape {A[0]}")
            else:
                count = min(count, bind_matrix(block, A, n))
            count = min(count, bind(&block.lower, row_lower, -1, block.rows))
            count = min(count, bind(&block.upper, row_upper, -1, block.rows))
            block += 1
        source.n, source.artificials = <int>n, artificials
        source.sense, source.offset = -1 if maximize else 1, offset
        self.arrays, self.lp_count = kept, count
        self.allocate(False)

    def __dealloc__(self):
        free_workspace(&self.w, &self.allocation)

    cdef int allocate(self, bint is_kept) except -1:
        if not allocate_workspace(&self.w, &self.allocation, is_kept):
            raise MemoryError(f"there is no memory for a tableau of {self.w.m:,} x {self.w.n:,}")
        return 0

    cdef inline void take_plan(self, bytes steps, Settings settings) noexcept:
        self.steps, self.plan = steps, Plan(<const unsigned char*>steps, <int>len(steps), 0)
        self.w.run.earlier_effort += self.w.run.effort
        self.w.rules, self.w.loops = settings.rules, loops_for(&self.w, settings.loops)
        self.w.lane_loops = settings.loops.lanes
        self.w.run.effort = 0
        self.tolerances = settings.tolerances

    cpdef int run(self, bytes steps, Settings settings) noexcept:
        """Run the steps until they end or one stops, and return why."""
        self.take_plan(steps, settings)
        if self.w.cells < (BRIEF_WARM_CELLS if self.w.tableau.loaded else BRIEF_CELLS):
            return run_plan_quietly(&self.w, &self.plan)
        with nogil:
            return run_plan_quietly(&self.w, &self.plan)

    def begin(self, bytes steps not None, Settings settings not None):
        """Start a solve: `run`, with the counters at zero."""
        begin_solve(&self.w)
        return self.run(steps, settings)

    cpdef tuple report(self, int status):
        """The `Report` of fastlp._model.solution."""
        record = new_floats(record_size(&self.w))
        cdef int flags = fp_flags()
        write_record(&self.w, status, data_of(record))
        restore_fp_flags(flags)
        return status, self.w.answer.objective, self.w.run.iterations, self.w.run.degenerate_pivots, record

    def prove_bound(self):
        """For the report of a solve that has stopped at a limit."""
        cdef int flags = fp_flags()
        with nogil:
            prove_present_bound(&self.w)
        restore_fp_flags(flags)

    def start_afresh(self):
        start_afresh(&self.w)

    def crossed_bounds(self):
        """Every variable's lower and upper bound, if two of them cross. Else None."""
        if self.w.user.crossed:
            return floats_from(self.w.user.lower, self.w.size), floats_from(self.w.user.upper, self.w.size)

    cdef int read_whole_lp(self) except -1:
        cdef int stop = SPENT
        while stop == SPENT:
            self.w.run.effort = 0
            stop = read_lp(&self.w)
        self.w.user.stage = UNBEGUN
        if stop == NO_MEMORY:
            raise MemoryError("there is no memory to list the matrix's nonzeros")
        return 0

    def cleaned(self, Settings settings not None):
        """The LP less its rounding error: the costs to be minimised, every variable's lower and upper bound,
        and the matrix as CSR arrays, or None where it is read as it lies."""
        cdef Work* w = &self.w
        self.take_plan(b"", settings)
        self.read_whole_lp()
        if w.user.copy != NULL:
            w.rules.rescale = True  # which lists the nonzeros
            self.read_whole_lp()
        bounds = floats_from(w.user.lower, w.size), floats_from(w.user.upper, w.size)
        csr = csr_arrays(&w.user.nonzeros, w.m) if w.user.sparse else None
        return floats_from(w.user.cost, w.n), *bounds, csr

    def set_target_states(self, const signed char[::1] states):
        """Set the basis that the next INSTALL pivots in."""
        cdef int k
        if states.shape[0] != self.w.size:
            raise ValueError("there must be one state for each variable")
        for k in range(self.w.size):
            self.w.basis.target[k] = states[k]
        begin_install(&self.w)
        leave_subproblem(&self.w)

    def set_target_basis(self, basic, at_upper):
        """As `set_target_states`, from the variables' numbers, and keeping any smaller LP. Returns False
        unless they fit the problem."""
        cdef Work* w = &self.w
        memset(w.basis.target, AT_LOWER, w.size)
        if len(basic) != w.m or not (set_targets(w, at_upper, AT_UPPER) and set_targets(w, basic, BASIC)):
            return False
        begin_install(w)
        return True

    def set_second_costs(self, costs):
        """From the next PRICE on, the objective is M times the tableau's costs plus these; None ends that."""
        cdef Strided strided = constant(NULL)
        if costs is not None and (bind(&strided, costs, -1, self.w.n) != PY_SSIZE_T_MAX or strided.step != 1):
            raise ValueError("the second costs must be one contiguous vector")
        self.second_costs, self.w.big_m.cost = costs, strided.at

    def exchange(self, int entering, int leaving, Settings settings not None):
        """Make one pivot of Python's choice. Returns UNSTABLE if its entry is too small."""
        cdef Work* w = &self.w
        cdef int r = position_of(&w.rows, leaving), q = position_of(&w.columns, entering)
        if r < 0 or q < 0:
            raise ValueError("a nonbasic variable must enter, and a basic one leave")
        self.take_plan(b"", settings)
        read_row(w, r)
        read_column(w, q)
        return UNSTABLE if w.columns.line[q] == 0 else exchange(w, r, q)

    def proves_infeasible(self, const double[::1] y):
        """Whether row weights prove infeasibility by more than the tolerance. They become the certificate."""
        cdef Work* w = &self.w
        cdef int i
        if y.shape[0] != w.m:
            raise ValueError("there must be one weight for each row")
        for i in range(w.m):
            w.basis.price[w.n + i] = y[i] * w.scaled.factor[w.n + i]
        gather_point(w)
        return try_farkas(w) == INFEASIBLE

    def assist(self):
        """From a second thread: share in the rank-k updates until dismissed, or until none comes."""
        if self.assisted != NULL and self.assisted.delayed.shared != NULL:
            with nogil:
                assist(self.assisted)

    def set_dismissed(self, bint dismissed):
        if not dismissed:
            self.assisted = innermost(&self.w)
        if self.assisted != NULL and self.assisted.delayed.shared != NULL:
            shared_set(&self.assisted.delayed.shared.dismissed, dismissed)

    def identity(self, int k):
        """The row of basic variable k, as weights on all the variables. None unless the tableau has it."""
        cdef Work* w = &self.w
        cdef int j, r = position_of(&w.rows, k) if is_built(w) and not w.basis.installing else -1
        if r < 0:
            return None
        cdef int flags = fp_flags()
        find_row(w, r, 1)
        weights = unscaled(w, w.basis.price, True)
        for j in range(w.size):
            data_of(weights)[j] = data_of(weights)[j] * w.scaled.factor[k] + 0.0
        restore_fp_flags(flags)
        return weights

    def drift(self):
        """The largest relative residual of the tableau against the user's matrix."""
        cdef double worst
        with nogil:
            worst = drift(innermost(&self.w))
        return worst

    def values(self):
        """Every variable's present value in the user's units, unchecked."""
        gather_point(&self.w)
        return unscaled(&self.w, self.w.basis.point, False)

    def prices(self):
        """Every variable's present reduced cost in the user's units, for the objective that is minimised."""
        gather_prices(&self.w)
        return unscaled(&self.w, self.w.basis.price, True)

    def objective(self):
        """The user's objective at the present point, unchecked."""
        cdef Work* w = innermost(&self.w)
        cdef double total = 0
        cdef int j
        gather_point(w)
        for j in range(w.n):
            total += w.scaled.cost[j] * w.basis.point[j]
        while w.outer != NULL:
            w = w.outer
            total = w.sub.offset + w.sub.sign * total
        return w.source.sense * total + w.source.offset

    def states(self):
        """Every variable's state, as bytes."""
        lift_basis(&self.w)
        cdef bytes states = PyBytes_FromStringAndSize(NULL, self.w.size)
        write_states(&self.w, <signed char*><char*>states)
        return states

    @property
    def shape(self):
        return self.w.m, self.w.n

    @property
    def reduced_shape(self):
        """Of the LP that the steps now act on."""
        return innermost(&self.w).m, innermost(&self.w).n

    @property
    def fault(self):
        """What the audit has found to be wrong."""
        return innermost(&self.w).run.cursor

    @property
    def effort(self):
        """Of the present solve so far, in cell updates."""
        return self.w.run.earlier_effort + self.w.run.effort

    @property
    def memory(self):
        """The tableau's memory as an array, so that tests can damage it."""
        cdef Allocation own = self.w.storage.tableau if self.w.storage.tableau.size else self.allocation
        return view_of(self, <double*>own.start, own.size // sizeof(double))

    @property
    def delaying(self):
        """Whether updates are being delayed."""
        return innermost(&self.w).delayed.active

    @property
    def remaining(self):
        """The steps not yet ended, from the one that stopped."""
        return self.steps[self.plan.position:]

    @property
    def last_move(self):
        return self.w.run.last

    @property
    def counters(self):
        """The iterations, and the degenerate pivots among them."""
        return self.w.run.iterations, self.w.run.degenerate_pivots

    @counters.setter
    def counters(self, counts):
        self.w.run.iterations, self.w.run.degenerate_pivots = counts


cdef bint set_targets(Work* w, numbers, int state) except -1:
    cdef long k
    cdef int overflow = 0
    for number in numbers:
        k = PyLong_AsLongAndOverflow(number, &overflow)  # -1 if it does
        if not 0 <= k < w.size:
            return False
        w.basis.target[k] = state
    return True


cdef tuple csr_arrays(Sparse* rows, int m):
    """The starts and the indices, as bytes, and the values."""
    cdef Py_ssize_t count = rows.start[m]
    starts = PyBytes_FromStringAndSize(<char*>rows.start, (m + 1) * sizeof(Py_ssize_t))
    indices = PyBytes_FromStringAndSize(<char*>rows.index, count * sizeof(int))
    return starts, indices, floats_from(rows.value, count)


cdef object unscaled(Work* w, const double* numbers, bint prices):
    cdef int k
    result = new_floats(w.size)
    for k in range(w.size):
        data_of(result)[k] = numbers[k] * (inverse_scale(w, k) if prices else w.scaled.factor[k])
    return result
