# A sparse matrix by rows (CSR), as a Solver keeps it. It is not changed once it is written.

@cython.final
@cython.no_gc
cdef class Compressed:
    """Each row's columns rise, and no entry is zero."""

    cdef Sparse rows
    cdef Buffer memory
    cdef readonly int m, n

    def __dealloc__(self):
        release_buffer(&self.memory)

    def arrays(self):
        """The rows' starts and the columns, as bytes, and the values."""
        return csr_arrays(&self.rows, self.m)

    cdef Nonzeros nonzeros(self) noexcept:
        cdef Py_ssize_t count = self.rows.start[self.m]
        cdef Indices starts = Indices(self.rows.start, self.m + 1, sizeof(Py_ssize_t) == 8)
        return Nonzeros(SORTED_ROWS, starts, Indices(self.rows.index, count, False), self.rows.value, count)

    cdef object dense(self):
        cdef Nonzeros given = self.nonzeros()
        return frozen(made_dense(&given, self.m, self.n))


cdef Compressed new_compressed(int m, int n, Py_ssize_t capacity):
    """Its rows are yet to be written."""
    cdef Compressed matrix = Compressed.__new__(Compressed)
    make_space(&matrix.memory, (m + 1) * sizeof(Py_ssize_t) + (capacity + 1) * (sizeof(double) + sizeof(int)))
    matrix.m, matrix.n, matrix.rows.value = m, n, <double*>matrix.memory.memory
    matrix.rows.start = <Py_ssize_t*>(matrix.rows.value + capacity + 1)
    matrix.rows.index = <int*>(matrix.rows.start + m + 1)
    matrix.rows.start[0] = 0
    return matrix


cdef Compressed compressed_from(dense):
    cdef int i, j, m = <int>extent(dense, 0), n = <int>extent(dense, 1)
    cdef const double* row = data_of(dense)
    cdef Compressed matrix = new_compressed(m, n, count_nonzeros(row, size_of(dense)))
    cdef Py_ssize_t count = 0
    for i in range(m):
        for j in range(n):
            matrix.rows.index[count], matrix.rows.value[count] = j, row[j]
            count += row[j] != 0
        matrix.rows.start[i + 1], row = count, row + n
    return matrix


cdef inline Py_ssize_t count_nonzeros(const double* values, Py_ssize_t size) noexcept nogil:
    cdef Py_ssize_t k, count = 0
    for k in range(size):
        count += values[k] != 0
    return count
