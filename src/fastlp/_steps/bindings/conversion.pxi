# The quick conversion of users' numbers, which every entry tries first. Whatever is not plainly valid is
# declined with None, and Python then converts it or explains what is wrong.

cdef enum:
    MOST_CONVERTED = 1 << 20  # cells; Python looks at max_memory before a larger copy is made


cdef inline bint is_sequence(object value) noexcept:
    return type(value) is list or type(value) is tuple


cdef inline bint is_number(object value) noexcept:
    return isinstance(value, float) or type(value) is int


cdef inline bint read_numbers(object sequence, double* numbers, Py_ssize_t count) except -1:
    """Whether this is a list or tuple of so many floats, ints and Nones. None is read as NaN."""
    if not is_sequence(sequence) or PySequence_Fast_GET_SIZE(sequence) != count:
        return False
    cdef PyObject** items = PySequence_Fast_ITEMS(sequence)
    cdef Py_ssize_t k
    for k in range(count):
        if type(<object>items[k]) is int:
            numbers[k] = PyLong_AsDouble(<object>items[k])
        elif <object>items[k] is None:
            numbers[k] = NAN
        elif isinstance(<object>items[k], float):
            numbers[k] = PyFloat_AS_DOUBLE(<object>items[k])
        else:
            return False
    return True


@cython.boundscheck(True)
cdef object from_sequence(object sequence):
    """A list of numbers, or of lists of them. NumPy takes several times as long to find their type."""
    cdef Py_ssize_t i, columns, rows = len(sequence)
    if rows == 0 or not is_sequence(sequence[0]):
        array = new_floats(rows)
        return array if read_numbers(sequence, data_of(array), rows) else None
    columns = len(sequence[0])
    array = new_matrix(rows, columns)
    for i in range(rows):
        if not read_numbers(sequence[i], data_of(array) + i * columns, columns):
            return None
    return array


cdef object plain_floats(object value):
    """A C-ordered float64 array: the value itself if it is one, or else a new one."""
    if is_floats(value) and cnp.PyArray_IS_C_CONTIGUOUS(<cnp.ndarray>value):
        return value
    try:
        if is_sequence(value):
            array = from_sequence(value)
            if array is not None:
                return array
        elif cnp.PyArray_CheckExact(value):
            if size_of(value) > MOST_CONVERTED:
                return None
        elif is_number(value):
            array = cnp.PyArray_SimpleNew(0, NULL, cnp.NPY_DOUBLE)
            data_of(array)[0] = value
            return array
        elif not isinstance(value, (cnp.integer, cnp.floating)):
            return None
        return cnp.PyArray_FROM_OTF(value, cnp.NPY_DOUBLE, cnp.NPY_ARRAY_IN_ARRAY)
    except (TypeError, ValueError, OverflowError):
        return None


cdef object plain_vector(object value):
    """As `plain_floats`, for one number, a vector, a row or a column."""
    cdef int axis, long_axes = 0
    array = plain_floats(value)
    if array is None:
        return None
    for axis in range(axes(array)):
        long_axes += extent(array, axis) != 1
    return array if long_axes <= 1 else None


cdef struct Indices:
    const void* at
    Py_ssize_t count
    bint wide


cdef bint bind_indices(Indices* indices, object array) noexcept:
    if not (cnp.PyArray_CheckExact(array) and cnp.PyArray_ISCARRAY_RO(<cnp.ndarray>array)):
        return False
    cdef Py_ssize_t width = cnp.PyArray_ITEMSIZE(<cnp.ndarray>array)
    indices[0] = Indices(cnp.PyArray_DATA(<cnp.ndarray>array), size_of(array), width == 8)
    return cnp.PyArray_ISSIGNED(<cnp.ndarray>array) and (width == 4 or width == 8)


cdef inline int64_t index_at(Indices* indices, Py_ssize_t k) noexcept:
    return (<const int64_t*>indices.at)[k] if indices.wide else (<const int32_t*>indices.at)[k]


cdef inline bint add_entry(object dense, int64_t i, int64_t j, double value) noexcept:
    if not (0 <= i < extent(dense, 0) and 0 <= j < extent(dense, 1)):
        return False
    data_of(dense)[i * extent(dense, 1) + j] += value
    return True


cdef bint add_coordinates(object dense, object rows, object columns, object values) noexcept:
    cdef Indices i, j
    cdef Py_ssize_t k
    if not (bind_indices(&i, rows) and bind_indices(&j, columns) and i.count == j.count == size_of(values)):
        return False
    for k in range(i.count):
        if not add_entry(dense, index_at(&i, k), index_at(&j, k), data_of(values)[k]):
            return False
    return True


cdef bint add_compressed(object dense, bint by_rows, object indptr, object indices, object values) noexcept:
    cdef Indices starts, places
    cdef double value
    cdef int64_t line, k, place, lines = extent(dense, 0 if by_rows else 1)
    if not (bind_indices(&starts, indptr) and bind_indices(&places, indices) and starts.count == lines + 1):
        return False
    cdef Py_ssize_t entries = min(places.count, size_of(values))
    for line in range(lines):
        if not 0 <= index_at(&starts, line) <= index_at(&starts, line + 1) <= entries:
            return False
        for k in range(index_at(&starts, line), index_at(&starts, line + 1)):
            place, value = index_at(&places, k), data_of(values)[k]
            if not add_entry(dense, line if by_rows else place, place if by_rows else line, value):
                return False
    return True


cdef object from_sparse(object matrix):
    """One of SciPy's CSR, CSC or COO matrices, made dense. Entries at the same place add up."""
    layout = getattr(matrix, "format", None) if hasattr(matrix, "tocoo") else None
    if layout not in ("csr", "csc", "coo"):
        return None
    shape, values = matrix.shape, plain_floats(matrix.data)
    if values is None or len(shape) != 2 or <double>shape[0] * <double>shape[1] > MOST_CONVERTED:
        return None
    dense = new_matrix(shape[0], shape[1])
    clear(data_of(dense), size_of(dense))
    if layout == "coo":
        return dense if add_coordinates(dense, matrix.row, matrix.col, values) else None
    return dense if add_compressed(dense, layout == "csr", matrix.indptr, matrix.indices, values) else None


cdef object plain_matrix(object value, Py_ssize_t n):
    """As `plain_floats`, for a matrix of n columns, which may be a small sparse one."""
    matrix = plain_floats(value)
    if matrix is None:
        matrix = from_sparse(value)
    return matrix if matrix is not None and axes(matrix) == 2 and extent(matrix, 1) == n else None


cdef inline object frozen(object array):
    cnp.PyArray_CLEARFLAGS(<cnp.ndarray>array, cnp.NPY_ARRAY_WRITEABLE)
    return array


cpdef object checked_vector(object value, Py_ssize_t size, bint bounds):
    """A read-only copy of costs or bounds, as a Problem holds them. One number stands for all `size`.
    A negative size allows a vector of any length."""
    cdef Py_ssize_t k, step = 0
    cdef double number = PyFloat_AS_DOUBLE(value) if type(value) is float else 0
    cdef const double* given = &number
    if type(value) is not float:
        array = plain_floats(value)
        if array is None or axes(array) > 1:
            return None
        given, step = data_of(array), axes(array)
        if step and size < 0:
            size = extent(array, 0)
        if step and extent(array, 0) != size:
            return None
    if size < 0:
        return None
    copy = new_floats(size)
    cdef double* numbers = data_of(copy)
    for k in range(size):
        numbers[k] = given[k * step]
        if not fabs(numbers[k]) < (NO_BOUND if bounds else INFINITY):
            if not bounds or numbers[k] != numbers[k]:
                return None
            numbers[k] = copysign(INFINITY, numbers[k])
    return frozen(copy)


cpdef object checked_matrix(value, Py_ssize_t n):
    """A read-only copy of a finite matrix of n columns, as a Problem holds it."""
    matrix = plain_matrix(value, n)
    if matrix is None or not all_finite(data_of(matrix), size_of(matrix)):
        return None
    return frozen(cnp.PyArray_NewCopy(<cnp.ndarray>matrix, cnp.NPY_CORDER) if matrix is value else matrix)
