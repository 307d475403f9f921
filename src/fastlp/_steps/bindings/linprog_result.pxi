# The result of `linprog`: a complete dict with SciPy's keys. On a tiny LP every Python object made here shows
# in the time of the call, so the dict is copied from a template, and the vectors are views of one array.

cdef str SUCCESS = "Optimization terminated successfully."
SUCCESS_MESSAGE = SUCCESS
cdef dict UNSOLVED = {
    "status": OPTIMAL, "success": False, "fun": None, "x": None, "nit": 0, "message": None, "slack": None,
    "con": None, "ineqlin": None, "eqlin": None, "lower": None, "upper": None, "crossover_nit": 0,
}
cdef dict SOLVED = {**UNSOLVED, "success": True, "mip_node_count": 0, "mip_dual_bound": 0.0, "mip_gap": 0.0}


# An LP in SciPy's convention, as far as its result needs it. The bounds are by variable.
cdef struct Outline:
    Py_ssize_t n
    Py_ssize_t inequalities
    Py_ssize_t m
    const double* lower
    const double* upper


cdef struct Optimum:
    const double* x
    const double* activity
    const double* reduced_costs
    const double* duals


cdef inline Outline outline_of(Work* w) noexcept nogil:
    return Outline(w.n, w.source.blocks[0].rows, w.m, w.user.lower, w.user.upper)


cdef inline Py_ssize_t sides_size(Outline* lp) noexcept nogil:
    return 4 * lp.n + 2 * lp.m


cdef void write_sides(Outline* lp, Optimum optimum, double* to_upper) noexcept nogil:
    """The residuals and then the marginals of every upper bound, and the same for the columns' lower bounds.
    A reduced cost is the marginal of the lower bound if it is positive, and else of the upper one."""
    cdef Py_ssize_t k, n = lp.n
    cdef double* of_upper = to_upper + n + lp.m
    cdef double* to_lower = of_upper + n + lp.m
    cdef double* of_lower = to_lower + n
    cdef double x, price
    for k in range(n):
        x, price = optimum.x[k], optimum.reduced_costs[k]
        to_upper[k], to_lower[k] = lp.upper[k] - x, x - lp.lower[k]
        of_upper[k] = min(0.0, price)
        of_lower[k] = price - of_upper[k]
    for k in range(lp.m):
        to_upper[n + k] = lp.upper[n + k] - optimum.activity[k]
        of_upper[n + k] = optimum.duals[k] + 0.0  # adding zero turns -0.0 into 0.0


cdef inline object from_template(type kind, dict template):
    result = kind.__new__(kind)
    PyDict_Update(result, template)  # copies the table of keys whole, so that it never has to grow
    return result


cdef inline int set_side(object result, str name, object residual, object marginals) except -1:
    cdef type kind = type(result)
    side = kind.__new__(kind)
    PyDict_SetItem(side, "residual", residual)
    PyDict_SetItem(side, "marginals", marginals)
    return PyDict_SetItem(result, name, side)


cdef int set_optimum(object result, Outline* lp, Optimum optimum) except -1:
    cdef Py_ssize_t n = lp.n, size = lp.n + lp.m, split = lp.n + lp.inequalities
    numbers = new_floats(sides_size(lp))
    cdef double* to_upper = data_of(numbers)
    cdef double* marginals = to_upper + size
    cdef double* to_lower = marginals + size
    write_sides(lp, optimum, to_upper)
    slack = view_of(numbers, to_upper + n, split - n)
    con = view_of(numbers, to_upper + split, size - split)
    PyDict_SetItem(result, "x", floats_from(optimum.x, n))
    PyDict_SetItem(result, "slack", slack)
    PyDict_SetItem(result, "con", con)
    set_side(result, "ineqlin", slack, view_of(numbers, marginals + n, split - n))
    set_side(result, "eqlin", con, view_of(numbers, marginals + split, size - split))
    set_side(result, "lower", view_of(numbers, to_lower, n), view_of(numbers, to_lower + n, n))
    return set_side(result, "upper", view_of(numbers, to_upper, n), view_of(numbers, marginals, n))


cdef object certificate_in(Outline* lp, int status, Optimum ending):
    if status == UNBOUNDED:
        return floats_from(ending.reduced_costs, lp.n)
    if status == INFEASIBLE and largest_magnitude(ending.duals, <int>lp.m) > 0:
        return floats_from(ending.duals, lp.m)
    return None


cdef object build_result(
    type kind, Outline* lp, int status, double objective, long long iterations, Optimum ending,
    const char* states, message,
):
    """`kind` is a dict with the slots `_certificate` and `_states`. A certificate replaces the prices."""
    result = from_template(kind, SOLVED if status == OPTIMAL else UNSOLVED)
    if status == OPTIMAL:
        PyDict_SetItem(result, "fun", objective)
        set_optimum(result, lp, ending)
    else:
        PyDict_SetItem(result, "status", status)
        for name in ("ineqlin", "eqlin", "lower", "upper"):
            set_side(result, name, None, None)
        PyObject_GenericSetAttr(result, "_certificate", certificate_in(lp, status, ending))
    PyDict_SetItem(result, "nit", iterations)
    PyDict_SetItem(result, "message", message)
    PyObject_GenericSetAttr(result, "_states", states[:lp.n + lp.m])
    return result


cdef object result_from_record(
    type kind, Outline* lp, int status, double objective, long long iterations, const double* record, message
):
    cdef const double* prices = record + lp.n + lp.m
    cdef Optimum ending = Optimum(record, record + lp.n, prices, prices + lp.n)
    cdef const char* states = <const char*>(prices + lp.n + lp.m)
    return build_result(kind, lp, status, objective, iterations, ending, states, message)


def linprog_result(
    type kind not None, tuple report not None, str message not None, Py_ssize_t n, Py_ssize_t inequalities,
    const double[::1] lower, const double[::1] upper,
):
    """The result for a Report, given every variable's bounds. An empty message stands for success."""
    status, objective, iterations, _, numbers = report
    cdef const double[::1] record = numbers
    cdef Py_ssize_t size = lower.shape[0]
    if not (0 < n <= n + inequalities <= size == upper.shape[0] and 8 * record.shape[0] > 17 * size + 9):
        raise ValueError("the record does not fit the bounds")
    cdef Outline lp = Outline(n, inequalities, size - n, &lower[0], &upper[0])
    message = (message or SUCCESS) + remarks_on(record, size)
    return result_from_record(kind, &lp, status, objective, iterations, &record[0], message)
