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


cdef inline object frozen(object array):
    cnp.PyArray_CLEARFLAGS(<cnp.ndarray>array, cnp.NPY_ARRAY_WRITEABLE)
    return array


cdef inline bint are_plain(const double* numbers, Py_ssize_t count, bint bounds) noexcept:
    cdef double number, huge = NO_BOUND if bounds else INFINITY, allowed = INFINITY if bounds else 0
    cdef bint plain = True
    for number in numbers[:count]:
        plain &= (fabs(number) < huge) | (fabs(number) == allowed)
    return plain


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


cdef inline object vector_to_copy(object value, Py_ssize_t size, bint bounds):
    """As `checked_vector`, for numbers that are not kept: the value itself, where that would only copy it."""
    if is_floats(value) and axes(value) == 1 and cnp.PyArray_IS_C_CONTIGUOUS(<cnp.ndarray>value):
        if extent(value, 0) == size and are_plain(data_of(value), size, bounds):
            return value
    return checked_vector(value, size, bounds)
