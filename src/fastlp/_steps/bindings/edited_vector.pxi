# Costs or bounds that are edited in place, and the positions of an edit.

cdef inline int make_space(Buffer* buffer, size_t size) except -1:
    if not reserve(buffer, max(size, <size_t>1)):
        raise MemoryError("there is no memory for this edit")
    return 0


cdef object plain_indices(object given, Py_ssize_t count):
    """A position below `count`, or a list or a vector of them, as an array. None to decline."""
    cdef Py_ssize_t k
    if type(given) is int or isinstance(given, cnp.integer):
        given = [given]
    if type(given) is list:
        for item in <list>given:
            if not ((type(item) is int or isinstance(item, cnp.integer)) and 0 <= item < count):
                return None
    elif not cnp.PyArray_CheckExact(given) or axes(given) != 1:
        return None
    elif not cnp.PyArray_ISSIGNED(<cnp.ndarray>given):
        return None
    indices = cnp.PyArray_FROM_OTF(
        given, cnp.NPY_INTP, cnp.NPY_ARRAY_IN_ARRAY | cnp.NPY_ARRAY_ENSURECOPY | cnp.NPY_ARRAY_FORCECAST
    )
    for k in range(size_of(indices)):
        if not 0 <= positions_in(indices)[k] < count:
            return None
    return indices


cdef inline Py_ssize_t* positions_in(object indices) noexcept:
    return <Py_ssize_t*>cnp.PyArray_DATA(<cnp.ndarray>indices)


@cython.final
@cython.no_gc
cdef class EditedVector:
    """The numbers are in a read-only array that solutions may share, in memory with spare capacity, or in
    both."""

    cdef object array  # None after an edit
    cdef Buffer memory
    cdef bint in_memory
    cdef Py_ssize_t size

    def __dealloc__(self):
        release_buffer(&self.memory)

    cdef inline void replace(self, array) noexcept:
        self.array, self.size, self.in_memory = array, size_of(array), False

    cdef int prepare(self, Py_ssize_t more) except -1:
        """For an edit, which then cannot fail."""
        make_space(&self.memory, (self.size + more) * sizeof(double))
        if not self.in_memory:
            memcpy(self.memory.memory, data_of(self.array), self.size * sizeof(double))
        self.in_memory = True
        return 0

    cdef void assign(self, indices, values) noexcept:
        cdef Py_ssize_t k
        for k in range(size_of(indices)):
            (<double*>self.memory.memory)[positions_in(indices)[k]] = data_of(values)[k]
        self.array = None

    cdef void append(self, values) noexcept:
        memcpy(<double*>self.memory.memory + self.size, data_of(values), size_of(values) * sizeof(double))
        self.array, self.size = None, self.size + size_of(values)

    cdef void remove(self, const char* leaving) noexcept:
        cdef double* numbers = <double*>self.memory.memory
        cdef Py_ssize_t k, kept = 0
        for k in range(self.size):
            numbers[kept] = numbers[k]
            kept += not leaving[k]
        self.array, self.size = None, kept

    cdef object shared(self):
        if self.array is None:
            self.array = frozen(floats_from(<double*>self.memory.memory, self.size))
        return self.array


cdef EditedVector edited_vector(array):
    cdef EditedVector vector = EditedVector.__new__(EditedVector)
    vector.replace(array)
    return vector
