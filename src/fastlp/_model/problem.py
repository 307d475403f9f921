"""A linear program, immutable once made."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._kernel import checked_matrix, take_arrays
from fastlp._model import arrays, labels
from fastlp._model.arrays import Floats, Triplets
from fastlp._model.linprog_form import problem_arguments

if TYPE_CHECKING:
    from collections.abc import Iterable

    from numpy.typing import ArrayLike

VECTORS = ("c", "row_lower", "row_upper", "lower", "upper")


class Problem:
    """A linear program.

    Minimise (or maximise) ``c @ x + offset`` subject to ``row_lower <= A @ x <= row_upper`` and
    ``lower <= x <= upper``. A Problem is immutable and picklable. Its arguments are also its
    attributes, the numbers as read-only float64 copies at full length.

    Parameters
    ----------
    c : array_like, shape (n,)
        The costs.
    A : array_like or sparse matrix, shape (m, n), optional
        The rows. The attribute is always dense.
    row_lower, row_upper : float or array_like, shape (m,)
        The bounds of ``A @ x``. A magnitude of 1e20 or more is infinite.
    lower, upper : float or array_like, shape (n,)
        The bounds of ``x``, likewise.
    maximize : bool
        Whether to maximise.
    offset : float
        A constant added to the objective.
    name : str
        The model's name.
    row_names, column_names : sequence of str, optional
        Names for reports and files. By default they are the labels of pandas arguments. Without any they
        are None, and print as ``r1, r2, ...`` and ``x1, x2, ...``. Values are read by position: labels in
        another order warn.

    Raises
    ------
    ValueError
        For a wrong shape, a NaN, or an infinite cost or coefficient.
    TypeError
        For anything that is not real numbers.

    Examples
    --------
    >>> Problem([3, 2], [[1, 1]], row_upper=4, maximize=True)
    <Problem: maximise, 1 x 2>
    """

    __module__ = "fastlp"

    c: Floats
    row_lower: Floats
    row_upper: Floats
    lower: Floats
    upper: Floats
    maximize: bool
    offset: float
    name: str
    row_names: tuple[str, ...] | None
    column_names: tuple[str, ...] | None
    _matrix: Floats | Triplets
    _dense: Floats  # of a sparse matrix, once `A` has been read

    def __init__(
        self,
        c: ArrayLike,
        A: Any = None,
        row_lower: ArrayLike = -math.inf,
        row_upper: ArrayLike = math.inf,
        lower: ArrayLike = 0,
        upper: ArrayLike = math.inf,
        *,
        maximize: bool = False,
        offset: float = 0.0,
        name: str = "",
        row_names: Iterable[str] | None = None,
        column_names: Iterable[str] | None = None,
    ) -> None:
        fields = vars(self)
        plain = take_arrays(fields, c, A, row_lower, row_upper, lower, upper)
        if not plain:
            _convert_arrays(fields, c, A, row_lower, row_upper, lower, upper)
        maximize = as_sense(maximize)
        if not isinstance(name, str):
            raise TypeError(f"name must be a string, not {name!r}")
        fields["maximize"], fields["offset"], fields["name"] = maximize, as_offset(offset), name
        fields["row_names"] = fields["column_names"] = None
        if row_names is not None or column_names is not None:
            fields["row_names"] = as_names("row_names", row_names, len(self.row_lower))
            fields["column_names"] = as_names("column_names", column_names, len(self.c))
        if not plain and labels.any_labelled(c, A, row_lower, row_upper, lower, upper):
            vectors = dict(zip(VECTORS, (c, row_lower, row_upper, lower, upper), strict=True))
            fields["row_names"], fields["column_names"] = labels.of_problem(
                self.row_names, self.column_names, A, **vectors
            )

    @staticmethod
    def from_linprog(
        c: ArrayLike,
        A_ub: Any = None,
        b_ub: ArrayLike | None = None,
        A_eq: Any = None,
        b_eq: ArrayLike | None = None,
        bounds: Any = (0, None),
    ) -> Problem:
        """The LP that `linprog` solves for these arguments.

        Parameters
        ----------
        c, A_ub, b_ub, A_eq, b_eq, bounds
            As for `linprog`.

        Returns
        -------
        Problem
            Its rows are those of ``A_ub`` and then those of ``A_eq``, as in the ``certificate`` and the
            ``basis`` of `linprog`'s result.

        Examples
        --------
        >>> Problem.from_linprog([-3, -2], A_ub=[[1, 1]], b_ub=[4], A_eq=[[1, -1]], b_eq=[0]).row_lower
        array([-inf,   0.])
        """
        return Problem(**problem_arguments(c, A_ub, b_ub, A_eq, b_eq, bounds))

    @property
    def A(self) -> Floats:
        """The rows, as a dense matrix."""
        if not isinstance(self._matrix, Triplets):
            return self._matrix
        if "_dense" not in vars(self):
            vars(self)["_dense"] = arrays.frozen(self._matrix.toarray())
        return self._dense

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a Problem is immutable: make a new one to change {name}")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"a Problem is immutable: {name} cannot be deleted")

    def __reduce__(self) -> tuple[Any, ...]:
        # Stored as its arguments alone, so that a pickle does not depend on the private layout.
        state = {key: value for key, value in vars(self).items() if not key.startswith("_")}
        matrix = self._matrix
        state["A" if isinstance(matrix, np.ndarray) else "entries"] = (
            matrix if isinstance(matrix, np.ndarray) else tuple(matrix)
        )
        return Problem, ((),), state

    def __setstate__(self, state: dict[str, Any]) -> None:
        arguments = dict(state)
        if "entries" in arguments:
            arguments["A"] = Triplets(*arguments.pop("entries"))
        Problem.__init__(self, **arguments)

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        sense = "maximise" if self.maximize else "minimise"
        return f"<Problem{name}: {sense}, {len(self.row_lower)} x {len(self.c)}>"

    def __str__(self) -> str:
        from fastlp._model.printing import problem_text  # most programs never print

        return problem_text(self)

    def _repr_html_(self) -> str:
        from fastlp._model.printing import problem_text

        return problem_text(self, html=True)


def replaced(problem: Problem, **checked: object) -> Problem:
    """A copy with other attributes, which the caller has checked. The rest are shared."""
    copy = object.__new__(Problem)
    vars(copy).update(vars(problem), **checked)
    if "_matrix" in checked:
        vars(copy).pop("_dense", None)
    return copy


def entries(problem: Problem) -> Triplets:
    """The matrix's entries, without making a sparse one dense."""
    return arrays.entries_of(problem._matrix)


def column_labels(problem: Problem) -> tuple[str, ...]:
    return problem.column_names or tuple(f"x{j + 1}" for j in range(len(problem.c)))


def row_labels(problem: Problem) -> tuple[str, ...]:
    return problem.row_names or tuple(f"r{i + 1}" for i in range(len(problem.row_lower)))


def require_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a fastlp.Problem, not {type(problem).__name__}")


def _convert_arrays(fields: dict[str, Any], c: object, A: object, *bounds: object) -> None:
    costs = fields["c"] = arrays.as_costs(c)
    matrix = fields["_matrix"] = _as_matrix(A, len(costs))
    m, n = matrix.shape
    for name, value, size in zip(VECTORS[1:], bounds, (m, m, n, n), strict=True):
        fields[name] = arrays.as_bounds(name, value, size)


def _as_matrix(A: object, n: int) -> Floats | Triplets:
    if (quick := checked_matrix(A, n)) is not None:
        return quick
    if A is None:
        return arrays.frozen(np.empty((0, n)))
    matrix = arrays.as_triplets("A", A) if arrays.is_sparse(A) else arrays.as_floats("A", A)
    if matrix.shape == (0,):
        return _as_matrix(None, n)
    if len(matrix.shape) != 2 or matrix.shape[1] != n:
        raise ValueError(f"A must have shape (rows, {n}), one column for each cost, not {matrix.shape}")
    if isinstance(matrix, Triplets):
        matrix = arrays.summed("A", matrix)
        return matrix if (dense := checked_matrix(matrix, n)) is None else dense
    arrays.require_finite("A", matrix)
    return arrays.frozen(np.array(matrix, order="C"))


def as_sense(maximize: object) -> bool:
    if maximize not in (True, False):
        raise TypeError(f"maximize must be True or False, not {maximize!r}")
    return bool(maximize)


def as_offset(offset: object) -> float:
    if type(offset) is float and math.isfinite(offset):
        return offset
    number = arrays.as_floats("offset", offset)
    if number.ndim or not math.isfinite(number):
        raise ValueError(f"offset must be one finite number, not {offset!r}")
    return float(number)


def as_names(argument: str, names: Iterable[str] | None, size: int) -> tuple[str, ...] | None:
    if names is None:
        return None
    if isinstance(names, str) or not hasattr(names, "__iter__"):
        raise TypeError(f"{argument} must be a sequence of strings, not {names!r}")
    listed = tuple(names)
    if len(listed) != size:
        raise ValueError(f"{argument} must hold {size} names, not {len(listed)}")
    for index, name in enumerate(listed):
        if not isinstance(name, str):
            raise TypeError(f"{argument}[{index}] must be a string, not {name!r}")
    return tuple(map(str, listed))
