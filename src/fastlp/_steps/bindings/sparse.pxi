# Sparse matrices: SciPy's CSR, CSC and COO, and our own Triplets. One that is mostly zeros is read where it
# lies. Any other small one is made dense, and so gets the same answer as its dense form.

cdef bint bind_indices(Indices* indices, object array) noexcept:
    if not (cnp.PyArray_CheckExact(array) and cnp.PyArray_ISCARRAY_RO(<cnp.ndarray>array)):
        return False
    cdef Py_ssize_t width = cnp.PyArray_ITEMSIZE(<cnp.ndarray>array)
    indices[0] = Indices(cnp.PyArray_DATA(<cnp.ndarray>array), size_of(array), width == 8)
    return cnp.PyArray_ISSIGNED(<cnp.ndarray>array) and (width == 4 or width == 8)


cdef tuple bind_nonzeros(Nonzeros* given, object matrix, Py_ssize_t n):
    """Returns the number of rows and the arrays to keep alive, or None to decline. The indices are checked as
    they are read."""
    cdef int layout = COORDINATES
    if isinstance(matrix, tuple) and hasattr(matrix, "toarray"):
        shape, major, minor, values = matrix
    else:
        name = getattr(matrix, "format", None) if hasattr(matrix, "tocoo") else None
        if name not in ("csr", "csc", "coo") or len(shape := matrix.shape) != 2:
            return None
        layout = COORDINATES if name == "coo" else BY_ROWS if name == "csr" else BY_COLUMNS
        values = matrix.data
        major, minor = (matrix.row, matrix.col) if name == "coo" else (matrix.indptr, matrix.indices)
    values = plain_floats(values)
    if values is None or shape[1] != n or shape[0] > MOST_VARIABLES or n > MOST_VARIABLES:
        return None
    if not (bind_indices(&given.major, major) and bind_indices(&given.minor, minor)):
        return None
    given.layout, given.values, given.count = layout, data_of(values), size_of(values)
    return (shape[0], major, minor, values) if counts_agree(given, shape[layout == BY_COLUMNS]) else None


cdef bint counts_agree(Nonzeros* given, Py_ssize_t lines) noexcept:
    cdef Py_ssize_t k
    if given.layout == COORDINATES:
        return given.major.count == given.minor.count == given.count
    if given.major.count != lines + 1 or index_at(&given.major, 0) != 0:
        return False
    for k in range(lines):
        if index_at(&given.major, k) > index_at(&given.major, k + 1):
            return False
    k, given.count = given.count, index_at(&given.major, lines)
    return given.count <= min(k, given.minor.count)


cdef inline bint stays_sparse(Nonzeros* given, double m, double n) noexcept:
    return m * n > MOST_CONVERTED or counts_as_sparse(m * n, given.count)


cdef object made_dense(Nonzeros* given, int m, int n):
    """Entries at the same place add up. None if one is outside the matrix."""
    cdef Place at = Place(-1, 0, 0, 0)
    cdef Py_ssize_t k
    dense = new_matrix(m, n)
    clear(data_of(dense), size_of(dense))
    for k in range(given.count):
        if not find_place(given, k, &at, m, n):
            return None
        data_of(dense)[at.row * n + at.column] += given.values[k]
    return dense


cdef object bind_any_matrix(Source* source, int block, object value, Py_ssize_t n):
    """Give a block its rows. Returns what to keep alive, or None to decline."""
    cdef Nonzeros given
    cdef tuple sparse
    matrix = plain_floats(value)
    if matrix is None:
        sparse = bind_nonzeros(&given, value, n)
        if sparse is None:
            return None
        if stays_sparse(&given, sparse[0], n):
            source.blocks[block].rows, source.sparse[block] = sparse[0], given
            return sparse
        matrix = made_dense(&given, sparse[0], <int>n)
    if matrix is None or axes(matrix) != 2 or extent(matrix, 1) != n or extent(matrix, 0) > MOST_VARIABLES:
        return None
    bind_matrix(&source.blocks[block], matrix, n)
    return matrix


cpdef object checked_matrix(value, Py_ssize_t n):
    """A read-only dense copy of a finite matrix of n columns, as a Problem holds it. None to decline, as for
    one that stays sparse."""
    cdef Source source
    matrix = bind_any_matrix(&source, 0, value, n)
    if not is_floats(matrix) or not all_finite(data_of(matrix), size_of(matrix)):
        return None
    return frozen(cnp.PyArray_NewCopy(<cnp.ndarray>matrix, cnp.NPY_CORDER) if matrix is value else matrix)
