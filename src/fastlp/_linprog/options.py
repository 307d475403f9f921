"""SciPy's method names and options, as fastlp's."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Mapping
from numbers import Real
from typing import Any

from fastlp._engine.plans import prepared

METHODS = ("highs", "highs-ds", "highs-ipm", "simplex", "revised simplex", "interior-point")

_TRANSLATED = {
    "maxiter": ("max_iterations",),
    "time_limit": ("time_limit",),
    "presolve": ("presolve",),
    "primal_feasibility_tolerance": ("feasibility_tolerance",),
    "dual_feasibility_tolerance": ("optimality_tolerance",),
    "tol": ("feasibility_tolerance", "optimality_tolerance"),
}
_OWN = ("max_memory", "seed", "threads", "zero_tolerance")
# These tune parts of SciPy's solvers that fastlp does not have.
_WITHOUT_EFFECT = (
    *("ipm_optimality_tolerance", "simplex_dual_edge_weight_strategy", "mip_rel_gap"),
    *("mip_max_nodes", "autoscale", "rr", "rr_method", "bland", "maxupdate", "mast", "pivot", "alpha0"),
    *("beta", "sparse", "lstsq", "sym_pos", "cholesky", "pc", "ip", "permc_spec"),
)
_EDGE_WEIGHTS = (None, "dantzig", "devex", "steepest", "steepest-devex")


def warn(message: str, depth: int) -> None:
    """SciPy's own category where SciPy is loaded. `depth` counts the frames from the caller to the user's."""
    category = UserWarning
    if sys.modules.get("scipy") is not None:
        category = sys.modules["scipy"].optimize.OptimizeWarning
    warnings.warn(message, category, stacklevel=depth + 2)


def require_method(method: object) -> None:
    if not isinstance(method, str) or method.lower() not in METHODS:
        raise ValueError(f"Unknown solver {method!r}: method must be one of {', '.join(METHODS)}")


def translate(options: Mapping[str, Any] | None, depth: int) -> dict[str, Any]:
    """The keywords for `Options`. As in SciPy, an unknown key or a value out of range only warns."""
    if options is None:
        return {}
    if not isinstance(options, Mapping):
        raise TypeError(f"options must be a dict, not {options!r}")
    keywords, complaints = interpret(options)
    for complaint in complaints:
        warn(complaint, depth + 1)
    return keywords


def interpret(options: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """The keywords for `Options`, and what there is to warn of."""
    keywords: dict[str, Any] = {}
    complaints = []
    for key, value in options.items():
        if key in _OWN:
            keywords[key] = value
        elif key in _TRANSLATED and value is not None:
            if key == "maxiter" and isinstance(value, float) and value.is_integer():
                value = int(value)
            chosen = dict.fromkeys(_TRANSLATED[key], value)
            try:
                prepared(**chosen)
                keywords.update(chosen)
            except (TypeError, ValueError) as error:
                complaints.append(f"Invalid option value for {key!r}, so the default is used: {error}")
        elif _is_out_of_range(key, value):
            complaints.append(f"Invalid option value for {key!r}: {value!r}")
    unknown = [key for key in options if key not in ("disp", *_TRANSLATED, *_OWN, *_WITHOUT_EFFECT)]
    if unknown:
        complaints.append(
            f"Unrecognized options detected: {', '.join(map(repr, unknown))}. They are ignored."
        )
    return keywords, complaints


def _is_out_of_range(key: str, value: Any) -> bool:
    if key == "simplex_dual_edge_weight_strategy":
        return value not in _EDGE_WEIGHTS
    if key in ("ipm_optimality_tolerance", "mip_rel_gap", "mip_max_nodes"):
        return value is not None and not (isinstance(value, Real) and float(value) >= 0)
    return False
