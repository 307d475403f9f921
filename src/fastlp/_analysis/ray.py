"""Why an LP is unbounded."""

from __future__ import annotations

from fastlp._analysis.variables import present
from fastlp._model.problem import column_labels
from fastlp._model.solution import Solution, Status


def require_unbounded(solution: Solution) -> None:
    if solution.status is not Status.UNBOUNDED:
        raise ValueError(f"only an unbounded problem has a ray. {solution.message}")


def named_ray(solution: Solution) -> dict[str, float]:
    """The variables that move along the ray, each with its rate."""
    require_unbounded(solution)
    rates = zip(column_labels(solution.problem), present(solution.certificate).tolist(), strict=True)
    return {name: rate for name, rate in rates if rate}
