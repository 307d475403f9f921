# A Problem's arrays, and the Solution of a solve. Made in Python, either costs more than a small solve.

def take_arrays(dict fields not None, c, A, row_lower, row_upper, lower, upper):
    """Put checked copies among a Problem's `fields`. Returns False unless all are plainly valid."""
    costs = checked_vector(c, -1, False)
    if costs is None:
        return False
    matrix = frozen(new_matrix(0, size_of(costs))) if A is None else checked_matrix(A, size_of(costs))
    if matrix is None:
        return False
    cdef Py_ssize_t m = extent(matrix, 0), n = extent(matrix, 1)
    row_lower, row_upper = checked_vector(row_lower, m, True), checked_vector(row_upper, m, True)
    lower, upper = checked_vector(lower, n, True), checked_vector(upper, n, True)
    if row_lower is None or row_upper is None or lower is None or upper is None:
        return False
    fields["_matrix"], fields["c"], fields["lower"], fields["upper"] = matrix, costs, lower, upper
    fields["row_lower"], fields["row_upper"] = row_lower, row_upper
    return True


cpdef object build_solution(type kind, Tableau tableau, problem, int status, str headline):
    """A Solution, as its __init__ would leave it. Without a headline, it makes its message when asked."""
    solution = kind.__new__(kind)
    PyObject_GenericSetAttr(solution, "_problem", problem)
    PyObject_GenericSetAttr(solution, "_report", tableau.report(status))
    PyObject_GenericSetAttr(solution, "_message", headline and full_message(&tableau.w, status, headline))
    PyObject_GenericSetAttr(solution, "_tolerances", tableau.tolerances)
    return solution


@cython.boundscheck(True)
def objective_of(solution, /):
    cdef tuple report = solution._report
    return None if report[0] else report[1]


@cython.boundscheck(True)
def point_of(solution, /):
    cdef tuple report = solution._report
    cdef int status = report[0]
    if status != OPTIMAL and status != UNBOUNDED:
        return None
    record, n = report[4], len(solution._problem.c)
    if not (is_floats(record) and cnp.PyArray_ISCARRAY(<cnp.ndarray>record) and n <= size_of(record)):
        return record[:n]
    return view_of(record, data_of(record), n)
