# The LP of a Solver, and its edits. One that is not plainly valid is declined, with nothing changed, and
# Python then converts it or explains.

cdef double MOST_DENSIFIED = 1e5  # cells: a larger sparse matrix is not held to max_memory


@cython.final
@cython.no_gc
@cython.freelist(8)
cdef class Snapshot:
    """The LP at one moment. It shares its arrays, and Python makes a Problem of it when one is asked for."""

    cdef readonly object c, row_lower, row_upper, lower, upper, matrix, names
    cdef readonly bint maximize
    cdef readonly double offset
    cdef public object problem

    cdef int bind(self, Source* source) except -1:
        blank(source, sizeof(Source))
        self.point_at_vectors(source)
        if type(self.matrix) is Compressed:
            source.sparse[0] = (<Compressed>self.matrix).nonzeros()
        elif is_floats(self.matrix):
            source.blocks[0].matrix = source.blocks[1].matrix = Strided(data_of(self.matrix), 1, 0)
        elif bind_nonzeros(&source.sparse[0], self.matrix, source.n) is None:
            raise MemoryError(f"the kernel cannot take a sparse matrix of shape {self.matrix[0]}")
        return 0

    cdef inline void point_at_vectors(self, Source* source) noexcept:
        cdef Block* rows = source.blocks
        source.n, rows.rows = <int>extent(self.c, 0), <int>extent(self.row_lower, 0)
        source.cost, source.lower = Strided(data_of(self.c), 1, 0), Strided(data_of(self.lower), 1, 0)
        source.upper, rows.lower = Strided(data_of(self.upper), 1, 0), Strided(data_of(self.row_lower), 1, 0)
        rows.upper = Strided(data_of(self.row_upper), 1, 0)
        source.sense, source.offset = -1 if self.maximize else 1, self.offset


cdef class EditedLP:
    cdef EditedVector c, row_lower, row_upper, lower, upper
    cdef EditedMatrix matrix
    cdef bint maximize
    cdef double offset
    cdef double max_memory
    cdef int changes  # the bits NEW_..., since the last snapshot
    cdef bint renamed  # whether the names may have changed since then too
    cdef bint busy    # the GIL guards it
    cdef public object _names

    cdef int take_lp(self, lp, matrix) except -1:
        """From a Problem or a Snapshot."""
        self.c, self.lower, self.upper = edited_vector(lp.c), edited_vector(lp.lower), edited_vector(lp.upper)
        self.row_lower, self.row_upper = edited_vector(lp.row_lower), edited_vector(lp.row_upper)
        self.matrix = edited_matrix(matrix, <int>self.row_lower.size, <int>self.c.size)
        self.maximize, self.offset, self.changes = lp.maximize, lp.offset, 0
        return 0

    cdef Snapshot new_snapshot(self):
        """The matrix must have been merged."""
        cdef Snapshot lp = Snapshot.__new__(Snapshot)
        lp.c, lp.lower, lp.upper = self.c.shared(), self.lower.shared(), self.upper.shared()
        lp.row_lower, lp.row_upper = self.row_lower.shared(), self.row_upper.shared()
        lp.matrix, lp.maximize, lp.offset = self.matrix.stored, self.maximize, self.offset
        return lp

    cdef inline int occupy(self) except -1:
        if self.busy:
            raise RuntimeError(
                "this Solver is in use, by another thread or by the solve that is calling back; "
                "give each its own"
            )
        if self.matrix is None:
            raise RuntimeError("this Solver has not been given a problem")
        self.busy = True
        return 0

    cdef int catch_up(self) except -1:
        """Merge the edits."""
        return 0

    @property
    def _shape(self):
        return self.row_lower.size, self.c.size

    def _exclusively(self, method, *arguments):
        self.occupy()
        try:
            return method(*arguments)
        finally:
            self.busy = False

    def _update(
        self, *, c=None, row_lower=None, row_upper=None, lower=None, upper=None, columns=None, rows=None,
        maximize=None, offset=None,
    ):
        """It becomes `Solver.update`."""
        self.occupy()
        try:
            if maximize is None and offset is None:
                if self.update_vectors(c, lower, upper, columns, row_lower, row_upper, rows):
                    return
        finally:
            self.busy = False
        EditedLP._update.__wrapped__(
            self, c=c, row_lower=row_lower, row_upper=row_upper, lower=lower, upper=upper, columns=columns,
            rows=rows, maximize=maximize, offset=offset,
        )

    def _update_vectors(self, c, lower, upper, columns, row_lower, row_upper, rows):
        return self.update_vectors(c, lower, upper, columns, row_lower, row_upper, rows)

    cdef bint update_vectors(self, c, lower, upper, columns, row_lower, row_upper, rows) except -1:
        cdef Py_ssize_t n = self.c.size, m = self.row_lower.size
        if columns is not None and (columns := plain_indices(columns, n)) is None:
            return False
        if rows is not None and (rows := plain_indices(rows, m)) is None:
            return False
        n, m = n if columns is None else size_of(columns), m if rows is None else size_of(rows)
        c = checked_edit(self.c, c, n, columns, False)
        lower = checked_edit(self.lower, lower, n, columns, True)
        upper = checked_edit(self.upper, upper, n, columns, True)
        row_lower = checked_edit(self.row_lower, row_lower, m, rows, True)
        row_upper = checked_edit(self.row_upper, row_upper, m, rows, True)
        if c is False or lower is False or upper is False or row_lower is False or row_upper is False:
            return False
        self.changes |= NEW_COSTS * apply_edit(self.c, c, columns)
        self.changes |= NEW_BOUNDS * apply_edit(self.lower, lower, columns)
        self.changes |= NEW_BOUNDS * apply_edit(self.upper, upper, columns)
        self.changes |= NEW_BOUNDS * apply_edit(self.row_lower, row_lower, rows)
        self.changes |= NEW_BOUNDS * apply_edit(self.row_upper, row_upper, rows)
        return True

    def _set_objective(self, maximize, offset):
        """Each is None, or has been checked."""
        self.maximize = self.maximize if maximize is None else maximize
        self.offset = self.offset if offset is None else offset
        self.changes |= NEW_COSTS

    def _add(self, int axis, A, c, lower, upper):
        self.occupy()
        try:
            return self.add_lines(axis, A, c, lower, upper)
        finally:
            self.busy = False

    def _add_lines(self, int axis, A, c, lower, upper):
        """Python may give them names."""
        self.renamed = True
        return self.add_lines(axis, A, c, lower, upper)

    cdef bint add_lines(self, int axis, A, c, lower, upper) except -1:
        cdef EditedVector lowers = self.lower if axis else self.row_lower
        cdef EditedVector uppers = self.upper if axis else self.row_upper
        cdef Nonzeros given
        cdef Py_ssize_t count
        block = plain_lines(&given, A, axis, self.row_lower.size if axis else self.c.size, &count)
        if block is None or not self.has_memory(axis, count, given.count):
            return False
        lower, upper = vector_to_copy(lower, count, True), vector_to_copy(upper, count, True)
        if lower is None or upper is None or (axis and (c := vector_to_copy(c, count, False)) is None):
            return False
        self.make_way()
        self.matrix.prepare(axis, count, given.count)
        lowers.prepare(count)
        uppers.prepare(count)
        if axis:
            self.c.prepare(count)
            self.c.append(c)
        lowers.append(lower)
        uppers.append(upper)
        if given.layout == DENSE:
            self.matrix.append_dense(axis, given.values, <int>count)
        else:
            self.matrix.append_sparse(axis, &given, <int>count)
        self.changes |= NEW_LINES
        return True

    cdef bint has_memory(self, int axis, double count, Py_ssize_t entries) except -1:
        """Whether a matrix with these lines too would be sparse, or else within max_memory."""
        cdef double m = self.row_lower.size + count * (axis == ROWS), n = self.c.size + count * axis
        if 8 * m * n <= self.max_memory or (m * n > MOST_DENSIFIED and not is_floats(self.matrix.stored)):
            return True
        self.matrix.prepare(axis, 0, 0)
        self.changes |= NEW_LINES
        return self.matrix.would_be_sparse(m, n, entries)

    cdef inline int make_way(self) except -1:
        return self.catch_up() if self.matrix.waiting and self.matrix.is_backlogged() else 0

    def _remove_lines(self, int axis, given):
        """Declines as the other edits do."""
        cdef tuple vectors = (self.c, self.lower, self.upper) if axis else (self.row_lower, self.row_upper)
        cdef Py_ssize_t k, count = (<EditedVector>vectors[0]).size
        indices = plain_indices(given, count)
        if indices is None or size_of(indices) == 0:
            return indices is not None
        cdef bytearray leaving = bytearray(count)
        for k in range(size_of(indices)):
            leaving[positions_in(indices)[k]] = 1
        self.make_way()
        self.matrix.prepare(axis, 0, 0)
        for vector in vectors:
            (<EditedVector>vector).prepare(0)
        for vector in vectors:
            (<EditedVector>vector).remove(leaving)
        self.matrix.remove(axis, leaving)
        self.renamed = True
        self.changes |= NEW_LINES
        return True

    def _set_entries(self, rows, columns, values):
        rows, columns = plain_indices(rows, self.row_lower.size), plain_indices(columns, self.c.size)
        if rows is None or columns is None or size_of(rows) != size_of(columns):
            return False
        values = vector_to_copy(values, size_of(rows), False)
        if values is None or size_of(values) == 0:
            return values is not None
        self.make_way()
        self.matrix.prepare(ROWS, 0, size_of(values))
        cdef Py_ssize_t k
        cdef int i, j
        for k in range(size_of(values)):
            i, j = <int>positions_in(rows)[k], <int>positions_in(columns)[k]
            self.matrix.add_entry(i, j, data_of(values)[k], False)
        self.changes |= NEW_LINES
        return True


cdef inline object checked_edit(EditedVector vector, values, Py_ssize_t size, indices, bint bounds):
    """The new values, None if there are none, or False to decline."""
    if values is None:
        return None
    values = checked_vector(values, size, bounds) if indices is None else vector_to_copy(values, size, bounds)
    if values is not None and indices is not None:
        vector.prepare(0)
    return False if values is None else values


cdef inline bint apply_edit(EditedVector vector, values, indices) noexcept:
    """Returns whether there was any."""
    if values is None or size_of(values) == 0:
        return False
    if indices is not None:
        return vector.assign(indices, values)
    vector.replace(values)
    return True


cdef object plain_lines(Nonzeros* given, A, int axis, Py_ssize_t length, Py_ssize_t* count):
    """Finite rows or columns of this length: one, or a dense or a sparse matrix of `count`. Returns what to
    keep alive, or None to decline."""
    lines = plain_floats(A)
    if lines is None:
        return plain_sparse_lines(given, A, axis, length, count)
    if not 1 <= axes(lines) <= 2 or extent(lines, 1 - axis if axes(lines) == 2 else 0) != length:
        return None
    count[0] = extent(lines, axis) if axes(lines) == 2 else 1
    given.layout, given.values = DENSE, data_of(lines)
    given.count = count_nonzeros(given.values, size_of(lines))
    return lines if all_finite(given.values, size_of(lines)) else None


cdef object plain_sparse_lines(Nonzeros* given, A, int axis, Py_ssize_t length, Py_ssize_t* count):
    """Entries in one place add up, which must not overflow. Python has checked our own Triplets."""
    cdef Place at = Place(-1, 0, 0, 0)
    cdef double total = 0
    cdef Py_ssize_t k
    shape = getattr(A, "shape", None)
    if type(shape) is not tuple or len(shape) != 2 or shape[1 - axis] != length:
        return None
    kept, count[0] = bind_nonzeros(given, A, shape[1]), shape[axis]
    cdef int m = shape[0] if kept is not None else 0, n = shape[1] if kept is not None else 0
    for k in range(given.count if kept is not None else 0):
        total += fabs(given.values[k]) if find_place(given, k, &at, m, n) else NAN
    return kept if total < INFINITY or isinstance(A, tuple) else None
