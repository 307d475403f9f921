"""The edits of a Solver. Each tries the kernel first, and converts or explains what that declines."""

from __future__ import annotations

from collections.abc import Callable
from functools import update_wrapper
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

from fastlp import _kernel as k
from fastlp._model import arrays, editing, labels
from fastlp._model.arrays import Triplets
from fastlp._model.options import require_memory
from fastlp._model.problem import as_names, as_offset, as_sense

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import TypeAlias

    from numpy.typing import ArrayLike

    from fastlp._model.arrays import Floats
    from fastlp._model.labels import Names
    from fastlp._model.options import Options

Selection: TypeAlias = "int | str | slice | Iterable[int | str] | ArrayLike"
"""Rows or columns: an index or a name, a sequence of them, a slice or a mask."""


_Method = TypeVar("_Method", bound=Callable[..., Any])


def after(plain: Callable[..., Any]) -> Callable[[_Method], _Method]:
    """Put a method of the kernel in this one's place, with this one's name, signature and docstring.

    It takes the plain calls, for which Python's own call would cost as much as the work. It passes the others
    on to ``__wrapped__``.
    """

    def replace(method: _Method) -> _Method:
        return cast("_Method", update_wrapper(plain, method))

    return replace


class Editable(k.SolverState):
    _options: Options

    @after(k.EditedLP._update)
    def update(
        self,
        *,
        c: ArrayLike | None = None,
        row_lower: ArrayLike | None = None,
        row_upper: ArrayLike | None = None,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        columns: Selection | None = None,
        rows: Selection | None = None,
        maximize: bool | None = None,
        offset: float | None = None,
    ) -> None:
        """Replace costs, bounds, the sense or the offset. What is left out stays as it is.

        Parameters
        ----------
        c, row_lower, row_upper, lower, upper : float or array_like, optional
            The new values, as for `Problem`. They are copied.
        columns, rows : index, name, sequence of them, slice or mask, optional
            Those that the values are for; by default all. A negative index counts from the end. Where one is
            repeated, its last value stands.
        maximize : bool, optional
            Whether to maximise.
        offset : float, optional
            The constant in the objective.
        """
        vectors = c, lower, upper, columns, row_lower, row_upper, rows
        self._exclusively(self._convert_update, vectors, maximize, offset)

    def set_entries(self, rows: Selection, columns: Selection, values: ArrayLike) -> None:
        """Replace entries of the matrix: ``A[rows[k], columns[k]] = values[k]``.

        Parameters
        ----------
        rows, columns : index, name, or sequence of them
            The places. One row or column stands for all. Where a place is repeated, its last value stands.
        values : float or array_like
            The new entries. A zero removes one.
        """
        self._exclusively(self._convert_entries, rows, columns, values)

    def add_rows(
        self,
        A: Any,
        row_lower: ArrayLike = -np.inf,
        row_upper: ArrayLike = np.inf,
        *,
        names: Iterable[str] | None = None,
    ) -> None:
        """Add rows after the present ones.

        Parameters
        ----------
        A : array_like or sparse matrix, shape (k, n) or (n,)
            Their coefficients.
        row_lower, row_upper : float or array_like, shape (k,)
            Their bounds.
        names : sequence of str, optional
            Their names.
        """
        if names is not None or self._names.rows.are_given or not self._add(0, A, None, row_lower, row_upper):
            self._exclusively(self._convert_rows, A, row_lower, row_upper, names)

    def add_columns(
        self,
        c: ArrayLike,
        A: Any = None,
        lower: ArrayLike = 0,
        upper: ArrayLike = np.inf,
        *,
        names: Iterable[str] | None = None,
    ) -> None:
        """Add columns after the present ones. The slacks' numbers move up by as many.

        Parameters
        ----------
        c : float or array_like, shape (k,)
            Their costs.
        A : array_like or sparse matrix, shape (m, k) or (m,), optional
            Their coefficients; zero if left out.
        lower, upper : float or array_like, shape (k,)
            Their bounds.
        names : sequence of str, optional
            Their names.
        """
        if names is not None or self._names.columns.are_given or not self._add(1, A, c, lower, upper):
            self._exclusively(self._convert_columns, c, A, lower, upper, names)

    def remove_rows(self, rows: Selection) -> None:
        """Remove rows. The later ones move down.

        Parameters
        ----------
        rows : index, name, sequence of them, slice or mask
            Those to remove.
        """
        self._exclusively(self._remove, 0, "rows", rows)

    def remove_columns(self, columns: Selection) -> None:
        """Remove columns. The later ones move down, and so do the slacks' numbers.

        Parameters
        ----------
        columns : index, name, sequence of them, slice or mask
            Those to remove.
        """
        self._exclusively(self._remove, 1, "columns", columns)

    def _convert_update(self, vectors: tuple[Any, ...], maximize: object, offset: object) -> None:
        sense = None if maximize is None else as_sense(maximize)
        constant = None if offset is None else as_offset(offset)
        if not self._update_vectors(*vectors):
            (m, n), (c, lower, upper, columns, row_lower, row_upper, rows) = self._shape, vectors
            by_column, j = editing.as_vectors(
                self._names.columns, n, "columns", columns, c=c, lower=lower, upper=upper
            )
            by_row, i = editing.as_vectors(
                self._names.rows, m, "rows", rows, row_lower=row_lower, row_upper=row_upper
            )
            self._update_vectors(*by_column, j, *by_row, i)
        if sense is not None or constant is not None:
            self._set_objective(sense, constant)

    def _convert_entries(self, rows: object, columns: object, values: object) -> None:
        if not self._set_entries(rows, columns, values):
            m, n = self._shape
            i, j = self._names.rows.select("rows", rows, m), self._names.columns.select("columns", columns, n)
            self._set_entries(*editing.as_entries(i, j, values))

    def _convert_rows(self, A: Any, lower: object, upper: object, names: Iterable[str] | None) -> None:
        block = editing.as_block(A, (-1, self._shape[1]))
        count = block.shape[0]
        sides = arrays.as_bounds("row_lower", lower, count), arrays.as_bounds("row_upper", upper, count)
        added = as_names("names", names, count)
        if labels.any_labelled(A, lower, upper):
            columns = self._names.columns.frozen()
            added, _ = labels.of_problem(added, columns, A, row_lower=lower, row_upper=upper)
        self._append(0, block, None, *sides, added)

    def _convert_columns(
        self, c: object, A: Any, lower: object, upper: object, names: Iterable[str] | None
    ) -> None:
        m, none = self._shape[0], np.empty(0, np.intp)
        given = Triplets((m, arrays.as_floats("c", c).size), none, none, np.empty(0)) if A is None else A
        block = editing.as_block(given, (m, -1))
        count = block.shape[1]
        costs = arrays.as_costs(c, count)
        bounds = arrays.as_bounds("lower", lower, count), arrays.as_bounds("upper", upper, count)
        added = as_names("names", names, count)
        if labels.any_labelled(c, A, lower, upper):
            frame = A.to_frame() if hasattr(A, "to_frame") else A  # a Series is one column, labelled by row
            _, added = labels.of_problem(
                self._names.rows.frozen(), added, frame, c=c, lower=lower, upper=upper
            )
        self._append(1, block, costs, *bounds, added)

    def _append(
        self,
        axis: int,
        block: Floats | Triplets,
        c: Floats | None,
        lower: Floats,
        upper: Floats,
        names: Names,
    ) -> None:
        (m, n), count = self._shape, len(lower)
        if not self._add_lines(axis, block, c, lower, upper):
            require_memory(m + count * (1 - axis), n + count * axis, self._options.max_memory)
            raise MemoryError(f"a Solver cannot take a matrix of shape {block.shape}")
        (self._names.columns if axis else self._names.rows).append((m, n)[axis], count, names)

    def _remove(self, axis: int, argument: str, given: object) -> None:
        names, size = self._names.columns if axis else self._names.rows, self._shape[axis]
        if names.are_given or not self._remove_lines(axis, given):
            indices = names.select(argument, given, size)
            self._remove_lines(axis, indices)
            names.remove(size, indices)
