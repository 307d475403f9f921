"""A solution as text for a terminal, as JSON and as CSV."""

from __future__ import annotations

import csv
import io
import json
import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from fastlp._analysis.ray import named_ray
from fastlp._analysis.variables import present
from fastlp._markup.markup import printable
from fastlp._model.arrays import Floats
from fastlp._model.problem import VECTORS, column_labels, row_labels
from fastlp._model.solution import MESSAGES, Solution, Status

if TYPE_CHECKING:
    from fastlp._analysis.conflict.report import Conflict
    from fastlp._analysis.ranging import Sensitivity
    from fastlp._display.tracing import Trace

_STEP_KEYS = ("entering", "leaving", "phase", "objective", "degenerate")

Table = tuple[str, Sequence[str], dict[str, "Floats | None"]]
"""What the lines are, their names, and the vectors by heading."""


@dataclass(frozen=True)
class Findings:
    """A solution, and whatever else was asked for."""

    solution: Solution
    trace: Trace | None = None
    ranges: Sensitivity | None = None
    conflict: Conflict | None = None


def as_text(findings: Findings, *, duals: bool) -> str:
    solution = findings.solution
    if findings.ranges:  # they hold the values and the duals too
        tables = [str(findings.ranges)]
    elif duals:
        tables = [*map(_aligned, _tables(solution))]
    elif solution.status is Status.UNBOUNDED:
        tables = ["The objective improves without end as these variables move along a ray:", _ray(solution)]
    else:
        tables = [_aligned(("Column", column_labels(solution.problem), {"Value": solution.x}))]
    parts = [findings.trace, _summary(solution), findings.conflict, *tables]
    return "\n\n".join(str(part) for part in parts if part)


def as_json(findings: Findings) -> str:
    solution, trace, ranges = findings.solution, findings.trace, findings.ranges
    columns, rows = column_labels(solution.problem), row_labels(solution.problem)
    report = {
        "status": solution.status.name.lower(),
        "message": solution.message,
        "objective": solution.objective,
        "iterations": solution.iterations,
        "x": _by_name(columns, solution.x),
        "reduced_costs": _by_name(columns, solution.reduced_costs),
        "activity": _by_name(rows, solution.activity),
        "duals": _by_name(rows, solution.duals),
        "certificate": _by_name(
            columns if solution.status is Status.UNBOUNDED else rows, solution.certificate
        ),
        "steps": trace and [{key: getattr(step, key) for key in _STEP_KEYS} for step in trace.steps],
        "sensitivity": ranges
        and {
            key: _by_name(rows if key.startswith("row") else columns, getattr(ranges, key)) for key in VECTORS
        },
        "conflict": findings.conflict and _members(findings.conflict),
        "ray": named_ray(solution) if solution.status is Status.UNBOUNDED else None,
    }
    return json.dumps(_without_infinities(report), indent=2)


def as_csv(solution: Solution) -> str:
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)  # some spreadsheets also split at ";"
    writer.writerow(["kind", "name", "value", "dual", "certificate"])
    writer.writerow(["status", solution.status.name.lower(), int(solution.status), None, None])
    writer.writerow(["objective", _inert(solution.problem.name), solution.objective, None, None])
    for kind, names, vectors in _tables(solution):
        cells = [[None] * len(names) if vector is None else _listed(vector) for vector in vectors.values()]
        writer.writerows(
            [kind.lower(), _inert(name), *rest] for name, *rest in zip(names, *cells, strict=True)
        )
    # Spreadsheets take a file for UTF-8 only if it starts with a byte-order mark.
    return text.getvalue() if text.getvalue().isascii() else "\ufeff" + text.getvalue()


def _summary(solution: Solution) -> str:
    lines = {
        "Status:": solution.status.name.lower(),
        "Reason:": None if solution.message == MESSAGES[solution.status] else printable(solution.message),
        "Objective:": None if solution.objective is None else _rounded(solution.objective),
        "Iterations:": solution.iterations,
    }
    return "\n".join(f"{key:12}{value}" for key, value in lines.items() if value is not None)


def _tables(solution: Solution) -> list[Table]:
    ray, weights = solution.certificate, None
    if solution.status is Status.INFEASIBLE:
        ray, weights = weights, ray
    columns = {"Value": solution.x, "Reduced cost": solution.reduced_costs, "Ray": ray}
    rows = {"Activity": solution.activity, "Dual": solution.duals, "Certificate": weights}
    return [("Column", column_labels(solution.problem), columns), ("Row", row_labels(solution.problem), rows)]


def _ray(solution: Solution) -> str:
    ray, names = present(solution.certificate), column_labels(solution.problem)
    moving = ray.nonzero()[0]
    x = present(solution.x)
    return _aligned(("Column", [names[j] for j in moving], {"Value": x[moving], "Ray": ray[moving]}))


def _members(conflict: Conflict) -> dict[str, Any]:
    """Each side's bounds in the conflict, by name."""
    problem, members = conflict.problem, dict[str, Any]()
    for side in VECTORS[1:]:
        names = row_labels(problem) if side.startswith("row") else column_labels(problem)
        indices = getattr(conflict, side)
        members[side] = _by_name([names[k] for k in indices], getattr(problem, side)[indices])
    return {**members, "irreducible": conflict.irreducible}


def _aligned(table: Table) -> str:
    kind, names, vectors = table
    numbers = [
        [head, *map(_rounded, vector.tolist())] for head, vector in vectors.items() if vector is not None
    ]
    if not (names and numbers):
        return ""
    columns = [[kind, *map(printable, names)], *numbers]
    widths = [max(map(len, column)) for column in columns]
    return "\n".join(
        "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
        for name, *cells in zip(*columns, strict=True)
    )


def _rounded(value: float) -> str:
    return f"{value + 0.0:.10g}"  # adding zero turns -0.0 into 0.0


def _listed(array: Floats) -> Any:
    return (array + 0.0).tolist()


def _by_name(names: Sequence[str], array: Floats | None) -> dict[str, Any] | None:
    return None if array is None else dict(zip(names, _listed(array), strict=True))


def _without_infinities(value: object) -> object:
    """JSON has no such numbers, so they become null."""
    if isinstance(value, dict):
        return {key: _without_infinities(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_without_infinities, value))
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _inert(name: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    name = printable(name)
    return "'" + name if unicodedata.normalize("NFKC", name).startswith(("=", "+", "-", "@")) else name
