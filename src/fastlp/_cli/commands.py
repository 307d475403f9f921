"""What ``fastlp solve`` and ``fastlp convert`` do."""

from __future__ import annotations

import sys
from argparse import Namespace
from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Any

import fastlp
from fastlp._analysis.conflict.search import conflict_under
from fastlp._cli import exits
from fastlp._cli.progress import ProgressLine
from fastlp._cli.reports import Findings, as_csv, as_json, as_text
from fastlp._cli.terminal import complain
from fastlp._engine.api import solve_watched
from fastlp._formats.replacing import replacing

if TYPE_CHECKING:
    from fastlp._analysis.ranging import Sensitivity
    from fastlp._display.tracing import Trace

_OPTIONS = ("rule", "start", "anticycling", "time_limit", "max_memory", "presolve")
_CONFLICT_SECONDS = 10


def solve(request: Namespace) -> int:
    if request.plot and not find_spec("matplotlib"):  # say so before the solve, which may be long
        raise ImportError("--plot needs matplotlib: install it with `pip install matplotlib`")
    problem, started = _model(request), monotonic()
    options = {name: value for name in _OPTIONS if (value := getattr(request, name)) is not None}
    solution, trace = _solved(problem, options, traced=request.steps or request.plot)
    conflict = _conflict(solution, options, monotonic() - started)
    ranges = _ranges(solution) if request.sensitivity else None
    findings = Findings(solution, trace if request.steps else None, ranges, conflict)
    with ExitStack() as afterwards:  # a closed pipe or an unwritable file must not cost the other outputs
        if request.plot and trace:
            afterwards.callback(_draw, trace, request.plot)
        if request.output:
            afterwards.callback(_save, findings, request.output)
        print(as_json(findings) if request.json else as_text(findings, duals=request.duals), flush=True)
    return exits.of_status(solution.status)


def convert(request: Namespace) -> int:
    target = sys.stdout.buffer if request.target == "-" else request.target
    fastlp.write(_model(request), target, format=request.format)
    return 0


def _model(request: Namespace) -> fastlp.Problem:
    if request.file == "-" and sys.stdin is None:
        raise ValueError("standard input is closed")
    return fastlp.read(sys.stdin.buffer if request.file == "-" else request.file, relax=request.relax)


def _solved(
    problem: fastlp.Problem, options: dict[str, Any], *, traced: bool
) -> tuple[fastlp.Solution, Trace | None]:
    with ProgressLine(sys.stderr) as progress:
        if not traced:
            return solve_watched(problem, progress, **options), None
        trace = fastlp.trace(
            problem, callback=lambda step: progress(step.iteration, step.objective), **options
        )
        return trace.solution, trace


def _conflict(solution: fastlp.Solution, options: dict[str, Any], spent: float) -> fastlp.Conflict | None:
    """It gets what is left of the time limit. Without one, it may not keep the answer waiting for long."""
    if solution.status is not fastlp.Status.INFEASIBLE:
        return None
    seconds = options["time_limit"] - spent if "time_limit" in options else max(spent, _CONFLICT_SECONDS)
    return conflict_under(solution, {**options, "time_limit": max(seconds, 0)})


def _ranges(solution: fastlp.Solution) -> Sensitivity | None:
    if solution.status is fastlp.Status.OPTIMAL:
        return fastlp.sensitivity(solution)
    complain("warning: there are no sensitivity ranges without an optimum")
    return None


def _save(findings: Findings, path: Path) -> None:
    text = as_csv(findings.solution) if path.suffix.lower() == ".csv" else as_json(findings) + "\n"
    with replacing(str(path)) as file:
        file.write(text.encode())


def _draw(trace: Trace, path: Path) -> None:
    from matplotlib.figure import Figure  # pyplot would look for a screen

    figure = Figure(figsize=(7.5, 5), layout="constrained")
    fastlp.plot(trace, ax=figure.subplots())
    with replacing(str(path)) as file:
        figure.savefig(file, format=path.suffix.lower()[1:], dpi=150)
