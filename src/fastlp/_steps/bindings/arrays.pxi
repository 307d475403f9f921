# NumPy's float64 arrays as the kernel's strided vectors.

cdef extern from "numpy/arrayobject.h":
    PyTypeObject PyArray_Type
    object new_array "PyArray_NewFromDescr"(  # it takes over a reference to the dtype
        PyTypeObject* kind, void* dtype, int axes, cnp.npy_intp* shape, cnp.npy_intp* strides, void* data,
        int flags, PyObject* parent,
    )

cdef object FLOAT64 = cnp.PyArray_DescrFromType(cnp.NPY_DOUBLE)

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


cdef inline Py_ssize_t extent(object array, int axis) noexcept:
    return cnp.PyArray_DIM(<cnp.ndarray>array, axis)


cdef inline Py_ssize_t step_of(object array, int axis) noexcept:
    return cnp.PyArray_STRIDE(<cnp.ndarray>array, axis) // <Py_ssize_t>sizeof(double)


cdef inline Py_ssize_t size_of(object array) noexcept:
    return cnp.PyArray_SIZE(<cnp.ndarray>array)


cdef inline int axes(object array) noexcept:
    return cnp.PyArray_NDIM(<cnp.ndarray>array)


cdef inline object new_floats(cnp.npy_intp size):
    return cnp.PyArray_SimpleNew(1, &size, cnp.NPY_DOUBLE)


cdef inline object new_matrix(cnp.npy_intp rows, cnp.npy_intp columns):
    cdef cnp.npy_intp[2] shape = [rows, columns]
    return cnp.PyArray_SimpleNew(2, shape, cnp.NPY_DOUBLE)


cdef inline object floats_from(const double* values, Py_ssize_t size):
    copy = new_floats(size)
    memcpy(data_of(copy), values, size * sizeof(double))
    return copy


cdef inline object view_of(object owner, double* start, cnp.npy_intp size):
    """An array on memory that `owner` holds."""
    Py_INCREF(FLOAT64)
    view = new_array(&PyArray_Type, <void*>FLOAT64, 1, &size, NULL, start, cnp.NPY_ARRAY_CARRAY, NULL)
    cnp.set_array_base(<cnp.ndarray>view, owner)
    return view


cdef Py_ssize_t bind(Strided* strided, object array, Py_ssize_t rows, Py_ssize_t size) except -1:
    """Point at a vector of `size`, or at a matrix if `rows` is not negative, or at a stack of either.
    Returns how many LPs the array can serve."""
    cdef int own = 1 if rows < 0 else 2
    if not is_floats(array) or not own <= axes(array) <= own + 1 or extent(array, axes(array) - 1) != size:
        raise ValueError("the kernel needs aligned float64 arrays of the problem's shape")
    cdef int last = axes(array) - 1
    strided[0] = Strided(data_of(array), step_of(array, last), step_of(array, 0) if last == own else 0)
    if own == 2 and size_of(array):
        if extent(array, last - 1) != rows or (size > 1 and strided.step != 1):
            raise ValueError("the kernel needs C-ordered matrices of the problem's shape")
        if rows > 1 and step_of(array, last - 1) != size:
            raise ValueError("the kernel needs C-ordered matrices of the problem's shape")
    return extent(array, 0) if last == own else PY_SSIZE_T_MAX


cdef Py_ssize_t bind_matrix(Block* block, object matrix, Py_ssize_t n) except -1:
    """Give a block its rows. Returns as `bind` does."""
    if not is_floats(matrix) or axes(matrix) < 2:
        raise ValueError("the kernel needs aligned float64 matrices")
    cdef Py_ssize_t rows = extent(matrix, axes(matrix) - 2)
    if max(rows, n) > MOST_VARIABLES:
        raise MemoryError(f"a dense tableau cannot have {max(rows, n):,} rows or columns")
    block.rows = <int>rows
    return bind(&block.matrix, matrix, rows, n)


cdef inline bint all_finite(const double* values, Py_ssize_t count) noexcept nogil:
    """Adding one to an exponent of all ones carries into the sign bit. The compiler vectorises this form."""
    cdef Py_ssize_t k
    cdef uint64_t bits = 0, carries = 0
    for k in range(count):
        memcpy(&bits, values + k, sizeof(double))
        carries |= (bits & 0x7FF0000000000000ULL) + 0x0010000000000000ULL
    return not carries >> 63
