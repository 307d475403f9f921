# A slice of a batch, for Python.

@cython.no_gc
cdef class SliceRunner:
    """Solves the LPs of a slice, into the arrays of `Reports` in fastlp._batch.slices."""

    cdef Batch batch
    cdef readonly Tableau tableau
    cdef Settings settings
    cdef tuple plans, reports

    cdef int take_slice(
        self, Tableau tableau, Settings settings, tuple plans, tuple reports, Py_ssize_t most, int thread
    ) except -1:
        """`plans` start from nothing, from a basis and from a tableau. The arrays hold `most` LPs."""
        status, objective, iterations, degenerate_pivots, records = self.reports = reports
        cdef Py_ssize_t count = len(status)
        if not 0 < count <= most:
            raise ValueError("a slice needs arrays that hold its LPs")
        self.batch.account.earlier += self.batch.lps.count
        self.batch.lps = Slice(
            count, 0, <signed char*>array_data(status, cnp.NPY_INT8, count),
            <double*>array_data(objective, cnp.NPY_DOUBLE, count),
            <int64_t*>array_data(iterations, cnp.NPY_INT64, count),
            <int64_t*>array_data(degenerate_pivots, cnp.NPY_INT64, count),
            <double*>array_data(records, cnp.NPY_DOUBLE, count * record_size(&tableau.w)),
            Claims(NULL, 0, 0, <signed char>(-1 - thread)), NULL,
        )
        self.tableau, self.settings, self.plans = tableau, settings, plans
        for start in range(A_TABLEAU + 1):
            steps = <bytes?>plans[start]
            self.batch.plans[start] = Plan(<const unsigned char*>steps, <int>len(steps), 0)
        tableau.take_plan(b"", settings)
        return 0

    def __dealloc__(self):
        release_buffer(&self.batch.pool_memory)
        release_buffer(&self.batch.lane_memory)
        release_buffer(&self.batch.order_memory)

    def run(self, double budget=INFINITY):
        """Solve on, for about so much effort. Returns DONE, PAUSED, or the stop of an unfinished LP, which
        must then be given its `end`."""
        cdef Tableau tableau = self.tableau
        cdef int stop, flags = fp_flags()
        with nogil:
            stop = restoring_fp_flags(flags, solve_lps(&tableau.w, &self.batch, &tableau.plan, budget))
        tableau.steps = self.plans[self.batch.start]
        return stop

    def end(self, int status):
        self.tableau.w.rules = self.settings.rules
        with nogil:
            end_lp(&self.tableau.w, &self.batch, status)

    @property
    def is_warm(self):
        """Whether the unfinished LP is to leave its tableau whole."""
        return self.batch.start != NOTHING


@cython.final
@cython.no_gc
cdef class SliceSolver(SliceRunner):
    """For the LPs of a new Tableau's arrays."""

    cdef object counter

    def __cinit__(
        self, Tableau tableau not None, Settings settings not None, tuple plans not None, bint shared,
        tuple reports not None, counter, int thread,
    ):
        """Threads that share the slice pass one `counter`, and each its own number below 128. The counter and
        the statuses then begin as zeros."""
        if tableau.w.loops != NULL:
            raise ValueError("a slice needs a new Tableau")
        self.take_slice(tableau, settings, plans, reports, tableau.lp_count, thread)
        self.batch.shared = shared
        if counter is not None:
            self.counter, self.batch.lps.claims.counter = counter, <long*>array_data(counter, cnp.NPY_LONG, 1)
        cdef int flags = fp_flags()
        with nogil:
            begin_batch(&tableau.w, &self.batch)
        restore_fp_flags(flags)

    @property
    def efforts(self):
        """That of a cold start, that of all the LPs since the first, and their count."""
        cdef Account* account = &self.batch.account
        return account.cold, total_cost(account) - account.cold, solves_so_far(account) - 1


cdef void* array_data(object array, int kind, Py_ssize_t size) except NULL:
    """The memory of an array for so many results."""
    if cnp.PyArray_CheckExact(array) and cnp.PyArray_ISCARRAY(<cnp.ndarray>array):
        if cnp.PyArray_TYPE(<cnp.ndarray>array) == kind and size_of(array) == size:
            return cnp.PyArray_DATA(<cnp.ndarray>array)
    raise ValueError("the results do not fit the batch")


def is_plain_stack(array, tuple shape not None):
    """Whether it holds values of this shape for several LPs, along one axis, as contiguous doubles."""
    cdef int axis
    if not (is_floats(array) and cnp.PyArray_ISCARRAY_RO(<cnp.ndarray>array)):
        return False
    if axes(array) != len(shape) + 1:
        return False
    for axis in range(<int>len(shape)):
        if extent(array, axis + 1) != shape[axis]:
            return False
    return extent(array, 0) > 1 and size_of(array) > 0


def copy_optima(const double[:, ::1] records, const signed char[::1] status, int start, double[:, ::1] out):
    """Fill each row of `out` from a record's numbers at `start` on, or with NaN where there is no optimum."""
    cdef Py_ssize_t i, count = out.shape[0], size = out.shape[1]
    if not (records.shape[0] == status.shape[0] == count and 0 <= start <= records.shape[1] - size):
        raise ValueError("the records do not fit the array")
    with nogil:
        for i in range(count if size else 0):
            expect_numbers(&records[min(i + RECORDS_AHEAD, count - 1), start], min(size, 64))
            copy_optimum(&out[i, 0], &records[i, start], size, status[i])


cdef inline void copy_optimum(double* to, In values, Py_ssize_t count, int status) noexcept nogil:
    cdef Py_ssize_t k
    for k in range(count):
        to[k] = values[k] if status == OPTIMAL else NAN
