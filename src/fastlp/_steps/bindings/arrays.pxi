# Python's arrays as the kernel's strided vectors. Whatever is not plainly valid is declined, and Python then
# converts it or explains what is wrong.

cdef enum:
    MOST_VARIABLES = 1 << 27  # on either side, so that every count fits an int

cdef double ZERO = 0, PLUS_INFINITY = INFINITY, MINUS_INFINITY = -INFINITY


cdef inline Strided constant(const double* value) noexcept nogil:
    return Strided(value, 0, 0)


cdef inline bint is_floats(object value) noexcept:
    if not cnp.PyArray_CheckExact(value):
        return False
    if cnp.PyArray_TYPE(<cnp.ndarray>value) != cnp.NPY_DOUBLE:
        return False
    return cnp.PyArray_ISBEHAVED_RO(<cnp.ndarray>value)


cdef inline double* data_of(object array) noexcept:
    return <double*>cnp.PyArray_DATA(<cnp.ndarray>array)


cdef inline char* aligned(void* start, size_t boundary) noexcept:
    """The first address from `start` on that is a multiple of `boundary`, a power of two."""
    return <char*>((<size_t>start + boundary - 1) & ~(boundary - 1))


cdef inline Py_ssize_t extent(object array, int axis) noexcept:
    return cnp.PyArray_DIM(<cnp.ndarray>array, axis)


cdef inline Py_ssize_t step_of(object array, int axis) noexcept:
    return cnp.PyArray_STRIDE(<cnp.ndarray>array, axis) // <Py_ssize_t>sizeof(double)


cdef inline int axes(object array) noexcept:
    return cnp.PyArray_NDIM(<cnp.ndarray>array)


cdef inline object new_floats(cnp.npy_intp size):
    return cnp.PyArray_SimpleNew(1, &size, cnp.NPY_DOUBLE)


cdef inline bytes new_bytes(Py_ssize_t size):
    """Memory to be filled in, for a fraction of what an array costs to make."""
    return PyBytes_FromStringAndSize(NULL, size)


cdef inline object plain_floats(object value, int dimensions):
    """A C-ordered float64 array of so many dimensions, or None."""
    if not (is_floats(value) and cnp.PyArray_IS_C_CONTIGUOUS(<cnp.ndarray>value)):
        if not (cnp.PyArray_CheckExact(value) or type(value) is list or type(value) is tuple):
            return None
        if cnp.PyArray_CheckExact(value) and cnp.PyArray_SIZE(<cnp.ndarray>value) > 1 << 20:
            return None  # Python looks at max_memory before such a copy is made
        try:
            value = cnp.PyArray_FROM_OTF(value, cnp.NPY_DOUBLE, cnp.NPY_ARRAY_IN_ARRAY)
        except (TypeError, ValueError, OverflowError):
            return None
    return value if axes(value) == dimensions else None


cdef Py_ssize_t bind(Strided* strided, object array, Py_ssize_t rows, Py_ssize_t size) except -1:
    """Point at a vector of `size`, or at a matrix if `rows` is not negative, or at a stack of either.
    Returns how many LPs the array can serve."""
    cdef int own = 1 if rows < 0 else 2
    if not is_floats(array) or not own <= axes(array) <= own + 1 or extent(array, axes(array) - 1) != size:
        raise ValueError("the kernel needs aligned float64 arrays of the problem's shape")
    cdef int last = axes(array) - 1
    strided[0] = Strided(data_of(array), step_of(array, last), step_of(array, 0) if last == own else 0)
    if own == 2 and cnp.PyArray_SIZE(<cnp.ndarray>array):
        if extent(array, last - 1) != rows or (size > 1 and strided.step != 1):
            raise ValueError("the kernel needs C-ordered matrices of the problem's shape")
        if rows > 1 and step_of(array, last - 1) != size:
            raise ValueError("the kernel needs C-ordered matrices of the problem's shape")
    return extent(array, 0) if last == own else PY_SSIZE_T_MAX


cdef inline bint all_finite(const double* values, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t k
    cdef bint finite = True
    for k in range(count):
        finite &= fabs(values[k]) < INFINITY
    return finite


cdef object checked_copy(object value, int size, bint bounds):
    """A read-only copy of new costs or bounds, as a Problem would hold them, or None to decline."""
    cdef double* numbers
    cdef int k
    value = plain_floats(value, 1)
    if value is None or extent(value, 0) != size:
        return None
    copy = new_floats(size)
    numbers = <double*>memcpy(data_of(copy), data_of(value), size * sizeof(double))
    for k in range(size):
        if not fabs(numbers[k]) < (NO_BOUND if bounds else INFINITY):
            if not bounds or numbers[k] != numbers[k]:
                return None
            numbers[k] = copysign(INFINITY, numbers[k])
    cnp.PyArray_CLEARFLAGS(<cnp.ndarray>copy, cnp.NPY_ARRAY_WRITEABLE)
    return copy
