"""Pictures of a solve, drawn with matplotlib."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._analysis.parametric.path import Path, outcome
from fastlp._analysis.variables import bounds, nonbasic_values, present, wrong_type
from fastlp._display import region
from fastlp._display.tracing import Trace, trace
from fastlp._markup.markup import printable
from fastlp._model.problem import Problem, column_labels, row_labels
from fastlp._model.solution import Solution, Status

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from fastlp._model.arrays import Floats

KINDS = ("auto", "region", "objective")

_MOST_NAMED_ROWS = 9
_MOST_NUMBERED_POINTS = 20
_MOST_MARKED_PIVOTS = 200
_MOST_FRAMING_LINES = 40
_PATH, _REGION, _FAINT = "tab:red", "tab:blue", "0.55"
_ROW_COLOURS = [
    f"tab:{name}" for name in ("blue", "orange", "green", "purple", "brown", "pink", "olive", "cyan", "gray")
]


def plot(subject: Problem | Solution | Trace | Path, kind: str = "auto", *, ax: Axes | None = None) -> Axes:
    """Draw an LP in two variables with the simplex path, or the objective by pivot or along a `Path`.

    This needs matplotlib, which the ``plot`` extra installs.

    Parameters
    ----------
    subject : Problem, Solution, Trace or Path
        A problem is traced first. A solution has no pivots, so it can only be drawn as a region. The result
        of `parametric` is drawn as its objective by t, with the ranges that have no optimum shaded.
    kind : {"auto", "region", "objective"}
        "region" shows the constraints, the feasible region, its vertices, level lines and the path.
        "objective" is for any size. "auto" is the first for two variables, else the second.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, on a new pyplot figure.

    Returns
    -------
    matplotlib.axes.Axes
        Save it with ``ax.figure.savefig(path)``.

    Raises
    ------
    ImportError
        If matplotlib is not installed.
    """
    kind = _checked_kind(subject, kind)
    try:
        import matplotlib  # noqa: F401
    except ImportError as error:
        raise ImportError("plot needs matplotlib: install it with `pip install matplotlib`") from error
    if isinstance(subject, Problem):
        subject = trace(subject)
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(figsize=(7.5, 5), layout="constrained")[1]
    if isinstance(subject, Path):
        _draw_parametric(ax, subject)
        return ax
    record = subject if isinstance(subject, Trace) else Trace(subject, ())
    if kind == "objective":
        _draw_objective(ax, record)
    else:
        _draw_region(ax, record)
    ax.set_title(_title(record.solution), parse_math=False)
    return ax


def _checked_kind(subject: object, kind: str) -> str:
    if not isinstance(subject, Problem | Solution | Trace | Path):
        raise wrong_type("subject must be a Problem, a Solution, a trace or a Path", subject)
    if kind not in KINDS:
        raise ValueError(f"kind must be one of {', '.join(KINDS)}, not {kind!r}")
    if isinstance(subject, Path):
        if kind == "region":
            raise ValueError("a Path has no one region: it is drawn as its objective by t")
        return "objective"
    solved = subject.solution if isinstance(subject, Trace) else subject
    n = len((solved.problem if isinstance(solved, Solution) else solved).c)
    if kind == "region" and n != 2:
        raise ValueError(f"a region can be drawn for two variables, not {n}")
    if kind == "auto":
        kind = "region" if n == 2 else "objective"
    if kind == "objective" and isinstance(subject, Solution):
        raise ValueError("a Solution keeps no pivots: plot fastlp.trace(problem) for the objective by pivot")
    return kind


def _title(solution: Solution) -> str:
    problem = solution.problem
    outcome = solution.status.name.lower()
    if solution.objective is not None:
        outcome = f"{'maximum' if problem.maximize else 'minimum'} {solution.objective:.10g}"
    return f"{printable(problem.name)}: {outcome}" if problem.name else outcome.capitalize()


def _path(record: Trace) -> Floats:
    """The basic solution of the first basis, then the point after each step."""
    problem, (m, n) = record.solution.problem, record.solution.problem.A.shape
    if not record.steps:
        return np.empty((0, n))
    basis, artificials = record.steps[0]._before, record.steps[0]._stage.artificials
    lower, upper = (np.append(side, np.zeros(artificials.shape[1])) for side in bounds(problem))
    values = nonbasic_values(lower, upper, basis)
    unknown, tight = [j for j in basis if not n <= j < n + m], np.setdiff1d(np.arange(n, n + m), basis)
    if any(j < n for j in unknown):
        rows = np.hstack([problem.A[tight - n], np.zeros((len(tight), m)), artificials[tight - n]])
        values[unknown] = np.linalg.lstsq(rows[:, unknown], values[tight] - rows @ values, rcond=0)[0]
    return np.array([values[:n], *(step.x for step in record.steps)])


def _draw_objective(ax: Axes, record: Trace) -> None:
    from matplotlib.ticker import MaxNLocator

    problem, steps = record.solution.problem, record.steps
    objectives = _path(record) @ problem.c + problem.offset
    marker = "o" if len(steps) <= _MOST_MARKED_PIVOTS else ""
    for phase, colour, dashes in ((1, "tab:orange", "--"), (2, _REGION, "-")):
        ends = np.array([step.phase == phase for step in steps], bool)
        if ends.any():
            shown = np.where(np.append(ends, False) | np.append(False, ends), objectives, np.nan)
            ax.plot(shown, dashes, color=colour, marker=marker, markersize=4, label=f"phase {phase}")
    if stalls := [place for place, step in enumerate(steps, 1) if step.degenerate]:
        ax.plot(
            stalls, objectives[stalls], "x", color=_PATH, markersize=8 if marker else 3, label="degenerate"
        )
    if steps:
        ax.legend()
    elif record.solution.objective is not None:
        ax.plot([record.solution.objective], "o", color=_REGION)
    ax.set(xlabel="pivot", ylabel="objective")
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    ax.grid(alpha=0.3)


def _draw_parametric(ax: Axes, path: Path) -> None:
    t, problem = path.breakpoints, path._problem
    marker = "o" if len(t) <= _MOST_MARKED_PIVOTS else ""
    ax.plot(t, path.objective(t), color=_REGION, marker=marker, markersize=4)
    gaps = {}
    for start, stop, status in path._stretches():
        if status is not Status.OPTIMAL:
            colour = _PATH if status is Status.INFEASIBLE else _FAINT
            gaps[outcome(status)] = ax.axvspan(start, stop, color=colour, alpha=0.15, linewidth=0)
    if gaps:
        ax.legend(gaps.values(), gaps)
    ax.set(xlabel="t", ylabel="maximum" if problem.maximize else "minimum")
    ax.set_title(printable(problem.name), parse_math=False)
    ax.grid(alpha=0.3)


def _draw_region(ax: Axes, record: Trace) -> None:
    solution, problem = record.solution, record.solution.problem
    planes, path = region.half_planes(problem), _path(record)
    corners, bounded = region.vertices(planes)
    landmarks = [corners, path] if solution.x is None else [corners, path, solution.x[None]]
    if len(corners) < 3:
        landmarks.append(region.crossings(planes[:_MOST_FRAMING_LINES]))
    window = _window(np.vstack(landmarks), 0.12 if bounded else 0.4)

    _draw_levels(ax, problem, window)
    legend = _draw_limits(ax, problem, planes, window)
    inside = region.visible(planes, window)
    if len(inside) > 2:
        legend += ax.fill(*inside.T, color=_REGION, alpha=0.15, linewidth=0, label="feasible region")
    elif len(inside) == 2:
        legend += ax.plot(*inside.T, color=_REGION, alpha=0.35, linewidth=8, label="feasible region")
    if len(corners):
        legend += ax.plot(*corners.T, "o", color="0.15", markersize=5, zorder=4, label="vertices")
    legend += _draw_path(ax, path) + _draw_ending(ax, solution, window)

    ax.set(xlim=window[:, 0], ylim=window[:, 1])
    ax.set_xlabel(printable(column_labels(problem)[0]), parse_math=False)
    ax.set_ylabel(printable(column_labels(problem)[1]), parse_math=False)
    if legend:
        # Labels are set afterwards, because matplotlib drops one that starts with an underscore.
        box = ax.legend(
            legend, ["-"] * len(legend), loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False
        )
        for text, artist in zip(box.get_texts(), legend, strict=True):
            text.set(text=artist.get_label(), parse_math=False)


def _window(points: Floats, margin: float) -> Floats:
    """The lower left and the upper right corner of a view of the points."""
    low, high = (points.min(axis=0), points.max(axis=0)) if len(points) else np.zeros((2, 2))
    size = np.maximum(np.abs(low), np.abs(high))
    span = np.where(high - low > 1e-9 * size, high - low, np.where(size > 0, size, size.max() or 1.0))
    return np.array([low - margin * span, high + margin * span])


def _draw_levels(ax: Axes, problem: Problem, window: Floats) -> None:
    x, y = np.meshgrid(*np.linspace(window[0], window[1], 40).T)
    heights = problem.c[0] * x + problem.c[1] * y + problem.offset
    if np.ptp(heights) > 1e-9 * np.abs(heights).max():
        lines = ax.contour(x, y, heights, 7, colors=_FAINT, linewidths=0.7, linestyles="dotted", zorder=1)
        ax.clabel(lines, fontsize=8, fmt="%g")


def _draw_limits(ax: Axes, problem: Problem, planes: list[region.HalfPlane], window: Floats) -> list[Any]:
    """Each bound's line, hatched on its forbidden side. Returns one line for each row in the legend."""
    from matplotlib.patheffects import withTickedStroke

    names, named = row_labels(problem), {}
    for plane in planes:
        ends = region.boundary(plane, window)
        if len(ends) != 2:
            continue
        row = plane.variable - 2
        is_named = row >= 0 and len(names) <= _MOST_NAMED_ROWS
        colour = _ROW_COLOURS[row] if is_named else "0.25" if row < 0 else _FAINT
        hatching = [withTickedStroke(angle=-60, spacing=7, length=0.6, linewidth=0.6)]
        (line,) = ax.plot(*ends.T, color=colour, linewidth=1.2, path_effects=hatching)
        if is_named:
            line.set_label(printable(names[row]))
            named[row] = line
    return list(named.values())


def _draw_path(ax: Axes, path: Floats) -> list[Any]:
    """The path, with an arrow for each move and the number of the step that first reached each point."""
    if not len(path):
        return []
    moved = np.abs(np.diff(path, axis=0)) > 1e-9 * np.abs(path).max(axis=0)
    arrivals = np.flatnonzero(np.append(True, moved.any(axis=1))).tolist()
    if len(arrivals) <= _MOST_NUMBERED_POINTS:
        for step in arrivals:
            _draw_number(ax, step, path[step])
            if step:
                _draw_arrow(ax, path[step - 1], path[step], _PATH)
    return ax.plot(*path.T, "o-", color=_PATH, linewidth=2.2, markersize=6, zorder=5, label="simplex path")


def _draw_ending(ax: Axes, solution: Solution, window: Floats) -> list[Any]:
    if solution.x is None:
        return []
    if solution.status is Status.OPTIMAL:
        return ax.plot(
            *solution.x, "*", color="gold", markeredgecolor="0.15", markersize=16, zorder=6, label="optimum"
        )
    ray = present(solution.certificate)
    room = np.where(ray > 0, window[1], window[0]) - solution.x
    tip = solution.x + 0.9 * (room[ray != 0] / ray[ray != 0]).min() * ray
    _draw_arrow(ax, solution.x, tip, "0.1")
    return ax.plot(
        *np.array([solution.x, tip]).T, color="0.1", linewidth=2.2, zorder=5, label="improving ray"
    )


def _draw_arrow(ax: Axes, tail: Floats, head: Floats, colour: str) -> None:
    """An arrowhead part of the way along a line, where no marker hides it."""
    style = {"arrowstyle": "-|>", "color": colour, "linewidth": 0, "mutation_scale": 22}
    ax.annotate("", tuple(tail + 0.6 * (head - tail)), tuple(tail), arrowprops=style, zorder=5)


def _draw_number(ax: Axes, number: int, point: Floats) -> None:
    disc = {"boxstyle": "circle,pad=0.15", "facecolor": "white", "linewidth": 0}
    style: dict[str, Any] = {"color": _PATH, "weight": "bold", "bbox": disc, "zorder": 7}
    ax.annotate(str(number), tuple(point), xytext=(9, 8), textcoords="offset points", **style)
