"""Reading a CVXPY problem as plain arrays: the affine map from its parameters to its conic form."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypedDict

import cvxpy as cp
import numpy as np
from cvxpy import settings
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver

from fastlp._cvxpy.conic import row_numbers
from fastlp._cvxpy.parameters import SIGNS, STRUCTURES, Description, described

if TYPE_CHECKING:
    from typing import TypeAlias

    from fastlp._model.arrays import Floats, Indices

Terms: TypeAlias = "tuple[Indices, Indices, Indices, Floats]"
"""Rows, columns, parameters and coefficients. Column n is the constant, and parameter -1 the number 1."""

Places: TypeAlias = "tuple[Indices, Floats]"
"""For each entry of a variable or constraint, its column or row, and a factor of 1, -1 or 0."""

# By the attribute of a variable, why a problem with it is refused.
_NOT_LINEAR = {
    "boolean": "a mixed-integer program",
    "integer": "a mixed-integer program",
    "PSD": "a semidefinite program",
    "NSD": "a semidefinite program",
}
_COMPLEX = ("complex", "imag", "hermitian")


class AffineForm(TypedDict):
    """Minimise ``c @ x + d`` subject to ``A @ x <= b``, where the first rows are equations.

    The parameters' entries are numbered in a row, each parameter's in C order. A compiled problem is stored
    as this, so later releases must be able to read it.
    """

    shape: tuple[int, int]
    equations: int
    maximize: bool  # whether the user's objective is the negation of this one
    objective: Terms  # c and d, as one row
    rows: Terms  # A and b
    parameters: list[Description]
    variables: dict[int, Places]  # by CVXPY's id
    constraints: dict[int, Places]


class _Reader(ConicSolver):  # type: ignore[misc]
    """The end of CVXPY's chain of reductions. It needs no parameter's value, and solves nothing."""

    def name(self) -> str:
        return "FASTLP"

    def import_solver(self) -> None:
        pass

    def cite(self, data: object) -> str:
        return ""

    def solve_via_data(self, *arguments: object) -> None:
        raise NotImplementedError

    def apply(self, problem: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return {settings.PARAM_PROB: problem}, {}


def read(problem: Any, parameters: list[Any]) -> AffineForm:
    _require_linear(problem)
    _require_all_parameters(problem, parameters)
    descriptions = [described(each) for each in parameters]
    # Some versions of CVXPY pack a parameter that has a structure. Its plain twin keeps every entry.
    twins = {id(each): _plain_twin(each) for each in parameters if _attribute_among(each, STRUCTURES)}
    written = {each.id: each for each in problem.constraints}  # one that is listed twice has one dual
    objective, *constraints = (
        each.tree_copy(id_objects=twins) if twins else each for each in (problem.objective, *written.values())
    )
    # The rows of "variable == 0" show which columns hold the variable, however CVXPY has packed it.
    probes = {variable.id: variable == 0 for variable in problem.variables()}
    try:
        data, *way_back = cp.Problem(objective, [*constraints, *probes.values()]).get_problem_data(_Reader())
    except cp.SolverError as error:
        raise cp.SolverError(
            "the problem does not reduce to a linear program: it has a function or a constraint that is not "
            "piecewise linear"
        ) from error
    program = data[settings.PARAM_PROB]
    numbers = row_numbers(program, *way_back)
    count, n, equations = program.constr_size, program.x.size, program.cone_dims.zero
    entries = _parameter_entries(program, parameters, twins)
    rows, columns, factors, values = _terms(program.A, count, entries)
    # CVXPY has G x + h == 0 and G x + h >= 0. Its duals are those of G x == -h and -G x <= h.
    values = np.where((rows < equations) == (columns < n), values, -values)

    probed = {key: _places(numbers, probe)[0] for key, probe in probes.items()}
    is_real = np.ones(count, bool)
    for each in probed.values():
        is_real[each] = False
    real, renumbered, left = is_real[rows], np.cumsum(is_real) - 1, int(np.count_nonzero(is_real))
    column_of, factor_of = np.zeros(count, np.intp), np.zeros(count)
    column_of[rows[~real]], factor_of[rows[~real]] = columns[~real], values[~real]
    places = [_places(numbers, constraint) for constraint in constraints]
    return AffineForm(
        shape=(left, n),
        equations=equations - (count - left),
        maximize=isinstance(objective, cp.Maximize),
        objective=_terms(program.q if hasattr(program, "q") else program.c, 1, entries),
        rows=(renumbered[rows[real]], columns[real], factors[real], values[real]),
        parameters=descriptions,
        variables={key: (column_of[each], factor_of[each]) for key, each in probed.items()},
        constraints={
            key: (renumbered[each], signs) for key, (each, signs) in zip(written, places, strict=True)
        },
    )


def _require_linear(problem: Any) -> None:
    if not isinstance(problem, cp.Problem):
        raise TypeError(f"problem must be a cvxpy.Problem, not {type(problem).__name__}")
    if not any(variable.size for variable in problem.variables()):
        raise ValueError("the problem has no variables")
    for leaf in (*problem.variables(), *problem.parameters(), *problem.constants()):
        if leaf.is_complex():
            attribute = _attribute_among(leaf, _COMPLEX)
            cause = f"{leaf.name()} has the attribute {attribute}" if attribute else "a constant is complex"
            raise cp.SolverError(f"{cause}, but only a problem in real numbers can be compiled")
    for variable in problem.variables():
        if attribute := _attribute_among(variable, tuple(_NOT_LINEAR)):
            raise cp.SolverError(
                f"the variable {variable.name()} has the attribute {attribute}, so the problem is "
                f"{_NOT_LINEAR[attribute]} and not a linear program"
            )
    parts = {"the objective": problem.objective}
    parts |= {f"constraints[{k}]": constraint for k, constraint in enumerate(problem.constraints)}
    for name, part in parts.items():
        if not part.is_dcp():
            raise cp.error.DCPError(f"{name} is not DCP, so the problem is not a linear program: {part}")
        if not part.is_dcp(dpp=True):
            raise cp.error.DPPError(f"{name} is not DPP, so the LP is not affine in the parameters: {part}")
    if not problem.is_dpp():
        raise cp.error.DPPError("a variable's bounds are not DPP, so the LP is not affine in the parameters")


def _require_all_parameters(problem: Any, parameters: list[Any]) -> None:
    used, listed = {each.id: each for each in problem.parameters()}, set()
    for k, each in enumerate(parameters):
        if not isinstance(each, cp.Parameter):
            raise TypeError(f"parameters[{k}] must be a cvxpy.Parameter, not {type(each).__name__}")
        if each.id in listed:
            raise ValueError(f"the parameter {each.name()} is listed twice")
        if each.id not in used:
            raise ValueError(f"the parameter {each.name()} does not occur in the problem")
        listed.add(each.id)
    if missing := [each.name() for key, each in used.items() if key not in listed]:
        raise ValueError(f"parameters must list all those of the problem, but lacks {', '.join(missing)}")


def _attribute_among(leaf: Any, names: tuple[str, ...]) -> str | None:
    return next((name for name in names if leaf.attributes.get(name)), None)


def _plain_twin(parameter: Any) -> Any:
    signs = {name: True for name in SIGNS if parameter.attributes[name]}
    return cp.Parameter(parameter.shape, parameter.name(), **signs)


def _parameter_entries(program: Any, parameters: list[Any], twins: dict[int, Any]) -> Indices:
    """Our number for each entry of CVXPY's vector: the parameters in Fortran order, and then 1."""
    entries, start = np.full(program.total_param_size + 1, -1), 0
    for parameter in parameters:
        numbers = np.arange(start, start + parameter.size).reshape(parameter.shape).ravel("F")
        for each in (parameter, twins.get(id(parameter), parameter)):  # bounds may still name the first
            if (first := program.param_id_to_col.get(each.id)) is not None:
                entries[first : first + each.size] = numbers
        start += parameter.size
    if np.count_nonzero(entries < 0) > 1:
        raise cp.SolverError("CVXPY replaces a parameter of this problem, so it cannot be compiled")
    return entries


def _terms(tensor: Any, count: int, entries: Indices) -> Terms:
    """CVXPY's tensor has a row for each cell of a matrix with `count` rows, in Fortran order."""
    cells = tensor.tocoo(copy=True)
    cells.sum_duplicates()
    cells.eliminate_zeros()
    columns, rows = np.divmod(cells.row.astype(np.intp), count)
    return rows, columns, entries[cells.col], cells.data.astype(np.float64)


def _places(numbers: dict[int, Any], constraint: Any) -> Places:
    found = np.reshape(numbers[constraint.id], constraint.shape, order="F")
    return np.asarray(np.abs(found) - 1, np.intp), np.sign(found)
