"""A CVXPY problem as a function of its parameters."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from cvxpy import Expression, settings

from fastlp._cvxpy.conic import STATUSES
from fastlp._cvxpy.epigraphs import without_epigraphs
from fastlp._cvxpy.parameters import Parameters
from fastlp._cvxpy.program import Answers, Program
from fastlp._cvxpy.reading import AffineForm, read
from fastlp._cvxpy.result import CompiledResult
from fastlp._model.options import as_options
from fastlp._model.solution import Status

if TYPE_CHECKING:
    from collections.abc import Iterable

    from fastlp._model.arrays import Floats

# A batch is solved in parts of about this size, since each LP's data can be far larger than its parameters.
_PART_BYTES = 2**28

_WORDS = [STATUSES.get(status, settings.SOLVER_ERROR) for status in Status]


def compile(problem: Any, parameters: Iterable[Any], **options: Any) -> CompiledProblem:
    """Make a function from the values of a problem's parameters to its answer, which never enters CVXPY.

    The problem and its variables and parameters are left as they are, then and in every call.

    Parameters
    ----------
    problem : cvxpy.Problem
        It must reduce to a linear program, and follow CVXPY's rules for parameters (DPP). Parameters may be
        in the costs, the constant, the right sides, the bounds and the matrix.
    parameters : sequence of cvxpy.Parameter
        All those of the problem, in the order in which a call gives their values. They need have none yet.
    **options
        As for `fastlp.solve`, but for ``basis``, ``callback`` and ``cutoff``. Limits apply to each LP. A
        batch uses all the cores, unless ``threads`` says otherwise.

    Returns
    -------
    CompiledProblem
        The function.

    Raises
    ------
    cvxpy.SolverError
        If the problem is not a linear program. A variable or parameter that is complex, and a variable that
        is ``integer``, ``boolean``, ``PSD`` or ``NSD``, is named. All other attributes work.
    cvxpy.error.DCPError, cvxpy.error.DPPError
        Naming the objective or the constraint that breaks those rules.
    ValueError
        If a parameter is missing, listed twice or not in the problem.

    Examples
    --------
    >>> import cvxpy as cp
    >>> x, hours = cp.Variable(2, nonneg=True), cp.Parameter()
    >>> plan = compile(cp.Problem(cp.Maximize(3 * x[0] + 2 * x[1]), [cp.sum(x) <= hours]), [hours])
    >>> plan(4)[x]
    array([4., 0.])
    >>> plan([4, 5, -1]).value
    array([12., 15., nan])
    """
    if as_options(options).callback is not None:
        raise TypeError("a compiled problem takes no callback")
    if isinstance(parameters, Expression):
        raise TypeError(f"parameters must be a sequence, such as [{parameters}], not one expression")
    return CompiledProblem(read(problem, list(parameters)), options)


class CompiledProblem:
    """A problem as a function of its parameters, which `compile` makes.

    It can be pickled, and called from several threads at once. Results know a variable or constraint by
    CVXPY's id, so to use them in another process, pickle those along with it.
    """

    __module__ = "fastlp.cvxpy"

    def __init__(self, form: AffineForm, options: dict[str, Any]) -> None:
        self._form, self._options = form, options
        form, self._sums = without_epigraphs(form)
        self._shape = form["shape"]
        _, columns, factors, _ = form["rows"]
        finite = np.append(form["objective"][2], factors[columns < form["shape"][1]])
        self._parameters = Parameters(form["parameters"], finite[finite >= 0])
        self._program = Program(form, self._parameters.size, options)
        self._sign = -1.0 if form["maximize"] else 1.0
        self._places = form["variables"], form["constraints"]

    def __call__(self, *values: Any) -> CompiledResult:
        """Solve the problem for these values. One LP goes on from the last; many are solved as a batch.

        Parameters
        ----------
        *values : array_like or sparse matrix
            One for each parameter, with its shape. Further leading axes run over a batch, and broadcast as
            in NumPy. A value may be infinite where it is only a bound or a right side.

        Returns
        -------
        CompiledResult
            An LP without an optimum is a status, not an exception.

        Raises
        ------
        TypeError
            If there are too few values or too many.
        ValueError
            For a wrong shape, a NaN, or a value that the parameter's attributes do not allow.
        """
        arrays, single = self._parameters.arrays(values)
        if not single:
            return self._batch(arrays)
        status, objective, x, multipliers = self._program.solve(self._parameters.vector(arrays))
        value, sums = self._sign * objective + 0.0, self._sums
        return CompiledResult(_WORDS[status], value, x, lambda: sums @ multipliers(), *self._places)

    def _batch(self, arrays: list[Floats]) -> CompiledResult:
        batch = self._parameters.batch_shape(arrays)
        size, (count, n) = math.prod(batch), self._shape
        whole = Answers(np.empty(size, np.int8), np.empty(size), np.empty((size, n)), np.empty((size, count)))
        step = max(1, _PART_BYTES // self._program.bytes_per_lp)
        for start in range(0, size, step):
            lps = slice(start, min(start + step, size))
            whole.put(lps, self._program.solve_many(self._parameters.vectors(arrays, batch, lps)))
        sums = self._sums
        return CompiledResult(
            np.array(_WORDS, object)[whole.status].reshape(batch),
            (self._sign * whole.objective + 0.0).reshape(batch),
            whole.x.reshape(*batch, n),
            lambda: (sums @ whole.multipliers.T).T.reshape(*batch, sums.shape[0]),
            *self._places,
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return CompiledProblem, (self._form, self._options)

    def __repr__(self) -> str:
        return f"<CompiledProblem of ({', '.join(self._parameters.names)})>"
