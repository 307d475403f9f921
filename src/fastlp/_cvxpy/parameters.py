"""The values given for a compiled problem's parameters, checked against their shapes and attributes."""

from __future__ import annotations

import math
import sys
from typing import TYPE_CHECKING, Any, NoReturn, TypedDict

import numpy as np
from cvxpy import settings

from fastlp._model.arrays import as_floats, entry_name, is_sparse

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from fastlp._model.arrays import Floats, Indices

SIGNS = {"nonneg": (0, np.inf), "pos": (0, np.inf), "nonpos": (-np.inf, 0), "neg": (-np.inf, 0)}
STRUCTURES = ("symmetric", "diag", "sparsity", "PSD", "NSD")

# How far a value may be from what its attributes ask. They are CVXPY's, so that both take the same values.
_TOLERANCE = settings.GENERAL_PROJECTION_TOL
_DEFINITE_TOLERANCE = settings.PSD_NSD_PROJECTION_TOL


class Description(TypedDict):
    """A parameter without CVXPY."""

    name: str
    shape: tuple[int, ...]
    ranges: dict[str, tuple[Floats, Floats]]  # by attribute, the least and greatest value of each entry
    whole: NDArray[np.bool_]  # which entries are integers
    symmetry: str  # the attribute symmetric, PSD or NSD, if it has one


def described(parameter: Any) -> Description:
    name, shape, attributes = parameter.name(), parameter.shape, parameter.attributes
    ranges: dict[str, Any] = {sign: SIGNS[sign] for sign in SIGNS if attributes[sign]}
    if attributes["bounds"] is not None:
        if any(hasattr(bound, "parameters") for bound in parameter.bounds):
            raise ValueError(
                f"the attribute bounds of the parameter {name} must hold numbers, not expressions"
            )
        ranges["bounds"] = [_dense(bound) for bound in parameter.bounds]
    if attributes["diag"] or attributes["sparsity"]:
        free = np.eye(shape[-1], dtype=bool) if attributes["diag"] else _marked(shape, parameter.sparse_idx)
        most = np.where(free, np.inf, 0)
        ranges["diag" if attributes["diag"] else "sparsity"] = -most, most
    boolean, integer = (_marked(shape, attributes[kind]) for kind in ("boolean", "integer"))
    if boolean.any():
        ranges["boolean"] = np.where(boolean, 0, -np.inf), np.where(boolean, 1, np.inf)
    return Description(
        name=name,
        shape=shape,
        ranges={
            key: (np.full(shape, low, float), np.full(shape, high, float))
            for key, (low, high) in ranges.items()
        },
        whole=boolean | integer,
        symmetry=next((each for each in ("symmetric", "PSD", "NSD") if attributes[each]), ""),
    )


def _marked(shape: tuple[int, ...], index: Any) -> NDArray[np.bool_]:
    """CVXPY marks entries by True for all, False for none, or an index."""
    marks = np.zeros(shape or 1, bool)
    marks[index] = True
    return marks.reshape(shape)


def _dense(value: Any) -> Any:
    return value.toarray() if is_sparse(value) else value


class Parameters:
    """Checks values, and lays them out as one vector.

    `finite` lists its entries that may not be infinite, since they are in the objective or the matrix.
    """

    def __init__(self, descriptions: list[Description], finite: Indices) -> None:
        self.names = [each["name"] for each in descriptions]
        self._descriptions = descriptions
        self._shapes = [each["shape"] for each in descriptions]
        self._ends = np.cumsum([0, *map(math.prod, self._shapes)]).tolist()
        self.size: int = self._ends[-1]
        self._largest = np.full(self.size, np.inf)
        self._largest[finite] = sys.float_info.max
        self._least, self._most = -self._largest, self._largest.copy()
        for k, each in enumerate(descriptions):
            least, most = self._part(self._least, k), self._part(self._most, k)
            for low, high in each["ranges"].values():
                np.maximum(least, low - _TOLERANCE, out=least)
                np.minimum(most, high + _TOLERANCE, out=most)
        self._special = [k for k, each in enumerate(descriptions) if each["symmetry"] or each["whole"].any()]

    def arrays(self, values: tuple[object, ...]) -> tuple[list[Floats], bool]:
        """The values as arrays, and whether they are those of one LP."""
        if len(values) != len(self.names):
            wanted = f"a value for each of {', '.join(self.names)}" if self.names else "no values"
            raise TypeError(f"the compiled problem takes {wanted}, but was given {len(values)}")
        arrays = [as_floats(name, _dense(value)) for name, value in zip(self.names, values, strict=True)]
        return arrays, [array.shape for array in arrays] == self._shapes

    def vector(self, arrays: list[Floats]) -> Floats:
        """The checked values of one LP."""
        vector = np.concatenate(arrays, None) if arrays else np.zeros(0)
        if np.count_nonzero((vector >= self._least) & (vector <= self._most)) < self.size:
            self._check_ranges(arrays)
        for k in self._special:
            _check_special(self._descriptions[k], arrays[k])
        return vector

    def batch_shape(self, arrays: list[Floats]) -> tuple[int, ...]:
        """Check the values of a batch, and give the shape to which their leading axes broadcast."""
        leading = []
        for name, shape, array in zip(self.names, self._shapes, arrays, strict=True):
            axes = array.ndim - len(shape)
            if axes < 0 or array.shape[axes:] != shape:
                raise ValueError(
                    f"{name} must have shape {shape}, after any axes of a batch, not {array.shape}"
                )
            leading.append(array.shape[:axes])
        try:
            batch = np.broadcast_shapes(*leading)
        except ValueError:
            listed = ", ".join(f"{axes} for {name}" for name, axes in zip(self.names, leading, strict=True))
            raise ValueError(f"the axes of the batch do not broadcast: {listed}") from None
        self._check_ranges(arrays)
        for k in self._special:
            _check_special(self._descriptions[k], arrays[k])
        return batch

    def vectors(self, arrays: list[Floats], batch: tuple[int, ...], lps: slice) -> Floats:
        """The values of some LPs of a batch, as a column for each."""
        index = np.unravel_index(np.arange(lps.start, lps.stop), batch)
        vectors = np.empty((self.size, lps.stop - lps.start))
        for k, (shape, array) in enumerate(zip(self._shapes, arrays, strict=True)):
            taken = np.broadcast_to(array, batch + shape)[index]
            vectors[self._ends[k] : self._ends[k + 1]] = taken.reshape(len(taken), math.prod(shape)).T
        return vectors

    def _part(self, vector: Floats, k: int) -> Floats:
        return vector[self._ends[k] : self._ends[k + 1]].reshape(self._shapes[k])

    def _check_ranges(self, arrays: list[Floats]) -> None:
        for k, (name, array) in enumerate(zip(self.names, arrays, strict=True)):
            if ((array >= self._part(self._least, k)) & (array <= self._part(self._most, k))).all():
                continue
            for attribute, (low, high) in self._descriptions[k]["ranges"].items():
                if (outside := (array < low - _TOLERANCE) | (array > high + _TOLERANCE)).any():
                    _refuse(name, array, outside, f"which its attribute {attribute} does not allow")
            if np.isnan(array).any():
                _refuse(name, array, np.isnan(array), "but must be a number")
            infinite = np.abs(array) > self._part(self._largest, k)
            _refuse(name, array, infinite, "but must be finite, since it is in the objective or the matrix")


def _check_special(description: Description, array: Floats) -> None:
    """The attributes that no range can express."""
    name, symmetry = description["name"], description["symmetry"]
    if (broken := description["whole"] & _differ(array, np.round(array), _TOLERANCE)).any():
        _refuse(name, array, broken, "but must be an integer")
    if not symmetry:
        return
    tolerance = _TOLERANCE if symmetry == "symmetric" else _DEFINITE_TOLERANCE
    if (skew := _differ(array, np.swapaxes(array, -1, -2), 2 * tolerance)).any():
        _refuse(name, array, skew, f"unlike its mirror image, which the attribute {symmetry} does not allow")
    if symmetry != "symmetric":
        least = np.linalg.eigvalsh(array if symmetry == "PSD" else -array)[..., 0]
        if (indefinite := np.asarray(least < -tolerance)).any():
            raise ValueError(f"{entry_name(name, indefinite)[0]} is not {symmetry}, as its attribute says")


def _differ(first: Floats, second: Floats, tolerance: float) -> NDArray[np.bool_]:
    return (first > second + tolerance) | (first < second - tolerance)


def _refuse(name: str, array: Floats, flawed: NDArray[np.bool_], why: str) -> NoReturn:
    entry, index = entry_name(name, flawed)
    raise ValueError(f"{entry} is {array[index]}, {why}")
