# The matrix of a Solver: one that is stored, which solutions share, and the edits that wait to be merged with
# it.

cdef enum:
    ROWS = 0
    COLUMNS = 1


@cython.final
@cython.no_gc
cdef class EditedMatrix:
    cdef object stored        # a read-only array, a Compressed, or a Problem's Triplets
    cdef Py_ssize_t nonzeros  # in it; -1 until they are counted
    cdef MatrixEdits edits
    cdef bint waiting
    cdef Buffer numbers[2]
    cdef Buffer entries
    cdef Buffer spare         # after merging: each stored variable's new number, and whether it has changed

    def __dealloc__(self):
        release_buffer(&self.numbers[ROWS])
        release_buffer(&self.numbers[COLUMNS])
        release_buffer(&self.entries)
        release_buffer(&self.spare)

    cdef inline EditedLines* lines(self, int axis) noexcept:
        return &self.edits.rows if axis == ROWS else &self.edits.columns

    cdef int prepare(self, int axis, Py_ssize_t lines, Py_ssize_t entries) except -1:
        """For an edit that adds so many lines and entries, which then cannot fail."""
        cdef EditedLines* each
        cdef int side, k
        if self.lines(axis).count + lines > MOST_VARIABLES:
            raise MemoryError(f"a Solver cannot have {self.lines(axis).count + lines:,} rows or columns")
        if type(self.stored) is not Compressed and not is_floats(self.stored):
            self.compress_triplets()
        for side in range(2):
            each = self.lines(side)
            make_space(&self.numbers[side], (each.count + lines * (side == axis)) * sizeof(int))
            each.number = <int*>self.numbers[side].memory
            if not self.waiting:
                each.stored = each.numbers = each.count
                for k in range(each.count):
                    each.number[k] = k
        make_space(&self.entries, (self.edits.count + entries) * sizeof(NewEntry))
        self.edits.entries, self.waiting = <NewEntry*>self.entries.memory, True
        if self.nonzeros < 0:
            self.nonzeros = count_nonzeros(data_of(self.stored), size_of(self.stored))
        return 0

    cdef int compress_triplets(self) except -1:
        """They are the new entries of an empty matrix."""
        cdef EditedMatrix empty = edited_matrix(new_compressed(0, 0, 0), 0, 0)
        cdef Nonzeros given
        kept = bind_nonzeros(&given, self.stored, self.edits.columns.count)
        empty.prepare(COLUMNS, self.edits.columns.count, 0)
        empty.append_lines(COLUMNS, self.edits.columns.count)
        empty.prepare(ROWS, kept[0], given.count)
        empty.append_sparse(ROWS, &given, kept[0])
        empty.merge()
        self.stored, self.nonzeros = empty.stored, empty.nonzeros
        return 0

    cdef inline void add_entry(self, int i, int j, double value, bint adds) noexcept:
        cdef MatrixEdits* edits = &self.edits
        edits.entries[edits.count] = NewEntry(edits.rows.number[i], edits.columns.number[j], value, adds)
        edits.count += 1

    cdef void append_lines(self, int axis, int count) noexcept:
        cdef EditedLines* lines = self.lines(axis)
        for _ in range(count):
            lines.number[lines.count] = lines.numbers
            lines.count, lines.numbers = lines.count + 1, lines.numbers + 1

    cdef void append_dense(self, int axis, const double* block, int count) noexcept:
        cdef int i, j, top = self.edits.rows.count * (axis == ROWS), left = self.edits.columns.count * axis
        self.append_lines(axis, count)
        for i in range(top, self.edits.rows.count):
            for j in range(left, self.edits.columns.count):
                if block[0] != 0:
                    self.add_entry(i, j, block[0], False)
                block += 1

    cdef void append_sparse(self, int axis, Nonzeros* block, int count) noexcept:
        cdef int top = self.edits.rows.count * (axis == ROWS), left = self.edits.columns.count * axis
        cdef Place at = Place(-1, 0, 0, 0)
        cdef Py_ssize_t k
        self.append_lines(axis, count)
        for k in range(block.count):
            if find_place(block, k, &at, self.edits.rows.count - top, self.edits.columns.count - left):
                self.add_entry(top + <int>at.row, left + <int>at.column, block.values[k], True)

    cdef void remove(self, int axis, const char* leaving) noexcept:
        cdef EditedLines* lines = self.lines(axis)
        cdef int k, kept = 0
        for k in range(lines.count):
            lines.number[kept] = lines.number[k]
            kept += not leaving[k]
        lines.count = kept

    cdef inline bint is_backlogged(self) noexcept:
        """Whether the waiting edits outweigh the matrix, so that merging them bounds the memory."""
        cdef MatrixEdits* edits = &self.edits
        cdef Py_ssize_t waiting = edits.count + edits.rows.numbers + edits.columns.numbers
        return waiting > 4 * (self.nonzeros + edits.rows.count + edits.columns.count + SPARSE_CELLS)

    cdef inline bint would_be_sparse(self, double m, double n, Py_ssize_t more) noexcept:
        return counts_as_sparse(m * n, self.nonzeros + self.edits.count + more)

    cdef int merge(self) except -1:
        """A matrix that is mostly zeros is stored sparse, and so is a large one that was."""
        cdef MatrixEdits* edits = &self.edits
        cdef int m = edits.rows.count, n = edits.columns.count
        self.carve_spare()
        find_positions(&edits.rows)
        find_positions(&edits.columns)
        if is_floats(self.stored) and not self.would_be_sparse(m, n, 0):
            self.merge_into_dense()
        else:
            self.merge_into_sparse(compressed_from(self.stored) if is_floats(self.stored) else self.stored)
        self.waiting, edits.count = False, 0
        return 0

    cdef int carve_spare(self) except -1:
        cdef MatrixEdits* edits = &self.edits
        cdef size_t numbers = edits.rows.numbers + edits.columns.numbers
        make_space(&self.spare, numbers * (2 * sizeof(int) + 1))
        edits.columns.position = <int*>self.spare.memory + numbers
        edits.rows.position = edits.columns.position + edits.columns.numbers
        edits.changed = <signed char*>(edits.rows.position + edits.rows.numbers)
        memset(edits.changed, 0, numbers)
        return 0

    cdef int merge_into_dense(self) except -1:
        cdef MatrixEdits* edits = &self.edits
        merged = new_matrix(edits.rows.count, edits.columns.count)
        self.nonzeros += merge_dense(edits, data_of(self.stored), data_of(merged))
        if edits.rows.count < edits.rows.numbers or edits.columns.count < edits.columns.numbers:
            self.nonzeros = count_nonzeros(data_of(merged), size_of(merged))
        self.stored = frozen(merged)
        return 0

    cdef int merge_into_sparse(self, Compressed stored) except -1:
        cdef MatrixEdits* edits = &self.edits
        cdef int m = edits.rows.count, n = edits.columns.count
        cdef Compressed merged = new_compressed(m, n, stored.rows.start[stored.m] + edits.count)
        cdef size_t keys = max(edits.rows.numbers, edits.columns.numbers)
        make_space(&self.entries, 2 * edits.count * sizeof(NewEntry) + keys * sizeof(Py_ssize_t))
        edits.entries = <NewEntry*>self.entries.memory
        cdef Py_ssize_t* ends = <Py_ssize_t*>(edits.entries + 2 * edits.count)
        sort_entries(edits, edits.entries + edits.count, ends)
        merge_sparse(edits, &stored.rows, ends, &merged.rows)
        cdef Nonzeros given = merged.nonzeros()
        self.stored = merged if stays_sparse(&given, m, n) else merged.dense()
        self.nonzeros = given.count
        return 0

    cdef Reshaping reshaping(self) noexcept:
        """Of the last merging."""
        cdef MatrixEdits* edits = &self.edits
        cdef int* number = <int*>self.spare.memory
        cdef int k, position
        memcpy(number, edits.columns.position, edits.columns.stored * sizeof(int))
        for k in range(edits.rows.stored):
            position = edits.rows.position[k]
            number[edits.columns.stored + k] = edits.columns.count + position if position >= 0 else -1
        cdef bint kept = edits.rows.count + edits.columns.count == edits.rows.numbers + edits.columns.numbers
        cdef bint same = memchr(edits.changed, True, edits.rows.stored + edits.columns.stored) == NULL
        return Reshaping(number, edits.changed, kept, kept and same)


cdef EditedMatrix edited_matrix(stored, int m, int n):
    cdef EditedMatrix matrix = EditedMatrix.__new__(EditedMatrix)
    matrix.stored, matrix.edits.rows.count, matrix.edits.columns.count = stored, m, n
    matrix.nonzeros = (<Compressed>stored).rows.start[m] if type(stored) is Compressed else -1
    return matrix
