"""The textbook ratio tests, worked on an exact dictionary to explain a pivot that the solver made."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from fastlp._analysis.rational import CONSTANT, ONE, ZERO

if TYPE_CHECKING:
    from fractions import Fraction

    from fastlp._display.dictionary import Dictionary
    from fastlp._model.pivot import Pivot


@dataclass
class RatioTest:
    """A pivot, and the ratio of each variable that could have left (primal) or entered (dual)."""

    entering: int
    leaving: int
    dual: bool = False
    ratios: dict[int, Fraction] = field(default_factory=dict)

    @property
    def chosen(self) -> int:
        return self.entering if self.dual else self.leaving

    @property
    def chose_least(self) -> bool:
        return self.chosen in self.ratios and self.ratios[self.chosen] == min(self.ratios.values())


def ratio_test(dictionary: Dictionary, step: Pivot) -> RatioTest:
    test = RatioTest(step.entering, step.leaving, dual=step._kind == "dual")
    if step._kind == "primal":
        test.ratios = _primal_ratios(dictionary, step.entering)
    elif test.dual and step.entering != step.leaving:
        test.ratios = _dual_ratios(dictionary, step.leaving)
    return test


def _primal_ratios(dictionary: Dictionary, entering: int) -> dict[int, Fraction]:
    """How far the entering variable can move before each variable, itself included, meets a bound."""
    lp, values = dictionary.lp, dictionary.values
    is_free = lp.lower[entering] is None and lp.upper[entering] is None
    falls = dictionary.prices().get(entering, ZERO) > 0 if is_free else values[entering] == lp.upper[entering]
    rates = {j: row[entering] for j, row in dictionary.rows.items() if entering in row}
    ratios = {}
    for j, rate in (rates | {entering: ONE}).items():
        rate = -rate if falls else rate
        behind, ahead = (lp.lower[j], lp.upper[j]) if rate > 0 else (lp.upper[j], lp.lower[j])
        if behind is not None and (behind - values[j]) / rate > 0:  # it is on its way back to feasibility
            ahead = behind
        if ahead is not None and (ratio := (ahead - values[j]) / rate) >= 0:
            ratios[j] = ratio
    return ratios


def _dual_ratios(dictionary: Dictionary, leaving: int) -> dict[int, Fraction]:
    """The cost, for each unit of the leaving variable's breach, of each variable that can remove it."""
    lp, values, prices = dictionary.lp, dictionary.values, dictionary.prices()
    if leaving not in lp.violations(values) or lp.improvements(prices, values):
        return {}  # the solver's bounds or costs were not those of this dictionary
    lower = lp.lower[leaving]
    must_rise = lower is not None and values[leaving] < lower
    return {
        j: abs(prices.get(j, ZERO) / rate)
        for j, rate in dictionary.rows[leaving].items()
        if j != CONSTANT and values[j] != (lp.upper if (rate > 0) == must_rise else lp.lower)[j]
    }
