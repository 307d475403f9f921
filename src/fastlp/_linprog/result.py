"""The result of `linprog`: a dict with attribute access, whose rarely used fields are made on demand."""

from __future__ import annotations

from operator import itemgetter
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._model.solution import MESSAGES, crossing_message, record_size

if TYPE_CHECKING:
    from collections.abc import Callable

    from fastlp._model.arrays import Floats

_SUCCESS = "Optimization terminated successfully."


class _NoSuchField(KeyError, AttributeError):
    """A field can be asked for in either way."""


class LinprogResult(dict[str, Any]):
    """The result of `linprog`: a dict whose keys are also attributes, with SciPy's fields.

    Attributes
    ----------
    x, fun : ndarray and float, or None
        The optimum and its objective.
    slack, con : ndarray or None
        ``b_ub - A_ub @ x`` and ``b_eq - A_eq @ x``.
    status : int
        0 optimal, 1 limit reached, 2 infeasible, 3 unbounded, 4 numerical difficulties.
    success : bool
        Whether the status is 0.
    message : str
        The status in words.
    nit, crossover_nit : int
        The simplex iterations, and zero.
    ineqlin, eqlin, lower, upper : LinprogResult
        Each holds ``residual``, and ``marginals``: the derivative of ``fun`` by that bound.
    """

    __module__ = "fastlp"
    __slots__ = ()

    # Quicker than __getattr__, which is reached only after the ordinary lookup has failed.
    x = property(itemgetter("x"))
    fun = property(itemgetter("fun"))
    status = property(itemgetter("status"))
    success = property(itemgetter("success"))

    def __missing__(self, key: str) -> Any:
        if not _complete(self):
            raise _NoSuchField(key)
        return self[key]

    def __getattr__(self, name: str) -> Any:
        return self[name]

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __delattr__(self, name: str) -> None:
        if name not in self:
            raise AttributeError(name)
        del self[name]

    def __dir__(self) -> list[str]:
        return list(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return LinprogResult, (dict(self.items()),)

    def __repr__(self) -> str:
        width = max(map(len, map(str, self)), default=0)
        indent = "\n" + " " * (width + 2)
        lines = (f"{key!s:>{width}}: " + str(value).replace("\n", indent) for key, value in self.items())
        return "\n".join(lines) or f"{type(self).__name__}()"


# The kernel leaves what the other fields are made from under this key. It is gone before anything but a
# lookup can see it.
PENDING = "_pending"


def _complete(result: LinprogResult) -> bool:
    pending = dict.get(result, PENDING)
    if pending is None:
        return False
    for key, value in _other_fields(*pending).items():
        dict.setdefault(result, key, value)
    dict.pop(result, PENDING, None)
    return True


def _completing(method: Callable[..., Any]) -> Callable[..., Any]:
    def complete_first(self: LinprogResult, *arguments: Any) -> Any:
        for result in (self, *arguments):
            if isinstance(result, LinprogResult):
                _complete(result)
        return method(self, *arguments)

    return complete_first


for _name in (
    *("__contains__", "__delitem__", "__eq__", "__iter__", "__len__", "__ne__", "__or__", "__reversed__"),
    *("__ror__", "copy", "get", "items", "keys", "pop", "popitem", "setdefault", "values"),
):
    setattr(LinprogResult, _name, _completing(getattr(dict, _name)))


def _other_fields(
    status: int, message: str, packed: bytes, n: int, inequalities: int, m: int
) -> dict[str, Any]:
    """`packed` is a Report's record, followed by every variable's lower and then upper bound."""
    record, size = np.frombuffer(packed).copy(), n + m
    lower, upper = record[record_size(size) :].reshape(2, size)
    sides: dict[str, tuple[Floats | None, Floats | None]]
    if status == 0:
        values, prices = record[:size], record[size : 2 * size]
        room, split = upper - values, n + inequalities
        sides = {
            "ineqlin": (room[n:split], prices[n:split]),
            "eqlin": (room[split:], prices[split:]),
            "lower": (values[:n] - lower[:n], np.maximum(prices[:n], 0)),
            "upper": (room[:n], np.minimum(prices[:n], 0)),
        }
    else:
        sides = dict.fromkeys(("ineqlin", "eqlin", "lower", "upper"), (None, None))
        message = message or crossing_message(lower[:n], upper[:n], "column")
        message = message or crossing_message(lower[n:], upper[n:], "row") or MESSAGES[status]
    return {
        "message": message or _SUCCESS,
        "slack": sides["ineqlin"][0],
        "con": sides["eqlin"][0],
        **{name: LinprogResult(residual=pair[0], marginals=pair[1]) for name, pair in sides.items()},
        "crossover_nit": 0,
        **({"mip_node_count": 0, "mip_dual_bound": 0.0, "mip_gap": 0.0} if status == 0 else {}),
    }
