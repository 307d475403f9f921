# The LPs along a direction, and the tangents to their optimal objective.

cdef enum:
    MOST_UNCHECKED = 15  # solves in a row in which a reduced LP's tableau is not tested for drift


@cython.final
@cython.no_gc
cdef class Tangent:
    """The answer at t. If that is an optimum, the line with this value and slope touches the optimal
    objective there, and crosses it nowhere."""

    cdef readonly double t, value, slope
    cdef readonly object solution
    cdef double terms, slope_terms  # the sums of their magnitudes, in the value at zero and in the slope


@cython.final
cdef class TangentSolver:
    """The Solver must be its alone."""

    cdef SolverState solver
    cdef Snapshot origin
    cdef object direction, solve
    cdef bint moves_costs
    cdef tuple plans, quick_plans
    cdef int unchecked
    cdef readonly ParametricPivots pivots
    cdef readonly Tangent latest

    def __cinit__(
        self, SolverState solver not None, Snapshot origin not None, direction, bint moves_costs, solve, quick
    ):
        """`origin` is the Solver's LP for t = 0, and ``solve()`` solves its present one. `quick` is the warm
        plan for a basis that should be optimal."""
        array_data(direction, cnp.NPY_DOUBLE, size_of(origin.c if moves_costs else origin.row_lower))
        if solver._shape != (size_of(origin.row_lower), size_of(origin.c)):
            raise ValueError("the origin is of another LP")
        self.solver, self.origin, self.pivots = solver, origin, ParametricPivots(solver)
        self.direction, self.moves_costs, self.solve = direction, moves_costs, solve
        self.plans, self.quick_plans = solver.plans, (*solver.plans[:FROM_TABLEAU], quick)

    def at(self, double t):
        cdef Snapshot lp = self.origin
        cdef bint has_advanced = self.pivots.has_direction and self.solver._start == FROM_TABLEAU
        self.unchecked = (self.unchecked + 1) * (has_advanced and self.unchecked < MOST_UNCHECKED)
        self.solver.plans = self.quick_plans if self.unchecked else self.plans
        if self.moves_costs:
            self.solver._update_vectors(self.moved(lp.c, t), None, None, None, None, None, None)
        else:
            lower, upper = self.moved(lp.row_lower, t), self.moved(lp.row_upper, t)
            self.solver._update_vectors(None, None, None, None, lower, upper, None)
        self.latest = self.tangent_of(self.solve(), t)
        self.pivots.note_data(t)
        return self.latest

    cdef object moved(self, vector, double t):
        """With zero for a sum that only rounding keeps from it. A breakpoint is often where one is."""
        cdef const double* rate = data_of(self.direction)
        cdef const double* start = data_of(vector)
        cdef Py_ssize_t k
        cdef int flags = fp_flags()
        sums = new_floats(size_of(vector))
        cdef double* to = data_of(sums)
        for k in range(size_of(vector)):
            to[k] = start[k] + t * rate[k]
            to[k] = 0 if fabs(to[k]) <= CANCELLED * fabs(t * rate[k]) else to[k]
        restore_fp_flags(flags)
        return sums

    cdef Tangent tangent_of(self, solution, double t):
        """The objective's gradient by the costs is x, and by the rows' bounds the duals."""
        cdef Tangent found = Tangent.__new__(Tangent)
        cdef Py_ssize_t n = self.solver.c.size, m = self.solver.row_lower.size
        status, objective, _, _, record = solution._report
        found.t, found.solution, found.value, found.slope = t, solution, NAN, NAN
        cdef const double* gradient = data_of(record) + (0 if self.moves_costs else 2 * n + m)
        cdef int flags = fp_flags()
        if status == OPTIMAL:
            found.value, found.slope = objective, dot_with_terms(self.direction, gradient, &found.slope_terms)
            dot_with_terms(self.origin.c, data_of(record), &found.terms)
        restore_fp_flags(flags)
        return found

    def gap(self, Tangent line not None, Tangent point not None):
        """How far the line is from the objective at the point's t. Zero if rounding explains it."""
        cdef int flags = fp_flags()
        cdef double gap = point.value - line.value - line.slope * (point.t - line.t)
        cdef double farthest = max(fabs(line.t), fabs(point.t))
        cdef double terms = line.terms + point.terms + farthest * (line.slope_terms + point.slope_terms)
        gap *= 1 if self.moves_costs == self.origin.maximize else -1  # convex, or else concave
        gap = gap if gap > CANCELLED_RATE * terms + ROUNDING * fabs(self.origin.offset) else 0
        restore_fp_flags(flags)
        return gap


cdef double dot_with_terms(vector, const double* other, double* terms) noexcept:
    cdef const double* values = data_of(vector)
    cdef double total = 0, size = 0
    cdef Py_ssize_t k
    for k in range(size_of(vector)):
        total, size = total + values[k] * other[k], size + fabs(values[k] * other[k])
    terms[0] = size
    return total
