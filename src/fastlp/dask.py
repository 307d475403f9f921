"""Batches on Dask arrays, whose data is made or read on the workers and stays there."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, fields
from operator import itemgetter
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from fastlp._batch.gathering import as_numbers
from fastlp._engine.plans import prepared
from fastlp._linprog.batch import gather, solve_gathered
from fastlp._linprog.options import translate
from fastlp._model.arrays import is_sparse
from fastlp._model.options import require_memory

try:
    import dask
    import dask.array as da
    from dask.array.core import normalize_chunks
    from dask.layers import ArraySliceDep
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("fastlp.dask needs Dask: pip install dask", name=error.name) from error

# A checkout of Dask may call itself version 0.
if (1,) <= tuple(map(int, re.findall(r"\d+", dask.__version__)[:2])) < (2024, 12):
    raise ImportError(f"fastlp.dask needs Dask 2024.12 or later, not {dask.__version__}: pip install -U dask")

if TYPE_CHECKING:
    from collections.abc import Mapping

    from fastlp._model.options import Options

__all__ = ["LazyBatchResult", "linprog_batch"]

_OWN_AXES = {"c": 1, "A_ub": 2, "b_ub": 1, "A_eq": 2, "b_eq": 1, "bounds": 2}
_CHUNK_NUMBERS = 1 << 23  # of data and results, where fastlp chooses the chunks

Chunks = tuple[tuple[int, ...], ...]


@dataclass(frozen=True, eq=False)
class LazyBatchResult:
    """The arrays of a `fastlp.BatchResult`, as Dask arrays with the chunks of the batch's axes.

    Fields that are computed or stored in one call share the work. ``dask.compute(result)`` and
    ``dask.persist(result)`` take all of them.

    Attributes
    ----------
    status, success, fun, nit : dask.array.Array, shape (*batch,)
        `objective` and `iterations` are other names for `fun` and `nit`.
    x : dask.array.Array, shape (*batch, n)
        The optima, and NaN where there is none.
    duals : dask.array.Array, shape (*batch, m)
        The inequalities' marginals and then the equations'.
    """

    status: da.Array
    success: da.Array
    fun: da.Array
    x: da.Array
    duals: da.Array
    nit: da.Array

    @property
    def objective(self) -> da.Array:
        return self.fun

    @property
    def iterations(self) -> da.Array:
        return self.nit


def linprog_batch(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    *,
    options: Mapping[str, Any] | None = None,
) -> LazyBatchResult:
    """`fastlp.linprog_batch` on Dask arrays. One task, on one thread, solves each chunk of the batch's axes.

    Parameters
    ----------
    c, A_ub, b_ub, A_eq, b_eq, bounds : dask.array.Array or array_like
        With the shapes that `fastlp.linprog_batch` takes. Dask arrays and others may be mixed.
    options : dict, optional
        As for `fastlp.linprog`. Limits apply to each LP.

    Returns
    -------
    LazyBatchResult
        Nothing is read or solved until one of its arrays is computed.

    Raises
    ------
    ValueError
        At once for a wrong shape. A value that is not finite is found when its chunk is computed.

    Examples
    --------
    >>> sides = da.arange(4, 8, chunks=2)[:, None]
    >>> fastlp.dask.linprog_batch([-3, -2], A_ub=[[1, 1]], b_ub=sides).fun.compute()
    array([-12., -15., -18., -21.])
    """
    checked = prepared(**{**translate(options, 1), "threads": 1}).options
    given = zip(_OWN_AXES, (c, A_ub, b_ub, A_eq, b_eq, bounds), strict=True)
    arguments = {name: _as_argument(name, value) for name, value in given if value is not None}
    stack, shape = gather(**{name: _stand_in(value) for name, value in arguments.items()})
    m, n = stack.shape
    if any(map(is_sparse, arguments.values())):
        require_memory(m, n, checked.max_memory)  # it is sent to the workers as a dense array
    chunks = _batch_chunks(arguments, shape, (4 if stack.sweep_length else n + 4) * (m + n))
    solved = _solved({name: _cut(name, value, chunks) for name, value in arguments.items()}, chunks, checked)
    return LazyBatchResult(
        status=_field(solved, "status", np.int8),
        success=_field(solved, "success", np.bool_),
        fun=_field(solved, "fun", np.float64),
        x=_field(solved, "x", np.float64, n),
        duals=_field(solved, "duals", np.float64, m),
        nit=_field(solved, "nit", np.int64),
    )


class _Unchunked:
    """An array in a file, with no chunks of its own. It shows Dask no ``copy``, which would read it whole."""

    def __init__(self, array: Any) -> None:
        self._array, self.shape, self.dtype, self.ndim = array, array.shape, array.dtype, len(array.shape)

    def __getitem__(self, index: Any) -> Any:
        return np.asarray(self._array[index])


def _may_be_in_a_file(value: Any) -> bool:
    """As are an HDF5 dataset, a memory map, and a variable of netCDF or xarray."""
    if isinstance(value, np.ndarray | np.generic):
        return isinstance(value, np.memmap)
    sliceable = hasattr(value, "__getitem__") and bool(getattr(value, "shape", ()))
    numbers = isinstance(getattr(value, "dtype", None), np.dtype) and value.dtype.kind in "biuf"
    return sliceable and numbers and not (is_sparse(value) or hasattr(value, "iloc"))


def _as_argument(name: str, value: Any) -> Any:
    """A Dask array for whatever has chunks. Zarr, HDF5 and xarray all speak of them."""
    if getattr(value, "chunks", None) is None and not dask.is_dask_collection(value):
        return _Unchunked(value) if _may_be_in_a_file(value) else value
    array = da.asarray(value)
    if math.isnan(array.size):
        raise ValueError(f"{name} has chunks of unknown size; call its compute_chunk_sizes() first")
    return array


def _stand_in(value: Any) -> Any:
    """For an array that is not in memory, zeros of its shape and type that take none."""
    if isinstance(value, da.Array | _Unchunked):
        return np.broadcast_to(np.zeros((), value.dtype), value.shape)
    return value


def _batch_chunks(arguments: dict[str, Any], shape: tuple[int, ...], lp_numbers: int) -> Chunks:
    """Along each axis, the finest chunks of any Dask array. Where there is none, by the size of an LP.

    Empty chunks are left out: beside a single row, Dask would take them for places to broadcast it to.
    """
    if 0 in shape:
        return tuple((length,) for length in shape)
    found: list[list[tuple[int, ...]]] = [[] for _ in shape]
    for name, value in arguments.items():
        if isinstance(value, da.Array):
            for axis, chunks in enumerate(value.chunks[: -_OWN_AXES[name]][::-1], 1):
                if sum(chunks) == shape[-axis]:
                    found[-axis].append(tuple(filter(None, chunks)))
    wanted = tuple(max(choices, key=len, default="auto") for choices in found)
    most = max(1, _CHUNK_NUMBERS // lp_numbers)
    return cast(Chunks, normalize_chunks(wanted, shape, limit=most, dtype=np.int8))


def _cut(name: str, value: Any, batch: Chunks) -> da.Array:
    """In the batch's chunks, but along axes that it is broadcast over, and with each LP's data in one."""
    array = value if isinstance(value, da.Array | _Unchunked) else as_numbers(name, value)
    count = max(0, array.ndim - _OWN_AXES[name])
    chunks: list[tuple[int, ...]] = [(length,) for length in array.shape]
    for axis in range(count):
        if array.shape[axis] != 1:
            chunks[axis] = batch[axis - count]
    if isinstance(value, da.Array):
        return value.rechunk(tuple(chunks))
    # A name that is made from the contents would read them all.
    return da.from_array(array, tuple(chunks), name=False if isinstance(value, _Unchunked) else None)


def _solved(arrays: dict[str, da.Array], chunks: Chunks, options: Options) -> da.Array:
    """An array over the batch's axes, whose every chunk is a dict of the fields."""
    axes = tuple(f"batch{k}" for k in range(len(chunks)))
    indexed = [ArraySliceDep(chunks), axes]
    for name, array in arrays.items():
        count = max(0, array.ndim - _OWN_AXES[name])
        indexed += [array, (*axes[len(axes) - count :], *(f"{name}{k}" for k in range(array.ndim - count)))]
    return da.blockwise(
        _solve_chunk,
        axes,
        *indexed,
        names=tuple(arrays),
        options=options,
        token="linprog_batch",
        concatenate=True,
        align_arrays=False,
        meta=np.empty((0,) * len(axes), object),
    )


def _solve_chunk(
    where: tuple[slice, ...], *arrays: Any, names: tuple[str, ...], options: Options
) -> dict[str, Any]:
    try:
        stack, shape = gather(**dict(zip(names, arrays, strict=True)))
    except ValueError as error:
        ranges = ", ".join(f"{part.start}:{part.stop}" for part in where)
        raise ValueError(f"in the chunk [{ranges}] of the batch, {error}") from None
    result = solve_gathered(stack, shape, options)
    return {field.name: getattr(result, field.name) for field in fields(LazyBatchResult)}


def _field(solved: da.Array, name: str, dtype: type, *length: int) -> da.Array:
    axes = tuple(range(solved.ndim + len(length)))
    return da.blockwise(
        itemgetter(name),
        axes,
        solved,
        axes[: solved.ndim],
        new_axes=dict(enumerate(length, solved.ndim)),
        token=name,
        meta=np.empty((0,) * len(axes), dtype),
    )
