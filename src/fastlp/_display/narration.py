"""Tell a solve as a sequence of exact dictionaries, and say where the solver left the textbook's way."""

from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.rational import ZERO
from fastlp._analysis.slack_lp import SlackLP, variable_names
from fastlp._display.dictionary import Dictionary
from fastlp._display.layout import lay_out, objective_names
from fastlp._display.ratios import RatioTest, ratio_test
from fastlp._markup.markup import Name, Phrase, Piece, Section, Symbol, equals, listed, table

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from fastlp._model.basis import Basis
    from fastlp._model.pivot import Pivot
    from fastlp._model.solution import Solution

_SAME_POINT = 1e-6


def summary(solution: Solution, steps: Sequence[Pivot]) -> list[Section]:
    """One line for each step."""
    rows: list[list[Piece]] = []
    for run in _runs(steps):
        names = variable_names(solution.problem, run[0])
        for step in run:
            remark = (
                "bound flip" if step.entering == step.leaving else "degenerate" if step.degenerate else ""
            )
            rows.append(
                [
                    str(step.iteration),
                    str(step.phase),
                    names[step.entering],
                    names[step.leaving],
                    step.objective,
                    remark,
                ]
            )
    return [
        [table("rrllrl", ["step", "phase", "enters", "leaves", "objective", ""], rows)],
        [Phrase(solution.message)],
    ]


def narrate(solution: Solution, steps: Sequence[Pivot], style: str) -> Iterator[Section]:
    """The dictionary before each step, and at the end of each phase."""
    problem = solution.problem
    own = SlackLP(problem)
    if unusual := [
        j for j, pair in enumerate(zip(own.lower, own.upper, strict=True)) if pair != (ZERO, None)
    ]:
        yield [Phrase("Variables are nonnegative, except: ", *listed(_bounds(own, j) for j in unusual), ".")]
    shows_the_end = False
    for run in _runs(steps):
        lp, last = SlackLP(problem, run[0]), run[-1]
        spent = len(own.names) if lp.phase_objective is None else None
        yield [Phrase(f"Phase {last.phase}: ", *_goal(lp))]
        for step in run:
            yield _step(lp, step, style, spent)
        yield [Phrase(f"After step {last.iteration}:"), *_basis(lp, last.basis, style, spent)]
        shows_the_end = lp.phase_objective is None and _same_basis(last.basis, solution.basis)
    if not shows_the_end:
        yield [Phrase("Final basis: ", *_goal(own)), *_basis(own, solution.basis, style)]
    yield [Phrase(solution.message)]


def _runs(steps: Sequence[Pivot]) -> list[list[Pivot]]:
    """The steps, cut wherever the phase or its LP changes."""

    def stage(step: Pivot) -> object:
        costs = step._stage.costs
        return (
            step.phase,
            step._stage.big_m,
            step._stage.artificials.shape,
            None if costs is None else costs.tobytes(),
        )

    return [list(run) for _, run in groupby(steps, stage)]


def _same_basis(one: Basis, other: Basis) -> bool:
    return set(one) == set(other) and one.at_upper == other.at_upper


def _bounds(lp: SlackLP, j: int) -> list[Piece]:
    name, lower, upper, at_most = lp.names[j], lp.lower[j], lp.upper[j], (" ", Symbol("<="), " ")
    if lower is None:
        return [name, " free"] if upper is None else [name, *at_most, upper]
    if upper is None:
        return [lower, *at_most, name]
    return equals(name, lower) if lower == upper else [lower, *at_most, name, *at_most, upper]


def _goal(lp: SlackLP) -> list[Piece]:
    z, w = objective_names(lp)
    verb, sign = ("maximise ", "-") if lp.problem.maximize else ("minimise ", "+")
    if lp.phase_objective is None:
        return [verb, z, "."]
    if lp.big_m:
        return [verb, z, " ", Symbol(sign), " ", Name("M"), " ", w, ", for a large ", Name("M"), "."]
    return ["minimise ", w, ", the phase's own objective."]


def _basis(lp: SlackLP, basis: Basis, style: str, spent: int | None = None) -> Section:
    dictionary = _dictionary(lp, basis)
    return [dictionary] if isinstance(dictionary, Phrase) else lay_out(dictionary, style, spent=spent)


def _dictionary(lp: SlackLP, basis: Basis) -> Dictionary | Phrase:
    try:
        return Dictionary(lp, basis)
    except ValueError:
        return Phrase("This basis is singular in exact arithmetic, so it has no dictionary.")


def _step(lp: SlackLP, step: Pivot, style: str, spent: int | None) -> Section:
    dictionary = _dictionary(lp, step._before)
    if isinstance(dictionary, Phrase):
        return [_heading(lp, step), dictionary]
    test = ratio_test(dictionary, step)
    return [
        _heading(lp, step),
        *lay_out(dictionary, style, test, spent),
        *_departures(dictionary, step, test),
    ]


def _heading(lp: SlackLP, step: Pivot) -> Phrase:
    entering, leaving = lp.names[step.entering], lp.names[step.leaving]
    move = [entering, " enters, ", leaving, " leaves"]
    if step.entering == step.leaving:
        move = [entering, " moves to its other bound"]
    elif step._kind == "dual":
        move = [leaving, " leaves, ", entering, " enters"]
    kind = {"primal": [], "dual": ["dual simplex"], "exchange": ["no ratio test"]}[step._kind]
    remarks = ", ".join(kind + ["degenerate"] * step.degenerate)
    return Phrase(f"Step {step.iteration}: ", *move, f" ({remarks})." if remarks else ".")


def _departures(dictionary: Dictionary, step: Pivot, test: RatioTest) -> Iterator[Phrase]:
    """Where this step is not what the dictionary alone would lead a reader to expect."""
    lp = dictionary.lp
    if step._kind != "exchange" and not test.chose_least:
        yield Phrase(
            "This is not the textbook ratio test's choice: the solver may take a long step, break a near "
            "tie, or work with temporary bounds or perturbed data."
        )
    settings = lp.nonbasic_values(step.basis)
    flipped = [j for j in dictionary.nonbasic if j != step.entering and settings[j] != dictionary.values[j]]
    if flipped:
        yield Phrase("Also moved to the other bound: ", *listed([lp.names[j]] for j in flipped), ".")
    away = [
        j
        for j, value in enumerate(step.x.tolist())
        if j not in step.basis and not np.isclose(value, float(settings[j]), _SAME_POINT, _SAME_POINT)
    ]
    if away:
        values = listed(equals(lp.names[j], step.x[j]) for j in away)
        yield Phrase("Afterwards the solver holds, at temporary bounds: ", *values, ".")
