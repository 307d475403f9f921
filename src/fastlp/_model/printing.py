"""Constraints, problems and solutions as short tables, in the user's names."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._markup.markup import HTML, PLAIN, Grid, Name, Phrase, Piece, Section, Symbol, table
from fastlp._model.problem import Problem, column_labels, entries, row_labels
from fastlp._model.solution import Solution, Status

if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping, Sequence

    from fastlp._model.arrays import Floats, Indices

_MOST_LINES = 20
_MOST_TERMS = 8


def problem_text(problem: Problem, *, html: bool = False) -> str:
    return (HTML if html else PLAIN).write(_problem_sections(problem))


def solution_text(solution: Solution, *, html: bool = False) -> str:
    return (HTML if html else PLAIN).write(_solution_sections(solution))


def _problem_sections(problem: Problem) -> Iterator[Section]:
    m, n = len(problem.row_lower), len(problem.c)
    title = f"{problem.name}: " if problem.name else ""
    constant: list[Piece] = [", with the constant ", problem.offset] if problem.offset else []
    goal = f"{'maximise' if problem.maximize else 'minimise'} over {counted(n, 'column')}"
    yield [Phrase(f"{title}{goal} and {counted(m, 'row')}", *constant)]
    vectors = {"cost": problem.c, "lower": problem.lower, "upper": problem.upper}
    yield from _short_table("column", column_labels(problem), vectors, np.arange(n))
    if m:
        shown, names = np.arange(min(m, _MOST_LINES)), row_labels(problem)
        lines = [
            [Phrase(Name(names[i]), ":"), bounded(terms, problem.row_lower[i], problem.row_upper[i])]
            for i, terms in zip(shown, row_sums(problem, shown, _MOST_TERMS), strict=True)
        ]
        yield [Grid("ll", lines), *_left_out(m - len(lines), "row")]


def _solution_sections(solution: Solution) -> Iterator[Section]:
    problem = solution.problem
    columns, rows = column_labels(problem), row_labels(problem)
    objective: list[Piece] = [] if solution.objective is None else [" Objective: ", solution.objective, "."]
    yield [Phrase(solution.message, *objective)]
    if solution.status is Status.INFEASIBLE:
        yield [Phrase("fastlp.conflict(solution) finds the constraints that cannot hold together.")]
    elif solution.status is Status.UNBOUNDED:
        vectors = {"value": solution.x, "ray": solution.certificate}
        yield from _short_table("column", columns, vectors, _nonzero_if_many(vectors["ray"]))
    elif solution.status is Status.OPTIMAL:
        vectors = {"value": solution.x, "reduced cost": solution.reduced_costs}
        yield from _short_table("column", columns, vectors, _nonzero_if_many(solution.x))
        vectors = {"activity": solution.activity, "dual": solution.duals}
        yield from _short_table("row", rows, vectors, _nonzero_if_many(solution.duals))


def row_sums(problem: Problem, rows: Indices, most_terms: int | None = None) -> Iterator[list[Piece]]:
    """The left side of each of these rows, as in ``2 x - y``."""
    matrix, names = entries(problem), column_labels(problem)
    chosen = np.flatnonzero(np.isin(matrix.rows, rows))
    chosen = chosen[np.argsort(matrix.rows[chosen], kind="stable")]
    starts, ends = np.searchsorted(matrix.rows[chosen], [rows, rows + 1])
    for start, end in zip(starts, ends, strict=True):
        columns, places = np.unique(matrix.columns[chosen[start:end]], return_inverse=True)
        values = np.bincount(places, matrix.values[chosen[start:end]])  # entries at one place add up
        terms = np.flatnonzero(values)
        pieces = _sum([(values[k], names[columns[k]]) for k in terms[:most_terms]])
        yield (
            pieces if most_terms is None or len(terms) <= most_terms else [*pieces, " ", Symbol("+"), " ..."]
        )


def bounded(terms: Sequence[Piece], lower: float, upper: float) -> Phrase:
    """An expression with whichever bounds it has."""
    if lower == upper and np.isfinite(lower):
        return Phrase(*terms, " ", Symbol("="), " ", lower)
    if upper == np.inf:
        return Phrase(*terms, " free") if lower == -np.inf else Phrase(*terms, " ", Symbol(">="), " ", lower)
    left: list[Piece] = [] if lower == -np.inf else [lower, " ", Symbol("<="), " "]
    return Phrase(*left, *terms, " ", Symbol("<="), " ", upper)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _sum(terms: list[tuple[float, str]]) -> list[Piece]:
    pieces: list[Piece] = []
    for value, name in terms:
        if pieces:
            pieces += [" ", Symbol("-" if value < 0 else "+"), " "]
        elif value < 0:
            pieces.append(Symbol("-"))
        pieces += [Name(name)] if abs(value) == 1 else [abs(value), " ", Name(name)]
    return pieces or [0.0]


def _nonzero_if_many(vector: Floats | None) -> Indices:
    """The lines worth a place in a short table. Most of a large LP's values are zero."""
    assert vector is not None
    return np.flatnonzero(vector) if len(vector) > _MOST_LINES and vector.any() else np.arange(len(vector))


def _short_table(
    kind: str, names: Sequence[str], vectors: Mapping[str, Any], lines: Indices
) -> Iterator[Section]:
    cells = [[Name(names[k]), *(vector[k] for vector in vectors.values())] for k in lines[:_MOST_LINES]]
    if cells:
        yield [
            table("l" + "r" * len(vectors), [kind, *vectors], cells),
            *_left_out(len(names) - len(cells), kind),
        ]


def _left_out(count: int, kind: str) -> Section:
    return [Phrase(f"... and {counted(count, 'more ' + kind)}")] if count else []
