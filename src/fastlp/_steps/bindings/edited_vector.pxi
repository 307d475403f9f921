# Costs or bounds that are edited in place, and the positions of an edit.

cdef inline int make_space(Buffer* buffer, size_t size) except -1:
    if not reserve(buffer, max(size, <size_t>1)):
        raise MemoryError("there is no memory for this edit")
    return 0


cdef object plain_indices(object given, Py_ssize_t count):
    """A position below `count`, or a list or a vector of them, as a new array. None to decline."""
    cdef Py_ssize_t k
    if type(given) is list:
        indices = indices_from(<list>given, count)
    elif not cnp.PyArray_CheckExact(given):
        indices = indices_from([given], count)
    elif axes(given) != 1 or not cnp.PyArray_ISSIGNED(<cnp.ndarray>given):
        return None
    elif cnp.PyArray_TYPE(<cnp.ndarray>given) == cnp.NPY_INTP and cnp.PyArray_ISCARRAY_RO(<cnp.ndarray>given):
        indices = new_indices(size_of(given))
        memcpy(positions_in(indices), positions_in(given), size_of(given) * sizeof(Py_ssize_t))
    else:
        indices = cnp.PyArray_FROM_OTF(
            given, cnp.NPY_INTP, cnp.NPY_ARRAY_IN_ARRAY | cnp.NPY_ARRAY_ENSURECOPY | cnp.NPY_ARRAY_FORCECAST
        )
    for k in range(0 if indices is None else size_of(indices)):
        if not 0 <= positions_in(indices)[k] < count:
            return None
    return indices


cdef inline object new_indices(cnp.npy_intp size):
    return cnp.PyArray_SimpleNew(1, &size, cnp.NPY_INTP)


@cython.boundscheck(True)
cdef object indices_from(list items, Py_ssize_t count):
    cdef Py_ssize_t k
    indices = new_indices(len(items))
    for k in range(size_of(indices)):
        item = items[k]
        if not ((type(item) is int or isinstance(item, cnp.integer)) and 0 <= item < count):
            return None
        positions_in(indices)[k] = item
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

    cdef bint assign(self, indices, values) noexcept:
        """Returns whether any number has changed."""
        cdef const double* given = data_of(values)
        cdef double* number
        cdef Py_ssize_t k
        cdef bint changed = False
        for k in range(size_of(indices)):
            number = <double*>self.memory.memory + positions_in(indices)[k]
            changed |= differ(number, given + k, 1)
            number[0] = given[k]
        if changed:
            self.array = None
        return changed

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
