"""The result of `linprog`: a dict with attribute access. The kernel fills it."""

from __future__ import annotations

from operator import itemgetter
from typing import TYPE_CHECKING, Any

from fastlp._model.basis import Basis, from_states, to_states

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats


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
    certificate : ndarray or None
        As in `Solution`, where the rows are those of ``A_ub`` and then those of ``A_eq``.
    basis : Basis
        Likewise. These two are attributes alone, so that the keys are exactly SciPy's. A pickle keeps
        them; in one from before they existed, both are None.
    """

    __module__ = "fastlp"
    __slots__ = ("__dict__", "__weakref__", "_certificate", "_states")

    # Quicker than __getattr__, which is reached only after the ordinary lookup has failed.
    x = property(itemgetter("x"))
    fun = property(itemgetter("fun"))
    status = property(itemgetter("status"))
    success = property(itemgetter("success"))
    nit = property(itemgetter("nit"))
    message = property(itemgetter("message"))
    slack = property(itemgetter("slack"))
    con = property(itemgetter("con"))
    ineqlin = property(itemgetter("ineqlin"))
    eqlin = property(itemgetter("eqlin"))
    lower = property(itemgetter("lower"))
    upper = property(itemgetter("upper"))
    residual = property(itemgetter("residual"))
    marginals = property(itemgetter("marginals"))

    @property
    def certificate(self) -> Floats | None:
        return self.get("certificate", getattr(self, "_certificate", None))

    @property
    def basis(self) -> Basis | None:
        states = getattr(self, "_states", None)
        return self.get("basis") if states is None or "basis" in self else from_states(states)

    def __missing__(self, key: str) -> Any:
        raise _NoSuchField(key)

    def __getattr__(self, name: str) -> Any:
        return self[name]

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __delattr__(self, name: str) -> None:
        if name not in self:
            raise AttributeError(name)
        del self[name]

    def __dir__(self) -> list[str]:
        return list({*self, "basis", "certificate"} if hasattr(self, "_states") else self)

    def __reduce__(self) -> tuple[Any, ...]:
        # Stored by public name, so that a pickle does not depend on the private layout.
        states = getattr(self, "_states", None)
        if states is None:
            return LinprogResult, (dict(self),)
        state = {"certificate": self.certificate, "basis": from_states(states), "variables": len(states)}
        return LinprogResult, (dict(self),), state

    def __setstate__(self, state: dict[str, Any]) -> None:
        object.__setattr__(self, "_certificate", state["certificate"])
        object.__setattr__(self, "_states", to_states(state["basis"], state["variables"]).tobytes())

    def __repr__(self) -> str:
        width = max(map(len, map(str, self)), default=0)
        indent = "\n" + " " * (width + 2)
        lines = (f"{key!s:>{width}}: " + str(value).replace("\n", indent) for key, value in self.items())
        return "\n".join(lines) or f"{type(self).__name__}()"
