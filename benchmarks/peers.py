"""The other solvers, behind one interface.

Making a peer converts a problem to that solver's own arrays, which is not timed. `solve` loads them and
solves from cold, and `resolve` replaces the costs or the rows' upper limits and goes on from the last basis.
Both return the objective, or None where the solver found no optimum within its time.
"""

from importlib import import_module
from importlib.util import find_spec

import numpy as np

from benchmarks.product import linprog_arguments

TIME_LIMIT = 5.0


class Peer:
    def begin(self):
        """Get ready for `resolve`."""
        self.solve()


class SciPy(Peer):
    """`linprog`, which has no warm start."""

    package = "scipy"

    def __init__(self, problem):
        self.linprog, self.problem = import_module("scipy.optimize").linprog, problem
        self.arguments = linprog_arguments(problem)
        if np.count_nonzero(problem.A) < 0.1 * problem.A.size:
            for name in self.arguments.keys() & {"A_ub", "A_eq"}:
                self.arguments[name] = import_module("scipy.sparse").csc_array(self.arguments[name])

    def solve(self):
        result = self.linprog(**self.arguments, options={"time_limit": TIME_LIMIT})
        return result.fun + self.problem.offset if result.success else None

    def resolve(self, varying, vector):
        self.arguments["c" if varying == "c" else "b_ub"] = vector
        return self.solve()


class HiGHS(Peer):
    """One instance serves every LP. Presolve is on for sparse models, and off where it only costs time."""

    package = "highspy"
    highs = None

    def __init__(self, problem):
        highspy = import_module("highspy")
        if HiGHS.highs is None:
            HiGHS.highs = highspy.Highs()
            HiGHS.highs.setOptionValue("output_flag", False)
        (m, n), (columns, rows) = problem.A.shape, np.nonzero(problem.A.T)
        self.problem, self.optimal = problem, highspy.HighsModelStatus.kOptimal
        self.columns, self.rows = np.arange(n, dtype=np.int32), np.arange(m, dtype=np.int32)
        self.presolve = "on" if len(rows) < 0.1 * m * n else "off"
        self.lp = lp = highspy.HighsLp()
        lp.num_row_, lp.num_col_, lp.col_cost_, lp.offset_ = m, n, problem.c, problem.offset
        lp.col_lower_, lp.col_upper_ = problem.lower, problem.upper
        lp.row_lower_, lp.row_upper_ = problem.row_lower, problem.row_upper
        lp.a_matrix_.start_ = np.searchsorted(columns, np.arange(n + 1))
        lp.a_matrix_.index_, lp.a_matrix_.value_ = rows, problem.A[rows, columns]

    def solve(self):
        self.highs.setOptionValue("presolve", self.presolve)
        self.highs.setOptionValue("time_limit", self.highs.getRunTime() + TIME_LIMIT)  # its clock runs on
        self.highs.passModel(self.lp)
        return self.run()

    def resolve(self, varying, vector):
        if varying == "c":
            self.highs.changeColsCost(len(vector), self.columns, vector)
        else:
            self.highs.changeRowsBounds(len(vector), self.rows, self.problem.row_lower, vector)
        return self.run()

    def run(self):
        self.highs.run()
        return self.highs.getObjectiveValue() if self.highs.getModelStatus() == self.optimal else None


class GLPK(Peer):
    """Its interface takes one number a call, so the model is built beforehand and a solve copies it."""

    package = "swiglpk"

    def __init__(self, problem):
        self.glpk = glpk = import_module("swiglpk")
        self.problem, self.original, self.lp = problem, glpk.glp_create_prob(), glpk.glp_create_prob()
        self.settings = glpk.glp_smcp()
        glpk.glp_term_out(glpk.GLP_OFF)
        glpk.glp_init_smcp(self.settings)
        self.settings.tm_lim = int(1000 * TIME_LIMIT)
        glpk.glp_add_rows(self.original, len(problem.row_lower))
        glpk.glp_add_cols(self.original, len(problem.c))
        self.set_costs(self.original, problem.c)
        self.set_limits(glpk.glp_set_col_bnds, self.original, problem.lower, problem.upper)
        self.set_limits(glpk.glp_set_row_bnds, self.original, problem.row_lower, problem.row_upper)
        rows, columns = np.nonzero(problem.A)
        places = [self.array(glpk.intArray, indices + 1) for indices in (rows, columns)]
        values = self.array(glpk.doubleArray, problem.A[rows, columns])
        glpk.glp_load_matrix(self.original, len(rows), *places, values)

    def __del__(self):
        self.glpk.glp_delete_prob(self.original)
        self.glpk.glp_delete_prob(self.lp)

    @staticmethod
    def array(kind, numbers):
        array = kind(len(numbers) + 1)
        for k, number in enumerate(numbers.tolist(), 1):
            array[k] = number
        return array

    def set_costs(self, lp, costs):
        for j, cost in enumerate(costs.tolist(), 1):
            self.glpk.glp_set_obj_coef(lp, j, cost)

    def set_limits(self, setter, lp, lower, upper):
        glpk = self.glpk
        kinds = np.array([glpk.GLP_FR, glpk.GLP_LO, glpk.GLP_UP, glpk.GLP_DB, glpk.GLP_FX])
        kinds = kinds[np.isfinite(lower) + 2 * np.isfinite(upper) + (lower == upper)]
        for k, limits in enumerate(zip(kinds.tolist(), lower.tolist(), upper.tolist(), strict=True), 1):
            setter(lp, k, *limits)

    def solve(self):
        self.glpk.glp_copy_prob(self.lp, self.original, self.glpk.GLP_OFF)
        return self.run(self.glpk.GLP_PRIMAL)

    def resolve(self, varying, vector):
        if varying == "c":
            self.set_costs(self.lp, vector)
            return self.run(self.glpk.GLP_PRIMAL)
        self.set_limits(self.glpk.glp_set_row_bnds, self.lp, self.problem.row_lower, vector)
        return self.run(self.glpk.GLP_DUALP)

    def run(self, method):
        self.settings.meth = method
        if (
            self.glpk.glp_simplex(self.lp, self.settings)
            or self.glpk.glp_get_status(self.lp) != self.glpk.GLP_OPT
        ):
            return None
        return self.glpk.glp_get_obj_val(self.lp) + self.problem.offset


class DAQP(Peer):
    """A dense active-set solver. The variables' bounds come first among its limits."""

    package = "daqp"
    EQUATION = 5

    def __init__(self, problem):
        self.daqp, self.offset, self.model = import_module("daqp"), problem.offset, None
        lower = np.concatenate([problem.lower, problem.row_lower]).clip(-1e30)
        self.upper = np.concatenate([problem.upper, problem.row_upper]).clip(None, 1e30)
        kinds = np.where(lower == self.upper, self.EQUATION, 0).astype(np.intc)
        self.arguments = None, problem.c.copy(), problem.A.copy(), self.upper, lower, kinds

    def solve(self):
        return self.objective(self.daqp.solve(*self.arguments, iter_limit=100_000))

    def resolve(self, varying, vector):
        if varying == "c":
            self.model.update(f=vector)
        else:
            self.upper[-len(vector) :] = vector
            self.model.update(bupper=self.upper)
        return self.objective(self.model.solve())

    def begin(self):
        self.model, n = self.daqp.Model(), len(self.arguments[1])
        self.model.setup(np.zeros((n, n)), *self.arguments[1:])  # unlike `solve`, it needs a Hessian
        self.model.solve()

    def objective(self, result):
        _, value, flag, _ = result
        return value + self.offset if flag == 1 else None


PEERS = {peer.__name__: peer for peer in (SciPy, HiGHS, GLPK, DAQP) if find_spec(peer.package)}


def prepare(peer, workload, seed, count):
    """A call that returns the objectives of the workload's first `count` LPs."""
    if not workload.varying:
        solvers = [peer(problem) for problem in workload.problems(seed)[:count]]
        return lambda: [solver.solve() for solver in solvers]
    problem, values = workload.sweep(seed)
    solver = peer(problem)

    def run():
        solver.begin()
        return [solver.resolve(workload.varying, vector) for vector in values[:count]]

    return run
