# The state of a Solver, and the usual course of each of its methods as one call. An edit that is not plainly
# valid is declined, with nothing changed, and Python then converts it or explains.

cdef object joined(object first, object second):
    """A read-only vector, or matrix by rows."""
    cdef Py_ssize_t rows = extent(first, 0) + size_of(second) // (extent(first, 1) if axes(first) == 2 else 1)
    both = new_matrix(rows, extent(first, 1)) if axes(first) == 2 else new_floats(rows)
    memcpy(data_of(both), data_of(first), size_of(first) * sizeof(double))
    memcpy(data_of(both) + size_of(first), data_of(second), size_of(second) * sizeof(double))
    return frozen(both)


cdef object side_by_side(object left, object right, Py_ssize_t added):
    cdef Py_ssize_t i, n = extent(left, 1)
    both = new_matrix(extent(left, 0), n + added)
    for i in range(extent(left, 0)):
        memcpy(data_of(both) + i * (n + added), data_of(left) + i * n, n * sizeof(double))
        memcpy(data_of(both) + i * (n + added) + n, data_of(right) + i * added, added * sizeof(double))
    return frozen(both)


cdef object plain_lines(object value, int axis, Py_ssize_t length):
    """One finite line of this length, or a matrix of them that is so long on `axis`."""
    lines = plain_floats(value)
    if lines is None or not 1 <= axes(lines) <= 2 or size_of(lines) == 0:
        return None
    if extent(lines, axis if axes(lines) == 2 else 0) != length:
        return None
    return lines if all_finite(data_of(lines), size_of(lines)) else None


cdef class SolverState:
    """The base of fastlp.Solver, whose __init__ fills it."""

    cdef public Tableau _tableau
    cdef public object _base
    cdef public bytes _plan
    cdef public Settings _settings
    cdef bytes warm
    cdef type problem_kind, solution_kind
    cdef double max_memory
    cdef bint busy  # the GIL guards it

    def _prepare(self, Settings settings, bytes warm, double max_memory, type problem, type solution):
        self._settings, self.warm, self.max_memory = settings, warm, max_memory
        self.problem_kind, self.solution_kind = problem, solution

    cdef inline int occupy(self) except -1:
        if self.busy:
            raise RuntimeError(
                "this Solver is in use, by another thread or by the solve that is calling back; "
                "give each its own"
            )
        if self._tableau is None:
            raise RuntimeError("this Solver has not been given a problem")
        self.busy = True
        return 0

    def _exclusively(self, method, *arguments):
        self.occupy()
        try:
            return method(*arguments)
        finally:
            self.busy = False

    def _revise(self, c, row_lower, row_upper, lower, upper):
        self.occupy()
        try:
            return self._tableau.revise(c, row_lower, row_upper, lower, upper)
        finally:
            self.busy = False

    def _solve(self):
        """Short of an optimum in the whole tableau, `_finish(plan, stop)` takes over. Its stop is None
        if nothing has run."""
        self.occupy()
        cdef Tableau tableau = self._tableau
        cdef bytes plan = self._plan
        cdef int stop
        try:
            self._plan = b""  # until this solve has ended well, the tableau may be in any state
            if not plan or self._settings is None:
                return self._finish(plan, None)
            begin_solve(&tableau.w)
            stop = tableau.run(plan, self._settings)
            if stop != OPTIMAL or tableau.w.room.solved.notes:
                return self._finish(plan, stop)
            self._plan = self.warm
            return build_solution(self.solution_kind, tableau, self._base, OPTIMAL, "", tableau.vectors)
        finally:
            self.busy = False

    def _append_rows(self, A, row_lower, row_upper):
        self.occupy()
        try:
            return self.append_rows(A, row_lower, row_upper)
        finally:
            self.busy = False

    def _append_columns(self, c, A, lower, upper):
        self.occupy()
        try:
            return self.append_columns(c, A, lower, upper)
        finally:
            self.busy = False

    cdef bint append_rows(self, A, lower, upper) except -1:
        cdef int m = self._tableau.w.m, n = self._tableau.w.n
        rows = plain_lines(A, 1, n)
        if rows is None or not self.can_grow(m + size_of(rows) // n, n, self._base.row_names):
            return False
        cdef Py_ssize_t count = size_of(rows) // n
        lower, upper = checked_vector(lower, count, True), checked_vector(upper, count, True)
        if lower is None or upper is None:
            return False
        cdef tuple old = self._tableau.vectors
        vectors = (old[0], joined(old[1], lower), joined(old[2], upper), old[3], old[4])
        return self.grow(joined(self._base._matrix, rows), vectors)

    cdef bint append_columns(self, c, A, lower, upper) except -1:
        cdef int m = self._tableau.w.m, n = self._tableau.w.n
        columns = plain_lines(A, 0, m)
        if columns is None or not self.can_grow(m, n + size_of(columns) // m, self._base.column_names):
            return False
        cdef Py_ssize_t count = size_of(columns) // m
        c = checked_vector(c, count, False)
        lower, upper = checked_vector(lower, count, True), checked_vector(upper, count, True)
        if c is None or lower is None or upper is None:
            return False
        cdef tuple old = self._tableau.vectors
        vectors = (joined(old[0], c), old[1], old[2], joined(old[3], lower), joined(old[4], upper))
        return self.grow(side_by_side(self._base._matrix, columns, count), vectors)

    cdef bint can_grow(self, double m, double n, names) except -1:
        if self._plan is not self.warm or names is not None or 8 * m * n > self.max_memory:
            return False
        return is_floats(self._base._matrix) and cnp.PyArray_IS_C_CONTIGUOUS(<cnp.ndarray>self._base._matrix)

    cdef bint grow(self, matrix, tuple vectors) except -1:
        cdef Source* source = &self._tableau.w.source
        c, row_lower, row_upper, lower, upper = vectors
        blocks = ((matrix, row_lower, row_upper),)
        cdef Tableau grown = Tableau(c, lower, upper, blocks, source.sense < 0, source.offset, 0, True)
        grown.inherit(self._tableau)
        self._base, self._tableau = with_arrays(self.problem_kind, self._base, matrix, vectors), grown
        return True
